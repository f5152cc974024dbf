// The package in a browser, for SVG.
// Importing it waits for the module, so that no call has to.

import { apiOf } from './api.js';
import { loadEngine } from './browser-engine.js';

const loaded = await loadEngine(new URL('./courbe.wasm', import.meta.url));

export { CourbeError } from './engine.js';
export const engine = 'wasm';
export const { optimize, optimizeAsync, run, measure, check, diff, filters, version } = apiOf(loaded, loaded);
