// Hands jobs to a worker, which answers them in turn.

/** @import { Parts, Word } from './engine.js' */

/** @typedef {{parts: Parts} | {failure: string}} Answer */

/**
 * @typedef {object} Port
 * @property {(words: Word[]) => void} send
 * @property {(isBusy: boolean) => void} [setBusy] An idle worker should not keep a process alive.
 */

/**
 * @param {(onAnswer: (answer: Answer) => void, onEnd: (cause: unknown) => void) => Port} start
 * @returns {(words: Word[]) => Promise<Parts>}
 */
export function remotePerformer(start) {
  /** @type {{resolve: (parts: Parts) => void, reject: (cause: unknown) => void}[]} */
  const waiting = [];
  /** @type {Port | undefined} */
  let port;

  /** @param {Answer} reply */
  function onAnswer(reply) {
    const caller = waiting.shift();
    port?.setBusy?.(waiting.length > 0);
    if ('parts' in reply) caller?.resolve(reply.parts);
    else caller?.reject(reply.failure);
  }

  /** @param {unknown} cause */
  function onEnd(cause) {
    port = undefined;
    for (const caller of waiting.splice(0)) caller.reject(cause);
  }

  return (words) =>
    new Promise((resolve, reject) => {
      port ??= start(onAnswer, onEnd);
      port.send(words);
      waiting.push({ resolve, reject });
      port.setBusy?.(true);
    });
}

/**
 * What a worker replies to a job.
 * @param {(words: Word[]) => Parts} perform
 * @param {Word[]} words
 * @returns {Answer}
 */
export function answer(perform, words) {
  try {
    return { parts: perform(words) };
  } catch (cause) {
    return { failure: String(cause) };
  }
}
