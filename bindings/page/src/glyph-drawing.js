// Draws one glyph with its nodes, handles, comb and findings.

import { makeSvg } from './dom.js';

/** @import { Box, Point } from 'courbe' */
/** @import { Detail, Typeface } from './inspect-jobs.js' */

/** @typedef {{point: Point, level: string, isChosen: boolean}} Mark */
/** @typedef {{nodes: boolean, handles: boolean, comb: boolean}} Layers */
/** @typedef {(point: Point) => Point} Placing */

// In pixels.
const MARGIN = 44;
const LONGEST_TOOTH = 40;
const NODE_RADIUS = 3.2;

/** Marks for more nodes than this would hide the outline. */
const MOST_NODES = 5000;

/** @type {(points: Point[]) => string} */
const line = (points) => `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(' ')}`;

/** @type {(centre: Point, radius: number) => string} */
const disc = ([x, y], r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

/** @type {(centre: Point, radius: number) => string} */
const square = ([x, y], r) => `M${x - r} ${y - r}h${2 * r}v${2 * r}h${-2 * r}z`;

/** @type {(name: string, parts: string[]) => SVGElement} */
const path = (name, parts) => makeSvg('path', { class: name, d: parts.join('') });

/**
 * What to show: the ink, and all that was `shown` of the glyph before, so that it stays in place along an axis.
 * A dot does not fill the picture.
 * @param {Detail} detail
 * @param {Typeface | null} typeface
 * @param {Box | undefined} shown
 * @returns {Box}
 */
export function viewOf({ bounds, advance }, typeface, shown) {
  const height = typeface ? typeface.ascender - typeface.descender : 0;
  const [x0, y0, x1, y1] = bounds ?? [0, 0, advance || 1, height || 1];
  const spare = Math.max(0, height / 3 - (y1 - y0)) / 2;
  const [left, bottom, right, top] = shown ?? [x0, y0 - spare, x1, y1 + spare];
  return [Math.min(x0, left), Math.min(y0, bottom), Math.max(x1, right), Math.max(y1, top)];
}

/**
 * @param {Typeface} typeface
 * @param {number} advance
 * @param {Placing} place
 * @param {DOMRect} frame
 */
function metrics(typeface, advance, place, { width, height }) {
  const named = {
    Baseline: 0,
    'x-height': typeface.x_height,
    'Cap height': typeface.cap_height,
    Descender: typeface.descender,
  };
  const levels = Object.entries(named).flatMap(([name, y]) => (y === null ? [] : [{ name, y: place([0, y])[1] }]));
  const lines = [
    ...levels.map(({ y }) => `M0 ${y}H${width}`),
    ...[0, advance].map((x) => `M${place([x, 0])[0]} 0V${height}`),
  ];
  return [path('metric', lines), ...levels.map(({ name, y }) => makeSvg('text', { x: 8, y: y - 4 }, name))];
}

/**
 * A tooth grows with the curvature, ever more slowly, so that tight turns do not dwarf the rest.
 * @param {Detail['comb']} curves
 * @param {Placing} place
 * @param {number} flip -1 if y is up.
 */
function comb(curves, place, flip) {
  const sizes = curves.flatMap((teeth) => teeth.map(([, [x, y]]) => Math.hypot(x, y))).sort((a, b) => a - b);
  const usual = sizes[sizes.length >> 1] || 1;
  return curves.flatMap((teeth) => {
    const ends = teeth.map(([foot, [dx, dy]]) => {
      const [x, y] = place(foot);
      const scale = LONGEST_TOOTH / (usual + Math.hypot(dx, dy));
      return /** @type {[Point, Point]} */ ([
        [x, y],
        [x + scale * dx, y + flip * scale * dy],
      ]);
    });
    return ends.length === 0 ? [] : [...ends.map(line), line(ends.map(([, tip]) => tip))];
  });
}

/**
 * @param {SVGSVGElement} target
 * @param {Detail} detail
 * @param {Typeface | null} typeface
 * @param {Box} view
 * @param {Layers} layers
 * @param {Mark[]} marks
 */
export function drawGlyph(target, detail, typeface, [x0, y0, x1, y1], layers, marks) {
  const frame = target.getBoundingClientRect();

  const fit = Math.min((frame.width - 2 * MARGIN) / (x1 - x0), (frame.height - 2 * MARGIN) / (y1 - y0));
  const scale = fit > 0 && fit < Infinity ? fit : 1;
  const flip = typeface ? -1 : 1;
  /** @type {Placing} */
  const place = ([x, y]) => [
    frame.width / 2 + scale * (x - (x0 + x1) / 2),
    frame.height / 2 + flip * scale * (y - (y0 + y1) / 2),
  ];

  const parts = typeface ? metrics(typeface, detail.advance, place, frame) : [];
  const hasRoom = detail.nodes.length <= MOST_NODES;
  if (layers.comb && hasRoom) parts.push(path('comb', comb(detail.comb, place, flip)));
  const transform = `matrix(${scale} 0 0 ${flip * scale} ${place([0, 0]).join(' ')})`;
  const paint = { class: detail.fill ? 'ink' : 'ink unfilled', 'fill-rule': detail.fill ?? 'nonzero' };
  parts.push(makeSvg('path', { d: detail.d, transform, ...paint }));
  if (layers.handles && hasRoom) {
    parts.push(
      path(
        'handle',
        detail.handles.map((handle) => line(handle.map(place))),
      ),
    );
    parts.push(
      path(
        'control',
        detail.handles.map(([, control]) => disc(place(control), 0.65 * NODE_RADIUS)),
      ),
    );
  }
  if (layers.nodes && hasRoom) {
    const { nodes } = detail;
    parts.push(
      path(
        'smooth',
        nodes.filter(({ smooth }) => smooth).map(({ at }) => disc(place(at), NODE_RADIUS)),
      ),
      path(
        'corner',
        nodes.filter(({ smooth }) => !smooth).map(({ at }) => square(place(at), 0.9 * NODE_RADIUS)),
      ),
      path(
        'start',
        nodes.filter(({ start }) => start).map(({ at }) => disc(place(at), 2 * NODE_RADIUS)),
      ),
    );
  }
  for (const { point, level, isChosen } of marks) {
    parts.push(path(`finding ${level}${isChosen ? ' chosen' : ''}`, [disc(place(point), isChosen ? 15 : 11)]));
  }
  target.replaceChildren(...parts);
}
