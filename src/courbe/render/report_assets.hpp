#pragma once

#include <string_view>

// The style sheet and the script of the report. Neither holds anything from the input.
namespace courbe::render {

inline constexpr std::string_view report_style = R"css(
:root { color-scheme: light dark; --paper: #fff; --ink: #1c2128; --muted: #66707c; --rule: #d5dae0;
  --node: #009e73; --error: #c8440a; --warning: #e69f00; --info: #0072b2 }
@media (prefers-color-scheme: dark) {
  :root { --paper: #14171c; --ink: #e8ebef; --muted: #98a2ae; --rule: #363d47;
    --node: #2fc79b; --error: #ff7440; --warning: #f0c442; --info: #56b4e9 }
}
[hidden] { display: none !important }
body { max-width: 1040px; margin: 0 auto; padding: 12px 24px 48px; background: var(--paper);
  color: var(--ink); font: 14px/1.45 system-ui, sans-serif; overflow-wrap: anywhere }
h1 { font-size: 22px; margin-bottom: 0 }
h2 { font-size: 16px; margin: 0 0 6px }
p, small, th { color: var(--muted); font-size: 13px; font-weight: normal }
table { border-collapse: collapse; margin: 12px 0 }
th, td { padding: 3px 0 3px 32px; text-align: right; border-bottom: 1px solid var(--rule) }
th:first-child, td:first-child { padding-left: 0; text-align: left }
nav { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 8px 18px;
  align-items: center; padding: 10px 0; background: var(--paper); border-bottom: 1px solid var(--rule) }
select, input, button { font: inherit }
output { margin-left: auto; color: var(--muted) }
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
svg .nodes { stroke: var(--node); stroke-width: 4.5 }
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
#more { margin-top: 18px }
)css";

inline constexpr std::string_view report_script = R"js(
const field = id => document.getElementById(id);
const cards = [...document.querySelectorAll('article')];
const page = 100;
let limit = page;

function update() {
  const check = field('check').value, name = field('name').value;
  const levels = new Set(['error', 'warning', 'info'].filter(level => field(level).checked));
  const passes = item => levels.has(item.classList[0]) && (!check || item.dataset.check === check);
  let outlines = 0, findings = 0;
  for (const card of cards) {
    const named = card.querySelector('h2 span').textContent.includes(name);
    const count = named ? [...card.querySelectorAll('li')].filter(passes).length : 0;
    findings += count;
    card.hidden = count === 0 || ++outlines > limit;
    if (!card.hidden) {
      for (const item of card.querySelectorAll('[data-check]')) {
        item.toggleAttribute('hidden', !passes(item));
      }
    }
  }
  field('count').textContent = `findings: ${findings}, outlines: ${outlines}`;
  field('more').hidden = outlines <= limit;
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
for (const type of ['click', 'keydown']) {
  document.addEventListener(type, event => {
    const item = event.target.closest('li');
    if (item && (type === 'click' || event.key === 'Enter')) zoom(item);
  });
}
update();
)js";

}  // namespace courbe::render
