// The font that is open in the worker, and the requests that wait for it.

import { make } from './dom.js';
import { compile, Runner } from './runner.js';

/** @import { Jobs } from './worker.js' */

async function loadModule() {
  await new Promise((onload, reject) => {
    const onerror = () => reject(new Error('the part of this page that reads fonts cannot be loaded'));
    document.head.append(make('script', { src: 'fonts.js', onload, onerror }));
  });
  return compile(COURBE_FONTS_WASM);
}

const runner = new Runner(loadModule);

/** @type {Promise<unknown>} */
let last = Promise.resolve();

/**
 * Jobs are done in the order in which they are asked for.
 * @template {'open' | 'findings' | 'shapes' | 'detail' | 'mend'} Job
 * @param {Job} job
 * @param {Parameters<Jobs[Job]>} args
 * @returns {Promise<Awaited<ReturnType<Jobs[Job]>>>}
 */
export function ask(job, ...args) {
  const answer = last.then(() => runner.ask(job, ...args));
  last = answer.catch(() => undefined);
  return answer;
}
