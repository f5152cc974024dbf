// Usage: node build.js VERSION BUILD_FOLDER OUT_FOLDER
// Packs the npm package. tools/dist runs this.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

import { buildSync } from 'esbuild';

const [version = '', built = '', out = ''] = process.argv.slice(2);
const here = path.dirname(fileURLToPath(import.meta.url));
const stage = path.join(built, 'package');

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
for (const file of ['browser.js', 'browser-fonts.js', 'browser-worker.js']) bundle(file, file, { platform: 'browser' });
bundle('node-worker.js', 'node-worker.js');
bundle('cli/main.js', 'cli.js');
for (const plugin of ['svgo', 'svgr', 'vite']) {
  bundle(`${plugin}.js`, `${plugin}.js`);
  // Both what `require` gives and its `default` are the function.
  bundle(`${plugin}.js`, `${plugin}.cjs`, {
    format: 'cjs',
    footer: { js: 'module.exports = Object.assign(module.exports.default, module.exports);' },
  });
  write(`${plugin}.d.ts`, read(`types/${plugin}.d.ts`));
  write(`${plugin}.d.cts`, read(`types/${plugin}.d.ts`).replace('export default', 'export ='));
}

write('index.d.ts', read('types/index.d.ts'));
write('index.d.cts', read('types/index.d.ts'));
write('README.md', read('../../docs/npm.md').replace(/\[([^\]]+)\]\([\w-]+\.md[^)]*\)/g, '$1'));
const { name, ...manifest } = JSON.parse(read('manifest.json'));
write('package.json', `${JSON.stringify({ name, version, ...manifest }, null, 2)}\n`);
for (const file of ['courbe.wasm', 'courbe-fonts.wasm', 'command.wasm', 'command.cjs']) {
  fs.cpSync(path.join(built, 'wasm/build', file), path.join(stage, file));
}
for (const file of ['courbe', 'courbe.node']) {
  fs.cpSync(path.join(built, 'linux/build/bindings/node', file), path.join(stage, 'native/linux-x64', file));
}
fs.cpSync(path.join(built, 'wasm/prefix/NOTICES.txt'), path.join(stage, 'NOTICES.txt'));
fs.cpSync(path.join(built, 'linux/prefix/NOTICES.txt'), path.join(stage, 'native/NOTICES.txt'));

execFileSync('npm', ['pack', '--silent', '--pack-destination', path.resolve(out)], { cwd: stage });
console.log(path.join(out, `${name}-${version}.tgz`));
