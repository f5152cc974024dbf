// tools/dev/test-dist copies the tests into a project that has installed the package, and runs them there.

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';

import { chromium, firefox } from 'playwright-core';

export const fixture = (name) => path.join(process.env.COURBE_FIXTURES, name);
export const dahlia = fs.readFileSync(fixture('dahlia.svg'), 'utf8');

export const svg = (inside, attributes = 'viewBox="0 0 100 100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${inside}</svg>`;

export function execute(program, args, options = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { maxBuffer: 1 << 28, ...options });
  if (error) throw error;
  return { status, bytes: stdout, out: stdout.toString(), err: stderr.toString() };
}

export const native = (args, options) => execute(process.env.COURBE_NATIVE, args, options);

/** A folder with these files, which goes when the test ends. */
export function scratch(test, files = {}, parent = os.tmpdir()) {
  const folder = fs.mkdtempSync(path.join(parent, 'courbe-'));
  test.after(() => fs.rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** Whether the native command finds the two within the tolerance. */
export function isWithin(test, before, after, tolerance) {
  const cwd = scratch(test, { 'a.svg': before, 'b.svg': after });
  return native(['diff', 'a.svg', 'b.svg', '-t', String(tolerance)], { cwd }).status === 0;
}

/** Serves a folder on the loopback address, with only these media types. */
export async function serve(test, folder, types) {
  const requests = [];
  const server = http.createServer((request, response) => {
    requests.push(request.url);
    const file = path.join(folder, new URL(request.url, 'http://localhost').pathname.replace(/\/$/, '/index.html'));
    if (!fs.existsSync(file)) return response.writeHead(404).end();
    response.writeHead(200, { 'content-type': types[path.extname(file)] ?? 'text/plain' }).end(fs.readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  test.after(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/`, requests };
}

/** A designspace of two masters, in the second of which `o` starts at another node. */
export function family() {
  const plist = (entries) => `<?xml version="1.0"?><plist version="1.0">${entries}</plist>`;
  const glif = (name, code, points) =>
    `<glyph name="${name}" format="2"><advance width="700"/><unicode hex="${code}"/><outline><contour>${points
      .map(([x, y]) => `<point x="${x}" y="${y}" type="line"/>`)
      .join('')}</contour></outline></glyph>`;
  const box = (right) => [
    [100, 0],
    [right, 0],
    [right, 700],
    [100, 700],
  ];
  const files = {};
  for (const [master, right, start] of [
    ['Light', 200, 0],
    ['Bold', 600, 2],
  ]) {
    Object.assign(files, {
      [`${master}.ufo/metainfo.plist`]: plist('<dict><key>formatVersion</key><integer>3</integer></dict>'),
      [`${master}.ufo/layercontents.plist`]: plist(
        '<array><array><string>public.default</string><string>glyphs</string></array></array>',
      ),
      [`${master}.ufo/glyphs/contents.plist`]: plist(
        '<dict><key>I</key><string>I.glif</string><key>o</key><string>o.glif</string></dict>',
      ),
      [`${master}.ufo/glyphs/I.glif`]: glif('I', '0049', box(right)),
      [`${master}.ufo/glyphs/o.glif`]: glif('o', '006F', [...box(right).slice(start), ...box(right).slice(0, start)]),
    });
  }
  const source = (name, weight) =>
    `<source filename="${name}.ufo"><location><dimension name="Weight" xvalue="${weight}"/></location></source>`;
  files['Family.designspace'] =
    '<designspace format="4"><axes><axis name="Weight" tag="wght" minimum="100" default="100" maximum="900"/></axes>' +
    `<sources>${source('Light', 100)}${source('Bold', 900)}</sources></designspace>`;
  return files;
}

const programPath = (name) => execute('sh', ['-c', `command -v ${name}`]).out.trim();

/** The one that `COURBE_BROWSER` names: `firefox`, or else Chromium. */
/** Firefox takes its colour scheme from a preference, and not from a page's options. */
export const launchBrowser = (isDark) =>
  process.env.COURBE_BROWSER === 'firefox'
    ? firefox.launch({
        channel: 'moz-firefox',
        executablePath: programPath('firefox-esr'),
        firefoxUserPrefs: { 'ui.systemUsesDarkTheme': Number(isDark) },
      })
    : launchChromium();

export function launchChromium() {
  const executablePath = process.env.CHROMIUM ?? programPath('chromium');
  return chromium.launch({ executablePath });
}
