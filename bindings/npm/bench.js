// Usage: node bench.js PACKAGE_FOLDER NATIVE_COMMAND SET_FOLDER...
// Prints the installed package's speed beside SVGO's in this process, and its sizes beside the
// native command's. The two take turns on each file, so a busy machine slows both alike.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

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

const all = { files: 0, ours: 0, theirs: 0, bytes: 0, nativeBytes: 0 };

/** @type {(name: string, sums: typeof all) => void} */
function printRow(name, { files, ours, theirs, bytes, nativeBytes }) {
  const cells = [ours.toFixed(2), theirs.toFixed(2), (theirs / ours).toFixed(1), (bytes / nativeBytes).toFixed(4)];
  console.log(`| ${[name, files, ...cells].join(' | ')} |`);
}

console.log('| Set | Files | courbe, s | SVGO, s | Times as fast | Bytes over native |');
console.log('| --- | --- | --- | --- | --- | --- |');
for (const folder of folders) {
  const report = execFileSync(native, ['simplify', folder, '--minify', '--json', '-q'], { maxBuffer: 1 << 28 });
  const sums = { files: 0, ours: 0, theirs: 0, bytes: 0, nativeBytes: 0 };
  for (const { input, bytes_out } of JSON.parse(report.toString()).files) {
    const text = fs.readFileSync(input, 'utf8');
    let bytes = 0;
    const ours = timed(() => (bytes = courbe.optimize(text).bytes_out));
    const theirs = timed(() => svgo.optimize(text));
    for (const sum of [sums, all]) {
      sum.files += 1;
      sum.ours += ours;
      sum.theirs += theirs;
      sum.bytes += bytes;
      sum.nativeBytes += bytes_out;
    }
  }
  printRow(path.basename(folder), sums);
}
printRow('all', all);
