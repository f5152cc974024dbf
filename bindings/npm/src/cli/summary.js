// The lines that the command prints on standard error.

/** @import { RewriteReport } from '../engine.js' */

/** @typedef {RewriteReport & {name: string}} Done */

/**
 * A name may hold control characters, which a terminal would obey.
 * @param {string} text
 */
export const printable = (text) => text.replace(/\p{Cc}/gu, ' ');

/** @param {number} count */
export const files = (count) => `${count} file${count === 1 ? '' : 's'}`;

/**
 * @param {Done[]} all
 * @param {'bytes' | 'gzip' | 'nodes'} key
 * @param {string} unit
 */
function change(all, key, unit) {
  const before = all.reduce((sum, { result }) => sum + (result[`${key}_in`] ?? 0), 0);
  const after = all.reduce((sum, { result }) => sum + (result[`${key}_out`] ?? 0), 0);
  if (before === 0 && key !== 'nodes') return [];
  const percent = before === 0 ? 0 : 100 * (after / before - 1);
  return [`${before} -> ${after} ${unit} (${percent < 0 ? '' : '+'}${percent.toFixed(0)}%)`];
}

/** @param {Done} done */
const shareOfTolerance = ({ result }) => (result.tolerance > 0 ? result.deviation / result.tolerance : 0);

/** @param {Done[]} all At least one. */
export function totals(all) {
  const worst = all.reduce((a, b) => (shareOfTolerance(b) > shareOfTolerance(a) ? b : a));
  const parts = [
    ...change(
      all.filter((done) => done.sizes_compare),
      'bytes',
      'bytes',
    ),
    ...change(
      all.filter((done) => done.is_svg),
      'gzip',
      'gzipped',
    ),
    ...change(all, 'nodes', 'nodes'),
  ];
  if (!worst.reshapes) {
    const share = (100 * shareOfTolerance(worst)).toFixed(0);
    const place = all.length > 1 && worst.result.deviation > 0 ? ` in ${worst.name}` : '';
    parts.push(`largest deviation ${worst.deviation_text} (${share}% of tolerance ${worst.tolerance_text})${place}`);
  }
  return parts.join(', ');
}

/**
 * @param {Done[]} all At least one.
 * @param {number} failed
 * @param {boolean} isDryRun
 */
export function summary(all, failed, isDryRun) {
  const unchanged = all.filter(({ result }) => !result.changed).length;
  const isDoneAlready = failed === 0 && unchanged === all.length && all.every((done) => done.was_simplified);
  return [
    files(all.length),
    unchanged > 0 ? ` (${unchanged} unchanged)` : '',
    failed > 0 ? ` (${failed} more failed)` : '',
    `: ${totals(all)}`,
    isDryRun ? '; nothing was written' : '',
    isDoneAlready ? '; simplified already, see --again' : '',
  ].join('');
}
