// Shows two pictures side by side, with one zoom and pan.
//
// A user's file is only ever the source of an <img>, where its scripts do not run and it can load
// nothing. Nodes and the worst point are drawn on a canvas above it.

import { button, element, find, setText } from './dom.js';

/** @import { Box, Point } from 'courbe' */
/** @import { Comparison, Picture } from './simplify-jobs.js' */

const MOST_ZOOM = 256;
const ZOOM_STEP = 1.5;
const WORST_POINT_ZOOM = 24;
const WHEEL_PIXELS_TO_DOUBLE = 250;
const KEY_STEP_PIXELS = 48;
const MARGIN_PIXELS = 14;
const NODE_COLOUR = '#1c5bd6';

/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** @type {(value: number, least: number, most: number) => number} */
const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

/**
 * A page with no area, such as that of one straight line, is given some.
 * @param {Box | null} view
 * @returns {Box}
 */
function withArea(view) {
  const [x0, y0, x1, y1] = view ?? [0, 0, 300, 150];
  const room = x1 > x0 && y1 > y0 ? 0 : (x1 - x0 + y1 - y0 || 2) / 2;
  return [x0 - room, y0 - room, x1 + room, y1 + room];
}

export class Viewer {
  #root = element('#viewer');
  #panes = [element('#before'), element('#after')];
  /** @type {Comparison | undefined} */
  #comparison;
  /** @type {Box} */
  #page = [0, 0, 1, 1];
  /** @type {Point} The point of the page that is in the middle of each pane. */
  #centre = [0.5, 0.5];
  #zoom = 1;
  #showsNodes = false;
  #frame = 0;
  /** @type {Map<number, Point>} */
  #pointers = new Map();

  constructor() {
    const root = this.#root;
    new ResizeObserver(() => this.#redraw()).observe(root);
    root.addEventListener('wheel', (event) => this.#onWheel(event), { passive: false });
    root.onkeydown = (event) => this.#onKey(event);
    root.onpointerdown = (event) => {
      if (event.button !== 0) return;
      root.setPointerCapture(event.pointerId);
      this.#pointers.set(event.pointerId, [event.clientX, event.clientY]);
    };
    root.onpointermove = (event) => this.#onDrag(event);
    root.onpointerup = root.onpointercancel = (event) => this.#pointers.delete(event.pointerId);
    button('#zoom-in').onclick = () => this.#zoomBy(ZOOM_STEP);
    button('#zoom-out').onclick = () => this.#zoomBy(1 / ZOOM_STEP);
    button('#fit').onclick = () => this.fit();
    button('#worst').onclick = () => {
      if (this.#comparison?.worst) this.#look(this.#shown(this.#comparison.worst), WORST_POINT_ZOOM);
    };
    for (const pane of this.#panes) {
      const image = find('img', HTMLImageElement, pane);
      const { alt } = image;
      image.onload = () => (image.alt = alt);
      image.onerror = () => (image.alt = 'This browser cannot draw the file. ');
    }
  }

  /**
   * @param {Comparison | undefined} comparison
   * @param {boolean} showsNodes
   */
  show(comparison, showsNodes) {
    if (comparison === this.#comparison && showsNodes === this.#showsNodes) return;
    const isNewDrawing = comparison?.before.url !== this.#comparison?.before.url;
    this.#comparison = comparison;
    this.#showsNodes = showsNodes;
    const view = withArea(comparison?.before.view ?? null);
    this.#page = [...this.#shown([view[0], view[1]]), ...this.#shown([view[2], view[3]])];
    const [x0, y0, x1, y1] = view;
    // This makes the image show just the page, whatever size or fitting the file asks for.
    const fragment = `#svgView(viewBox(${x0},${y0},${x1 - x0},${y1 - y0});preserveAspectRatio(none))`;
    for (const [pane, picture] of this.#sides()) {
      const image = find('img', HTMLImageElement, pane);
      image.hidden = !picture;
      if (picture && image.src !== picture.url + fragment) image.src = picture.url + fragment;
    }
    button('#worst').disabled = !comparison?.worst;
    if (isNewDrawing) this.fit();
    this.#redraw();
  }

  /**
   * Where a point of the drawing lies on the page as that is shown, which may be stretched.
   * @param {Point} point
   * @returns {Point}
   */
  #shown([x, y]) {
    return [x, y * (this.#comparison?.before.stretch ?? 1)];
  }

  fit() {
    const [x0, y0, x1, y1] = this.#page;
    this.#look([(x0 + x1) / 2, (y0 + y1) / 2], 1);
  }

  /** @returns {[HTMLElement, Picture | undefined][]} */
  #sides() {
    return this.#panes.map((pane, side) => [pane, this.#comparison?.[side === 0 ? 'before' : 'after']]);
  }

  /** Pixels to a unit of the page. */
  get #scale() {
    const [x0, y0, x1, y1] = this.#page;
    const { clientWidth, clientHeight } = element('#before');
    const room = (/** @type {number} */ size) => Math.max(1, size - 2 * MARGIN_PIXELS);
    return this.#zoom * Math.min(room(clientWidth) / (x1 - x0), room(clientHeight) / (y1 - y0));
  }

  /**
   * @param {Point} centre
   * @param {number} zoom
   */
  #look([x, y], zoom) {
    const [x0, y0, x1, y1] = this.#page;
    this.#centre = [clamp(x, x0, x1), clamp(y, y0, y1)];
    this.#zoom = zoom;
    this.#redraw();
  }

  /**
   * @param {number} factor
   * @param {Point} fixed The pixel that stays in place, from the middle of its pane.
   */
  #zoomBy(factor, [dx, dy] = [0, 0]) {
    const zoom = clamp(this.#zoom * factor, 1, MOST_ZOOM);
    const shift = (1 - this.#zoom / zoom) / this.#scale;
    if (zoom === 1) return this.fit();
    this.#look([this.#centre[0] + dx * shift, this.#centre[1] + dy * shift], zoom);
  }

  /** @type {(dx: number, dy: number) => void} In pixels. */
  #pan = (dx, dy) => {
    this.#look([this.#centre[0] - dx / this.#scale, this.#centre[1] - dy / this.#scale], this.#zoom);
  };

  /**
   * @param {Point} point In the window.
   * @returns {Point}
   */
  #fromMiddle([x, y]) {
    const after = element('#after').getBoundingClientRect();
    const box = x >= after.left ? after : element('#before').getBoundingClientRect();
    return [x - box.left - box.width / 2, y - box.top - box.height / 2];
  }

  /** @param {WheelEvent} event */
  #onWheel(event) {
    if (this.#zoom === 1 && event.deltaY > 0) return; // The window may scroll on.
    event.preventDefault();
    const pixelsInLine = 16;
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : pixelsInLine);
    this.#zoomBy(2 ** (-pixels / WHEEL_PIXELS_TO_DOUBLE), this.#fromMiddle([event.clientX, event.clientY]));
  }

  /**
   * One pointer pans, and two also pinch.
   * @param {PointerEvent} event
   */
  #onDrag({ pointerId, clientX: x, clientY: y }) {
    const last = this.#pointers.get(pointerId);
    if (!last) return;
    const other = [...this.#pointers].find(([id]) => id !== pointerId)?.[1];
    this.#pointers.set(pointerId, [x, y]);
    this.#pan((x - last[0]) / this.#pointers.size, (y - last[1]) / this.#pointers.size);
    if (other) {
      const gap = (/** @type {Point} */ [px, py]) => Math.max(1, Math.hypot(px - other[0], py - other[1]));
      this.#zoomBy(gap([x, y]) / gap(last), this.#fromMiddle([(x + other[0]) / 2, (y + other[1]) / 2]));
    }
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    if (arrow) this.#pan(KEY_STEP_PIXELS * arrow[0], KEY_STEP_PIXELS * arrow[1]);
    else if (event.key === '+' || event.key === '=') this.#zoomBy(ZOOM_STEP);
    else if (event.key === '-') this.#zoomBy(1 / ZOOM_STEP);
    else if (event.key === '0') this.fit();
    else return;
    event.preventDefault();
  }

  #redraw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => {
      this.#root.classList.toggle('zoomed', this.#zoom > 1);
      setText(element('#zoom'), `${Number(this.#zoom.toPrecision(this.#zoom < 100 ? 2 : 3))}×`);
      for (const [pane, picture] of this.#sides()) this.#draw(pane, picture);
    });
  }

  /**
   * @param {HTMLElement} pane
   * @param {Picture | undefined} picture
   */
  #draw(pane, picture) {
    const { clientWidth: width, clientHeight: height } = pane;
    const [scale, [cx, cy], [x0, y0, x1, y1]] = [this.#scale, this.#centre, this.#page];
    /** @type {(point: Point) => Point} */
    const toPane = ([x, y]) => [width / 2 + (x - cx) * scale, height / 2 + (y - cy) * scale];
    const [left, top] = toPane([x0, y0]);
    Object.assign(find('img', HTMLImageElement, pane).style, {
      left: `${left}px`,
      top: `${top}px`,
      width: `${(x1 - x0) * scale}px`,
      height: `${(y1 - y0) * scale}px`,
    });

    const canvas = find('canvas', HTMLCanvasElement, pane);
    canvas.width = Math.round(width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    const context = canvas.getContext('2d');
    if (!context || !picture) return;
    context.scale(devicePixelRatio, devicePixelRatio);
    const place = (/** @type {Point} */ point) => toPane(this.#shown(point));
    if (this.#showsNodes) drawNodes(context, picture.nodes.map(place), [width, height], this.#zoom);
    const worst = this.#comparison?.worst;
    if (worst) drawRing(context, place(worst), getComputedStyle(pane).getPropertyValue('--worst'));
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Point[]} nodes
 * @param {Point} size
 * @param {number} zoom
 */
function drawNodes(context, nodes, [width, height], zoom) {
  const radius = Math.min(3.5, 2 + Math.log2(zoom) / 2);
  // One mark for each pixel is all that can be seen.
  const taken = new Set();
  context.fillStyle = NODE_COLOUR;
  context.strokeStyle = '#fff';
  context.lineWidth = 0.8;
  for (const [x, y] of nodes) {
    const pixel = Math.round(y) * width + Math.round(x);
    if (x < 0 || y < 0 || x > width || y > height || taken.has(pixel)) continue;
    taken.add(pixel);
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Point} centre
 * @param {string} colour
 */
function drawRing(context, [x, y], colour) {
  context.beginPath();
  context.arc(x, y, 11, 0, 2 * Math.PI);
  Object.assign(context, { strokeStyle: '#fff', lineWidth: 4.5 }).stroke();
  Object.assign(context, { strokeStyle: colour, lineWidth: 2.5 }).stroke();
}
