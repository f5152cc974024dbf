// Turns the arguments of the public functions into the options of a job.

/** @import { Option } from './engine.js' */

/** @typedef {(value: unknown, key: string) => Option[]} Reader */

/**
 * @param {unknown} value
 * @param {string} key
 */
function textOf(value, key) {
  if (!['string', 'number', 'boolean'].includes(typeof value)) {
    throw new TypeError(`${key} cannot be of type ${typeof value}`);
  }
  return String(value);
}

/** @type {Reader} The option has the name of the command's flag: `dropIds` is `drop-ids`. */
const single = (value, key) => [[key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`), textOf(value, key)]];

/** @type {(name: string) => Reader} */
const list = (name) => (value, key) => [value].flat().map((item) => [name, textOf(item, key)]);

/** @type {Reader} For what the JavaScript side uses itself. */
const local = () => [];

/** @type {Reader} */
const thresholds = (value, key) =>
  Object.entries(Object(value)).map(([name, amount]) => ['threshold', `${name}=${textOf(amount, key)}`]);

const common = { tolerance: single, path: local };
const search = { effort: single, again: single };
const document = {
  minify: single,
  dropIds: single,
  standalone: single,
  idPrefix: single,
  assumeFontsOnly: single,
  dpi: single,
};

export const readFilters = list('filter');

/** @satisfies {Record<string, Record<string, Reader>>} */
const READERS = {
  optimize: { ...common, ...search, ...document },
  run: { ...common, ...document, digits: single },
  measure: { ...common, filters: readFilters, unit: single },
  check: {
    ...common,
    filters: readFilters,
    only: list('only'),
    skip: list('skip'),
    also: list('also'),
    thresholds,
    onWarning: local,
  },
  diff: { tolerance: single },
};

/**
 * Throws for an unknown key, as a misspelt tolerance must not come to mean the default.
 * @param {keyof typeof READERS} name Of the public function.
 * @param {object} options
 */
export function readOptions(name, options) {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`the options of ${name} must be an object`);
  }
  /** @type {Record<string, Reader>} */
  const readers = READERS[name];
  return Object.entries(options).flatMap(([key, value]) => {
    const read = Object.hasOwn(readers, key) && readers[key];
    if (!read) {
      throw new TypeError(`${name} has no option '${key}'; it has ${Object.keys(readers).join(', ')}`);
    }
    return value === undefined || value === null ? [] : read(value, key);
  });
}

/**
 * @param {unknown} input
 * @param {string} [name]
 * @returns {Option[]}
 */
export function readInput(input, name = '') {
  /** @type {Option} */
  const named = ['name', textOf(name, 'path')];
  if (typeof input === 'string') return [named, ['text', input]];
  if (ArrayBuffer.isView(input)) {
    return [named, ['bytes', new Uint8Array(input.buffer, input.byteOffset, input.byteLength)]];
  }
  if (input instanceof ArrayBuffer) return [named, ['bytes', new Uint8Array(input)]];
  throw new TypeError('the input must be a string, a Uint8Array or an ArrayBuffer');
}
