import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import { execute, family, fixture, native, scratch, svg } from './helpers.js';
import { download, open, painted, tabTo } from './page-helpers.js';

async function drawn(page) {
  await page.waitForSelector('#inspector #glyph[aria-busy=false] .ink', { state: 'attached' });
  await painted(page);
}

async function inspect(page, name, buffer) {
  await page.click('#to-inspect');
  await page.setInputFiles('#font-picker', { name, mimeType: 'application/octet-stream', buffer: Buffer.from(buffer) });
  await page.waitForFunction(
    (text) =>
      document.querySelector('#font-name').textContent === text || !document.querySelector('#font-error').hidden,
    name,
  );
}

function zipped(t, files) {
  const cwd = scratch(t, Object.fromEntries(Object.entries(files).map(([name, text]) => [`in/${name}`, text])));
  execute('python3', ['-m', 'zipfile', '-c', 'in.zip', 'in'], { cwd });
  return fs.readFileSync(path.join(cwd, 'in.zip'));
}

const measureOf = (page, name) => page.textContent(`#measures dt:text-is("${name}") + dd`);

test('the larger module is loaded only for a font, whose findings are those of the command', async (t) => {
  const { page, requests } = await open(t);
  await page.click('#to-inspect');
  assert.ok(!requests.includes('/fonts.js'));
  const file = fixture('fonts/static.ttf');
  await inspect(page, 'static.ttf', fs.readFileSync(file));
  await drawn(page);
  const { findings, outlines_checked } = JSON.parse(native(['check', file, '--json']).out).files[0];
  assert.equal(await page.locator('#glyphs li').count(), outlines_checked);
  await page.selectOption('#level', 'info');
  assert.deepEqual(
    new Set(await page.locator('#glyphs bdi').allTextContents()),
    new Set(findings.map(({ outline }) => outline)),
  );
  assert.ok(await page.isHidden('#mend'));
});

test('each kind of file opens, and a bad one says why', async (t) => {
  const { page } = await open(t);
  const ufo = Object.entries(family()).filter(([name]) => name.startsWith('Light'));
  const cwd = scratch(t, Object.fromEntries(ufo));
  native(['run', 'Light.ufo', '-o', 'a.ufoz'], { cwd });
  const glyphs = `{
.formatVersion = 3;
fontMaster = ({id = m;name = Regular;});
glyphs = ({glyphname = "<b>";layers = ({layerId = m;shapes = ({closed = 1;nodes = ((90,0,l),(90,90,l),(0,0,l));});width = 100;});});
unitsPerEm = 1000;
}`;
  for (const [name, bytes, first] of [
    ['a.woff2', fs.readFileSync(fixture('fonts/variable.woff2'))],
    ['a.ufoz', fs.readFileSync(path.join(cwd, 'a.ufoz')), 'I'],
    ['a.glyphs', glyphs, '<b>'],
    ['a.svg', svg('<circle id="dot" cx="50" cy="50" r="10"/>'), 'dot'],
  ]) {
    await inspect(page, name, bytes);
    assert.equal(await page.textContent('#font-error'), '', name);
    await drawn(page);
    if (first) assert.equal(await page.textContent('#glyphs bdi'), first);
  }
  assert.equal(await measureOf(page, 'Area'), '314.2');
  await inspect(page, 'cut.ttf', fs.readFileSync(fixture('fonts/static.ttf')).subarray(0, 40));
  assert.match(await page.innerText('#font-error'), /^cut\.ttf: ./);
});

test('by keyboard, a family is ranked, blended, mended and saved', async (t) => {
  const { page } = await open(t);
  await inspect(page, 'family.zip', zipped(t, family()));
  await drawn(page);
  assert.deepEqual(await page.locator('#glyphs bdi').allTextContents(), ['o', 'I']);
  await tabTo(page, '#glyphs [aria-current=true]');
  await page.keyboard.press('ArrowRight');
  await drawn(page);
  assert.equal(await page.textContent('#glyph-name'), 'I · U+0049');
  await page.fill('#axes input', '500');
  await drawn(page);
  assert.deepEqual([await measureOf(page, 'Size'), await measureOf(page, 'Area')], ['300 × 700', '210,000']);

  await page.focus('#mend');
  await page.keyboard.press('Enter');
  await page.waitForSelector('#download-source:focus');
  assert.match(await page.textContent('#repairs'), /^o.*Bold/);
  assert.match(await page.textContent('#font-summary'), /0 errors/);
  const cwd = scratch(t, { ...family(), 'a.zip': (await download(page, '#download-source')).bytes });
  execute('python3', ['-m', 'zipfile', '-e', 'a.zip', '.'], { cwd });
  native(['run', 'Family.designspace', '-f', 'mend', '-i'], { cwd });
  const read = (name) => fs.readFileSync(path.join(cwd, name), 'utf8');
  for (const name of Object.keys(family())) assert.equal(read(`in/${name}`), read(name), name);
  assert.notEqual(read('Bold.ufo/glyphs/o.glif'), family()['Bold.ufo/glyphs/o.glif']);
});

test('at 375 pixels and in the dark, nothing sticks out', async (t) => {
  const { page } = await open(t, { viewport: { width: 375, height: 700 }, colorScheme: 'dark' });
  await inspect(page, `${'long'.repeat(30)}.zip`, zipped(t, family()));
  await drawn(page);
  await page.check('#with-comb');
  assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= 375);
});
