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
