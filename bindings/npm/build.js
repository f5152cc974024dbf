// Usage: node build.js VERSION WASM_FOLDER OUT_FOLDER
// Packs the npm package. tools/dist runs this.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

import { buildSync } from 'esbuild';

const [version = '', wasmFolder = '', out = ''] = process.argv.slice(2);
const here = path.dirname(fileURLToPath(import.meta.url));
const stage = path.join(wasmFolder, 'package');

/** @param {string} name */
const read = (name) => fs.readFileSync(path.join(here, name), 'utf8');

/** @type {(name: string, text: string) => void} */
const write = (name, text) => fs.writeFileSync(path.join(stage, name), text);

/**
 * @param {string} entry
 * @param {string} name
 * @param {import('esbuild').BuildOptions} options
 */
function bundle(entry, name, options = {}) {
  buildSync({
    absWorkingDir: here,
    entryPoints: [`src/${entry}`],
    outfile: path.resolve(stage, name),
    bundle: true,
    external: ['courbe'],
    format: 'esm',
    platform: 'node',
    target: 'es2022',
    ...options,
    define: { COURBE_VERSION: JSON.stringify(version), ...options.define },
  });
}

fs.rmSync(stage, { recursive: true, force: true });
fs.mkdirSync(stage);

bundle('index.js', 'index.js');
bundle('index.js', 'index.cjs', {
  format: 'cjs',
  define: { 'import.meta.url': 'ownUrl' },
  banner: { js: `"use strict";\nconst ownUrl = require("node:url").pathToFileURL(__filename);` },
});
bundle('browser.js', 'browser.js', { platform: 'browser' });
bundle('svgo.js', 'svgo.js');
// Both `require('courbe/svgo')` and its `default` are the function.
bundle('svgo.js', 'svgo.cjs', {
  format: 'cjs',
  footer: { js: 'module.exports = Object.assign(module.exports.default, module.exports);' },
});
bundle('cli/main.js', 'cli.js');

write('index.d.ts', read('types/index.d.ts'));
write('index.d.cts', read('types/index.d.ts'));
write('svgo.d.ts', read('types/svgo.d.ts'));
write('svgo.d.cts', read('types/svgo.d.ts').replace('export default', 'export ='));
write('README.md', read('../../docs/npm.md').replace(/\[([^\]]+)\]\([\w-]+\.md[^)]*\)/g, '$1'));
const { name, ...manifest } = JSON.parse(read('manifest.json'));
write('package.json', `${JSON.stringify({ name, version, ...manifest }, null, 2)}\n`);
for (const file of ['courbe.wasm', 'NOTICES.txt']) {
  fs.writeFileSync(path.join(stage, file), fs.readFileSync(path.join(wasmFolder, file)));
}

execFileSync('npm', ['pack', '--silent', '--pack-destination', path.resolve(out)], { cwd: stage });
console.log(path.join(out, `${name}-${version}.tgz`));
