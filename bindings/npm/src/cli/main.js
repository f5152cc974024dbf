#!/usr/bin/env node
// The command of the npm package.

import { apiOf } from '../api.js';
import { engine } from '../node-engine.js';
import { Arguments, helpFor, USAGE } from './arguments.js';
import { causeOf } from './files.js';
import { printError, rewrite } from './rewrite.js';

const NATIVE_COMMANDS = ['measure', 'check', 'diff', 'render', 'fit', 'curve'];

/** @param {string} text */
function print(text) {
  process.stdout.write(text);
  return 0;
}

/** @param {string[]} names */
function describeFilters(names) {
  const all = apiOf(engine).filters();
  const unknown = names.find((name) => !all.some((filter) => filter.name === name));
  if (unknown !== undefined) throw new Error(`unknown filter '${unknown}'`);
  const lines = all
    .filter(({ name }) => names.length === 0 || names.includes(name))
    .flatMap(({ name, summary, options }) => [
      `${name}: ${summary}`,
      ...options.map(
        (option) => `  ${option.name.padEnd(11)} ${option.summary}${option.default && ` (default: ${option.default})`}`,
      ),
      '',
    ]);
  return `${lines.join('\n')}\nUse one as: courbe run IN -f NAME:KEY=VALUE,KEY=VALUE -o OUT\n`;
}

/**
 * Returns the exit status.
 * @param {string[]} words
 */
async function main([command = '', ...words]) {
  if (command === '--version') return print(`courbe ${COURBE_VERSION}\n`);
  if (['help', '--help', '-h'].includes(command)) return print(USAGE);
  if (NATIVE_COMMANDS.includes(command)) {
    throw new Error(`only the native command has ${command}; this one has simplify, run and filters`);
  }
  if (!['simplify', 'run', 'filters'].includes(command)) {
    throw new Error('a command must come first, as in: courbe simplify IN -o OUT --minify');
  }
  const given = new Arguments(command, words);
  if (given.has('version')) return print(`courbe ${COURBE_VERSION}\n`);
  if (given.has('help')) return print(command === 'filters' ? USAGE : helpFor(command));
  return command === 'filters' ? print(describeFilters(given.names)) : rewrite(command, given);
}

process.stdout.on('error', (error) => {
  // A reader such as `head` may stop early on purpose.
  if (error.code !== 'EPIPE') printError(`cannot write to standard output: ${causeOf(error)}`);
  process.exit(2);
});

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  printError(causeOf(error));
  process.exitCode = 2;
}
