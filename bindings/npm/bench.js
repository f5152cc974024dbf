// Usage: node bench.js PACKAGE_FOLDER SET_FOLDER...
// Times the package beside SVGO in this process, and prints JSON for tools/bench/bindings.py. The
// two take turns on each set. There are two passes over all the sets: the first
// includes compiling each program, and in the second both are warm.

import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

import * as svgo from 'svgo';

const [packageFolder = '', ...folders] = process.argv.slice(2);
/** @type {typeof import('courbe')} */
const courbe = await import(pathToFileURL(path.join(packageFolder, 'index.js')).href);

/** @typedef {{ processor: number, clock: number }} Seconds */

/**
 * Processor seconds include those of the compiler's and the collector's threads.
 * @param {Seconds} total
 * @param {() => void} work
 */
function addTime(total, work) {
  const [usage, start] = [process.cpuUsage(), performance.now()];
  work();
  const { user, system } = process.cpuUsage(usage);
  total.clock += (performance.now() - start) / 1e3;
  total.processor += (user + system) / 1e6;
}

/** @param {string[]} texts */
function measure(texts) {
  const result = { ours: { processor: 0, clock: 0 }, theirs: { processor: 0, clock: 0 }, bytes: 0 };
  addTime(result.ours, () => texts.forEach((text) => (result.bytes += courbe.optimize(text).bytes_out)));
  addTime(result.theirs, () => texts.forEach((text) => svgo.optimize(text)));
  return result;
}

const sets = folders.map((folder) =>
  fs.readdirSync(folder).map((name) => fs.readFileSync(path.join(folder, name), 'utf8')),
);
console.log(JSON.stringify([sets.map(measure), sets.map(measure)]));
