// The settings: their form, their storage, and what they mean to the library and the command.

import { button, element, find, input, setText } from './dom.js';

/** @import { Option } from '../../npm/src/engine.js' */

const STORAGE_KEY = 'courbe.settings';

/** The slider's stops, in percent of the page. */
const STOPS = [0.005, 0.01, 0.015, 0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2];
const AUTOMATIC_STOP = 0.05;

const EFFORTS = ['fast', 'normal', 'best'];

const SCOPES = new Map([
  ['paths', 'Only path data changes. Every other byte stays.'],
  ['minify', 'Cleans the markup too. Ids and classes stay, for styles and scripts outside.'],
  ['standalone', 'For an <img> or a background: nothing outside may refer to its ids or classes.'],
]);

/** @typedef {{tolerance: string, effort: string, scope: string, showsNodes: boolean}} Settings */

/** @returns {Settings} */
function recall() {
  /** @type {Record<string, unknown>} */
  let stored = {};
  try {
    stored = { ...JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}') };
  } catch {
    // Storage may be forbidden or damaged, and then the defaults serve.
  }
  return {
    tolerance: typeof stored.tolerance === 'string' ? stored.tolerance : 'auto',
    effort: EFFORTS.find((effort) => effort === stored.effort) ?? 'normal',
    scope: [...SCOPES.keys()].find((scope) => scope === stored.scope) ?? 'minify',
    showsNodes: stored.showsNodes === true,
  };
}

/** @param {Settings} settings */
function remember(settings) {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(settings));
  } catch {
    // The settings then last until the page is closed.
  }
}

/** @param {Settings} settings */
function show({ tolerance, effort, scope, showsNodes }) {
  const percent = tolerance === 'auto' ? AUTOMATIC_STOP : tolerance.endsWith('%') ? parseFloat(tolerance) : NaN;
  const slider = input('#slider');
  if (percent > 0)
    slider.valueAsNumber = Math.max(
      0,
      STOPS.findLastIndex((stop) => stop <= percent),
    );
  slider.setAttribute('aria-valuetext', tolerance);
  input('#tolerance').value = tolerance === 'auto' ? '' : tolerance;
  button('#automatic').setAttribute('aria-pressed', String(tolerance === 'auto'));
  input(`[name=effort][value=${effort}]`).checked = true;
  input(`[name=scope][value=${scope}]`).checked = true;
  input('#show-nodes').checked = showsNodes;
  setText(element('#scope-help'), SCOPES.get(scope) ?? '');
}

/**
 * Returns the settings, which are kept up to date.
 * @param {() => void} onChange
 */
export function connectSettings(onChange) {
  const settings = recall();
  /** @param {Partial<Settings>} change */
  function update(change) {
    Object.assign(settings, change);
    remember(settings);
    show(settings);
    onChange();
  }

  const [slider, text, nodes] = [input('#slider'), input('#tolerance'), input('#show-nodes')];
  const form = find('#settings', HTMLFormElement);
  slider.max = String(STOPS.length - 1);
  slider.oninput = () => update({ tolerance: `${STOPS[slider.valueAsNumber]}%` });
  text.onchange = () => update({ tolerance: text.value.trim() || 'auto' });
  button('#automatic').onclick = () => update({ tolerance: 'auto' });
  nodes.onchange = () => update({ showsNodes: nodes.checked });
  form.onsubmit = (event) => event.preventDefault();
  form.onchange = ({ target }) => {
    if (target instanceof HTMLInputElement && target.type === 'radio') update({ [target.name]: target.value });
  };
  show(settings);
  return settings;
}

/**
 * Those that differ from the command's defaults.
 * @param {Settings} settings
 */
export function optionsOf({ tolerance, effort, scope }) {
  /** @type {[string, string][]} */
  const options = [];
  if (scope !== 'paths') options.push([scope, 'true']);
  if (tolerance !== 'auto') options.push(['tolerance', tolerance]);
  if (effort !== 'normal') options.push(['effort', effort]);
  return /** @satisfies {Option[]} */ (options);
}

/** @param {string} word For a POSIX shell. */
const quoted = (word) => (/^[\w%+,./:=@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/**
 * @param {Settings} settings
 * @param {string} from
 * @param {string} to
 */
export function commandLine(settings, from, to) {
  const [source, output] = [from, to].map((name) => quoted(name.startsWith('-') ? `./${name}` : name));
  const flags = optionsOf(settings).map(([name, value]) => `--${name}${value === 'true' ? '' : ` ${quoted(value)}`}`);
  return ['courbe simplify', source, '-o', output, ...flags].join(' ');
}
