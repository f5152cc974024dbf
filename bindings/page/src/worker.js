// Does the work, away from the page's thread.

import { Engine } from '../../npm/src/engine.js';
import { performerOf } from '../../npm/src/wasm.js';
import { messageOf } from './dom.js';
import { inspectJobs } from './inspect-jobs.js';
import { simplifyJobs } from './simplify-jobs.js';

/** @typedef {typeof jobs} Jobs */

/** @type {WebAssembly.Module} */
let module;
// The instance holds the font that is open, so it is kept at any size.
const engine = new Engine({ perform: performerOf(() => module, Infinity) });

const jobs = {
  /** @param {WebAssembly.Module} compiled */
  start(compiled) {
    module = compiled;
  },
  ...simplifyJobs(engine),
  ...inspectJobs(engine),
};

onmessage = async (/** @type {MessageEvent<[keyof Jobs, unknown[]]>} */ { data: [job, args] }) => {
  try {
    const value = await Reflect.apply(jobs[job], jobs, args);
    if (job !== 'start') postMessage({ value });
  } catch (error) {
    postMessage({ error: messageOf(error) });
  }
};
