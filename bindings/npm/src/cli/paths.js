// The command takes paths to be POSIX's. On Windows, it is shown `C:\folder` as `/C:/folder`.

import fs from 'node:fs';
import path from 'node:path';

const isWindows = process.platform === 'win32';

/** @param {string} name */
const toPosix = (name) => name.replaceAll('\\', '/').replace(/^[a-z]:\//i, '/$&');

/** @param {unknown} name */
const toWindows = (name) => (typeof name === 'string' ? name.replace(/^\/([a-z]:)(\/|$)/i, '$1/') : name);

export const workingFolder = () => (isWindows ? toPosix(process.cwd()) : process.cwd());

/**
 * A word of the command line, or the value of an `--option=`, is taken for a path if it could be
 * one. Any other keeps its backslashes.
 * @param {string} word
 */
export function argumentFor(word) {
  if (!isWindows) return word;
  const [, option = '', value = ''] = /^(--[\w-]+=)?(.*)$/s.exec(word) ?? [];
  const isPath = path.isAbsolute(value) || (value.includes('\\') && /^[\w .][^<>|"*?]*$/.test(value));
  return option + (isPath ? toPosix(value) : value);
}

/** Node.js's `fs`, which on Windows takes paths as the command has them. */
export const fileSystem = !isWindows
  ? fs
  : new Proxy(fs, {
      get(target, name) {
        const member = Reflect.get(target, name);
        if (typeof member !== 'function' || !String(name).endsWith('Sync')) return member;
        return (/** @type {unknown[]} */ ...given) => {
          // A folder has no mode there, and setting one fails.
          if (name === 'fchmodSync' && fs.fstatSync(Number(given[0])).isDirectory()) return undefined;
          const result = Reflect.apply(member, target, given.map(toWindows));
          return name === 'readlinkSync' ? toPosix(result) : result;
        };
      },
    });
