import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import courbe from 'courbe/svgo';
import { optimize } from 'svgo';

import { dahlia, execute, fixture, isWithin, scratch, svg } from './helpers.js';

const alone = (text, options) => optimize(text, { plugins: [courbe(options)] }).data;

test('one line in a config, of either kind, beats the preset', (t) => {
  const folder = scratch(
    t,
    {
      'in.svg': dahlia,
      'svgo.config.mjs': `import courbe from 'courbe/svgo'; export default { plugins: ['preset-default', courbe()] };`,
      'svgo.config.cjs': `module.exports = { multipass: true, plugins: ['preset-default', require('courbe/svgo')()] };`,
    },
    '.',
  );
  for (const config of ['svgo.config.mjs', 'svgo.config.cjs']) {
    const args = [
      'node_modules/svgo/bin/svgo.js',
      '--config',
      path.resolve(folder, config),
      path.join(folder, 'in.svg'),
      '-o',
      '-',
    ];
    const { out } = execute(process.execPath, args);
    assert.ok(out.length < 0.5 * optimize(dahlia).data.length, config);
    assert.ok(isWithin(t, dahlia, out, 0.3), config); // SVGO's own rounding comes on top of 0.24.
  }
});

test("the manual's first config changes nothing in a second run", async (t) => {
  const manual = fs.readFileSync(fixture('../docs/npm.md'), 'utf8');
  const [, source] = /## With SVGO[^]*?```js\n([^]*?)```/.exec(manual);
  const folder = scratch(t, { 'svgo.config.mjs': source }, '.');
  const { default: config } = await import(path.resolve(folder, 'svgo.config.mjs'));
  for (const text of [dahlia, fs.readFileSync(fixture('usage/plugin-drift.svg'), 'utf8')]) {
    const once = optimize(text, config).data;
    assert.ok(once.length < optimize(text).data.length);
    assert.equal(optimize(once, config).data, once);
  }
});

test('the tolerance holds under transforms, styles and references', (t) => {
  for (const name of [
    'reused-at-large-scale',
    'css-transform',
    'prefixed-namespace',
    'dtd-entities',
    'marker-vertices',
  ]) {
    const text = fs.readFileSync(fixture(`cases/${name}.svg`), 'utf8');
    const plain = optimize(text, { plugins: [] }).data;
    const data = alone(text, { tolerance: '0.05%' });
    assert.ok(data.length < plain.length, name);
    assert.ok(isWithin(t, plain, data, '0.05%'), name);
  }
});

test('a style sheet is seen, and a path that it selects by its data stays', () => {
  const text = fs.readFileSync(fixture('cases/cdata-style-selectors.svg'), 'utf8');
  assert.equal(alone(text), optimize(text, { plugins: [] }).data);
});

test('only geometry changes', () => {
  const rest = '<!--<path d="x"/>--><text>a &lt;path d=&quot;M0 0&quot;&gt; b</text>';
  const shape = (data) => `<path data-d=" d=&quot;&gt;" d="${data}" id="é"/>`;
  assert.equal(alone(svg(rest + shape('M1 1L4 1L8 1L8 8'))), svg(rest + shape('m1,1h7v7')));
  assert.match(alone(svg('<polygon points="10,10 50,10 90,10 90,90 10,90"/>')), /<path d="[^"]+"\/>/);
});

test('a later plugin does not bring back the old paths', () => {
  const { data } = optimize(dahlia, { plugins: ['convertPathData', courbe(), 'convertPathData'] });
  assert.ok(data.length < 0.5 * optimize(dahlia, { plugins: ['convertPathData'] }).data.length);
});

test('warnings name their file, and a wrong option is refused', () => {
  const told = [];
  const plugins = [courbe({ onWarning: (...words) => told.push(words) })];
  optimize(svg('<script>f()</script><path d="M1 1L4 1L8 1"/>'), { path: 'a.svg', plugins });
  assert.match(told[0][0], /script/);
  assert.equal(told[0][1], 'a.svg');
  assert.throws(() => courbe({ precision: 2 }), /precision/);
});

test('attributes that an earlier plugin gave as markup count, and stay', () => {
  const text = svg('<path d="M0 0L50 .001L100 0V90z"/>');
  const after = (...attributes) =>
    optimize(text, { plugins: [{ name: 'addAttributesToSVGElement', params: { attributes } }, courbe()] }).data;
  assert.match(after('focusable="false"', 'hidden'), / focusable="false" hidden><path d="[^.]+"/);
  assert.match(after(`role='img' onload="f()"`), /L50 \.001/);
});

test("options may be SVGO's params", () => {
  const text = svg('<path d="M0 0L50 3L100 0V90z"/>');
  const withParams = (params) => optimize(text, { floatPrecision: 2, plugins: [{ ...courbe(), params }] }).data;
  assert.equal(withParams({ tolerance: 9 }), alone(text, { tolerance: 9 }));
  assert.notEqual(withParams({ tolerance: 9 }), alone(text));
  assert.throws(() => withParams({ precision: 2 }), /precision/);
});

test('it has the type without which SVGO 2 passes over a plugin', () => {
  assert.equal(courbe().type, 'visitor');
});
