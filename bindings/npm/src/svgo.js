// A plugin for SVGO.
//
// How far a path may move depends on transforms, strokes, styles and references, so courbe is given
// the whole tree as a document. It changes nothing there but the tags of shapes, so the nth start
// tag of its result belongs to the nth element of the tree.

import { optimize } from 'courbe';

/** @import { XastChild, XastElement, XastRoot } from 'svgo' */

const OPTIONS = ['tolerance', 'effort', 'again', 'onWarning'];
const GEOMETRY = ['d', 'points'];

/** @param {string} text */
const escape = (text) => text.replace(/[&<>"\t\n\r]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** @param {string} text */
const unescape = (text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)));

/**
 * SVGO writes an attribute with no value as its bare name, and some plugins put markup such as
 * `focusable="false"` there.
 * @param {XastElement} element
 */
function attributesOf(element) {
  /** @type {Map<string, string>} */
  const all = new Map();
  for (const [key, value] of Object.entries(element.attributes)) {
    if (value !== undefined) {
      all.set(key, String(value));
      continue;
    }
    for (const [, name = '', , text = ''] of key.matchAll(/(?<=^|\s)([a-z_][\w:.-]*)\s*=\s*(["'])(.*?)\2/gis)) {
      if (!all.has(name) && !GEOMETRY.includes(name)) all.set(name, text);
    }
  }
  return [...all];
}

/**
 * @param {XastRoot | XastChild} node
 * @param {XastElement[]} elements Gets each element, in the order of the start tags.
 * @returns {string}
 */
function write(node, elements) {
  switch (node.type) {
    case 'root':
      return node.children.map((child) => write(child, elements)).join('');
    case 'element': {
      elements.push(node);
      const attributes = attributesOf(node).map(([name, value]) => ` ${name}="${escape(value)}"`);
      const inside = node.children.map((child) => write(child, elements));
      return `<${node.name}${attributes.join('')}>${inside.join('')}</${node.name}>`;
    }
    case 'text':
    case 'cdata':
      return escape(node.value);
    case 'instruction': // It may name a style sheet.
      return node.name === 'xml' ? '' : `<?${node.name} ${node.value.replaceAll('<', '&lt;')}?>`;
    default:
      return '';
  }
}

/**
 * @param {XastElement & {pathJS?: unknown}} element
 * @param {string} name
 * @param {string} attributes The rest of its new start tag.
 */
function update(element, name, attributes) {
  for (const key of GEOMETRY) {
    const value = new RegExp(` ${key}="([^"]*)"`).exec(attributes)?.[1];
    if (value === undefined) {
      delete element.attributes[key];
    } else {
      element.attributes[key] = unescape(value);
    }
  }
  element.name = name;
  delete element.pathJS; // SVGO keeps parsed path data there, and later plugins would write it back.
}

/** @param {string[]} keys */
function refuseUnknown(keys) {
  const unknown = keys.find((key) => !OPTIONS.includes(key));
  if (unknown) {
    throw new TypeError(`the plugin has no option '${unknown}'; it has ${OPTIONS.join(', ')}`);
  }
}

/** @type {typeof import('../types/svgo.js').default} */
export default function courbe(options = {}) {
  refuseUnknown(Object.keys(options));
  return {
    name: 'courbe',
    type: 'visitor', // SVGO 2 passes over a plugin that has no type.
    fn(root, params, info) {
      // SVGO hands its own `floatPrecision` to every plugin.
      const given = Object.entries(params ?? {}).filter(([key]) => key !== 'floatPrecision');
      refuseUnknown(given.map(([key]) => key));
      const { onWarning, ...settings } = { ...options, ...Object.fromEntries(given) };
      if (info.multipassCount > 0) return null; // Each pass would spend the tolerance again.
      /** @type {XastElement[]} */
      const elements = [];
      const text = write(/** @type {XastRoot} */ (root), elements);
      if (elements.length === 0) return null;
      const { data, warnings } = optimize(text, { ...settings, minify: false, path: info.path });
      const tags = [...data.matchAll(/<([^\s/?>]+)([^>]*)>/g)];
      if (tags.length !== elements.length) throw new Error('courbe has changed the elements');
      elements.forEach((element, index) => {
        const [, name = '', attributes = ''] = tags[index] ?? [];
        if (/(^|:)(path|polygon|polyline)$/.test(element.name)) update(element, name, attributes);
      });
      for (const warning of warnings) onWarning?.(warning, info.path);
      return null;
    },
  };
}
