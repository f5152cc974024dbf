// A plugin for Vite.

import { readFile } from 'node:fs/promises';

import { optimizeAsync } from 'courbe';

/** Vite's own limit, under which it puts an asset into the script. */
const USUAL_INLINE_LIMIT = 4096;

/** @type {typeof import('../types/vite.js').default} */
export default function courbe(options = {}) {
  /** @type {import('../types/vite.js').default.InlineLimit} */
  let limit = USUAL_INLINE_LIMIT;

  /** @type {(context: {warn(message: string): void}, source: string | Uint8Array, path: string) => Promise<string>} */
  async function simplified(context, source, path) {
    const { data, warnings } = await optimizeAsync(source, { ...options, path });
    for (const warning of warnings) context.warn(`${path}: ${warning}`);
    return data;
  }

  return {
    name: 'courbe',
    apply: 'build',
    enforce: 'pre',

    // An SVG file that a style sheet or a page names can be simplified only if it stays a file.
    config({ build }) {
      limit = build?.assetsInlineLimit ?? limit;
      return { build: { assetsInlineLimit: (file, bytes) => !file.endsWith('.svg') && isInlined(limit, file, bytes) } };
    },

    async load(id) {
      const [, file = '', query = ''] = /^([^\0?]+\.svg)(?:\?(raw|url|inline))?$/.exec(id) ?? [];
      if (!file) return null;
      const data = await simplified(this, await readFile(file), file);
      this.addWatchFile(file);
      if (query === 'raw') return `export default ${JSON.stringify(data)}`;
      if (query === 'inline' || isInlined(limit, file, Buffer.from(data))) {
        return `export default ${JSON.stringify(`data:image/svg+xml,${escapeForUrl(data)}`)}`;
      }
      return null;
    },

    async generateBundle(_, bundle) {
      const assets = Object.values(bundle).filter(
        ({ type, fileName }) => type === 'asset' && fileName.endsWith('.svg'),
      );
      await Promise.all(
        assets.map(async (asset) => (asset.source = await simplified(this, asset.source ?? '', asset.fileName))),
      );
    },
  };
}

/** @type {(limit: import('../types/vite.js').default.InlineLimit, file: string, bytes: Uint8Array) => boolean} */
const isInlined = (limit, file, bytes) =>
  typeof limit === 'number' ? bytes.length < limit : (limit(file, bytes) ?? bytes.length < USUAL_INLINE_LIMIT);

/**
 * So that it may stand in an attribute or in CSS's `url("...")`.
 * @param {string} text
 */
const escapeForUrl = (text) =>
  text.replace(/[%#<>"'\\\s]/g, (sign) => (sign === "'" ? '%27' : encodeURIComponent(sign)));
