// Saves results.

import { zipSync } from 'fflate';

/** @import { Entry } from './session.js' */

/**
 * A gzipped file stays gzipped, and its name says so.
 * @param {Entry} entry
 * @param {string} suffix Goes before the extension.
 */
export function nameFor({ name, bytes }, suffix = '.min') {
  const isZipped = bytes?.[0] === 0x1f && bytes[1] === 0x8b;
  return `${name.replace(/\.svgz?$/i, '').replace(/[/\\]/g, '_')}${suffix}.svg${isZipped ? 'z' : ''}`;
}

/**
 * @param {string} name
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export function save(name, bytes) {
  const lifetimeMs = 60_000; // Nothing tells when the browser has read it.
  // With this type, no browser opens it as a document, whose scripts would run.
  const href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), lifetimeMs);
}

/** @param {Entry} entry */
export function downloadOne(entry) {
  if (entry.result) save(nameFor(entry), entry.result.bytes);
}

/**
 * Files keep their names. Those that would clash, even only where case is ignored, get a number.
 * @param {Entry[]} entries
 */
export function downloadAll(entries) {
  /** @type {Map<string, [string, Uint8Array]>} */
  const files = new Map();
  const done = entries.flatMap((entry) => (entry.result ? [{ entry, bytes: entry.result.bytes }] : []));
  const own = new Set(done.map(({ entry }) => nameFor(entry, '').toLowerCase()));
  for (const { entry, bytes } of done) {
    let name = nameFor(entry, '');
    for (let copy = 2; files.has(name.toLowerCase()); ++copy) {
      const numbered = nameFor(entry, `-${copy}`);
      name = own.has(numbered.toLowerCase()) ? name : numbered;
    }
    files.set(name.toLowerCase(), [name, bytes]);
  }
  // Compressing would hold up the page, and the file goes no farther than the disk.
  save('courbe.zip', new Uint8Array(zipSync(Object.fromEntries(files.values()), { level: 0 })));
}
