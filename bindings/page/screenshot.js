// Usage: node screenshot.js PAGE.html OUT.png [FONT GLYPH]
// Takes the manual's picture of a view of the page, which is then reduced with pngquant.

import { execSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';

import { chromium } from 'playwright-core';

const [file = '', out = '', font, glyph = ''] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath: execSync('command -v chromium').toString().trim() });
const page = await browser.newPage({ viewport: { width: 1200, height: 680 }, deviceScaleFactor: 1.5 });
await page.goto(pathToFileURL(file).href);
if (font) {
  await page.click('#to-inspect');
  await page.setInputFiles('#font-picker', font);
  await page.check('#with-comb');
  await page.getByTitle(glyph, { exact: true }).click();
  await page.waitForSelector('#glyph[aria-busy=false]');
} else {
  await page.click('text=Try the example');
  await page.check('#show-nodes');
  await page.waitForSelector('#result[aria-busy=false]');
}
await page.mouse.move(0, 0);
await page.evaluate(() => Promise.allSettled([...document.images].map((image) => image.decode())));
await page.screenshot({ path: out, animations: 'disabled' });
await browser.close();
