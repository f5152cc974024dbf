import assert from 'node:assert/strict';
import { after } from 'node:test';

import { launchBrowser, serve } from './helpers.js';

const browsers = {};
after(() => Promise.all(Object.values(browsers).map((browser) => browser.close())));

/** The server knows no media type for scripts. Any error in the page fails the test. */
export async function open(t, options) {
  const { url, requests } = await serve(t, 'page', { '.html': 'text/html', '.css': 'text/css' });
  const isDark = options?.colorScheme === 'dark';
  const browser = (browsers[isDark] ??= await launchBrowser(isDark));
  const page = await browser.newPage(options);
  const errors = [];
  // Firefox logs what a DOMParser refuses, though nothing is thrown.
  page.on('pageerror', (error) => error.name === 'XML Parsing Error' || errors.push(error));
  t.after(async () => {
    await page.close();
    assert.deepEqual(errors, []);
  });
  await page.goto(url);
  return { page, url, requests };
}

export const painted = (page) =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));

/** Presses a button, and gives the name and the bytes of the file that the page hands to the browser. */
export async function download(page, selector = '#download') {
  await page.evaluate(() => {
    const blobs = new Map();
    const { createObjectURL } = (window.original ??= { createObjectURL: URL.createObjectURL });
    URL.createObjectURL = (blob) => {
      const url = createObjectURL(blob);
      blobs.set(url, blob);
      return url;
    };
    window.saved = new Promise((resolve) => {
      HTMLAnchorElement.prototype.click = async function () {
        resolve({ name: this.download, bytes: [...new Uint8Array(await blobs.get(this.href).arrayBuffer())] });
      };
    });
  });
  await page.click(selector);
  const { name, bytes } = await page.evaluate(() => window.saved);
  return { name, bytes: Buffer.from(bytes) };
}

export async function tabTo(page, selector) {
  for (let i = 0; i < 40 && !(await page.$(`${selector}:focus`)); ++i) await page.keyboard.press('Tab');
  assert.ok(await page.$(`${selector}:focus`), selector);
}
