import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { gunzipSync, gzipSync } from 'node:zlib';

import * as courbe from 'courbe';

import { dahlia, execute, family, fixture, isWithin, native, scratch, svg } from './helpers.js';

const require = createRequire(import.meta.url);
const { check, CourbeError, diff, measure, optimize, optimizeAsync, run } = courbe;
const needsWasm = { skip: courbe.engine !== 'wasm' && 'it is about WebAssembly' };
const near = (value, expected, margin = 1e-9) =>
  assert.ok(Math.abs(value - expected) <= margin, `${value} is not ${expected}`);
const wavy = '<path d="M 10.000 10.000 L 50.000 10.000 L 90.000 10.000 L 90.000 90.000"/>';

test('the package needs nothing, and carries its notices', () => {
  const manifest = require('courbe/package.json');
  assert.deepEqual(
    Object.keys(manifest).filter((key) => /dependencies|scripts/i.test(key)),
    [],
  );
  assert.equal(`courbe ${courbe.version}\n`, native(['--version']).out);
  assert.equal(manifest.version, courbe.version);
  const notices = fs.readFileSync('node_modules/courbe/NOTICES.txt', 'utf8');
  for (const holder of ['Veillard', 'Gailly', 'Zverovich', 'Lohmann', 'Felker']) {
    assert.match(notices, new RegExp(holder));
  }
});

test('CommonJS has the same functions', () => {
  assert.deepEqual(Object.keys(require('courbe')).sort(), Object.keys(courbe).sort());
  assert.equal(require('courbe').optimize(dahlia).data, optimize(dahlia).data);
});

test('optimize keeps each tolerance', (t) => {
  let last = dahlia.length;
  for (const tolerance of [0.02, 0.2, 2]) {
    const result = optimize(dahlia, { tolerance });
    assert.equal(result.tolerance, tolerance);
    assert.ok(result.deviation > 0 && result.deviation <= tolerance);
    assert.ok(isWithin(t, dahlia, result.data, tolerance));
    assert.ok(!isWithin(t, dahlia, result.data, tolerance / 10));
    assert.ok(result.data.length < last);
    last = result.data.length;
  }
});

test('each option does what the flag of its name does', () => {
  const text = svg(`<!-- note --><g id="unused"><linearGradient id="shade"><stop/></linearGradient>
    <rect width="5" height="5" fill="url(#shade)"/>${wavy}</g>`);
  const flags = (...words) => native(['simplify', '-', ...words], { input: text }).out;
  assert.equal(optimize(text).data, flags('--minify'));
  assert.equal(optimize(text, { minify: false, tolerance: undefined }).data, flags());
  assert.equal(optimize(text, { dropIds: true }).data, flags('--minify', '--drop-ids'));
  assert.ok(optimize(dahlia, { effort: 'best' }).bytes_out < optimize(dahlia, { effort: 'fast' }).bytes_out);
  assert.equal(optimize(svg(wavy), { tolerance: '1in', dpi: 2 }).tolerance, 2);
  const once = optimize(dahlia).data;
  assert.equal(optimize(once).changed, false);
  assert.ok(optimize(once, { again: true }).data.length < once.length);
});

test('the options for a file that stands alone reach the library', () => {
  const text = svg(
    '<radialGradient id="shade"><stop/><stop offset="1" stop-color="red"/></radialGradient><rect id="unused" width="5" height="5" fill="url(#shade)"/>',
  );
  const expected = native(['simplify', '-', '--standalone', '--id-prefix', 'logo'], { input: text }).out;
  assert.equal(optimize(text, { standalone: true, idPrefix: 'logo' }).data, expected);
  assert.match(expected, /#logo/);
});

test('on the awkward drawings, results are within the tolerance and as small as the native ones', (t) => {
  const folders = ['cases', 'browser', 'usage'].map(fixture);
  const { files } = JSON.parse(native(['simplify', ...folders, '--minify', '--json', '-t', '0.05%']).out);
  assert.ok(files.length > 70);
  let [ours, theirs] = [0, 0];
  for (const { input, status, error, warnings, bytes_out } of files) {
    const bytes = fs.readFileSync(input);
    if (status === 'error') {
      assert.throws(() => optimize(bytes), { message: error });
      continue;
    }
    const result = optimize(bytes, { tolerance: '0.05%' });
    assert.deepEqual(result.warnings, warnings, input);
    const isSame = native(['simplify', input, '--minify', '-t', '0.05%']).bytes.equals(result.encoded);
    assert.ok(isSame || isWithin(t, bytes, result.encoded, '0.05%'), input);
    ours += input.endsWith('z') ? Buffer.byteLength(result.data) : result.bytes_out;
    theirs += bytes_out;
  }
  near(ours / theirs, 1, 0.01);
});

test('path data gives path data', () => {
  assert.equal(optimize('M1 1L4 1L8 1L8 8').data, 'm1,1h7v7');
  assert.deepEqual(measure(run('M0 0L3 4', ['transform:scale=2', 'reverse']).data).total.bounds, [0, 0, 6, 8]);
  assert.doesNotMatch(run('M0 0C0 9 9 9 9 0', 'quadratic', { tolerance: 0.01 }).data, /[cs]/i);
});

test('numbers are read and written exactly, however they are spelled', () => {
  const spellings = [
    '0.1',
    '-.5',
    '1e3',
    '1.5E-7',
    '123456789.123456789123',
    '9007199254740993',
    '1e22',
    '12345678901234567890',
    '4.35',
    '1e-400',
    '-.5e+1',
    '9007199254740993.0000000000000000000001', // Only its last digit says which way it rounds.
    '2.2250738585072011e-308',
  ];
  for (const text of spellings) {
    const [{ total }] = JSON.parse(native(['measure', '--path', `M${text} 0v1`, '--json']).out).files;
    assert.equal(total.bounds[0], Number(text), text);
    assert.equal(measure(`M${text} 0v1`).total.bounds[0], Number(text), text);
    assert.equal(measure(svg(`<path d="M0 0v1" transform="translate(${text})"/>`)).total.bounds[0], Number(text), text);
  }
  assert.equal(optimize(dahlia, { tolerance: '0.30000000000000004' }).tolerance, 0.1 + 0.2);
  for (const tolerance of ['1e999', '1e', '.', '0x10', 'nan'])
    assert.throws(() => optimize(dahlia, { tolerance }), CourbeError);
});

test('every filter of the native command is here, and runs', () => {
  const listed = [...native(['filters']).out.matchAll(/^([\w-]+): /gm)].map(([, name]) => name);
  assert.deepEqual(
    courbe.filters().map(({ name }) => name),
    listed,
  );
  const text = svg('<path d="M10 10C10 60 60 60 60 10L90 40Q60 90 10 90" stroke="red" stroke-width="2"/>');
  for (const name of listed) {
    const expected = native(['run', '-', '-f', name], { input: text });
    if (expected.status === 0)
      near(measure(run(text, name).data).total.length, measure(expected.out).total.length, 0.5);
    else assert.throws(() => run(text, name), CourbeError); // It needs an option.
  }
});

test('measure, check and diff agree with closed forms', () => {
  const { total, outlines } = measure(svg('<circle id="disc" cx="50" cy="50" r="10"/>'));
  near(total.length, 20 * Math.PI);
  near(Math.abs(total.signed_area), 100 * Math.PI);
  assert.equal(outlines[0].name, 'disc');
  near(measure('M0 0C0 4 4 4 4 0').total.length, 8);
  near(measure(svg('<path d="M0 0H96"/>', 'width="96" height="96"'), { unit: 'mm' }).total.length, 25.4);

  const bow = 'M0 0L10 10V0L0 10Z';
  const [crossing, ...rest] = check(bow, { only: ['self-intersection'] });
  assert.deepEqual([crossing.point, rest], [[5, 5], []]);
  assert.ok(check(bow, { skip: ['self-intersection'] }).every((finding) => finding.check !== crossing.check));
  assert.equal(
    check('M0 0H100V4H50V100Z', { only: ['short-segment'], thresholds: { 'short-segment': 5 } })[0].value,
    4,
  );

  const apart = diff('M0 0H100', 'M0 0L50 2L100 0', { tolerance: 1 });
  near(apart.deviation, 2, 0.1);
  assert.equal(apart.passes, false);
  assert.equal(diff('M0 0H100', 'M0 0L50 2L100 0', { tolerance: 3 }).passes, true);
});

test('a file keeps its encoding, and its text is given as UTF-8', () => {
  const titles = {
    'UTF-16LE': 'é😀',
    'UTF-16BE': 'é😀',
    'UTF-32LE': 'é😀',
    'windows-1252': 'é€“',
    'KOI8-R': 'Привет',
    Shift_JIS: '日本語',
    'EUC-KR': '한국어',
    GBK: '中文',
    Big5: '中文',
  };
  for (const [encoding, title] of Object.entries(titles)) {
    const text = `<?xml version="1.0" encoding="${encoding}"?>${svg(`<title>${title}</title>${wavy}`)}`;
    const input = execute('iconv', ['-f', 'UTF-8', '-t', encoding], { input: text }).bytes;
    const result = optimize(input, { minify: false });
    assert.deepEqual(Buffer.from(result.encoded), native(['simplify', '-'], { input }).bytes, encoding);
    for (const { data } of [result, optimize(text, { minify: false })]) {
      assert.match(data, new RegExp(`encoding="UTF-8".*<title>${title}</title>`), encoding);
    }
  }
  assert.equal(gunzipSync(optimize(gzipSync(dahlia)).encoded).toString(), optimize(dahlia).data);
  const damaged = Buffer.from(`<?xml version="1.0" encoding="Shift_JIS"?>\n\n${svg('\x81 ')}`, 'latin1');
  assert.throws(() => optimize(damaged), { line: 3, message: /not valid/ });
  assert.throws(() => optimize(Buffer.from(`<?xml version="1.0" encoding="klingon"?>${svg('')}`)), /unknown encoding/);
});

test('bad input throws with the line and the cause, and the next call works', () => {
  const expected = optimize(dahlia).data;
  assert.throws(() => optimize('<svg>\n<g>\n</svg>', { path: 'a.svg' }), {
    name: 'CourbeError',
    line: 3,
    message: /^a\.svg: line 3.*mismatch/,
  });
  assert.throws(() => optimize(''), /empty/);
  assert.throws(() => optimize('M0 0L1'), CourbeError);
  assert.throws(() => diff(dahlia, '<svg'), /^CourbeError: second: line 1/);
  assert.throws(() => optimize(dahlia, { tolerance: -1 }), /tolerance/);
  assert.throws(() => optimize(dahlia, { effort: 'most' }), /most/);
  assert.throws(() => run(dahlia, ['quadratik']), /quadratic/);
  assert.throws(() => optimize(dahlia, { tolerence: 1 }), { name: 'TypeError', message: /tolerence/ });
  assert.throws(() => optimize(undefined), TypeError);
  assert.equal(optimize(dahlia).data, expected);
});

test('the deepest document that the limits allow fits the stack', () => {
  const nested = (depth) => svg(`${'<g opacity=".9">'.repeat(depth)}${wavy}${'</g>'.repeat(depth)}`);
  assert.equal(optimize(nested(1020)).nodes_out, 3);
  assert.throws(() => optimize(nested(5000)), /nest|deep/);
});

test('a call that runs out of stack throws, and the next one works', needsWasm, () => {
  const text = svg(`${'<g opacity=".9">'.repeat(500)}${wavy}${'</g>'.repeat(500)}`);
  const expected = optimize(text).data;
  const errors = [];
  function descend() {
    try {
      return descend();
    } catch (error) {
      errors.push(error);
      return optimize(text).data;
    }
  }
  assert.equal(descend(), expected);
  assert.ok(errors.some((error) => error instanceof CourbeError));
});

test('memory is steady over 10,000 calls, some of which fail', needsWasm, (t) => {
  const memories = [];
  t.mock.method(
    WebAssembly,
    'Instance',
    class extends WebAssembly.Instance {
      constructor(...args) {
        super(...args);
        memories.push(this.exports.memory);
      }
    },
  );
  delete require.cache[require.resolve('courbe')];
  const fresh = require('courbe');
  // A leak of a thousand bytes in each call would outgrow the first heap.
  const call = (i) => {
    const text = svg(`<!--${'x'.repeat(2000)}--><path id="p${i}" d="M0 0C${i % 90} 50 50 50 90 0L90 ${i % 70}Z"/>`);
    if (i % 4 === 0) assert.throws(() => fresh.optimize(text.slice(0, -9)));
    else fresh.optimize(text);
  };
  for (let i = 0; i < 100; ++i) call(i);
  const size = memories[0].buffer.byteLength;
  for (let i = 0; i < 10_000; ++i) call(i);
  assert.deepEqual(
    memories.map(({ buffer }) => buffer.byteLength),
    [size],
  );
});

test('the addon is used unless it is ruled out', () => {
  assert.equal(courbe.engine, process.env.COURBE_ENGINE ?? 'native');
});

test('optimize loads no reader of fonts', needsWasm, () => {
  const script = `const fs = require('node:fs');
    const read = fs.readFileSync;
    fs.readFileSync = (name, ...rest) => (console.log(String(name)), read(name, ...rest));
    require('courbe').optimize('M0 0H1');`;
  assert.deepEqual(execute(process.execPath, ['-e', script]).out.match(/[\w-]+\.wasm/g), ['courbe.wasm']);
});

test('optimizeAsync gives the same, and the thread goes on meanwhile', async () => {
  const order = [];
  const results = Promise.all([optimizeAsync(dahlia, { effort: 'best' }), optimizeAsync(Buffer.from(svg(wavy)))]);
  setImmediate(() => order.push('turn'));
  assert.deepEqual(await results, [optimize(dahlia, { effort: 'best' }), optimize(svg(wavy))]);
  assert.deepEqual(order, ['turn']);
  await assert.rejects(optimizeAsync('<svg>\n<g></svg>'), { name: 'CourbeError', line: 2, code: 'bad-input' });
  await assert.rejects(optimizeAsync(dahlia, { tolerence: 1 }), TypeError);
});

test('the functions take fonts of each format, and a baseline', (t) => {
  const report = (...words) => JSON.parse(native([...words, '--json']).out);
  for (const name of ['static.ttf', 'static.otf', 'static.woff', 'static.pfa', 'variable.woff2']) {
    const file = fixture(`fonts/${name}`);
    const bytes = fs.readFileSync(file);
    near(measure(bytes).total.signed_area, report('measure', file).files[0].total.signed_area, 1e-6);
    const known = report('check', file);
    assert.deepEqual(
      check(bytes).map(({ message }) => message),
      known.files[0].findings.map(({ message }) => message),
    );
    assert.deepEqual(check(bytes, { baseline: known }), []);
    assert.ok(diff(bytes, bytes).passes);
  }
  const file = fixture('fonts/variable.ttf');
  const { total } = measure(fs.readFileSync(file), { text: 'I', axes: { wght: 700 } });
  assert.deepEqual(total.bounds, report('measure', file, '--text', 'I', '--axis', 'wght=700').files[0].total.bounds);
  const cwd = scratch(t, family());
  native(['run', 'Bold.ufo', '-o', 'a.ufoz'], { cwd });
  assert.equal(measure(fs.readFileSync(`${cwd}/a.ufoz`), { glyphs: ['I'] }).total.signed_area, 500 * 700);
});

test('the edits and sizes do what their flags do', (t) => {
  const text = svg(`<title>a</title><g id="a" data-x="1" fill="red">${wavy}<circle r="5"/></g>`);
  const cwd = scratch(t, { 'icon.svg': text });
  const options = {
    removeAttribute: ['data-*'],
    removeElement: 'title',
    set: { class: 'i-{name}' },
    idPrefix: '{name}-',
    keep: ['nodes', 'shapes'],
  };
  const flags =
    '--remove-attribute=data-* --remove-element=title --set=class=i-{name} --id-prefix={name}- --keep=nodes,shapes --current-color --pretty --trust-scripts';
  const { data } = optimize(text, {
    ...options,
    currentColor: true,
    pretty: true,
    trustScripts: true,
    path: 'icon.svg',
  });
  assert.equal(data, native(['simplify', 'icon.svg', '--minify', ...flags.split(' ')], { cwd }).out);
  assert.match(data, /class="i-icon"/);
  assert.ok(optimize(dahlia, { maxSize: '4.5kB' }).bytes_out <= 4500);
  assert.ok(optimize(dahlia, { shownAt: 100 }).tolerance > optimize(dahlia).tolerance);
});
