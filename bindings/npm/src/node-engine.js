import { readFileSync } from 'node:fs';

import { Engine } from './engine.js';

export const engine = new Engine(() => new WebAssembly.Module(readFileSync(new URL('courbe.wasm', import.meta.url))));
