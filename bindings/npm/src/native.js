// Finds the package's native parts for this platform.

import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

/** @import { Backend } from './engine.js' */

const folder = new URL(`native/${process.platform}-${process.arch}/`, import.meta.url);

/** Undefined if the package has none that loads here, as with musl or an old glibc. */
export function loadNative() {
  if (process.env.COURBE_ENGINE === 'wasm') return undefined;
  try {
    /** @type {Backend} */
    const addon = createRequire(import.meta.url)(fileURLToPath(new URL('courbe.node', folder)));
    return { addon, command: fileURLToPath(new URL('courbe', folder)) };
  } catch {
    return undefined;
  }
}
