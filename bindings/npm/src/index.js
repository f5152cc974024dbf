// The package in Node.js.

import { apiOf } from './api.js';
import { fontEngine, svgEngine } from './node-engine.js';

export { CourbeError } from './engine.js';
export { engineName as engine } from './node-engine.js';
export const { optimize, optimizeAsync, run, measure, check, diff, filters, version } = apiOf(svgEngine, fontEngine);
