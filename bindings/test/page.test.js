import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { gunzipSync, gzipSync } from 'node:zlib';

import { optimize } from 'courbe';

import { dahlia, execute, isWithin, scratch, svg } from './helpers.js';
import { download, open, painted, tabTo } from './page-helpers.js';

const isFirefox = process.env.COURBE_BROWSER === 'firefox';

async function unzipped(t, page) {
  const cwd = scratch(t, { 'all.zip': (await download(page, '#download-all')).bytes });
  execute('python3', ['-m', 'zipfile', '-e', 'all.zip', 'out'], { cwd });
  return path.join(cwd, 'out');
}

const paste = (page, text) =>
  page.evaluate((pasted) => {
    const clipboardData = { files: [], getData: () => pasted };
    document.body.dispatchEvent(Object.assign(new Event('paste', { bubbles: true }), { clipboardData }));
  }, text);

/** By keys, as Firefox reports no change of a field that its driver has filled. */
async function overwrite(page, selector, text) {
  await page.locator(selector).selectText();
  await page.keyboard.press('Backspace');
  await page.keyboard.type(text);
}

async function type(page, selector, text) {
  await overwrite(page, selector, text);
  await page.press(selector, 'Enter');
  await settled(page);
}

async function settled(page, name) {
  if (name) await page.waitForFunction((text) => document.querySelector('#name').textContent === text, name);
  await page.waitForSelector('#result[aria-busy=false]');
  await painted(page);
}

async function pick(page, ...files) {
  await page.setInputFiles(
    '#picker',
    files.map(([name, text]) => ({ name, mimeType: 'image/svg+xml', buffer: Buffer.from(text) })),
  );
  await settled(page, files[0][0]);
}

const imageStyles = (page) => page.$$eval('figure img', (images) => images.map(({ style }) => style.cssText));

/** The colour on the screen at a point of the page, as red, green and blue. */
async function colourAt(page, x, y) {
  const shot = await page.screenshot({ clip: { x, y, width: 1, height: 1 } });
  return page.evaluate(
    async (bytes) => {
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      context.drawImage(await createImageBitmap(new Blob([Uint8Array.from(bytes)])), 0, 0);
      return [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
    },
    [...shot],
  );
}

test('offline, the slider changes the result, and the command line gives the same', async (t) => {
  const { page, requests } = await open(t);
  if (!isFirefox) await page.context().setOffline(true); // Its driver cannot.
  await page.click('text=Try the example');
  await settled(page, 'dahlia.svg');
  const first = await download(page);
  assert.deepEqual([first.name, String(first.bytes)], ['dahlia.min.svg', optimize(dahlia).data]);
  assert.equal(await page.textContent('#size span'), `28.6 kB → ${(first.bytes.length / 1000).toPrecision(3)} kB`);
  const zipped = execute('gzip', ['-9n'], { input: first.bytes }).bytes;
  assert.equal(await page.textContent('#gzipped span'), `12.2 kB → ${(zipped.length / 1000).toPrecision(3)} kB`);

  await page.fill('#slider', '11');
  await page.check('[value=paths]');
  await settled(page);
  const second = await download(page);
  assert.ok(isWithin(t, dahlia, second.bytes, '0.5%') && !isWithin(t, dahlia, second.bytes, '0.1%'));
  const cwd = scratch(t, { 'dahlia.svg': dahlia });
  const env = { ...process.env, PATH: `${path.resolve('node_modules/.bin')}:${process.env.PATH}` };
  execute('sh', ['-c', await page.textContent('#command')], { cwd, env });
  assert.deepEqual(fs.readFileSync(path.join(cwd, second.name)), second.bytes);
  assert.deepEqual(requests.sort(), ['/', '/page.js', '/style.css']);
});

test('it works from a file, and by keyboard alone', async (t) => {
  const { page } = await open(t);
  await page.goto(pathToFileURL('page/index.html').href);
  await tabTo(page, '[data-action=example]');
  await page.keyboard.press('Enter');
  await settled(page, 'dahlia.svg');
  await page.keyboard.press('ArrowRight');
  await tabTo(page, '[value=normal]');
  await page.keyboard.press('ArrowLeft');
  assert.match(await page.textContent('#command'), /--tolerance 0.07% --effort fast$/);
  await tabTo(page, '#viewer');
  const seen = new Set();
  for (const key of ['0', '+', 'ArrowLeft', '0']) {
    await page.keyboard.press(key);
    await painted(page);
    const [before, result] = await imageStyles(page);
    assert.equal(before, result);
    seen.add(before);
  }
  assert.equal(seen.size, 3);
  await tabTo(page, '#copy');
});

test('the wheel and a drag move both pictures alike, about the pointer', async (t) => {
  const { page } = await open(t);
  await pick(page, ['a.svg', dahlia]);
  const image = page.locator('#after img');
  const start = await image.boundingBox();
  const [x, y] = [Math.round(start.x + 0.4 * start.width), Math.round(start.y + 0.3 * start.height)];
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, -500);
  await page.waitForSelector('#zoom:text-is("4×")');
  await page.mouse.down();
  await page.mouse.move(x + 30, y + 20);
  await page.mouse.up();
  await painted(page);
  const end = await image.boundingBox();
  assert.ok(Math.hypot(x + 30 - 4 * (x - start.x) - end.x, y + 20 - 4 * (y - start.y) - end.y) < 2);
  assert.equal(new Set(await imageStyles(page)).size, 1);
});

test('nodes lie on the picture, however the root is sized', async (t) => {
  const { page } = await open(t);
  const shapes = '<path d="M0 0H200V100H0Z" fill="#0f0"/><path d="M50 25H100V50H50Z" fill="red"/>';
  const roots = [
    'viewBox="0 0 200 100"',
    'viewBox="0 0 200 100" width="50" height="900"',
    'width="200" height="100"',
    '',
  ];
  for (const [index, root] of roots.entries()) {
    await pick(page, [`${index}.svg`, svg(shapes, root)]);
    for (const side of ['before', 'after']) {
      await page.$eval(`#${side} img`, (image) => image.decode());
      const box = await page.locator(`#${side} img`).boundingBox();
      const at = (x, y) => colourAt(page, box.x + (x * box.width) / 200 - 0.5, box.y + (y * box.height) / 100 - 0.5);
      await page.check('#show-nodes');
      await painted(page);
      assert.deepEqual(
        [await at(53, 28), await at(47, 22)],
        [
          [255, 0, 0],
          [0, 255, 0],
        ],
        root,
      );
      assert.ok((await at(100, 50))[2] > 150, root);
    }
  }
});

test('the worst point is where the outline has moved', async (t) => {
  const { page } = await open(t);
  await pick(page, ['a.svg', svg('<path d="M0 50H20L30 49L40 50H100V100H0Z" fill="red"/>')]);
  await page.fill('#tolerance', '2');
  await page.press('#tolerance', 'Enter');
  await settled(page);
  await page.click('#worst');
  await painted(page);
  const [pane, image] = [await page.locator('#before').boundingBox(), await page.locator('#before img').boundingBox()];
  const place = (100 * (pane.x + pane.width / 2 - image.x)) / image.width;
  assert.ok(Math.abs(place - 30) < 2, String(place));
});

test('many files: a bad one stops no other, and all come as one ZIP', async (t) => {
  const { page } = await open(t);
  const small = svg('<path d="M1 1L4 1L8 1L8 8"/>');
  await pick(page, ['bad.svg', '<svg>\n<g>\n</svg>'], ['é.svg', dahlia], ['É.svg', small], ['z.svgz', gzipSync(small)]);
  assert.match(await page.textContent('#error'), /^bad\.svg: line 3/);
  assert.ok(await page.isDisabled('#download'));
  const folder = await unzipped(t, page);
  const read = (name) => fs.readFileSync(path.join(folder, name));
  assert.deepEqual(fs.readdirSync(folder).sort(), ['z.svgz', 'É-2.svg', 'é.svg']);
  assert.deepEqual(
    [read('é.svg'), read('É-2.svg'), gunzipSync(read('z.svgz'))].map(String),
    [dahlia, small, small].map((text) => optimize(text).data),
  );
  await page.click('#clear');
  assert.ok(await page.isVisible('#welcome'));
});

test('dropped files and pasted text are taken, and settings are remembered', async (t) => {
  const { page } = await open(t);
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], 'dropped.svg'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }, dahlia);
  await settled(page, 'dropped.svg');
  await page.fill('#slider', '7');
  await page.check('[value=standalone]');
  await page.check('#show-nodes');
  await page.reload();
  await paste(page, `<?xml version="1.0" encoding="iso-8859-1"?>${svg('<text>é</text>')}`);
  await settled(page, 'pasted.svg');
  assert.match(await page.textContent('#command'), /--standalone --tolerance 0.1%$/);
  assert.ok(await page.isChecked('#show-nodes'));
  assert.match(String((await download(page)).bytes), />é</);
});

test("a file's scripts never run, it loads nothing, and its name stays text", async (t) => {
  const { page, url, requests } = await open(t);
  const name = `-<img src=x onerror="window.ran=1"> it's $(touch ran).svg`;
  const text = svg(
    `<script>top.ran = 1</script><image href="${url}leak" width="9" height="9"/><path id="&lt;b>" d="M1 1L4 1L8 1"/>`,
    'viewBox="0 0 9 9" onload="top.ran = 1"',
  );
  await pick(page, [name, text]);
  await page.$eval('#before img', (image) => image.decode());
  assert.equal(await page.evaluate(() => window.ran), undefined);
  assert.equal(await page.textContent('#files bdi'), name);
  assert.equal(await page.locator('img, #simplify-view b').count(), 2);
  assert.match(await page.textContent('#warnings'), /script/);
  assert.equal(requests.length, 3);
  const cwd = scratch(t, { [name]: text });
  execute(
    'sh',
    ['-c', `"$0" ${(await page.textContent('#command')).slice('courbe '.length)}`, process.env.COURBE_NATIVE],
    { cwd },
  );
  assert.deepEqual(fs.readdirSync(cwd).sort(), [name.replace(/svg$/, 'min.svg'), name]);
});

test('the page answers while a long job runs, and drops that job for a newer one', async (t) => {
  const { page } = await open(t);
  await pick(page, ['a.svg', dahlia]);
  await page.check('[value=best]');
  await settled(page);
  const points = Array.from(
    { length: 40_000 },
    (_, i) => `${(i / 400).toFixed(3)} ${(50 + 30 * Math.sin(i / 30) * Math.sin(i / 7)).toFixed(3)}`,
  );
  await page.setInputFiles('#picker', {
    name: 'long.svg',
    mimeType: 'image/svg+xml',
    buffer: Buffer.from(svg(`<path d="M${points}"/>`)),
  });
  await page.waitForSelector('#result[aria-busy=true]');
  await page.evaluate(() => {
    const { terminate } = Worker.prototype;
    Worker.prototype.terminate = function () {
      window.hasStopped = true;
      terminate.call(this);
    };
  });
  await page.evaluate(() => {
    document.querySelector('#files button').click();
    document.querySelector('[value=fast]').click();
  });
  await page.waitForFunction(() => window.hasStopped);
  await settled(page, 'a.svg');
  assert.equal(String((await download(page)).bytes), optimize(dahlia, { effort: 'fast' }).data);
});

test('on a narrow, dark screen nothing sticks out, and the ground is dark', async (t) => {
  const { page } = await open(t, { viewport: { width: 320, height: 640 }, colorScheme: 'dark' });
  const excess = () => page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
  assert.equal(await excess(), 0);
  await pick(page, [`${'long'.repeat(40)}.svg`, dahlia], ['b.svg', dahlia]);
  assert.equal(await excess(), 0);
  assert.ok(Math.max(...(await colourAt(page, 2, 2))) < 40);
});

test('the browser saves a download under its name', { skip: isFirefox && 'its driver reports none' }, async (t) => {
  const { page } = await open(t);
  await pick(page, ['a.svg', dahlia]);
  const [file] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
  assert.equal(file.suggestedFilename(), 'a.min.svg');
  assert.equal(fs.readFileSync(await file.path(), 'utf8'), optimize(dahlia).data);
});

test('markup from an HTML page gives a picture, and markup to copy', async (t) => {
  const { page } = await open(t);
  await paste(
    page,
    '<svg viewBox="0 0 9 9"><path id="a" d="M1 1L4 1L8 1L8 8"/><use xlink:href="#a"/><text>a&nbsp;b</text></svg>',
  );
  await settled(page, 'pasted.svg');
  await page.$eval('#after img', (image) => image.decode());
  await page.click('#show-markup');
  assert.equal(await page.inputValue('#markup'), String((await download(page)).bytes));
  assert.match(await page.inputValue('#markup'), /xmlns:xlink.*>a\u00a0b</);
});

test('a file is listed once, can be removed, and keeps its name in the ZIP', async (t) => {
  const { page } = await open(t);
  const sized = (size) => svg(`<path d="M1 1H${size}V8"/>`);
  await pick(page, ['icon.svg', sized(7)], ['icon.svg', sized(8)], ['icon-2.svg', sized(9)], ['x.svg', sized(6)]);
  await pick(page, ['x.svg', sized(6)]);
  await page.click('#remove');
  await settled(page, 'icon-2.svg');
  assert.equal(await page.locator('#files li').count(), 3);
  await tabTo(page, '#files [aria-current=true]');
  await page.keyboard.press('ArrowUp');
  await settled(page, 'icon.svg');
  const folder = await unzipped(t, page);
  assert.deepEqual(
    ['icon', 'icon-3', 'icon-2'].map((name) => fs.readFileSync(path.join(folder, `${name}.svg`), 'utf8')),
    [7, 8, 9].map((size) => optimize(sized(size)).data),
  );
});

test('a picture and a file that is cut short are named as such, with no command line', async (t) => {
  const { page } = await open(t);
  await pick(page, ['a.png', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex')]);
  assert.match(await page.textContent('#error'), /not an SVG file/);
  await pick(page, ['cut.svg', dahlia.slice(0, 900)]);
  assert.match(await page.textContent('#error'), /cut short/);
  assert.ok(await page.isHidden('#command'));
});

test('a bad tolerance is refused at its field, and the slider follows a good one', async (t) => {
  const { page } = await open(t);
  await pick(page, [
    'a.svg',
    svg('<path d="M1 1L4 1L8 1L8 8"/>', 'viewBox="0 0 100 100" width="100mm" height="100mm"'),
  ]);
  assert.equal(await page.textContent('#deviation strong'), '0 mm');
  await type(page, '#tolerance', '0,1%');
  for (const bad of ['0', 'abc']) {
    await type(page, '#tolerance', bad);
    assert.match(await page.textContent('#tolerance-error'), /distance/);
    assert.match(await page.textContent('#command'), /--tolerance 0.1%$/);
  }
  await type(page, '#tolerance', '0.02mm');
  await page.press('#slider', 'ArrowLeft');
  assert.match(await page.textContent('#command'), /--tolerance 0.015%$/);
});

test('a download that is asked for while the work runs gives the new result', async (t) => {
  const { page } = await open(t);
  await pick(page, ['a.svg', dahlia]);
  await overwrite(page, '#tolerance', '1%');
  assert.equal(String((await download(page)).bytes), optimize(dahlia, { tolerance: '1%' }).data);
});

test('a simplified file says why it stays, and can be simplified again', async (t) => {
  const { page } = await open(t);
  const once = optimize(dahlia).data;
  await pick(page, ['a.svg', once]);
  assert.match(await page.innerText('#note'), /simplified already/);
  await page.click('#again');
  await settled(page);
  assert.equal(String((await download(page)).bytes), optimize(once, { again: true }).data);
  assert.match(await page.textContent('#command'), /--again$/);
});

test('a stretched chart has its stated shape, on a ground that can be dark', async (t) => {
  const { page } = await open(t);
  await pick(page, [
    'a.svg',
    svg(
      '<path d="M0 0H1000V.2Z" fill="#fff"/>',
      'viewBox="0 0 1000 1" width="600" height="200" preserveAspectRatio="none"',
    ),
  ]);
  await page.selectOption('#ground', 'dark');
  const box = await page.locator('#after img').boundingBox();
  assert.ok(Math.abs(box.width / box.height - 3) < 0.05);
  assert.ok(Math.max(...(await colourAt(page, box.x + 20, box.y + box.height - 20))) < 60);
});

test('sizes and edits reach the result, and the command line gives the same', async (t) => {
  const { page } = await open(t);
  const icon = svg(
    '<title>a</title><path fill="#123" d="M1 1L4 1L8 1L8 8"/>',
    'viewBox="0 0 9 9" width="9" height="9"',
  );
  await pick(page, ['a.svg', dahlia], ['icon.svg', icon]);
  for (const summary of await page.$$('summary')) await summary.click();
  await type(page, '[name=shown-at]', '100');
  assert.equal(String((await download(page)).bytes), optimize(dahlia, { shownAt: 100 }).data);
  await type(page, '[name=max-size]', '4.5kB');
  const { length } = (await download(page)).bytes;
  assert.ok(length <= 4500 && length > 4050, String(length));
  await page.click('#files li:nth-child(2) button');
  for (const name of ['current-color', 'no-size', 'no-title', 'id-prefix', 'pretty'])
    await page.check(`[name=${name}]`);
  await settled(page, 'icon.svg');
  const { name, bytes } = await download(page);
  assert.match(String(bytes), /currentColor/);
  assert.doesNotMatch(String(bytes), /width|title/);
  const cwd = scratch(t, { 'icon.svg': icon });
  execute(
    'sh',
    ['-c', `"$0" ${(await page.textContent('#command')).slice('courbe '.length)}`, process.env.COURBE_NATIVE],
    { cwd },
  );
  assert.deepEqual(fs.readFileSync(path.join(cwd, name)), bytes);
});
