import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, test } from 'node:test';

import { transform } from '@svgr/core';
import { optimize } from 'courbe';
import courbe from 'courbe/svgo';
import svgr from 'courbe/svgr';
import courbeForVite from 'courbe/vite';
import * as svgo from 'svgo';
import { build, createLogger, createServer } from 'vite';
import svgoForVite from 'vite-plugin-svgo';

import { dahlia, execute, fixture, launchChromium, scratch, serve, svg } from './helpers.js';

const browser = await launchChromium();
after(() => browser.close());

const types = { '.html': 'text/html', '.js': 'text/javascript' };
const svgoConfig = { plugins: ['preset-default', courbe()] };
const expected = { imported: svgo.optimize(dahlia, svgoConfig).data, called: optimize(dahlia).data };

async function resultAt(url) {
  const page = await browser.newPage();
  await page.goto(url);
  return (await page.waitForFunction(() => globalThis.result)).jsonValue();
}

function viteProject(t) {
  const root = scratch(
    t,
    {
      'index.html': '<script type="module" src="main.js"></script>',
      'main.js': `import { optimize } from 'courbe';
      import imported from './dahlia.svg';
      globalThis.result = { imported, called: optimize(${JSON.stringify(dahlia)}).data };`,
      'dahlia.svg': dahlia,
    },
    process.cwd(),
  );
  const customLogger = createLogger('warn');
  return { root, customLogger, configFile: false, plugins: [(svgoForVite.default ?? svgoForVite)(svgoConfig)] };
}

test('Vite builds with the plugin, and bundles the package without a warning', async (t) => {
  const config = viteProject(t);
  await build({ ...config, logLevel: 'warn' });
  assert.equal(config.customLogger.hasWarned, false);
  assert.deepEqual(await resultAt((await serve(t, path.join(config.root, 'dist'), types)).url), expected);
});

test("Vite's development server does too", async (t) => {
  const server = await createServer({ ...viteProject(t), server: { host: '127.0.0.1', port: 0 } });
  try {
    await server.listen();
    assert.deepEqual(await resultAt(server.resolvedUrls.local[0]), expected);
  } finally {
    await server.close();
  }
});

test('a browser imports the package with no bundler', async (t) => {
  const folder = scratch(
    t,
    {
      'index.html': `<script type="module">
      import { optimize } from '/node_modules/courbe/browser.js';
      globalThis.result = optimize('M1 1L4 1L8 1L8 8').data;</script>`,
    },
    '.',
  );
  assert.equal(await resultAt(`${(await serve(t, '.', types)).url}${folder}/`), 'm1,1h7v7');
});

test('the types serve both kinds of module, and refuse a wrong call', (t) => {
  const uses = `
    const size: number = optimize('', { tolerance: '1%', effort: 'best' }).data.length;
    const config: Config = { plugins: ['preset-default', courbe({ tolerance: size })] };
    // @ts-expect-error
    optimize('', { effort: 'most' });
    export { config };`;
  const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', types: [] };
  const folder = scratch(
    t,
    {
      'a.mts': `import { optimize } from 'courbe'; import courbe from 'courbe/svgo'; import type { Config } from 'svgo';${uses}`,
      'b.cts': `import { optimize } from 'courbe'; import courbe = require('courbe/svgo'); type Config = { plugins: unknown[] };${uses}`,
      'tsconfig.json': JSON.stringify({ compilerOptions }),
    },
    '.',
  );
  const { status, out } = execute(process.execPath, ['node_modules/typescript/bin/tsc', '-p', folder]);
  assert.deepEqual([status, out], [0, '']);
});

test('in a browser, courbe/fonts reads fonts, and optimizeAsync works in a bundle', async (t) => {
  const font = [...fs.readFileSync(fixture('fonts/static.ttf'))];
  const root = scratch(
    t,
    {
      'index.html': '<script type="module" src="main.js"></script>',
      'main.js': `import { measure, optimizeAsync } from 'courbe/fonts';
      const { data } = await optimizeAsync('M1 1L4 1L8 1L8 8');
      globalThis.result = [data, measure(Uint8Array.from([${font}]), { text: 'o' }).total.contours];`,
    },
    process.cwd(),
  );
  await build({ root, configFile: false, logLevel: 'warn' });
  assert.deepEqual(await resultAt((await serve(t, path.join(root, 'dist'), types)).url), ['m1,1h7v7', 1]);
});

test("courbe/vite simplifies a build's assets, however they are named", async (t) => {
  const small = svg('<path fill="#123" d="M 1.000 1.000 L 4.000 1.000 L 8.000 1.000 L 8.000 8.000"/>');
  const root = scratch(
    t,
    {
      'index.html': '<img src="page.svg"><script type="module" src="main.js"></script>',
      'main.js': `import './style.css';
      import large from './large.svg';
      import small from './small.svg';
      import raw from './small.svg?raw';
      const sheet = /url\\("(.*)"\\)/.exec(getComputedStyle(document.body).backgroundImage)[1];
      const urls = [large, small, sheet, document.images[0].src];
      globalThis.result = [raw, ...(await Promise.all(urls.map(async (url) => (await fetch(url)).text())))];`,
      'style.css': 'body { background: url(sheet.svg) }',
      'large.svg': dahlia,
      ...Object.fromEntries(['small', 'sheet', 'page'].map((name) => [`${name}.svg`, small])),
    },
    process.cwd(),
  );
  await build({ root, configFile: false, logLevel: 'warn', plugins: [courbeForVite()] });
  assert.deepEqual(
    await resultAt((await serve(t, path.join(root, 'dist'), { ...types, '.css': 'text/css' })).url),
    [small, dahlia, small, small, small].map((text) => optimize(text).data),
  );
});

test('courbe/svgr gives each file ids of its own', async () => {
  const icon = (colour) =>
    svg(
      `<linearGradient id="a"><stop stop-color="${colour}"/></linearGradient><path fill="url(#a)" d="M 1.0 1.0 L 4.0 1.0 L 8.0 1.0 L 8.0 8.0"/>`,
    );
  const ids = [];
  for (const [filePath, colour] of [
    ['a/1 x.svg', 'red'],
    ['b/1 x.svg', 'blue'],
  ]) {
    const code = await transform(icon(colour), { plugins: [svgr, '@svgr/plugin-jsx'] }, { filePath });
    const [, id] = /id="([\w-]+)"/.exec(code);
    assert.ok(code.includes(`url(#${id})`) && code.includes('m1,1h7v7'), code);
    ids.push(id);
  }
  assert.notEqual(ids[0], ids[1]);
});
