// Usage: node build.js VERSION WASM_FOLDER OUT_FOLDER
// Builds the web page. tools/dist runs this.
//
// The worker and the WebAssembly module go inside one classic script. The page then asks nothing of
// its server's media types, and works from a file: URL too.

import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

import { buildSync } from 'esbuild';

const [version = '', wasmFolder = '', out = ''] = process.argv.slice(2);
const here = path.dirname(fileURLToPath(import.meta.url));
const folder = path.join(out, 'page');

/**
 * @param {string} entry
 * @param {Record<string, string>} texts By the names that stand for them.
 */
function bundle(entry, texts = {}) {
  const { outputFiles } = buildSync({
    absWorkingDir: here,
    entryPoints: [`src/${entry}`],
    bundle: true,
    write: false,
    minify: true,
    format: 'iife',
    target: 'es2022',
    loader: { '.svg': 'text' },
    banner: { js: `// courbe ${version}. NOTICES.txt names the libraries in it.` },
    define: Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, JSON.stringify(text)])),
  });
  return outputFiles.map((file) => file.text).join('');
}

const script = bundle('main.js', {
  COURBE_WORKER: bundle('worker.js'),
  COURBE_WASM: fs.readFileSync(path.join(wasmFolder, 'courbe.wasm'), 'base64'),
});
const notices = [path.join(wasmFolder, 'NOTICES.txt'), path.join(here, '../node_modules/fflate/LICENSE')]
  .map((file) => fs.readFileSync(file, 'utf8'))
  .join('\n\nfflate\n======\n\n');

fs.rmSync(folder, { recursive: true, force: true });
fs.mkdirSync(folder, { recursive: true });
fs.writeFileSync(path.join(folder, 'page.js'), script);
fs.writeFileSync(path.join(folder, 'NOTICES.txt'), notices);
for (const name of ['index.html', 'style.css']) fs.copyFileSync(path.join(here, name), path.join(folder, name));
console.log(path.join(folder, 'index.html'));
