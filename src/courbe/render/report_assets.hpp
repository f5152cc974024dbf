#pragma once

#include <string_view>

// The style sheet and the script of the report. Neither holds anything from the input.
namespace courbe::render {

inline constexpr std::string_view report_style = R"css(
article { display: flex; flex-wrap: wrap; gap: 20px; padding: 18px 0; border-bottom: 1px solid var(--rule);
  content-visibility: auto; contain-intrinsic-size: auto 360px }
article > div { flex: 1 1 300px }
svg { width: 360px; height: 360px; border: 1px solid var(--rule); --k: 1 }
svg path { fill: none; stroke-linecap: round; stroke-linejoin: round; vector-effect: non-scaling-stroke }
svg .outline { stroke: var(--ink); stroke-width: 1.2 }
svg .filled { fill: var(--ink); fill-opacity: .07 }
svg .metrics { stroke: var(--rule) }
.master0 { color: #0a9e73 } .master1 { color: #c05aa0 }
svg g[class^=master] path { stroke: currentColor; stroke-width: 1 }
svg g[class^=master] .start { stroke-width: 7; stroke-linecap: round }
svg g[class^=master] text { fill: currentColor; font-size: 11px; text-anchor: middle }
.key { margin: 0 0 .5em; color: var(--muted) } .key span { display: block }
svg .handles { stroke: var(--muted); stroke-width: .7 }
svg .smooth { stroke: var(--node); stroke-width: 5.5 }
svg .corners { stroke: var(--ink); stroke-width: 5; stroke-linecap: square }
svg g > g { transform: scale(var(--k)) }
svg .ring { fill: var(--level); fill-opacity: .16; stroke: var(--level); stroke-width: 1.7 }
svg text { font-size: 12px; font-weight: bold; fill: var(--ink); stroke: var(--paper); stroke-width: 3;
  paint-order: stroke; text-anchor: middle }
.error { --level: var(--error) } .warning { --level: var(--warning) } .info { --level: var(--info) }
ol { list-style: none; margin: 0; padding: 0; max-height: 330px; overflow-y: auto }
li { position: relative; padding: 4px 6px 4px 42px; border-radius: 4px; cursor: zoom-in }
li:hover, li.close { background: #8882 }
li.close { cursor: zoom-out }
li b { position: absolute; left: 5px; min-width: 22px; padding: 0 3px; border-radius: 10px;
  text-align: center; background: var(--level); color: var(--paper) }
li.warning b { color: #1c2128 }
li small { display: block }
li input { float: right; margin: 3px 2px 6px 10px; cursor: pointer }
.saving { flex-basis: 100% }
#more { margin-top: 18px }
)css";

inline constexpr std::string_view report_script = R"js(
const field = id => document.getElementById(id);
const cards = [...document.querySelectorAll('article')];
const page = 100;
let limit = page;

// Each input's findings, as a baseline has them, and the boxes that accept them.
const inputs = [...document.querySelectorAll('section > script')].map(data => ({
  ...JSON.parse(data.textContent), boxes: [...data.parentNode.querySelectorAll('input')] }));
const mastersOf = new Map(inputs.flatMap(({ boxes, findings }) =>
  boxes.map(box => [box.parentNode, findings[box.value].masters ?? []])));
for (const master of [...new Set([...mastersOf.values()].flat())].sort()) {
  field('master').add(new Option(master, master));
  field('master').hidden = false;
}
let listed = [];

function update() {
  const check = field('check').value, master = field('master').value, name = field('name').value;
  const levels = new Set(['error', 'warning', 'info'].filter(level => field(level).checked));
  const passes = item => levels.has(item.classList[0]) && (!check || item.dataset.check === check)
    && (!master || mastersOf.get(item).includes(master));
  let outlines = 0;
  listed = [];
  for (const card of cards) {
    const items = [...card.querySelectorAll('li')];
    const own = card.querySelector('h2 span').textContent.includes(name) ? items.filter(passes) : [];
    for (const item of own) listed.push(item);
    card.hidden = own.length === 0 || ++outlines > limit;
    if (!card.hidden) {
      for (const item of items) item.hidden = !passes(item);
      for (const marker of card.querySelectorAll('g[data-check]')) {
        marker.toggleAttribute('hidden', items[marker.textContent - 1].hidden);
      }
    }
  }
  field('count').textContent = `findings: ${listed.length}, outlines: ${outlines}`;
  field('more').hidden = outlines <= limit;
}

function baseline() {
  return { version: 1, files: inputs.map(({ input, findings, accepted, boxes }) => ({ input,
    findings: [...accepted, ...boxes.filter(box => box.checked).map(box => findings[box.value])] })) };
}

function countTicks() {
  const count = baseline().files.reduce((sum, file) => sum + file.findings.length, 0);
  field('save').textContent = `Save a baseline of ${count}`;
}

function tickListed(isTicked) {
  for (const item of listed) item.querySelector('input').checked = isTicked;
  countTicks();
}

function save() {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([JSON.stringify(baseline(), null, 1) + '\n']));
  link.download = 'baseline.json';
  link.click();
}

function zoom(item) {
  const card = item.closest('article'), svg = card.querySelector('svg');
  const closer = svg && item.dataset.view && !item.classList.contains('close');
  card.querySelector('.close')?.classList.remove('close');
  item.classList.toggle('close', Boolean(closer));
  const view = closer ? item.dataset.view : '0 0 360 360';
  svg?.setAttribute('viewBox', view);
  svg?.style.setProperty('--k', view.split(' ')[2] / 360);
}

document.querySelector('nav').addEventListener('input', () => { limit = page; update(); });
field('more').addEventListener('click', () => { limit += page; update(); });
field('tick').addEventListener('click', () => tickListed(true));
field('untick').addEventListener('click', () => tickListed(false));
field('save').addEventListener('click', save);
document.addEventListener('change', countTicks);
for (const type of ['click', 'keydown']) {
  document.addEventListener(type, event => {
    const item = event.target.closest('li');
    if (item && !event.target.matches('input') && (type === 'click' || event.key === 'Enter')) zoom(item);
  });
}
update();
countTicks();
)js";

}  // namespace courbe::render
