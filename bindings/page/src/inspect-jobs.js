// The worker's jobs for the view of glyphs. bindings/c/inspection.hpp has their other side.

import { unzipSync, zipSync } from 'fflate';

/** @import { Box, Finding, Point, Repair } from 'courbe' */
/** @import { Engine, Option, Reply } from '../../npm/src/engine.js' */

/** @typedef {{tag: string, least: number, normal: number, most: number}} Axis */
/**
 * @typedef {object} Typeface
 * @property {string} name
 * @property {number} em
 * @property {number} ascender
 * @property {number} descender
 * @property {number | null} x_height
 * @property {number | null} cap_height
 */
/**
 * @typedef {object} Opened
 * @property {{name: string, code: number | null}[]} outlines
 * @property {Axis[]} axes
 * @property {boolean} is_source
 * @property {Typeface | null} typeface Null for an SVG file.
 * @property {string[]} warnings
 */
/** @typedef {{d: string, bounds: Box | null, advance: number, fill: 'nonzero' | 'evenodd' | null}} Shape */
/**
 * @typedef {Shape & {nodes: {at: Point, smooth: boolean, start: boolean}[], handles: [Point, Point][],
 *   comb: [Point, Point][][], contours: number, length: number, area: number}} Detail
 */
/** @typedef {{repairs: (Repair & {master: string | null})[], warnings: string[], bytes: Uint8Array<ArrayBuffer>}} Mended */

const MOST_UNZIPPED_BYTES = 1 << 30;

/** What a source in an archive may be, the most complete first. */
const SOURCES = [/^.+\.designspace$/i, /^.+\.glyphs$/i, /^.+?\.glyphspackage(?=\/)/i, /^.+?\.ufo(?=\/)/i];

/** @param {Uint8Array} bytes */
function membersOf(bytes) {
  let size = 0;
  return unzipSync(bytes, {
    filter({ originalSize }) {
      size += originalSize;
      if (size > MOST_UNZIPPED_BYTES) throw new Error('unpacked, it is larger than the limit of 1 GiB');
      return true;
    },
  });
}

/**
 * @param {Record<string, Uint8Array>} members
 * @returns {Option[]}
 */
function sourceAmong(members) {
  const files = Object.entries(members).filter(([path]) => !/\/$|(^|\/)(__MACOSX\/|\._)/.test(path));
  for (const pattern of SOURCES) {
    const [name, other] = new Set(files.flatMap(([path]) => pattern.exec(path) ?? []));
    if (other) throw new Error(`it holds several sources, such as ${name} and ${other}; zip one of them`);
    if (!name) continue;
    const bytes = members[name];
    return [
      ['name', name],
      bytes ? ['bytes', bytes] : ['folder', ''],
      ...files.flatMap(
        ([path, content]) =>
          /** @type {Option[]} */ ([
            ['member', path],
            ['content', content],
          ]),
      ),
    ];
  }
  throw new Error('it holds no designspace, UFO or Glyphs source');
}

/**
 * @param {string} name
 * @param {Uint8Array} bytes
 */
function read(name, bytes) {
  const members = /\.zip$/i.test(name) ? membersOf(bytes) : undefined;
  /** @type {Option[]} */
  const input = members
    ? sourceAmong(members)
    : [
        ['name', name],
        ['bytes', bytes],
      ];
  return { members, input };
}

/** @param {Engine} engine */
export const inspectJobs = (engine) => ({
  /** @type {(name: string, bytes: Uint8Array) => Opened} */
  open: (name, bytes) => /** @type {Reply<Opened>} */ (engine.perform('open', read(name, bytes).input)).report,

  findings: () =>
    /** @type {Reply<{result: {findings: Finding[]}}>} */ (engine.perform('findings', [])).report.result.findings,

  /** @param {number[]} indices */
  shapes(indices) {
    /** @type {Reply<{result: Shape[]}>} */
    const { report } = engine.perform(
      'paths',
      indices.map((index) => ['outline', String(index)]),
    );
    return report.result;
  },

  /**
   * @param {number} index
   * @param {Record<string, number>} location
   */
  detail(index, location) {
    /** @type {Option[]} */
    const axes = Object.entries(location).map(([tag, value]) => ['axis', `${tag}=${value}`]);
    return /** @type {Reply<Detail>} */ (engine.perform('detail', [['outline', String(index)], ...axes])).report;
  },

  /**
   * @param {string} name
   * @param {Uint8Array<ArrayBuffer>} original
   * @returns {Mended}
   */
  mend(name, original) {
    const { members, input } = read(name, original);
    /** @type {Reply<{result: Omit<Mended, 'bytes'>, files: {path: string, size: number}[]}>} */
    const { report, bytes } = engine.perform('rewrite-source', [...input, ['filter', 'mend']]);
    const { repairs, warnings } = report.result;
    if (report.files.length === 0) return { repairs, warnings, bytes: original };
    if (!members) return { repairs, warnings, bytes };
    let at = 0;
    for (const { path, size } of report.files) members[path] = bytes.subarray(at, (at += size));
    return { repairs, warnings, bytes: new Uint8Array(zipSync(members, { level: 1 })) };
  },
});
