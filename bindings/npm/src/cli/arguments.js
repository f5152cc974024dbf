// The flags of the command, which are those of the native one for SVG.

import { parseArgs } from 'node:util';

import { engine } from '../node-engine.js';

/** @import { Option } from '../engine.js' */

/**
 * @typedef {object} Flag
 * @property {string} help
 * @property {string} [short]
 * @property {string} [value] The word for its value, if it takes one.
 * @property {boolean} [isPassed] Whether it is an option of the job, under the same name.
 */

/**
 * Those of the command itself; the job declares the others.
 * @satisfies {Record<string, Flag>}
 */
const FLAGS = {
  path: { value: 'DATA', help: "Path data as an input, such as 'M0 0C1 2 4 3 6 0'" },
  exclude: { value: 'GLOB', help: "In a folder, pass over what fits, such as '*.min.svg'" },
  output: { short: 'o', value: 'OUT', help: 'The file or folder to write (default: standard output)' },
  'in-place': { short: 'i', help: 'Replace each input file' },
  'dry-run': { short: 'n', help: 'Write nothing, but print the summary' },
  check: { help: 'Write nothing; name the files that would change, and exit with 1 if any would' },
  'per-file': { isPassed: true, help: 'Print a line for each file, with gzipped sizes' },
  json: { help: 'Print a report as JSON; without -o, nothing else is written' },
  quiet: { short: 'q', help: 'Print no summary or warnings' },
  version: { help: 'Print the version and exit' },
  help: { short: 'h', help: 'Print this and exit' },
  // These change nothing here, but a script that is written for the native command may give them.
  recursive: { short: 'r', help: '' },
  jobs: { short: 'j', value: 'N', help: '' },
  'no-color': { help: '' },
};

export const USAGE = `Usage: courbe simplify IN... [-o OUT | --in-place] [OPTIONS]
       courbe run IN... -f FILTER... [-o OUT | --in-place] [OPTIONS]
       courbe filters [NAME...]

IN is an SVG file, a folder of them, or - for standard input. Add --help to a command for its options.
`;

/**
 * @param {string} command
 * @returns {[string, Flag][]}
 */
function flagsOf(command) {
  /** @type {[string, Flag][]} */
  const ofJob = engine.optionsOf(command).map((option) => [option.name, { ...option, isPassed: true }]);
  return [...ofJob, ...Object.entries(FLAGS)];
}

/** @param {string} command */
export function helpFor(command) {
  const lines = flagsOf(command)
    .filter(([, flag]) => flag.help)
    .map(([name, { short, value = '', help }]) => {
      const spelling = `${short ? `-${short}, ` : ''}--${name} ${value}`;
      return `  ${spelling.padEnd(24)} ${help}\n`;
    });
  return `${USAGE}\nOptions:\n${lines.join('')}`;
}

export class Arguments {
  /** @type {Map<string, string[]>} */
  #values = new Map();
  /** @type {string[]} */
  names = [];
  /** @type {Option[]} For the job. */
  options = [];

  /**
   * @param {string} command
   * @param {string[]} args
   */
  constructor(command, args) {
    const flags = new Map(flagsOf(command));
    /** @type {NonNullable<import('node:util').ParseArgsConfig['options']>} */
    const options = {};
    for (const [name, { short, value }] of flags) {
      options[name] = { type: value ? 'string' : 'boolean', ...(short && { short }) };
    }
    for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind === 'positional') this.names.push(token.value);
      if (token.kind !== 'option') continue;
      const { name, rawName, value, inlineValue } = token;
      const flag = flags.get(name);
      if (!flag) throw new Error(`unknown option '${rawName}' (see courbe ${command} --help)`);
      // An unset variable in a script must not come to mean the current folder, or swallow a flag.
      if (flag.value && (!value || (!inlineValue && /^-./.test(value)))) {
        throw new Error(`${rawName} needs a value`);
      }
      if (!flag.value && value !== undefined) throw new Error(`${rawName} takes no value`);
      this.#values.set(name, [...(this.#values.get(name) ?? []), value ?? '']);
      if (flag.isPassed) this.options.push([name, value ?? 'true']);
    }
  }

  /** @param {keyof typeof FLAGS} name */
  all(name) {
    return this.#values.get(name) ?? [];
  }

  /** @param {keyof typeof FLAGS} name */
  has(name) {
    return this.#values.has(name);
  }

  get output() {
    return this.all('output').at(-1);
  }
}
