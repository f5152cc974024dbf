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

const GROUNDS = ['light', 'grey', 'dark'];

const NUMBER = String.raw`(?=[\d.]*[1-9])(\d+\.?\d*|\.\d+)`;

/** The fields that take text: what they accept, and what they say of anything else. Empty is the default. */
const FIELDS = {
  tolerance: {
    pattern: new RegExp(`^${NUMBER}(e-?\\d)?(%|px|pt|pc|mm|cm|in)?$`, 'i'),
    advice: 'Give a distance above 0, such as 0.1%, 0.5px or 0.2mm.',
  },
  'shown-at': { pattern: new RegExp(`^${NUMBER}$`), advice: 'Give a number of pixels, such as 400.' },
  'max-size': { pattern: new RegExp(`^${NUMBER}(B|kB|MB)?$`, 'i'), advice: 'Give a size, such as 900B or 20kB.' },
};

/** @typedef {keyof typeof FIELDS} Field */

const FIELD_NAMES = /** @type {Field[]} */ (Object.keys(FIELDS));

/** @type {Record<string, [string, string][]>} The options of each check box. */
const EDITS = {
  'current-color': [['current-color', 'true']],
  'no-size': [
    ['remove-attribute', 'svg/width'],
    ['remove-attribute', 'svg/height'],
  ],
  'no-title': [['remove-element', 'title']],
  'id-prefix': [['id-prefix', '{name}-']],
  pretty: [['pretty', 'true']],
};

/** @typedef {Record<Field, string> & {effort: string, scope: string, ground: string, edits: string[], showsNodes: boolean}} Settings */

/** @returns {Settings} */
function recall() {
  /** @type {Record<string, unknown>} */
  let stored = {};
  try {
    stored = { ...JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}') };
  } catch {
    // Storage may be forbidden or damaged, and then the defaults serve.
  }
  const text = (/** @type {Field} */ name) =>
    FIELDS[name].pattern.test(String(stored[name])) ? String(stored[name]) : '';
  return {
    tolerance: text('tolerance'),
    'shown-at': text('shown-at'),
    'max-size': text('max-size'),
    effort: EFFORTS.find((effort) => effort === stored.effort) ?? 'normal',
    scope: [...SCOPES.keys()].find((scope) => scope === stored.scope) ?? 'minify',
    ground: GROUNDS.find((ground) => ground === stored.ground) ?? 'light',
    edits: Object.keys(EDITS).filter((name) => Array.isArray(stored.edits) && stored.edits.includes(name)),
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

/** @type {(name: Field, advice: string) => void} */
function advise(name, advice) {
  setText(element(`#${name}-error`), advice);
  input(`[name=${name}]`).ariaInvalid = String(advice !== '');
}

/**
 * Puts the slider's thumb at the stop that is nearest to a share of the page.
 * @param {number} percent
 */
export function placeThumb(percent) {
  const gaps = STOPS.map((stop) => Math.abs(Math.log(stop / percent)));
  if (percent > 0 && percent < Infinity) input('#slider').valueAsNumber = gaps.indexOf(Math.min(...gaps));
}

/** @param {Settings} settings */
function show(settings) {
  const { tolerance, effort, scope } = settings;
  placeThumb(tolerance.endsWith('%') ? parseFloat(tolerance) : tolerance ? NaN : AUTOMATIC_STOP);
  input('#slider').setAttribute('aria-valuetext', tolerance || 'auto');
  for (const name of FIELD_NAMES) {
    input(`[name=${name}]`).value = settings[name];
    advise(name, '');
  }
  for (const control of [input('#slider'), input('#tolerance'), button('#automatic')]) {
    control.disabled = settings['max-size'] !== '';
  }
  button('#automatic').setAttribute('aria-pressed', String(!tolerance));
  input(`[name=effort][value=${effort}]`).checked = true;
  input(`[name=scope][value=${scope}]`).checked = true;
  for (const name of Object.keys(EDITS)) input(`[name=${name}]`).checked = settings.edits.includes(name);
  input('[name=id-prefix]').disabled = scope === 'paths';
  input('#show-nodes').checked = settings.showsNodes;
  find('#ground', HTMLSelectElement).value = element('#viewer').dataset.ground = settings.ground;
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

  const [slider, nodes, ground] = [input('#slider'), input('#show-nodes'), find('#ground', HTMLSelectElement)];
  const form = find('#settings', HTMLFormElement);
  slider.max = String(STOPS.length - 1);
  slider.oninput = () => update({ tolerance: `${STOPS[slider.valueAsNumber]}%` });
  for (const name of FIELD_NAMES) {
    const field = input(`[name=${name}]`);
    field.onchange = () => {
      const text = field.value.replace(/\s|^auto$/gi, '').replace(',', '.');
      if (text === '' || FIELDS[name].pattern.test(text)) update({ [name]: text });
      else advise(name, FIELDS[name].advice);
    };
  }
  button('#automatic').onclick = () => update({ tolerance: '' });
  nodes.onchange = () => update({ showsNodes: nodes.checked });
  ground.onchange = () => update({ ground: ground.value });
  form.onsubmit = (event) => event.preventDefault();
  form.onchange = ({ target }) => {
    if (!(target instanceof HTMLInputElement)) return;
    if (target.type === 'radio') update({ [target.name]: target.value });
    if (target.type === 'checkbox')
      update({ edits: Object.keys(EDITS).filter((name) => input(`[name=${name}]`).checked) });
  };
  show(settings);
  for (const details of form.querySelectorAll('details')) {
    details.open = [...details.querySelectorAll('input')].some((one) =>
      one.type === 'text' ? one.value : one.checked,
    );
  }
  return settings;
}

/**
 * Those that differ from the command's defaults.
 * @param {Settings} settings
 */
export function optionsOf(settings) {
  const { effort, scope, edits } = settings;
  /** @type {[string, string][]} */
  const options = [];
  if (scope !== 'paths') options.push([scope, 'true']);
  const size = settings['max-size'] ? 'max-size' : settings.tolerance ? 'tolerance' : 'shown-at';
  if (settings[size]) options.push([size, settings[size]]);
  if (effort !== 'normal') options.push(['effort', effort]);
  options.push(...edits.flatMap((name) => (name === 'id-prefix' && scope === 'paths' ? [] : (EDITS[name] ?? []))));
  return /** @satisfies {Option[]} */ (options);
}

/** @param {string} word For a POSIX shell. */
const quoted = (word) => (/^[\w%+,./:=@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/**
 * @param {Settings} settings
 * @param {string} from
 * @param {string} to
 * @param {boolean} again
 */
export function commandLine(settings, from, to, again) {
  const [source, output] = [from, to].map((name) => quoted(name.startsWith('-') ? `./${name}` : name));
  const flags = optionsOf(settings).map(([name, value]) => `--${name}${value === 'true' ? '' : ` ${quoted(value)}`}`);
  return ['courbe simplify', source, '-o', output, ...flags, ...(again ? ['--again'] : [])].join(' ');
}
