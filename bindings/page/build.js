// Usage: node build.js VERSION BUILD_FOLDER OUT_FOLDER
// Builds the web page. tools/dist runs this.
//
// The worker and the WebAssembly module go inside one classic script. The page then asks nothing of
// its server's media types, and works from a file: URL too. The larger module, which reads fonts, is
// in a second script that is loaded when it is needed.

import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';

import { buildSync } from 'esbuild';

const [version = '', built = '', out = ''] = process.argv.slice(2);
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

/** @param {string} name */
const moduleText = (name) => gzipSync(fs.readFileSync(path.join(built, 'wasm/build', name))).toString('base64');

const script = bundle('main.js', {
  COURBE_WORKER: bundle('worker.js'),
  COURBE_WASM: moduleText('courbe.wasm'),
});
const notices = [path.join(built, 'wasm/prefix/NOTICES.txt'), path.join(here, '../node_modules/fflate/LICENSE')]
  .map((file) => fs.readFileSync(file, 'utf8'))
  .join('\n\nfflate\n======\n\n');

fs.rmSync(folder, { recursive: true, force: true });
fs.mkdirSync(folder, { recursive: true });
fs.writeFileSync(path.join(folder, 'page.js'), script);
fs.writeFileSync(path.join(folder, 'NOTICES.txt'), notices);
fs.writeFileSync(path.join(folder, 'fonts.js'), `var COURBE_FONTS_WASM = "${moduleText('courbe-fonts.wasm')}";\n`);
fs.copyFileSync(path.join(here, 'index.html'), path.join(folder, 'index.html'));
const styles = ['style.css', 'inspect.css'].map((name) => fs.readFileSync(path.join(here, name), 'utf8'));
fs.writeFileSync(path.join(folder, 'style.css'), styles.join('\n'));
console.log(path.join(folder, 'index.html'));
