#pragma once

#include <string_view>

// The style sheet, the controls and the script of the page of `diff`. None holds anything from the
// input. The script makes the entries as they are asked for, and gives users' text only to
// `textContent` and their SVG only to images, which run nothing and load nothing.
namespace courbe::render {

inline constexpr std::string_view diff_style = R"css(
.old, .removed { color: var(--error) } .new, .added { color: var(--info) }
#axes { flex-basis: 100%; display: flex; flex-wrap: wrap; gap: 8px 18px; align-items: center }
#axes label { display: flex; gap: 6px; align-items: center }
#axes output { min-width: 4ch }
article { padding: 14px 0; border-bottom: 1px solid var(--rule) }
article p { margin: 0 0 4px }
h2 small { margin-left: 10px }
.panels { display: grid; grid-template-columns: repeat(3, 1fr); gap: 12px; margin-top: 8px }
figure { margin: 0; min-width: 0 }
figcaption { font-size: 12px }
svg, img { display: block; box-sizing: border-box; width: 100%; aspect-ratio: 1;
  border: 1px solid var(--rule); object-fit: contain }
img { background: repeating-conic-gradient(#fff 0 25%, #eee 0 50%) 0 0 / 16px 16px }
path { vector-effect: non-scaling-stroke; stroke-linejoin: round; stroke-linecap: round; fill: none }
.metrics { stroke: var(--rule) }
.ink { fill: var(--ink) }
path.old, path.new { stroke: currentColor; stroke-width: 1.2 }
path.filled { fill: currentColor; fill-opacity: .16 }
.place { stroke: var(--warning); stroke-opacity: .4; stroke-width: 22 }
#more { margin-top: 18px }
)css";

inline constexpr std::string_view diff_body = R"html(<div id="notes"></div>
<nav><label><input type="checkbox" id="changed" checked> <span></span> changed</label>
<label class="added"><input type="checkbox" id="added" checked> <span></span> added</label>
<label class="removed"><input type="checkbox" id="removed" checked> <span></span> removed</label>
<label><input type="checkbox" id="slight" checked> <span></span> within the tolerance</label>
<input id="name" type="search" placeholder="name" aria-label="name"><output id="count"></output>
<div id="axes" hidden><button id="largest" disabled>Show each where it differs most</button></div></nav>
<main></main><button id="more" hidden>Show more</button>
)html";

inline constexpr std::string_view diff_script = R"js(
const field = id => document.getElementById(id);
const { files, entries } = JSON.parse(document.querySelector('script[type]').textContent);
const kinds = ['changed', 'added', 'removed', 'slight'], ages = ['old', 'new'];
const page = 50, sliders = new Map();
let limit = page, isSliding = false, cards = [];

function add(parent, tag, className = '', text = '') {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: text }));
}

function addSvg(parent) {
  parent.insertAdjacentHTML('beforeend', '<svg role="img"><g></g></svg>');
  return parent.lastChild;
}

function addPath(svg, className, d) {
  const path = svg.firstChild.appendChild(document.createElementNS(svg.namespaceURI, 'path'));
  path.setAttribute('class', className);
  path.setAttribute('d', d);
}

// From the value that users give to the range in which masters are blended.
function normalized({ stops }, value) {
  const next = stops.findIndex(([input]) => input >= value);
  if (next <= 0) return stops.at(next)[1];
  const [[a, from], [b, to]] = [stops[next - 1], stops[next]];
  return from + (to - from) * (value - a) / (b - a);
}

function influence({ low, peak, high }, position) {
  return position.reduce((product, value, i) => product * (peak[i] === 0 || value === peak[i] ? 1
    : value <= low[i] || value >= high[i] ? 0
    : value < peak[i] ? (value - low[i]) / (peak[i] - low[i]) : (high[i] - value) / (high[i] - peak[i])), 1);
}

function nearest(items, placeOf, position) {
  const gap = item => Math.hypot(...placeOf(item).map((value, i) => value - position[i]));
  return items.reduce((best, item) => gap(item) < gap(best) ? item : best);
}

// A group's masters, each as its change to the blend of those before it.
const number = /-?[\d.]+/g;
function deltasOf({ masters }) {
  const deltas = [];
  for (const master of masters) {
    const shares = deltas.map((_, k) => influence(masters[k], master.peak));
    deltas.push([master.advance, ...master.path.match(number) ?? []].map((value, i) =>
      deltas.reduce((rest, delta, k) => rest - shares[k] * delta[i], Number(value))));
  }
  return deltas;
}

function outlineAt(side, axes, location) {
  if (!side.groups) return side;
  const position = axes.map(axis => normalized(axis, location[axis.tag] ?? axis.normal));
  const group = nearest(side.groups, one => one.origin, position), { masters } = group;
  if (!group.blends) return { ...nearest(masters, master => master.peak, position), isNearest: true };
  group.deltas ??= deltasOf(group);
  const shares = masters.map(master => influence(master, position));
  let i = 0;
  const next = () => {
    const own = i++;
    return group.deltas.reduce((sum, delta, k) => sum + shares[k] * delta[own], 0);
  };
  return { advance: next(), path: masters[0].path.replace(number, () => next().toFixed(2)) };
}

function draw({ entry, panels, caption }) {
  const file = files[entry.file];
  const location = isSliding ? Object.fromEntries([...sliders].map(([tag, slider]) => [tag, slider.valueAsNumber]))
    : entry.location;
  const outlines = entry.sides.map((side, i) => side && outlineAt(side, file.axes[i], location));
  const [left, bottom, right, top] = entry.box;
  const size = 1.1 * Math.max(right - left, top - bottom), up = file.heights ? -1 : 1;
  for (const [i, svg] of panels.entries()) {
    if (!svg) continue;
    svg.setAttribute('viewBox', [(left + right - size) / 2, (up * (bottom + top) - size) / 2, size, size].join(' '));
    svg.firstChild.setAttribute('transform', `scale(1 ${up})`);
    svg.firstChild.replaceChildren();
    for (const [side, outline] of outlines.entries()) {
      if (!outline || (i !== side && i !== 2)) continue;
      if (file.heights) {
        addPath(svg, 'metrics', file.heights.map(y => `M${left - size} ${y}h${3 * size}`).join('')
          + [0, outline.advance].map(x => `M${x} ${bottom - size}v${3 * size}`).join(''));
      }
      addPath(svg, (i === 2 || !file.heights ? ages[side] : 'ink') + (i === 2 && file.heights ? ' filled' : ''), outline.path);
    }
    if (i === 2 && entry.point && !isSliding) addPath(svg, 'place', `M${entry.point.join(' ')}h0`);
  }
  caption.textContent = ['both', ...Object.entries(location).map(([tag, value]) => `${tag}=${+value.toFixed(2)}`),
    ...outlines.some(outline => outline?.isNearest) ? ['the nearest master, as they cannot be blended'] : []].join(', ');
}

function addCard(entry) {
  const article = add(document.querySelector('main'), 'article'), heading = add(article, 'h2');
  add(heading, 'span', '', entry.name);
  add(heading, 'small', entry.kind, entry.kind === 'slight' ? 'within the tolerance' : entry.kind);
  if (files.length > 1 && files[entry.file].name !== entry.name) add(heading, 'small', '', files[entry.file].name);
  for (const line of entry.lines) add(article, 'p', '', line);
  if (!entry.box) return [];
  const row = add(article, 'div', 'panels'), card = { entry };
  card.panels = [0, 1, 2].map(i => {
    const figure = add(row, 'figure'), svg = entry.sides[i]?.svg;
    const panel = svg ? null : addSvg(figure);
    if (svg) {
      Object.assign(add(figure, 'img'), { alt: ages[i], src: 'data:image/svg+xml,' + encodeURIComponent(svg) });
    }
    card.caption = add(figure, 'figcaption', ages[i], i < 2 && !entry.sides[i] ? `${ages[i]}: none` : ages[i]);
    return panel;
  });
  draw(card);
  return [card];
}

function update(keepsCards = false) {
  const name = field('name').value;
  const listed = entries.filter(entry => field(entry.kind).checked && entry.name.includes(name));
  const main = document.querySelector('main');
  limit = keepsCards ? limit + page : page;
  if (!keepsCards) main.replaceChildren();
  cards = [...keepsCards ? cards : [], ...listed.slice(main.children.length, limit).flatMap(addCard)];
  field('count').textContent = entries.length ? `${listed.length} listed` : 'nothing has changed';
  field('more').hidden = listed.length <= limit;
}

function setSliding(value) {
  isSliding = value;
  field('largest').disabled = !value;
  cards.forEach(draw);
}

for (const [tag, least, normal, most] of files.flatMap(file => file.axes.flat())
  .map(({ tag, stops, normal }) => [tag, stops[0][0], normal, stops.at(-1)[0]])) {
  if (!sliders.has(tag) && least < most) {
    const label = field('axes').insertBefore(add(field('axes'), 'label', '', tag), field('largest'));
    const slider = Object.assign(add(label, 'input'), { type: 'range', step: 'any', min: least, max: most, value: normal });
    const shown = add(label, 'output', '', normal);
    slider.addEventListener('input', () => {
      shown.textContent = +slider.valueAsNumber.toPrecision(3);
      setSliding(true);
    });
    sliders.set(tag, slider);
    field('axes').hidden = false;
  } else if (sliders.has(tag)) {
    const slider = sliders.get(tag);
    Object.assign(slider, { min: Math.min(slider.min, least), max: Math.max(slider.max, most) });
  }
}
for (const file of files) {
  for (const note of file.notes) add(field('notes'), 'p', '', files.length > 1 ? `${file.name}: ${note}` : note);
}
for (const kind of kinds) {
  field(kind).nextElementSibling.textContent = entries.filter(entry => entry.kind === kind).length;
}
for (const id of [...kinds, 'name']) field(id).addEventListener('input', () => update());
field('more').addEventListener('click', () => update(true));
field('largest').addEventListener('click', () => setSliding(false));
update();
)js";

}  // namespace courbe::render
