// The view that checks and mends glyphs.

import { button, connectArrows, element, input, listWarnings, make, markCurrent, messageOf, setText } from './dom.js';
import { save } from './download.js';
import { ask } from './font-session.js';
import { GlyphList } from './glyph-list.js';
import { GlyphView } from './glyph-view.js';

/** @import { Finding } from 'courbe' */
/** @import { Mended } from './inspect-jobs.js' */

const MOST_REPAIRS = 1000;

const view = new GlyphView();
const list = new GlyphList((glyph) => view.show(glyph));

/** @type {{name: string, bytes: Uint8Array<ArrayBuffer>} | undefined} The file that was last asked for. */
let current;

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** @type {(status: string, error?: string) => void} */
function showWelcome(status, error = '') {
  element('#inspector').hidden = true;
  element('#font-welcome').hidden = false;
  setText(element('#font-status'), status);
  setText(element('#font-error'), error);
  element('#font-error').hidden = !error;
}

/** @param {NonNullable<typeof current>} file */
async function show(file) {
  current = file;
  const font = await ask('open', file.name, file.bytes);
  const findings = await ask('findings');
  if (file !== current) return;
  /** @type {Map<string, Finding[]>} */
  const byName = new Map(font.outlines.map(({ name }) => [name, []]));
  const ofFamily = findings.filter((finding) => byName.get(finding.outline)?.push(finding) === undefined);
  const count = (/** @type {string} */ level) => counted(findings.filter((one) => one.level === level).length, level);
  const losesFocus = element('#font-welcome').contains(document.activeElement);
  element('#font-welcome').hidden = true;
  element('#inspector').hidden = false;
  element('#mended').hidden = true;
  element('#glyph').hidden = font.outlines.length === 0;
  button('#mend').hidden = !font.is_source;
  setText(element('#font-name'), file.name);
  const size = counted(font.outlines.length, font.typeface ? 'glyph' : 'outline');
  setText(element('#font-summary'), `${size} · ${count('error')} · ${count('warning')}`);
  listWarnings(element('#font-warnings'), [...ofFamily.map(({ message }) => message), ...font.warnings]);
  view.setFont(font);
  list.show(
    font.outlines.map((outline, index) => ({ ...outline, index, findings: byName.get(outline.name) ?? [] })),
    font.typeface,
  );
  if (losesFocus) input('#search').focus({ preventScroll: true });
}

/** @param {File} file */
export async function inspectFile(file) {
  showWelcome(`Reading ${file.name}…`);
  try {
    const buffer = await file.arrayBuffer().catch(() => {
      throw new Error('it cannot be read; if it is a folder, zip it');
    });
    await show({ name: file.name, bytes: new Uint8Array(buffer) });
  } catch (error) {
    const message = messageOf(error);
    showWelcome('', message.startsWith(file.name) ? message : `${file.name}: ${message}`);
  }
}

/**
 * @param {Mended['repairs'][number]} repair
 * @param {number} index
 */
function rowFor({ outline, master, message, point }, index) {
  const row = make(
    'button',
    { tabIndex: index === 0 ? 0 : -1 },
    make('b', {}, outline),
    master ? `${message}, in ${master}` : message,
  );
  row.onclick = () => {
    for (const other of element('#repairs').querySelectorAll('button')) markCurrent(other, other === row);
    const glyph = list.named(outline);
    if (!glyph) return;
    list.choose(glyph);
    view.point(point);
  };
  return make('li', {}, row);
}

async function mend() {
  const file = current;
  if (!file) return;
  button('#mend').disabled = true;
  try {
    const { repairs, warnings, bytes } = await ask('mend', file.name, file.bytes);
    if (file !== current) return;
    await show({ name: file.name, bytes });
    const glyphs = counted(new Set(repairs.map(({ outline }) => outline)).size, 'glyph');
    setText(
      element('#mend-summary'),
      repairs.length > 0 ? `${counted(repairs.length, 'repair')} in ${glyphs}` : 'Nothing to repair',
    );
    element('#repairs').replaceChildren(...repairs.slice(0, MOST_REPAIRS).map(rowFor));
    listWarnings(element('#font-warnings'), warnings);
    element('#mended').hidden = false;
    button('#mend').hidden = true;
    button('#download-source').hidden = repairs.length === 0;
    (repairs.length > 0 ? button('#download-source') : input('#search')).focus();
  } catch (error) {
    listWarnings(element('#font-warnings'), [`It cannot be mended: ${messageOf(error)}`]);
  } finally {
    button('#mend').disabled = false;
  }
}

const picker = input('#font-picker');
picker.onchange = async () => {
  if (picker.files?.[0]) await inspectFile(picker.files[0]);
  picker.value = ''; // The same file may be chosen again.
};
for (const pick of document.querySelectorAll('[data-action=pick-font]')) {
  pick.addEventListener('click', () => picker.click());
}
connectArrows(element('#repairs'));
button('#mend').onclick = mend;
button('#download-source').onclick = () => current && save(current.name, current.bytes);
