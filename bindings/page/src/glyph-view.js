// The panel of one glyph: its drawing, a slider for each axis, its measures and its findings.

import { connectArrows, element, find, input, make, markCurrent, setText } from './dom.js';
import { ask } from './font-session.js';
import { drawGlyph, viewOf } from './glyph-drawing.js';

/** @import { Box, Finding, Point } from 'courbe' */
/** @import { Glyph } from './glyph-list.js' */
/** @import { Detail, Opened } from './inspect-jobs.js' */

const MOST_FINDINGS = 200;

/** @param {number} value */
const numberText = (value) =>
  value.toLocaleString('en', {
    maximumSignificantDigits: 6,
    maximumFractionDigits: 1,
    roundingPriority: 'lessPrecision',
  });

/** @param {Record<string, number> | null} location */
const locationText = (location) =>
  Object.entries(location ?? {})
    .map(([tag, value]) => `${tag} ${numberText(value)}`)
    .join(', ');

export class GlyphView {
  /** @type {Opened | undefined} */
  #font;
  /** @type {Glyph | undefined} */
  #glyph;
  /** @type {Detail | undefined} */
  #detail;
  /** @type {Box | undefined} */
  #view;
  /** @type {{point: Point, level: string} | undefined} A finding or a repair. */
  #chosen;
  /** @type {Record<string, number>} */
  #location = {};
  /** @type {Map<string, () => void>} For each axis, what brings its slider up to date. */
  #sliders = new Map();
  #isAsking = false;
  #isStale = false;

  constructor() {
    for (const layer of ['nodes', 'handles', 'comb']) input(`#with-${layer}`).onchange = () => this.#draw();
    new ResizeObserver(() => this.#draw()).observe(find('#drawing', SVGSVGElement));
    connectArrows(element('#findings'));
  }

  /** @param {Opened} font */
  setFont(font) {
    this.#font = font;
    this.#glyph = this.#detail = undefined;
    this.#location = Object.fromEntries(font.axes.map(({ tag, normal }) => [tag, normal]));
    this.#sliders.clear();
    const labels = font.axes.map(({ tag, least, most }) => {
      const step = most - least > 20 ? 1 : (most - least) / 100;
      const slider = Object.assign(document.createElement('input'), { type: 'range', min: least, max: most, step });
      const value = make('output');
      slider.oninput = () => this.#moveTo({ [tag]: slider.valueAsNumber });
      this.#sliders.set(tag, () => {
        slider.valueAsNumber = this.#location[tag] ?? least;
        value.value = numberText(this.#location[tag] ?? least);
      });
      return make('label', {}, tag, slider, value);
    });
    element('#axes').replaceChildren(...labels);
  }

  /** @param {Glyph} glyph */
  show(glyph) {
    this.#glyph = glyph;
    this.#chosen = this.#view = this.#detail = undefined;
    const code = glyph.code === null ? '' : ` · U+${glyph.code.toString(16).toUpperCase().padStart(4, '0')}`;
    setText(element('#glyph-name'), glyph.name + code);
    element('#findings').replaceChildren(
      ...glyph.findings.slice(0, MOST_FINDINGS).map((one, i) => this.#rowFor(one, i)),
    );
    this.#moveTo({});
  }

  /** @param {Point} point Of a repair. */
  point(point) {
    this.#chosen = { point, level: 'info' };
    this.#draw();
  }

  /**
   * @param {Finding} finding
   * @param {number} index
   */
  #rowFor(finding, index) {
    const name = make('b', { className: finding.level, title: finding.level }, finding.check);
    const row = make(
      'button',
      { tabIndex: index === 0 ? 0 : -1 },
      name,
      make('span', {}, finding.message),
      make('small', {}, locationText(finding.location)),
    );
    row.onclick = () => {
      for (const other of element('#findings').querySelectorAll('button')) markCurrent(other, other === row);
      this.#chosen = finding;
      this.#moveTo(finding.location ?? {});
    };
    return make('li', {}, row);
  }

  /** @param {Record<string, number>} change */
  #moveTo(change) {
    this.#location = { ...this.#location, ...change };
    for (const update of this.#sliders.values()) update();
    this.#isStale = true;
    if (!this.#isAsking) void this.#fetch();
  }

  /** A slider moves faster than the worker answers, so only its last place is asked for. */
  async #fetch() {
    this.#isAsking = true;
    element('#glyph').ariaBusy = 'true';
    while (this.#isStale && this.#glyph) {
      this.#isStale = false;
      const glyph = this.#glyph;
      const detail = await ask('detail', glyph.index, this.#location).catch(() => undefined);
      if (glyph !== this.#glyph) continue;
      this.#detail = detail;
      this.#showMeasures();
      this.#draw();
    }
    element('#glyph').ariaBusy = 'false';
    this.#isAsking = false;
  }

  #showMeasures() {
    const detail = this.#detail;
    if (!detail) return element('#measures').replaceChildren();
    const [x0, y0, x1, y1] = detail.bounds ?? [0, 0, 0, 0];
    const measures = {
      Contours: numberText(detail.contours),
      Nodes: numberText(detail.nodes.length),
      Size: `${numberText(x1 - x0)} × ${numberText(y1 - y0)}`,
      ...(this.#font?.typeface && { Advance: numberText(detail.advance) }),
      Length: numberText(detail.length),
      Area: numberText(detail.area),
    };
    element('#measures').replaceChildren(
      ...Object.entries(measures).map(([name, text]) => make('div', {}, make('dt', {}, name), make('dd', {}, text))),
    );
  }

  /** A finding is marked only at its own location, as its point lies on no other outline. */
  #draw() {
    const target = find('#drawing', SVGSVGElement);
    if (!this.#detail || !this.#glyph || !this.#font) return target.replaceChildren();
    const { axes, typeface } = this.#font;
    const isHere = (/** @type {Finding} */ { location }) =>
      axes.every(({ tag, normal }) => (location?.[tag] ?? normal) === this.#location[tag]);
    const { findings } = this.#glyph;
    const shown = findings.filter((one) => isHere(one) && (one.level !== 'info' || one === this.#chosen));
    const repair = this.#chosen && !findings.some((one) => one === this.#chosen) ? [this.#chosen] : [];
    const marks = [...shown, ...repair].map((one) => ({
      point: one.point,
      level: one.level,
      isChosen: one === this.#chosen,
    }));
    this.#view = viewOf(this.#detail, typeface, this.#view);
    const isOn = (/** @type {string} */ layer) => input(`#with-${layer}`).checked;
    drawGlyph(
      target,
      this.#detail,
      typeface,
      this.#view,
      { nodes: isOn('nodes'), handles: isOn('handles'), comb: isOn('comb') },
      marks,
    );
  }
}
