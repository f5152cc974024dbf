// Shows the list of files, and the figures of the selected one. Names and messages stay text.

import { button, element, find, listWarnings, markCurrent, setText } from './dom.js';

/** @import { Entry, Session } from './session.js' */

/** Of the tolerance. A smaller deviation is only the margin of its proof. */
const NEGLIGIBLE_SHARE = 1e-6;

/** @type {Entry | undefined} */
let shownEntry;

/** @type {Map<Entry, HTMLLIElement>} */
const rows = new Map();

/** @type {string[] | undefined} */
let shownWarnings;

/** @param {number} count */
const countText = (count) => count.toLocaleString('en');

/** @param {number} bytes */
function sizeText(bytes) {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_500 ? `${(bytes / 1e3).toPrecision(3)} kB` : `${(bytes / 1e6).toPrecision(3)} MB`;
}

/** @param {string} distance A bare number is in the drawing's own units. */
const withUnit = (distance) => (/\d$/.test(distance) ? `${distance} units` : distance);

/** @type {(before: number, after: number) => string} */
function changeText(before, after) {
  // What is left is never shown as nothing.
  const percent = before === 0 ? 0 : Math.max(after > 0 ? -99 : -100, Math.round(100 * (after / before - 1)));
  return `${percent < 0 ? '−' : percent > 0 ? '+' : ''}${Math.abs(percent)}%`;
}

/** @type {(id: string, headline: string, detail: string) => void} */
function showFigure(id, headline, detail) {
  setText(element(`#${id} strong`), headline);
  setText(element(`#${id} span`), detail);
}

/** @type {(id: string, before: number, after: number, text: (count: number) => string) => void} */
function showChange(id, before, after, text) {
  showFigure(id, changeText(before, after), `${text(before)} → ${text(after)}`);
  element(`#${id}`).classList.toggle('no-gain', after >= before);
}

/** @param {string[] | undefined} warnings */
function showWarnings(warnings) {
  if (warnings === shownWarnings) return;
  shownWarnings = warnings;
  listWarnings(element('#warnings'), warnings ?? []);
}

/**
 * @param {Session} session
 * @param {Entry} entry
 */
export function showResult(session, entry) {
  const { result: simplified } = entry;
  const pictureError = session.compared?.result === simplified ? session.compared?.error : undefined;
  const error = entry.error ?? (pictureError && `${entry.name}: ${pictureError}`);
  setText(element('#name'), entry.name);
  setText(element('#status'), session.isBusy ? 'Working…' : error ? '' : 'Done');
  setText(element('#error'), error ?? '');
  element('#result').setAttribute('aria-busy', String(session.isBusy));
  element('#error').hidden = !error;
  element('#figures').hidden = element('#comparison').hidden = Boolean(entry.error);
  button('#download').disabled = button('#show-markup').disabled = Boolean(entry.error) && session.isCurrent(entry);
  element('.command').hidden = Boolean(entry.error);
  const showsMarkup = simplified !== undefined && button('#show-markup').ariaExpanded === 'true';
  element('#markup-box').hidden = !showsMarkup;
  setText(element('#markup'), showsMarkup ? simplified.text : '');
  element('#note').hidden = !simplified?.was_simplified;
  setText(
    element('#note span'),
    'Paths that are simplified already stay as they are, as each run could move them again.',
  );
  showWarnings(simplified?.result.warnings);
  if (!simplified) {
    for (const id of ['size', 'gzipped', 'nodes', 'deviation']) showFigure(id, '…', '\u00a0');
    return;
  }
  const { result } = simplified;
  showChange('size', result.bytes_in, result.bytes_out, sizeText);
  showChange('gzipped', result.gzip_in ?? 0, result.gzip_out ?? 0, sizeText);
  showChange('nodes', result.nodes_in, result.nodes_out, countText);
  const moved = result.deviation > NEGLIGIBLE_SHARE * result.tolerance;
  const deviation = moved ? simplified.deviation_text : simplified.tolerance_text.replace(/^[\d.e+-]+/, '0');
  showFigure('deviation', withUnit(deviation), `of ${withUnit(simplified.tolerance_text)} allowed`);
}

/**
 * @param {Session} session
 * @param {Entry} entry
 */
function addRow(session, entry) {
  const row = element('#files').appendChild(document.createElement('li'));
  const choice = row.appendChild(document.createElement('button'));
  choice.append(document.createElement('bdi'), document.createElement('span'));
  find('bdi', HTMLElement, row).textContent = choice.title = entry.name;
  choice.onclick = ({ detail }) => {
    session.select(entry);
    if (detail > 0) element('#name').scrollIntoView({ block: 'nearest' }); // It is 0 for a key.
  };
  rows.set(entry, row);
  return row;
}

/** @param {Session} session */
export function showFiles(session) {
  const { entries } = session;
  const kept = new Set(entries);
  for (const [entry, row] of rows) {
    if (!kept.has(entry)) {
      row.remove();
      rows.delete(entry);
    }
  }
  let [done, waiting, before, after] = [0, 0, 0, 0];
  for (const entry of entries) {
    const row = rows.get(entry) ?? addRow(session, entry);
    const isCurrent = session.isCurrent(entry);
    const result = isCurrent ? entry.result?.result : undefined;
    const change = result ? changeText(result.bytes_in, result.bytes_out) : isCurrent ? 'failed' : '…';
    setText(find('span', HTMLElement, row), change);
    row.classList.toggle('failed', isCurrent && !result);
    markCurrent(find('button', HTMLElement, row), entry === session.selected);
    waiting += Number(!isCurrent);
    done += Number(result !== undefined);
    before += result?.bytes_in ?? 0;
    after += result?.bytes_out ?? 0;
  }
  const chosen = session.selected !== shownEntry && session.selected && rows.get(session.selected);
  if (chosen) {
    // Only the list is scrolled: on a narrow screen, the result lies above it.
    const list = element('#files');
    const [box, frame] = [chosen.getBoundingClientRect(), list.getBoundingClientRect()];
    list.scrollTop += Math.min(0, box.top - frame.top) + Math.max(0, box.bottom - frame.bottom);
  }
  shownEntry = session.selected;
  const failed = entries.length - done - waiting;
  const total = `${sizeText(before)} → ${sizeText(after)} in all${failed > 0 ? `; ${failed} failed` : ''}`;
  setText(element('#total'), waiting > 0 ? `${waiting} of ${entries.length} to go` : total);
  element('#total').hidden = button('#download-all').hidden = entries.length < 2;
  button('#download-all').disabled = waiting > 0 || done === 0;
}
