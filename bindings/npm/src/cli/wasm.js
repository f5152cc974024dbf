// Runs the command's WebAssembly module on Node.js's own files and streams.

import { createRequire } from 'node:module';
import { isatty } from 'node:tty';

import { converterFor } from '../encodings.js';
import { argumentFor, fileSystem, workingFolder } from './paths.js';

/**
 * @typedef {object} Runtime What Emscripten's code adds to its options.
 * @property {Record<string, string | undefined>} ENV
 * @property {{cwd: () => string, streams: {tty: boolean}[]}} FS
 */

/**
 * Returns the exit status.
 * @param {string[]} words
 */
export async function runWasm(words) {
  let status = 2;
  const options = {
    arguments: words.map(argumentFor),
    thisProgram: 'courbe',
    fileSystem,
    converterFor,
    preRun(/** @type {Runtime} */ { ENV, FS }) {
      Object.assign(ENV, process.env);
      FS.cwd = workingFolder;
    },
    /** @this {Runtime} */
    onRuntimeInitialized() {
      // Emscripten takes the three standard streams for terminals.
      this.FS.streams.forEach((stream, number) => (stream.tty = isatty(number)));
    },
    onExit: (/** @type {number} */ code) => (status = code),
  };
  try {
    await createRequire(import.meta.url)('./command.cjs')(options);
  } catch (cause) {
    process.stderr.write(`courbe: error: the work was cut short: ${String(cause)}\n`);
  }
  return status;
}
