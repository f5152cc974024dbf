// The engines in Node.js: the addon, or else a module for SVG and a larger one that also reads fonts.

import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';

import { Engine } from './engine.js';
import { loadNative } from './native.js';
import { remotePerformer } from './remote.js';
import { performerOf } from './wasm.js';

/** @param {string} name */
const performerIn = (name) => performerOf(() => new WebAssembly.Module(readFileSync(new URL(name, import.meta.url))));

const performAsync = remotePerformer((onAnswer, onEnd) => {
  const worker = new Worker(new URL('node-worker.js', import.meta.url), { execArgv: [] });
  worker.on('message', onAnswer).on('error', onEnd).on('exit', onEnd);
  return { send: (words) => worker.postMessage(words), setBusy: (isBusy) => (isBusy ? worker.ref() : worker.unref()) };
});

const addon = loadNative()?.addon;

export const engineName = addon ? 'native' : 'wasm';
export const svgEngine = new Engine(addon ?? { perform: performerIn('courbe.wasm'), performAsync });
export const fontEngine = addon ? svgEngine : new Engine({ perform: performerIn('courbe-fonts.wasm') });
