// A plugin for SVGR.

import { createHash } from 'node:crypto';
import path from 'node:path';

import { optimize } from 'courbe';

/**
 * Two files of one name may end up in one page, so a hash of the text follows the name.
 * @param {string} code
 * @param {string} file
 */
function prefixFor(code, file) {
  const name = path.parse(file).name.replace(/[^\w-]+/g, '-');
  const hash = createHash('sha256').update(code).digest('hex').slice(0, 6);
  return `${/^[a-z_]/i.test(name) ? name : `_${name}`}-${hash}-`;
}

/** @type {typeof import('../types/svgr.js').default} */
export default function courbe(code, config, { filePath = '' }) {
  return optimize(code, { idPrefix: prefixFor(code, filePath), path: filePath, ...config.courbe }).data;
}
