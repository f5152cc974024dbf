// Usage: node bench.js PACKAGE_FOLDER NATIVE_COMMAND SET_FOLDER...
// Prints the installed package's speed beside SVGO's in this process, and its sizes beside the
// native command's. The two take turns on each file, so a busy machine slows both alike.
// The last row is a second pass over all the files, when both are compiled and warm.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';

import * as svgo from 'svgo';

const [packageFolder = '', native = '', ...folders] = process.argv.slice(2);
/** @type {typeof import('courbe')} */
const courbe = await import(pathToFileURL(path.join(packageFolder, 'index.js')).href);

/**
 * Processor seconds, with those of the compiler's and the collector's threads.
 * @param {() => void} work
 */
function timed(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** @typedef {{ text: string, nativeBytes: number }} Input */
/** @typedef {{ ours: number, theirs: number, bytes: number, nativeBytes: number }} Result */

/** @type {(folder: string) => Input[]} */
function readSet(folder) {
  const report = execFileSync(native, ['simplify', folder, '--minify', '--json', '-q'], { maxBuffer: 1 << 28 });
  /** @type {{ input: string, bytes_out: number }[]} */
  const files = JSON.parse(report.toString()).files;
  return files.map(({ input, bytes_out }) => ({ text: fs.readFileSync(input, 'utf8'), nativeBytes: bytes_out }));
}

/** @type {(input: Input) => Result} */
function measure({ text, nativeBytes }) {
  let bytes = 0;
  const ours = timed(() => (bytes = courbe.optimize(text).bytes_out));
  const theirs = timed(() => svgo.optimize(text));
  return { ours, theirs, bytes, nativeBytes };
}

/** @type {(name: string, results: Result[]) => void} */
function printRow(name, results) {
  /** @type {(key: keyof Result) => number} */
  const sum = (key) => results.reduce((total, result) => total + result[key], 0);
  const [ours, theirs, bytes, nativeBytes] = [sum('ours'), sum('theirs'), sum('bytes'), sum('nativeBytes')];
  const cells = [ours.toFixed(2), theirs.toFixed(2), (theirs / ours).toFixed(1), (bytes / nativeBytes).toFixed(4)];
  console.log(`| ${[name, results.length, ...cells].join(' | ')} |`);
}

console.log('| Set | Files | courbe, s | SVGO, s | Times as fast | Bytes over native |');
console.log('| --- | --- | --- | --- | --- | --- |');
/** @type {Input[]} */
const inputs = [];
/** @type {Result[]} */
const firstPass = [];
for (const folder of folders) {
  const set = readSet(folder);
  const results = set.map(measure);
  printRow(path.basename(folder), results);
  inputs.push(...set);
  firstPass.push(...results);
}
printRow('all', firstPass);
printRow('all, second pass', inputs.map(measure));

const gzipped = gzipSync(fs.readFileSync(path.join(packageFolder, 'courbe.wasm')));
console.log(`\nThe module takes ${Math.round(gzipped.length / 1000)} KB gzipped.`);
