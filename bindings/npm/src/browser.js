// The package in a browser. Importing it waits for the module, so that no call has to.

import { apiOf } from './api.js';
import { Engine } from './engine.js';

const response = await fetch(new URL('./courbe.wasm', import.meta.url));
if (!response.ok) throw new Error(`cannot load ${response.url}: status ${response.status}`);
// Compiling from the stream would need the server to know the media type.
const module = await WebAssembly.compile(await response.arrayBuffer());

export { CourbeError } from './engine.js';
export const { optimize, run, measure, check, diff, filters, version } = apiOf(new Engine(() => module));
