// The grid of glyphs, ranked by their findings and filtered.

import { button, connectArrows, element, find, input, make, makeSvg, markCurrent } from './dom.js';
import { ask } from './font-session.js';

/** @import { Finding } from 'courbe' */
/** @import { Shape, Typeface } from './inspect-jobs.js' */

/** @typedef {{index: number, name: string, code: number | null, findings: Finding[]}} Glyph */

const CELLS_AT_ONCE = 240;
const LEVELS = ['error', 'warning', 'info'];

/** @type {(glyph: Glyph, level: string) => number} */
const countOf = ({ findings }, level) => findings.filter((finding) => finding.level === level).length;

/**
 * @param {Shape} shape
 * @param {Typeface | null} typeface
 */
function thumbnail({ d, bounds, fill }, typeface) {
  const [x0, y0, x1, y1] = bounds ?? [0, 0, 1, 1];
  const [low, high] = typeface ? [Math.min(y0, typeface.descender), Math.max(y1, typeface.ascender)] : [y0, y1];
  const margin = 0.06 * Math.max(x1 - x0, high - low);
  const viewBox = [x0 - margin, (typeface ? -high : low) - margin, x1 - x0 + 2 * margin, high - low + 2 * margin];
  /** @type {Record<string, string>} */
  const paint = fill
    ? { fill: 'currentColor', 'fill-rule': fill }
    : { fill: 'none', stroke: 'currentColor', 'vector-effect': 'non-scaling-stroke' };
  const path = makeSvg('path', { d, transform: `scale(1 ${typeface ? -1 : 1})`, ...paint });
  return makeSvg('svg', { viewBox: viewBox.join(' '), 'aria-hidden': 'true' }, path);
}

export class GlyphList {
  /** @type {Glyph[]} */
  #all = [];
  /** @type {Glyph[]} Those that pass the filters. */
  #listed = [];
  /** @type {Map<Glyph, HTMLButtonElement>} */
  #cells = new Map();
  /** @type {Typeface | null} */
  #typeface = null;
  /** @type {Glyph | undefined} */
  #chosen;
  #onChoose;

  /** @param {(glyph: Glyph) => void} onChoose */
  constructor(onChoose) {
    this.#onChoose = onChoose;
    connectArrows(element('#glyphs'));
    element('#filters').oninput = () => this.#filter();
    button('#more').onclick = () => this.#showMore();
    const onSeen = (/** @type {IntersectionObserverEntry[]} */ [seen]) => seen?.isIntersecting && this.#showMore();
    new IntersectionObserver(onSeen, { root: element('#glyph-scroller'), rootMargin: '300px' }).observe(
      button('#more'),
    );
  }

  /**
   * @param {Glyph[]} glyphs
   * @param {Typeface | null} typeface
   */
  show(glyphs, typeface) {
    const ranked = glyphs.map((glyph) => ({
      glyph,
      errors: countOf(glyph, 'error'),
      warnings: countOf(glyph, 'warning'),
    }));
    this.#all = ranked.sort((a, b) => b.errors - a.errors || b.warnings - a.warnings).map(({ glyph }) => glyph);
    this.#typeface = typeface;
    /** @type {Map<string, number>} */
    const checks = new Map();
    for (const { check } of glyphs.flatMap((glyph) => glyph.findings)) checks.set(check, (checks.get(check) ?? 0) + 1);
    find('#check', HTMLSelectElement).replaceChildren(
      new Option('Any check', ''),
      ...[...checks].sort().map(([check, count]) => new Option(`${check} (${count})`, check)),
    );
    input('#search').value = '';
    find('#level', HTMLSelectElement).value = 'all';
    this.#filter();
    const first = this.#all.find(({ findings, code }) => findings.length > 0 || (code ?? 0) > 0x20) ?? this.#all[0];
    if (first) this.choose(first);
  }

  /** @param {Glyph} glyph */
  choose(glyph) {
    this.#chosen = glyph;
    this.#markChosen();
    this.#onChoose(glyph);
  }

  /** @param {string} name */
  named(name) {
    return this.#all.find((glyph) => glyph.name === name);
  }

  #markChosen() {
    for (const [glyph, cell] of this.#cells) markCurrent(cell, glyph === this.#chosen);
    const [first] = this.#cells.values();
    if (first && !(this.#chosen && this.#cells.has(this.#chosen))) first.tabIndex = 0;
  }

  #filter() {
    const text = input('#search').value.trim();
    const level = LEVELS.indexOf(find('#level', HTMLSelectElement).value);
    const check = find('#check', HTMLSelectElement).value;
    const counts = (/** @type {Finding} */ one) =>
      (level < 0 || LEVELS.indexOf(one.level) <= level) && (!check || one.check === check);
    const isExact = (/** @type {Glyph} */ { name, code }) =>
      name === text || (code && String.fromCodePoint(code) === text);
    const passing = this.#all.filter(({ findings }) => (level < 0 && !check) || findings.some(counts));
    const isNear = (/** @type {Glyph} */ glyph) =>
      !isExact(glyph) && glyph.name.toLowerCase().includes(text.toLowerCase());
    this.#listed = [...passing.filter(isExact), ...passing.filter(isNear)];
    this.#cells = new Map();
    element('#glyphs').replaceChildren();
    element('#glyph-scroller').scrollTop = 0;
    void this.#showMore();
  }

  async #showMore() {
    const typeface = this.#typeface;
    const glyphs = this.#listed.slice(this.#cells.size, this.#cells.size + CELLS_AT_ONCE);
    const cells = glyphs.map((glyph) => this.#addCell(glyph));
    button('#more').hidden = this.#cells.size === this.#listed.length;
    this.#markChosen();
    // Another file may have been opened by the time that the worker gets to this.
    const shapes = await ask(
      'shapes',
      glyphs.map(({ index }) => index),
    ).catch(() => []);
    shapes.forEach((shape, i) => cells[i]?.firstChild?.replaceWith(thumbnail(shape, typeface)));
  }

  /** @param {Glyph} glyph */
  #addCell(glyph) {
    const cell = make('button', { title: glyph.name }, makeSvg('svg', {}), make('bdi', {}, glyph.name));
    const level = ['error', 'warning'].find((one) => countOf(glyph, one) > 0);
    if (level) {
      const count = countOf(glyph, level);
      cell.append(make('b', { className: level, title: `${count} of the level ${level}` }, String(count)));
    }
    cell.onclick = ({ detail }) => {
      this.choose(glyph);
      if (detail > 0) element('#glyph').scrollIntoView({ block: 'nearest' }); // It is 0 for a key.
    };
    element('#glyphs').append(make('li', {}, cell));
    this.#cells.set(glyph, cell);
    return cell;
  }
}
