// Does the jobs of `optimizeAsync` in Node.js, where there is no addon.

import { readFileSync } from 'node:fs';
import { parentPort } from 'node:worker_threads';

import { answer } from './remote.js';
import { performerOf } from './wasm.js';

const perform = performerOf(() => new WebAssembly.Module(readFileSync(new URL('courbe.wasm', import.meta.url))));
parentPort?.on('message', (words) => parentPort?.postMessage(answer(perform, words)));
