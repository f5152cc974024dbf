// Reads and writes files, with errors that say only the cause.

import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { getSystemErrorMap } from 'node:util';

const MOST_LINKS = 40;

/** @param {unknown} error */
export function causeOf(error) {
  const { errno = 0, message } = /** @type {NodeJS.ErrnoException} */ (error);
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

/**
 * Nothing if it cannot be known. Reading or writing the file will then give the cause.
 * @param {string} name
 */
export function statusOf(name) {
  try {
    return fs.statSync(name);
  } catch {
    return undefined;
  }
}

/** @param {string} name */
export const isFolder = (name) => name !== '-' && statusOf(name)?.isDirectory() === true;

/** @param {string} name Gives the same text for each name of one file. */
export const realName = (name) => (statusOf(name) ? fs.realpathSync.native(name) : path.resolve(name));

/**
 * Nothing unless the name, or the descriptor, leads to a regular file.
 * @param {string | number} file
 */
function exactStatusOf(file) {
  try {
    const status = typeof file === 'number' ? fs.fstatSync(file, { bigint: true }) : fs.statSync(file, { bigint: true });
    return status.isFile() ? status : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The same text for each name of one file, whether by a link or in another case.
 * @param {string | number} file
 */
export function identityOf(file) {
  const status = exactStatusOf(file);
  return status && `${status.dev}:${status.ino}`;
}

/**
 * Returns a function that throws if the file has been saved or removed since this call.
 * @param {string} name
 */
export function watch(name) {
  const state = () => {
    const status = exactStatusOf(name);
    return status && `${status.dev}:${status.ino}:${status.size}:${status.mtimeNs}`;
  };
  const before = state();
  return () => {
    if (state() !== before) throw new Error('it was changed during the run, and is left alone');
  };
}

/** @param {string} name */
const isDescriptor = (name) => /^\/(dev\/(fd\/\d+|std(out|err))|proc\/self\/fd\/\d+)$/.test(name);

/**
 * Where symbolic links lead, whether or not a file is there yet.
 * @param {string} name
 */
function followLinks(name) {
  for (let links = 0; links < MOST_LINKS; ++links) {
    if (isDescriptor(name) || !fs.lstatSync(name, { throwIfNoEntry: false })?.isSymbolicLink()) {
      return name;
    }
    name = path.resolve(fs.realpathSync(path.dirname(name)), fs.readlinkSync(name));
  }
  throw new Error('too many levels of symbolic links');
}

/**
 * @param {string} name
 * @param {fs.Stats} old
 */
function copyPermissions(name, old) {
  // Only root may give a file away. Anyone else becomes its owner, and may still keep its group.
  const keepsGroup = [old.uid, -1].some((owner) => {
    try {
      fs.chownSync(name, owner, old.gid);
      return true;
    } catch {
      return false;
    }
  });
  // Another group gets no more than everyone has.
  fs.chmodSync(name, keepsGroup ? old.mode : old.mode & (~0o070 | ((old.mode & 0o007) << 3)));
}

/**
 * @param {string} name
 * @param {Uint8Array} bytes
 * @param {() => void} [lastCheck]
 */
function writeWhole(name, bytes, lastCheck) {
  const target = followLinks(name);
  const old = statusOf(target);
  if (isDescriptor(target) || (old && !old.isFile())) {
    fs.appendFileSync(target, bytes); // A device or a pipe is written to, never replaced.
    return;
  }
  if (old) fs.accessSync(target, fs.constants.W_OK);
  fs.mkdirSync(path.dirname(target), { recursive: true });
  const temporary = path.join(path.dirname(target), `.courbe-${randomUUID()}.tmp`);
  try {
    fs.writeFileSync(temporary, bytes, { flag: 'wx', mode: old ? 0o600 : 0o666 });
    if (old) copyPermissions(temporary, old);
    lastCheck?.();
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/**
 * Writes the file whole or not at all, and makes its folder.
 * @param {string} name
 * @param {Uint8Array} bytes
 * @param {() => void} [lastCheck] Called just before the file is put in place; it may throw to prevent that.
 */
export function writeFile(name, bytes, lastCheck) {
  try {
    writeWhole(name, bytes, lastCheck);
  } catch (cause) {
    throw new Error(`cannot write ${name}: ${causeOf(cause)}`, { cause });
  }
}
