import assert from 'node:assert/strict';
import path from 'node:path';
import { after, test } from 'node:test';

import { optimize } from 'courbe';
import courbe from 'courbe/svgo';
import * as svgo from 'svgo';
import { build, createLogger, createServer } from 'vite';
import svgoForVite from 'vite-plugin-svgo';

import { dahlia, execute, launchChromium, scratch, serve } from './helpers.js';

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
