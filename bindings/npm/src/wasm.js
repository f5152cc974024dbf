// Calls a WebAssembly module through the interface of bindings/c/interface.hpp.

import { converterFor } from './encodings.js';

/** @import { Parts, Word } from './engine.js' */

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {() => void} _initialize
 * @property {() => number} courbe_begin
 * @property {(call: number, size: number) => number} courbe_argument
 * @property {(call: number) => number} courbe_perform
 * @property {(call: number, index: number) => number} courbe_part
 * @property {(call: number, index: number) => number} courbe_part_size
 * @property {(call: number) => void} courbe_end
 */

/** WebAssembly's memory never shrinks, so an instance that has grown past this is let go. */
const MOST_BYTES_KEPT = 256 << 20;

/** WASI's error number for a function that is not there. */
const NOT_SUPPORTED = 52;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** Making a new buffer takes longer than encoding a small file. */
const scratch = new Uint8Array(1 << 18);

/**
 * The result lasts until the next call.
 * @param {string} text
 */
function utf8Of(text) {
  const MOST_BYTES_PER_UNIT = 3;
  if (MOST_BYTES_PER_UNIT * text.length > scratch.length) return encoder.encode(text);
  return scratch.subarray(0, encoder.encodeInto(text, scratch).written);
}

/** @param {WebAssembly.Module} module */
function instantiate(module) {
  const memory = () => new Uint8Array(exports.memory.buffer);

  /** @type {Record<string, (a: number, b: number, c: number, d: number) => number | boolean>} */
  const host = {
    ...converterFor(memory),
    // The clock only decides when to start threads, and seeds hash tables. It may stand still.
    clock_time_get(_clock, _precision, at) {
      memory().fill(0, at, at + 8);
      return 0;
    },
    environ_sizes_get(count, size) {
      memory()
        .fill(0, count, count + 4)
        .fill(0, size, size + 4);
      return 0;
    },
    environ_get: () => 0,
  };

  // The C library also asks for files and streams, which no job uses.
  /** @type {WebAssembly.Imports} */
  const imports = {};
  for (const { module: group, name } of WebAssembly.Module.imports(module)) {
    (imports[group] ??= {})[name] = host[name] ?? (() => NOT_SUPPORTED);
  }
  const exports = /** @type {Exports} */ (/** @type {unknown} */ (new WebAssembly.Instance(module, imports).exports));
  exports._initialize();
  return exports;
}

/**
 * @param {Exports} wasm
 * @param {Word[]} words
 * @returns {Parts}
 */
function exchange(wasm, words) {
  const call = wasm.courbe_begin();
  for (const word of words) {
    const bytes = typeof word === 'string' ? utf8Of(word) : word;
    const room = call && wasm.courbe_argument(call, bytes.length);
    if (room === 0) throw new RangeError('out of memory');
    new Uint8Array(wasm.memory.buffer).set(bytes, room);
  }
  const isDone = wasm.courbe_perform(call) !== 0;
  /** @param {number} index */
  const part = (index) =>
    new Uint8Array(wasm.memory.buffer, wasm.courbe_part(call, index), wasm.courbe_part_size(call, index));
  /** @type {Parts} */
  const parts = [isDone, decoder.decode(part(0)), decoder.decode(part(1)), part(2).slice()];
  wasm.courbe_end(call);
  return parts;
}

/**
 * @param {() => WebAssembly.Module} compile Called once, at the first job.
 * @param {number} mostBytes An instance that has grown past this is let go.
 * @returns {(words: Word[]) => Parts}
 */
export function performerOf(compile, mostBytes = MOST_BYTES_KEPT) {
  /** @type {WebAssembly.Module | undefined} */
  let module;
  /** @type {Exports | undefined} */
  let kept;
  return (words) => {
    const wasm = kept ?? instantiate((module ??= compile()));
    kept = undefined; // A trap leaves its memory in any state.
    const parts = exchange(wasm, words);
    if (wasm.memory.buffer.byteLength <= mostBytes) kept = wasm;
    return parts;
  };
}
