// Gives the worker one job at a time.

/** @import { Jobs } from './worker.js' */

/** A job that is no longer wanted gets this long to end, as a new worker starts cold. */
const PATIENCE_MS = 250;

export class Cancelled extends Error {}

async function compile() {
  const text = atob(COURBE_WASM);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; ++i) bytes[i] = text.charCodeAt(i);
  return WebAssembly.compile(bytes);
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

  /**
   * Wait for it before asking again.
   * @template {'simplify' | 'compare'} Job
   * @param {Job} job
   * @param {Parameters<Jobs[Job]>} args
   * @returns {Promise<Awaited<ReturnType<Jobs[Job]>>>}
   */
  async ask(job, ...args) {
    if (!this.#worker) {
      const module = await (this.#module ??= compile());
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
