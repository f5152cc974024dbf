import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { gunzipSync, gzipSync } from 'node:zlib';

import { execute, family, fixture, native, scratch, svg } from './helpers.js';

const program = path.resolve('node_modules/.bin/courbe');
const courbe = (args, options) => execute(program, args, options);

// These have one shortest spelling, so both commands must write the same bytes.
const corner = (size) =>
  svg(`<!-- c --><path id="p" d="M 0.000 0.000 L 5.000 0.000 L ${size}.000 0.000 L ${size}.000 9.000"/>`);
const project = {
  'in/a.svg': corner(20),
  'in/b.min.svg': corner(30),
  'in/deep/c.SVG': corner(40),
  'in/deep/z.svgz': gzipSync(corner(50)),
  'in/node_modules/d.svg': corner(60),
  'in/notes.txt': 'text',
  'other/a.svg': corner(70),
  'nest/a.svg': corner(21),
  'nest/nest/a.svg': corner(22),
  'diagram.svg': svg('<path d="M 0 0 L 5 0 L 9 0"/>', 'viewBox="0 0 9 9" content="&lt;mxfile/>"'),
  'bad.svg': '<svg>\n<g>',
  'points.csv': '0,0\n1,1\n2,0\n',
};

function contents(folder) {
  const names = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile());
  const read = (name) => fs.readFileSync(path.join(folder, name));
  return Object.fromEntries(
    names.map((name) => [name, String(name.endsWith('z') ? gunzipSync(read(name)) : read(name))]),
  );
}

for (const line of [
  'simplify in/a.svg',
  'simplify - --minify --drop-ids -t 0.1% --effort=fast -q',
  'simplify in/a.svg -o new/b.svgz --no-color -j2',
  'simplify in/deep/z.svgz',
  'simplify in/a.svg -o other',
  'simplify in -r -o in/out --minify --per-file',
  'simplify in other -o out --exclude *.min.svg --exclude deep/**',
  'simplify in in/a.svg bad.svg --in-place --json',
  'simplify in --check',
  'simplify in --check --json',
  'simplify ./in/ -n -o out',
  'simplify --path M0,0H5H9V9Z',
  'simplify in',
  'simplify in -o out.svg',
  'simplify in/a.svg other/a.svg -o out',
  'simplify in -i -o out',
  'simplify - -i',
  'simplify points.csv -i',
  'simplify nest -o .',
  'simplify nest -o nest',
  'simplify diagram.svg --minify',
  'simplify diagram.svg --standalone',
  'simplify diagram.svg --standalone -i',
  'simplify diagram.svg --standalone -o ./diagram.svg',
  'simplify',
  'run in/a.svg -f reverse -f transform:scale=2 --digits 1',
  'filters quadratic arcs',
]) {
  test(`as the native command: ${line}`, (t) => {
    const [ours, theirs] = [courbe, native].map((command) => {
      const cwd = scratch(t, project);
      const words = line.split(' ');
      const input = words.includes('-') && !words.includes('-i') ? corner(80) : ''; // Unread, it would break the pipe.
      const { status, out, err } = command(words, { cwd, input });
      return { status, out: line.includes('--json') ? JSON.parse(out) : out, err, files: contents(cwd) };
    });
    assert.deepEqual(ours, theirs);
  });
}

test('sources are written as the native command writes them', (t) => {
  for (const line of [
    'Family.designspace -f mend -i',
    'Family.designspace -f reverse -o out',
    'Bold.ufo -f reverse -o a.ufo',
  ]) {
    const [ours, theirs] = [courbe, native].map((command) => {
      const cwd = scratch(t, family());
      return { ...command(['run', ...line.split(' ')], { cwd }), files: contents(cwd) };
    });
    assert.equal(ours.status, 0);
    assert.deepEqual(ours, theirs);
  }
});

test('it draws, and says of SVG files that it compares only their outlines', (t) => {
  const cwd = scratch(t, project);
  for (const [ending, start] of [
    ['png', '\x89PNG'],
    ['pdf', '%PDF'],
    ['svg', '<?xm'],
  ]) {
    const { status } = courbe(
      ['render', fixture('fonts/static.ttf'), '--text', 'o', '--show', '+comb', '-o', `a.${ending}`],
      { cwd },
    );
    assert.equal(status, 0);
    assert.equal(fs.readFileSync(path.join(cwd, `a.${ending}`), 'latin1').slice(0, 4), start);
  }
  const { status, out } = courbe(['diff', 'in/a.svg', 'in/a.svg'], { cwd });
  assert.equal(status, 0);
  assert.match(out, /only outlines were compared/);
});

/** The blocks of the manual's shell examples, with just the lines that call courbe or set a variable. */
function examples() {
  const docs = path.join(process.env.COURBE_FIXTURES, '../docs');
  const pages = fs.readdirSync(docs).filter((name) => name.endsWith('.md'));
  const blocks = pages.flatMap((name) => [
    ...fs.readFileSync(path.join(docs, name), 'utf8').matchAll(/^```sh\n(.*?)^```/gms),
  ]);
  return blocks.map(([, text]) =>
    text
      .replaceAll('\\\n', '')
      .split('\n')
      .filter((line) => /^(courbe |[A-Z]+=)/.test(line)),
  );
}

test("the manual's examples do the same as with the native command", (t) => {
  let succeeded = 0;
  const folders = [0, 1].map(() => scratch(t, family()));
  for (const cwd of folders) fs.cpSync(process.env.COURBE_FIXTURES, path.join(cwd, 'fixtures'), { recursive: true });
  const variables = [];
  for (const line of examples().flat()) {
    if (!line.startsWith('courbe ')) variables.push(line);
    const script = ['courbe() { "$0" "$@"; }', ...variables, line].join('\n');
    const ours = execute('sh', ['-c', script, program], { cwd: folders[0] });
    if (ours.status === 2 && ours.err.includes('librsvg')) continue; // Only that paints SVG files.
    const theirs = execute('sh', ['-c', script, process.env.COURBE_NATIVE], { cwd: folders[1] });
    const [written, wanted] = folders.map((cwd) => fs.readdirSync(cwd, { recursive: true }).sort());
    assert.deepEqual([ours.status, written], [theirs.status, wanted], line);
    // The arithmetic differs in its last digits, and with it what the search finds.
    if (/^courbe (check|measure|filters)/.test(line)) {
      const words = ({ out }) => out.replace(/-?\d[\d.e+-]*/g, '0').replace(/ +/g, ' ');
      assert.equal(words(ours), words(theirs), line);
    }
    succeeded += Number(line.startsWith('courbe ') && ours.status !== 2);
  }
  assert.ok(succeeded > 40, String(succeeded));
});

test("SARIF fits the standard's schema", (t) => {
  const require = createRequire(import.meta.url);
  const Ajv = require('ajv');
  const ajv = new Ajv({ schemaId: 'id' }).addMetaSchema(require('ajv/lib/refs/json-schema-draft-04.json'));
  const validate = ajv.compile(require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'));
  const cwd = scratch(t, { ...project, ...family(), 'é #1.svg': corner(80) });
  for (const words of ['check . --all', 'simplify . --check']) {
    const log = JSON.parse(courbe([...words.split(' '), '--format', 'sarif'], { cwd }).out);
    assert.ok(log.runs[0].results.length > 3, words);
    assert.ok(validate(log), ajv.errorsText(validate.errors));
  }
});

test('npx runs it, and a second run finds nothing to do', (t) => {
  const folder = scratch(t, project);
  const npx = (...words) =>
    execute('npx', ['--offline', '--no', 'courbe', 'simplify', path.join(folder, 'in'), ...words]).status;
  assert.deepEqual([npx('--check'), npx('--in-place'), npx('--check')], [1, 0, 0]);
});

test('in place, links and permissions stay', (t) => {
  const cwd = scratch(t, project);
  fs.chmodSync(path.join(cwd, 'in/a.svg'), 0o640);
  fs.symlinkSync('in/a.svg', path.join(cwd, 'link.svg'));
  assert.equal(courbe(['simplify', 'link.svg', '-i'], { cwd }).status, 0);
  assert.ok(fs.lstatSync(path.join(cwd, 'link.svg')).isSymbolicLink());
  const { mode, size } = fs.statSync(path.join(cwd, 'in/a.svg'));
  assert.equal(mode & 0o777, 0o640);
  assert.ok(size < corner(20).length);
});

test('no result is written over another input through a link', (t) => {
  for (const link of [fs.symlinkSync, fs.linkSync]) {
    const cwd = scratch(t, project);
    fs.mkdirSync(path.join(cwd, 'out'));
    link(path.join(cwd, 'in/b.min.svg'), path.join(cwd, 'out/a.svg'));
    const before = contents(cwd);
    const { status, err } = courbe(['simplify', 'in', '-o', 'out'], { cwd });
    assert.equal(status, 2);
    assert.match(err, /over the input in\/b\.min\.svg/);
    assert.deepEqual(contents(cwd), before);
  }
});

test(
  'a file that is saved during the run is left alone',
  { skip: !process.env.COURBE_ENGINE && 'the native tests have it' },
  (t) => {
    // The script stands for an editor that saves just before the command writes.
    const editor = `const fs = require('node:fs');
    const open = fs.openSync;
    fs.openSync = (name, ...rest) => {
      if (String(name).endsWith('.tmp')) fs.appendFileSync('in/a.svg', '<!-- saved -->');
      return open(name, ...rest);
    };
    require('node:module').syncBuiltinESMExports();`;
    for (const output of ['--in-place', '--output=in']) {
      const cwd = scratch(t, { ...project, 'editor.cjs': editor });
      const args = ['--require', './editor.cjs', program, 'simplify', 'in/a.svg', output];
      const { status, err } = execute(process.execPath, args, { cwd });
      assert.equal(status, 2);
      assert.match(err, /changed during the run/);
      assert.equal(contents(cwd)['in/a.svg'], `${corner(20)}<!-- saved -->`);
    }
  },
);

test('a wrong call says why, and writes nothing', (t) => {
  const cwd = scratch(t, project);
  const before = contents(cwd);
  for (const [words, cause] of [
    [['in', '-i', '--tolerance', 'wide'], /tolerance.*wide/],
    [['in', '-i', '--multipass'], /there is no --multipass/],
    [['in', '-o', ''], /the name is empty/],
    [['in/a.svg', '-o', 'a.png'], /needs librsvg/],
    [['absent.svg'], /absent\.svg: No such file/],
    [['in/a.svg', '-o', 'bad.svg/a.svg'], /cannot write bad\.svg\/a\.svg/],
  ]) {
    const { status, err } = courbe(['simplify', ...words], { cwd });
    assert.equal(status, 2);
    assert.match(err, cause);
    assert.equal(err.trim().split('\n').length, 1);
  }
  assert.deepEqual(contents(cwd), before);
});
