// The package in Node.js.

import { apiOf } from './api.js';
import { engine } from './node-engine.js';

export { CourbeError } from './engine.js';
export const { optimize, run, measure, check, diff, filters, version } = apiOf(engine);
