// Gives the worker one job at a time.

/** @import { Jobs } from './worker.js' */

/** A job that is no longer wanted gets this long to end, as a new worker starts cold. */
const PATIENCE_MS = 250;

export class Cancelled extends Error {}

/** @param {string} text A module, gzipped and in base 64. */
export async function compile(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < letters.length; ++i) bytes[i] = letters.charCodeAt(i);
  const unzipped = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  return WebAssembly.compile(await new Response(unzipped).arrayBuffer());
}

export class Runner {
  // All is in the page's one script, so that a new worker needs no server.
  #code = URL.createObjectURL(new Blob([COURBE_WORKER], { type: 'text/javascript' }));
  /** @type {Promise<WebAssembly.Module> | undefined} */
  #module;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {((error: Error) => void) | undefined} Set while a job runs. */
  #reject;
  #compile;

  /** @param {() => Promise<WebAssembly.Module>} compileModule */
  constructor(compileModule) {
    this.#compile = compileModule;
  }

  /**
   * Wait for it before asking again.
   * @template {Exclude<keyof Jobs, 'start'>} Job
   * @param {Job} job
   * @param {Parameters<Jobs[Job]>} args
   * @returns {Promise<Awaited<ReturnType<Jobs[Job]>>>}
   */
  async ask(job, ...args) {
    if (!this.#worker) {
      const module = await (this.#module ??= this.#compile()).catch((error) => {
        this.#module = undefined;
        throw error;
      });
      this.#worker = new Worker(this.#code);
      this.#worker.postMessage(['start', [module]]);
    }
    const worker = this.#worker;
    try {
      return await new Promise((/** @type {(value: Awaited<ReturnType<Jobs[Job]>>) => void} */ resolve, reject) => {
        this.#reject = reject;
        worker.onmessage = ({ data }) => ('error' in data ? reject(new Error(data.error)) : resolve(data.value));
        worker.onerror = ({ message }) => this.#stop(new Error(message || 'the worker cannot run'));
        worker.postMessage([job, args]);
      });
    } finally {
      this.#reject = undefined;
    }
  }

  /** The job that runs, if any, throws `Cancelled` unless it ends soon. */
  cancel() {
    const running = this.#reject;
    setTimeout(() => running && running === this.#reject && this.#stop(new Cancelled()), PATIENCE_MS);
  }

  /** @param {Error} reason */
  #stop(reason) {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#reject?.(reason);
  }
}
