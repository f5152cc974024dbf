// Turns the arguments of the public functions into the options of a job.

/** @import { Engine, Option } from './engine.js' */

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

/** The keys that are not their flag's name in camel case. */
const KEYS = new Map([
  ['filter', 'filters'],
  ['threshold', 'thresholds'],
  ['glyph', 'glyphs'],
  ['axis', 'axes'],
]);

/** The keys that the JavaScript side uses itself. */
const LOCAL_KEYS = {
  simplify: ['path'],
  run: ['path'],
  measure: ['path'],
  check: ['path', 'onWarning', 'baseline'],
  diff: [],
};

/** @param {string} name Of a flag: `drop-ids` has the key `dropIds`. */
const keyOf = (name) => KEYS.get(name) ?? name.replace(/-./g, (pair) => pair.slice(1).toUpperCase());

/**
 * The values of an option that repeats: one, a list, or an object of names and values.
 * @param {unknown} value
 * @param {string} key
 */
function textsOf(value, key) {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) {
    return Object.entries(value).map(([name, item]) => `${name}=${textOf(item, key)}`);
  }
  return [value].flat().map((item) => textOf(item, key));
}

/**
 * @param {unknown} filters
 * @returns {Option[]}
 */
export const readFilters = (filters) => [filters].flat().map((text) => ['filter', textOf(text, 'filters')]);

/**
 * Throws for an unknown key, as a misspelt tolerance must not come to mean the default.
 * @param {Engine} engine
 * @param {keyof typeof LOCAL_KEYS} job
 * @param {object} options
 * @returns {Option[]}
 */
export function readOptions(engine, job, options) {
  const name = job === 'simplify' ? 'optimize' : job;
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`the options of ${name} must be an object`);
  }
  /** @type {string[]} */
  const local = LOCAL_KEYS[job];
  const known = [...engine.optionsOf(job), ...(job === 'simplify' ? [] : engine.optionsOf('selection'))];
  return Object.entries(options).flatMap(([key, value]) => {
    const option = known.find((one) => keyOf(one.name) === key);
    if (!option && !local.includes(key)) {
      const keys = [...known.map((one) => keyOf(one.name)), ...local];
      throw new TypeError(`${name} has no option '${key}'; it has ${keys.join(', ')}`);
    }
    if (!option || value === undefined || value === null) return [];
    const texts = option.repeats
      ? textsOf(value, key)
      : [
          [value]
            .flat()
            .map((item) => textOf(item, key))
            .join(),
        ];
    return texts.map((text) => /** @type {Option} */ ([option.name, text]));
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
  if (typeof input === 'string') return [named, ['string', input]];
  if (ArrayBuffer.isView(input)) {
    return [named, ['bytes', new Uint8Array(input.buffer, input.byteOffset, input.byteLength)]];
  }
  if (input instanceof ArrayBuffer) return [named, ['bytes', new Uint8Array(input)]];
  throw new TypeError('the input must be a string, a Uint8Array or an ArrayBuffer');
}
