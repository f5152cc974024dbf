// tools/dev/test-dist copies the tests into a project that has installed the package, and runs them there.

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';

import { chromium } from 'playwright-core';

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

export function launchChromium() {
  const executablePath = process.env.CHROMIUM ?? execute('sh', ['-c', 'command -v chromium']).out.trim();
  return chromium.launch({ executablePath });
}
