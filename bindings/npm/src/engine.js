// Does the jobs of bindings/c/jobs.hpp, with the addon or with a WebAssembly module.

/** @typedef {string | Uint8Array} Word */
/** @typedef {[name: string, value: Word]} Option */
/** @typedef {[isDone: boolean, json: string, text: string, bytes: Uint8Array<ArrayBuffer>]} Parts */
/** @typedef {{perform: (words: Word[]) => Parts, performAsync?: (words: Word[]) => Promise<Parts>}} Backend */
/** @typedef {{name: string, repeats: boolean}} OptionInfo */

/**
 * @template Report
 * @typedef {{report: Report, text: string, bytes: Uint8Array<ArrayBuffer>}} Reply
 */

/**
 * @typedef {object} RewriteReport What `simplify` and `run` report.
 * @property {Omit<import('courbe').Result, 'data' | 'encoded'>
 *   & {gzip_in?: number, gzip_out?: number}} result
 * @property {string} deviation_text In the unit in which the user would think of it.
 * @property {string} tolerance_text
 * @property {number} page_size What a tolerance in percent is a share of.
 * @property {boolean} is_svg Of the input.
 * @property {boolean} was_simplified
 */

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

/** @param {unknown} cause */
const cutShort = (cause) => new CourbeError(`the work was cut short: ${String(cause)}`, { cause, code: 'past-limit' });

/**
 * @template Report
 * @param {Parts} parts
 * @returns {Reply<Report>}
 */
function replyOf([isDone, json, text, bytes]) {
  if (!isDone) throw new CourbeError(text, JSON.parse(json));
  return { report: JSON.parse(json), text, bytes };
}

export class Engine {
  #backend;
  /** @type {Record<string, OptionInfo[]> | undefined} */
  #options;

  /** @param {Backend} backend */
  constructor(backend) {
    this.#backend = backend;
  }

  /** @param {string} job Or `selection`, for those that choose glyphs. */
  optionsOf(job) {
    this.#options ??= /** @type {Reply<Record<string, OptionInfo[]>>} */ (this.perform('options', [])).report;
    return this.#options[job] ?? [];
  }

  /**
   * @template Report
   * @param {string} job
   * @param {Option[]} options
   * @returns {Reply<Report>}
   */
  perform(job, options) {
    let parts;
    try {
      parts = this.#backend.perform([job, ...options.flat()]);
    } catch (cause) {
      throw cutShort(cause);
    }
    return replyOf(parts);
  }

  /**
   * The same on another thread.
   * @template Report
   * @param {string} job
   * @param {Option[]} options
   * @returns {Promise<Reply<Report>>}
   */
  async performAsync(job, options) {
    let parts;
    try {
      parts = await (this.#backend.performAsync ?? this.#backend.perform)([job, ...options.flat()]);
    } catch (cause) {
      throw cutShort(cause);
    }
    return replyOf(parts);
  }
}
