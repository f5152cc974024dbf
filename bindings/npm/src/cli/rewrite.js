// The commands `simplify` and `run`.

import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';

import { CourbeError } from '../engine.js';
import { engine } from '../node-engine.js';
import { causeOf, watch, writeFile } from './files.js';
import { plan, replacesInput } from './plan.js';
import { files, printable, summary, totals } from './summary.js';

/** @import { Option, Reply, RewriteReport } from '../engine.js' */
/** @import { Arguments } from './arguments.js' */
/** @import { Task } from './plan.js' */
/** @import { Done } from './summary.js' */

const MOST_WARNINGS = 3;

/** The members of a failed input's entry that are null. */
const FIGURES = ['changed', 'tolerance', 'deviation', 'bytes_in', 'bytes_out', 'nodes_in', 'nodes_out'];

/** @param {string} message */
export const printError = (message) => process.stderr.write(`courbe: error: ${printable(message)}\n`);

/**
 * @param {Task} task
 * @returns {Promise<Option>}
 */
async function read({ kind, name, pathData = '' }) {
  if (kind === 'path') return ['path', pathData];
  return ['bytes', kind === 'file' ? readFileSync(name) : await buffer(process.stdin)];
}

/**
 * @param {string} job
 * @param {Arguments} given
 * @param {Task} task
 */
async function rewriteOne(job, given, task) {
  const isDryRun = given.has('dry-run') || given.has('check');
  const isInPlace = given.has('in-place') || (isDryRun && !given.has('output'));
  const replaces = isInPlace || replacesInput(task);
  const requireUnchanged = replaces && task.kind === 'file' ? watch(task.name) : undefined;
  /** @type {Option[]} */
  const options = [['name', ''], await read(task), ...given.options, ['replaces-input', String(replaces)]];
  if (!isInPlace || task.kind === 'path') options.push(['output', task.destination ?? 'standard output']);
  /** @type {Reply<RewriteReport>} */
  const { report, bytes } = engine.perform(job, [...options, ['summary', 'true']]);
  if (replaces && task.destination !== undefined && !report.is_svg) {
    throw new Error('only an SVG file can be rewritten in place');
  }

  // With --json, standard output holds nothing else.
  const writes = !isDryRun && (task.destination !== undefined || !given.has('json'));
  if (isInPlace && !report.result.changed) {
    report.result.bytes_out = report.result.bytes_in;
  } else if (writes && task.destination !== undefined) {
    writeFile(task.destination, bytes, requireUnchanged);
  } else if (writes) {
    process.stdout.write(bytes);
    if (process.stdout.isTTY) process.stdout.write('\n');
  }
  return { report, output: (writes && task.destination) || null };
}

/**
 * Returns the exit status.
 * @param {string} job
 * @param {Arguments} given
 */
export async function rewrite(job, given) {
  /** @param {string} line */
  const tell = (line) => given.has('quiet') || process.stderr.write(`${printable(line)}\n`);

  // A bad value of a flag is then reported once, and not for each file.
  engine.perform(job, [['name', ''], ['string', '<svg/>'], ...given.options]);

  /** @type {Done[]} */
  const done = [];
  /** @type {object[]} */
  const entries = [];
  for (const task of plan(given)) {
    const input = task.name;
    try {
      const { report, output } = await rewriteOne(job, given, task);
      const { warnings } = report.result;
      done.push({ ...report, name: input });
      entries.push({ ...report.result, input, output });
      for (const warning of warnings.slice(0, MOST_WARNINGS)) tell(`courbe: warning: ${input}: ${warning}`);
      if (warnings.length > MOST_WARNINGS) {
        tell(`courbe: warning: ${input}: and ${warnings.length - MOST_WARNINGS} more`);
      }
      for (const one of (!given.has('json') && report.result.repairs) || []) {
        const point = one.point.map((value) => Number(value.toPrecision(6))).join(', ');
        const place = `contour ${one.contour}, segment ${one.segment}, at (${point})`;
        tell(`${input}: ${one.outline}, ${place}: ${one.message} [${one.repair}]`);
      }
    } catch (thrown) {
      const error = causeOf(thrown);
      const { code = 'file-system', line = null, outline = null } = thrown instanceof CourbeError ? thrown : {};
      const error_details = { code, line, outline, text: error };
      const nulls = Object.fromEntries(FIGURES.map((key) => [key, null]));
      printError(`${input}: ${error}`);
      const unwarned = { warnings: [], warning_details: [] };
      entries.push({ input, output: null, status: 'error', ...nulls, ...unwarned, error, error_details });
    }
  }

  const failed = entries.length - done.length;
  if (given.has('json')) process.stdout.write(`${JSON.stringify({ version: 1, files: entries }, null, 2)}\n`);
  if (given.has('per-file')) for (const one of done) tell(`${one.name}: ${totals([one])}`);
  if (done.length > 0) tell(summary(done, failed, given.has('dry-run') || given.has('check')));
  const changed = given.has('check') ? done.filter(({ result }) => result.changed) : [];
  if (!given.has('json')) for (const { name } of changed) process.stdout.write(`${printable(name)}\n`);
  if (given.has('check')) tell(`${changed.length} of ${files(entries.length)} would change`);
  return failed > 0 ? 2 : Number(changed.length > 0);
}
