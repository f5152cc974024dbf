// Lists the inputs of a command, and decides where each result goes.

import fs from 'node:fs';
import path from 'node:path';

import { engine } from '../node-engine.js';
import { identityOf, isFolder, realName, statusOf } from './files.js';

/** @import { Reply } from '../engine.js' */
/** @import { Arguments } from './arguments.js' */

/**
 * @typedef {object} Task
 * @property {'file' | 'stream' | 'path'} kind
 * @property {string} name For reports.
 * @property {string} relative Its name in an output folder.
 * @property {string} [pathData]
 * @property {string} [destination] Without one, the result goes to standard output.
 */

/**
 * Others' packages, Git's own files, and the files in which macOS keeps another's attributes.
 * @param {string} name
 */
const isNeverMeant = (name) => name === 'node_modules' || name === '.git' || name.startsWith('._');

/**
 * As in `.gitignore`, a pattern with no slash but at its end fits a name at any depth.
 * @param {string} relative
 * @param {string} glob
 */
function fits(relative, glob) {
  const pattern = glob.replace(/\/$/, '');
  /** @type {Reply<{result: boolean}>} */
  const { report } = engine.perform('fits', [
    ['subject', pattern.includes('/') ? relative : path.posix.basename(relative)],
    ['pattern', pattern.replace(/^\.?\//, '')],
  ]);
  return report.result;
}

/**
 * The SVG files in a folder, by their names below it. Links to folders are not followed.
 * @param {string} top
 * @param {string} below
 * @param {Arguments} given
 * @returns {string[]}
 */
function walk(top, below, given) {
  let entries;
  try {
    entries = fs.readdirSync(path.join(top, below), { withFileTypes: true });
  } catch {
    return [below]; // Reading it as a file fails with the cause.
  }
  entries.sort((a, b) => Buffer.compare(Buffer.from(a.name), Buffer.from(b.name)));
  return entries.flatMap((entry) => {
    const relative = path.posix.join(below, entry.name);
    const name = path.join(top, relative);
    if (isNeverMeant(entry.name) || given.all('exclude').some((glob) => fits(relative, glob))) return [];
    if (entry.isDirectory()) {
      const isOutput = given.output !== undefined && realName(name) === realName(given.output);
      return isOutput ? [] : walk(top, relative, given);
    }
    return /.\.svgz?$/i.test(entry.name) && (statusOf(name)?.isFile() ?? true) ? [relative] : [];
  });
}

/**
 * Joins as the native command does, keeping a leading `./`.
 * @param {string} folder
 * @param {string} relative
 */
const within = (folder, relative) => (folder.endsWith('/') ? folder : `${folder}/`) + relative;

/**
 * @param {Arguments} given
 * @returns {Task[]}
 */
function listInputs(given) {
  const { names } = given;
  if (names.length === 0 && !given.has('path')) {
    throw new Error('no input: name a file or a folder, or - for standard input (see --help)');
  }
  if (names.indexOf('-') !== names.lastIndexOf('-')) throw new Error('standard input can be read only once');
  /** @type {Task[]} */
  const tasks = [];
  for (const name of names) {
    if (name === '-') {
      tasks.push({ kind: 'stream', name, relative: 'stdin.svg' });
    } else if (isFolder(name)) {
      // Beside other inputs, a folder keeps its name in the output.
      const top = names.length > 1 ? path.basename(realName(name)) : '';
      for (const relative of walk(name, '', given)) {
        tasks.push({ kind: 'file', name: within(name, relative), relative: path.posix.join(top, relative) });
      }
    } else {
      tasks.push({ kind: 'file', name, relative: path.basename(name) });
    }
  }
  given.all('path').forEach((pathData, index) => {
    tasks.push({ kind: 'path', name: '--path', relative: `path${index + 1}.svg`, pathData });
  });
  if (tasks.length === 0) throw new Error(`${names[0]}: the folder holds no file that this command reads`);
  return tasks;
}

/**
 * A file that is reached by two names would be rewritten twice, and might move twice as far.
 * @param {Task[]} tasks
 */
function planInPlace(tasks) {
  /** @type {Map<string, Task>} */
  const files = new Map();
  for (const task of tasks) {
    if (task.kind !== 'file') throw new Error('--in-place works on files only');
    const file = realName(task.name);
    if (!files.has(file)) files.set(file, { ...task, destination: task.name });
  }
  return [...files.values()];
}

/** @param {Task} task */
const inputIdentity = ({ kind, name }) => (kind === 'path' ? undefined : identityOf(kind === 'file' ? name : 0));

/**
 * Whether the task's destination is its own input, by whatever name.
 * @param {Task} task
 */
export function replacesInput(task) {
  const file = task.destination === undefined ? undefined : identityOf(task.destination);
  return file !== undefined && file === inputIdentity(task);
}

/**
 * Throws if a result would take the place of another input, or of another result.
 * @param {(Task & {destination: string})[]} tasks
 */
function refuseClashes(tasks) {
  const readers = new Map(tasks.map((task) => [inputIdentity(task), task]));
  /** @type {Map<string, Task>} */
  const writers = new Map();
  for (const task of tasks) {
    const file = identityOf(task.destination);
    const reader = file === undefined ? undefined : readers.get(file);
    if (reader && !replacesInput(task)) {
      throw new Error(`the result of ${task.name} would be written over the input ${reader.name}`);
    }
    const place = file === undefined ? task.destination : realName(task.destination);
    const other = writers.get(place);
    if (other) throw new Error(`${other.name} and ${task.name} would both be written to ${task.destination}`);
    writers.set(place, task);
  }
}

/**
 * @param {Task[]} tasks
 * @param {string} folder
 */
function planFolder(tasks, folder) {
  if (!isFolder(folder) && (statusOf(folder) || /\.(svgz?|png|pdf)$/i.test(folder))) {
    throw new Error(`${folder}: -o must name a folder when there are several inputs`);
  }
  const planned = tasks.map((task) => ({ ...task, destination: within(folder, task.relative) }));
  refuseClashes(planned);
  return planned;
}

/**
 * @param {Arguments} given
 * @returns {Task[]}
 */
export function plan(given) {
  const { output } = given;
  const tasks = listInputs(given);
  if (given.has('in-place')) {
    if (output !== undefined) throw new Error('give either -o or --in-place, not both');
    return planInPlace(tasks);
  }
  if (output === undefined && (given.has('json') || given.has('dry-run') || given.has('check'))) {
    return tasks;
  }
  const isBatch = tasks.length > 1 || given.names.some(isFolder);
  if (output === undefined || output === '-') {
    if (isBatch) throw new Error('several inputs or a folder need -o FOLDER or --in-place');
    return tasks;
  }
  return isBatch || output.endsWith('/') || isFolder(output)
    ? planFolder(tasks, output)
    : tasks.map((task) => ({ ...task, destination: output }));
}
