// Calls the WebAssembly module through the interface of bindings/c/interface.hpp.

import { convert, isKnown } from './encodings.js';

/** @typedef {[name: string, value: string | Uint8Array]} Option */

/** @typedef {{name: string, value: string, help: string, short: string, repeats: boolean}} OptionInfo */

/**
 * @template Report
 * @typedef {{report: Report, text: string, bytes: Uint8Array<ArrayBuffer>}} Reply
 */

/**
 * @typedef {object} RewriteReport What `simplify` and `run` report with `summary`.
 * @property {Omit<import('courbe').Result, 'data' | 'encoded'>
 *   & {gzip_in?: number, gzip_out?: number}} result
 * @property {string} deviation_text In the unit in which the user would think of it.
 * @property {string} tolerance_text
 * @property {boolean} sizes_compare Whether input and output are of one format.
 * @property {boolean} is_svg Of the input.
 * @property {boolean} reshapes Whether a filter moves outlines on purpose.
 * @property {boolean} was_simplified
 */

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

export class CourbeError extends Error {
  /**
   * @param {string} message
   * @param {ErrorOptions & Partial<import('courbe').Details<import('courbe').ErrorCode>>} [options]
   */
  constructor(message, options) {
    super(message, options);
    this.name = 'CourbeError';
    /** @readonly */
    this.line = options?.line ?? undefined;
    /** @readonly */
    this.code = options?.code ?? 'bad-input';
    /** @readonly */
    this.outline = options?.outline ?? undefined;
  }
}

/** @param {WebAssembly.Module} module */
function instantiate(module) {
  /** @type {import('./encodings.js').Converted} */
  let converted;
  const memory = () => new Uint8Array(exports.memory.buffer);
  /** @param {number} at */
  const nameAt = (at) => decoder.decode(memory().subarray(at, memory().indexOf(0, at)));

  /** @type {Record<string, (a: number, b: number, c: number, d: number) => number | boolean>} */
  const host = {
    knows: (from, to) => isKnown(nameAt(from)) && isKnown(nameAt(to)),
    convert(from, to, at, size) {
      converted = convert(memory().subarray(at, at + size), nameAt(from), nameAt(to));
      return converted.bytes.length;
    },
    take(room) {
      memory().set(converted.bytes, room);
      return converted.isWhole;
    },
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
 * @param {string} job
 * @param {Option[]} options
 */
function exchange(wasm, job, options) {
  const call = wasm.courbe_begin();
  /** @param {string | Uint8Array} word */
  const send = (word) => {
    const bytes = typeof word === 'string' ? utf8Of(word) : word;
    const room = call && wasm.courbe_argument(call, bytes.length);
    if (room === 0) throw new RangeError('out of memory');
    new Uint8Array(wasm.memory.buffer).set(bytes, room);
  };
  send(job);
  for (const option of options) option.forEach(send);
  const isDone = wasm.courbe_perform(call) !== 0;
  /** @param {number} index */
  const part = (index) =>
    new Uint8Array(wasm.memory.buffer, wasm.courbe_part(call, index), wasm.courbe_part_size(call, index));
  const [json, text, bytes] = [decoder.decode(part(0)), decoder.decode(part(1)), part(2).slice()];
  wasm.courbe_end(call);
  return { isDone, json, text, bytes };
}

export class Engine {
  /** @type {WebAssembly.Module | undefined} */
  #module;
  /** @type {Exports | undefined} */
  #wasm;
  #compile;
  /** @type {Record<string, OptionInfo[]> | undefined} */
  #options;

  /** @param {() => WebAssembly.Module} compile Called once, at the first job. */
  constructor(compile) {
    this.#compile = compile;
  }

  /** @param {string} job */
  optionsOf(job) {
    this.#options ??= /** @type {Reply<Record<string, OptionInfo[]>>} */ (this.perform('options', [])).report;
    return this.#options[job] ?? [];
  }

  /**
   * Does one of the jobs of bindings/c/jobs.hpp.
   * @template Report
   * @param {string} job
   * @param {Option[]} options
   * @returns {Reply<Report>}
   */
  perform(job, options) {
    const wasm = this.#wasm ?? instantiate((this.#module ??= this.#compile()));
    this.#wasm = undefined; // A trap leaves its memory in any state.
    let reply;
    try {
      reply = exchange(wasm, job, options);
    } catch (cause) {
      throw new CourbeError(`the work was cut short: ${String(cause)}`, { cause });
    }
    if (wasm.memory.buffer.byteLength <= MOST_BYTES_KEPT) this.#wasm = wasm;
    if (!reply.isDone) throw new CourbeError(reply.text, JSON.parse(reply.json));
    return { report: JSON.parse(reply.json), text: reply.text, bytes: reply.bytes };
  }
}
