/**
 * @template {Element} Kind
 * @param {string} selector
 * @param {new () => Kind} kind
 * @param {ParentNode} [parent]
 */
export function find(selector, kind, parent = document) {
  const found = parent.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`the page lacks ${selector}`);
  return found;
}

/** @param {string} selector */
export const element = (selector) => find(selector, HTMLElement);

/** @param {string} selector */
export const button = (selector) => find(selector, HTMLButtonElement);

/** @param {string} selector */
export const input = (selector) => find(selector, HTMLInputElement);

/**
 * Leaves the same text alone, so that a selection in it lasts and a screen reader keeps quiet.
 * @param {Element} target
 * @param {string} text
 */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/**
 * Strings among the children stay text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 */
export function make(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
export function makeSvg(tag, attributes, ...children) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * Makes a list of buttons one stop for the Tab key, in which the arrow keys press the next.
 * @param {HTMLElement} list
 */
export function connectArrows(list) {
  list.addEventListener('keydown', (event) => {
    const all = [...list.querySelectorAll('button')];
    const top = all[0]?.getBoundingClientRect().top;
    const columns = all.findIndex((one) => one.getBoundingClientRect().top !== top);
    const row = columns < 0 ? all.length : columns;
    /** @type {Record<string, number>} */
    const steps = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -row, ArrowDown: row, Home: -all.length, End: all.length };
    const step = steps[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const index = all.findIndex((one) => one === event.target) + step;
    const next = all[Math.max(0, Math.min(all.length - 1, index))];
    next?.focus();
    next?.click();
  });
}

/**
 * @param {HTMLElement} choice A button in such a list.
 * @param {boolean} isCurrent
 */
export function markCurrent(choice, isCurrent) {
  choice.setAttribute('aria-current', String(isCurrent));
  choice.tabIndex = isCurrent ? 0 : -1;
}

/** More than this would hold up the page, and no one would read them. */
const MOST_WARNINGS = 200;

/**
 * @param {HTMLElement} list
 * @param {string[]} warnings
 */
export function listWarnings(list, warnings) {
  const lines = warnings.slice(0, MOST_WARNINGS);
  if (warnings.length > lines.length) lines.push(`and ${warnings.length - lines.length} more`);
  list.replaceChildren(...lines.map((line) => make('li', {}, line)));
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));
