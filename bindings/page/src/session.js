// The user's files, and the work that keeps their results up to date.

import { messageOf } from './dom.js';
import { Cancelled, compile, Runner } from './runner.js';

/** @import { Option } from '../../npm/src/engine.js' */
/** @import { Comparison, Simplified } from './simplify-jobs.js' */

/**
 * @typedef {object} Entry
 * @property {string} name
 * @property {Uint8Array} [bytes] Unset if the file cannot be read.
 * @property {Option[]} [options] Those that `result` or `error` is for.
 * @property {boolean} [again] Also simplify what is simplified already.
 * @property {Simplified} [result]
 * @property {string} [error]
 */

/** @type {(a?: Uint8Array, b?: Uint8Array) => boolean} */
const isSame = (a, b) => a !== undefined && a.length === b?.length && a.every((byte, i) => byte === b[i]);

export class Session {
  /** @type {Entry[]} */
  entries = [];
  /** @type {Entry | undefined} */
  selected;
  /** @type {{entry: Entry, result: Simplified, pictures?: Comparison, error?: string} | undefined} */
  compared;

  #runner = new Runner(() => compile(COURBE_WASM));
  #isWorking = false;
  #options;
  #onChange;

  /**
   * @param {Option[]} options
   * @param {() => void} onChange
   */
  constructor(options, onChange) {
    this.#options = options;
    this.#onChange = onChange;
  }

  /** @param {Entry} entry */
  isCurrent(entry) {
    return !entry.bytes || entry.options === this.#options;
  }

  /** Whether the selected file's figures or pictures are still to come. */
  get isBusy() {
    const entry = this.selected;
    return entry !== undefined && (!this.isCurrent(entry) || this.#lacksPictures(entry));
  }

  /** @param {Option[]} options */
  configure(options) {
    if (JSON.stringify(options) === JSON.stringify(this.#options)) return;
    this.#options = options;
    this.#interrupt();
  }

  /** @param {File[]} files */
  async add(files) {
    const added = await Promise.all(
      files.map((file) =>
        file.arrayBuffer().then(
          (buffer) => ({ name: file.name, bytes: new Uint8Array(buffer) }),
          () => ({
            name: file.name,
            error: `${file.name}: it cannot be read; if it is a folder, give the files in it`,
          }),
        ),
      ),
    );
    /** @type {(entry: Entry) => Entry | undefined} */
    const twinOf = ({ name, bytes }) => this.entries.find((old) => old.name === name && isSame(old.bytes, bytes));
    const first = added[0] && (twinOf(added[0]) ?? added[0]);
    this.entries = [...this.entries, ...added.filter((entry) => !twinOf(entry))];
    this.selected = first ?? this.selected;
    this.#interrupt();
  }

  /** @param {Entry} entry */
  select(entry) {
    if (entry === this.selected) return;
    this.selected = entry;
    this.#interrupt();
  }

  /** @param {Entry} entry */
  remove(entry) {
    const index = this.entries.indexOf(entry);
    this.entries = this.entries.filter((other) => other !== entry);
    if (entry === this.selected) this.selected = this.entries[index] ?? this.entries.at(-1);
    this.#interrupt();
  }

  /** @param {Entry} entry One whose paths were simplified already. */
  simplifyAgain(entry) {
    Object.assign(entry, { again: true, options: undefined });
    this.#interrupt();
  }

  clear() {
    this.entries = [];
    this.selected = this.compared = undefined;
    this.#interrupt();
  }

  /** @param {Entry} entry */
  #lacksPictures(entry) {
    return entry.result !== undefined && this.compared?.result !== entry.result;
  }

  #interrupt() {
    this.#onChange();
    this.#runner.cancel();
    if (!this.#isWorking) void this.#work();
  }

  /** The selected file comes first. Each new result of it is shown, even while the slider moves on. */
  async #work() {
    this.#isWorking = true;
    let wasCancelled = false;
    for (;;) {
      const { selected } = this;
      const next = [...(selected ? [selected] : []), ...this.entries].find((entry) => !this.isCurrent(entry));
      try {
        if (selected && this.#lacksPictures(selected) && !(wasCancelled && next === selected)) {
          await this.#compare(selected);
        } else if (next) {
          await this.#simplify(next);
        } else {
          break;
        }
        wasCancelled = false;
      } catch {
        wasCancelled = true;
      }
      this.#onChange();
    }
    this.#isWorking = false;
  }

  /** @param {Entry} entry */
  async #simplify(entry) {
    const options = this.#options;
    const { name, bytes = new Uint8Array(), again = false } = entry;
    const { value, error } = await settled(
      this.#runner.ask('simplify', bytes, name, [...options, ['again', String(again)]]),
    );
    if (again !== (entry.again ?? false)) return;
    Object.assign(entry, { options, result: value, error });
  }

  /** @param {Entry} entry */
  async #compare(entry) {
    const { bytes, result } = entry;
    if (!bytes || !result) return;
    const { value, error } = await settled(this.#runner.ask('compare', bytes, result.bytes, result.result.tolerance));
    this.compared = { entry, result, pictures: value, error };
  }
}

/**
 * Throws only `Cancelled`.
 * @template Value
 * @param {Promise<Value>} job
 * @returns {Promise<{value?: Value, error?: string}>}
 */
async function settled(job) {
  try {
    return { value: await job };
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    return { error: messageOf(error) };
  }
}
