// Does the work, away from the page's thread.

import { Engine } from '../../npm/src/engine.js';

/** @import { Box, Difference, Point } from 'courbe' */
/** @import { Option, Reply, RewriteReport } from '../../npm/src/engine.js' */

/** @typedef {{url: string, view: Box | null, nodes: Point[]}} Picture */
/** @typedef {{before: Picture, after: Picture, worst: Point | null}} Comparison */
/** @typedef {RewriteReport & {bytes: Uint8Array<ArrayBuffer>}} Simplified */
/** @typedef {typeof jobs} Jobs */

/** @type {Option[]} The page shows gzipped sizes, and distances in their units. */
const DETAILS = [
  ['per-file', 'true'],
  ['summary', 'true'],
];

/** @type {WebAssembly.Module} */
let module;
const engine = new Engine(() => module);

/** @type {(bytes: Uint8Array) => Option[]} */
const inputOf = (bytes) => [
  ['name', ''],
  ['bytes', bytes],
];

/**
 * @param {Uint8Array} bytes
 * @returns {Promise<Picture>}
 */
async function pictureOf(bytes) {
  /** @type {Reply<Omit<Picture, 'url'>>} */
  const { report, text } = engine.perform('view', inputOf(bytes));
  // Unlike a blob's URL, this has no origin, even if the user opens the image by itself.
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([text], { type: 'image/svg+xml' }));
  await new Promise((resolve) => reader.addEventListener('loadend', resolve));
  return { url: String(reader.result), view: report.view, nodes: report.nodes };
}

const jobs = {
  /** @param {WebAssembly.Module} compiled */
  start(compiled) {
    module = compiled;
  },

  /**
   * @param {Uint8Array} input
   * @param {Option[]} options
   * @returns {Simplified}
   */
  simplify(input, options) {
    /** @type {Reply<RewriteReport>} */
    const { report, bytes } = engine.perform('simplify', [...inputOf(input), ...DETAILS, ...options]);
    if (!report.is_svg) throw new Error('not an SVG file');
    return { ...report, bytes };
  },

  /**
   * @param {Uint8Array} before
   * @param {Uint8Array} after
   * @returns {Promise<Comparison>}
   */
  async compare(before, after) {
    /** @type {Reply<{result: Difference}>} */
    const { report } = engine.perform('diff', [...inputOf(before), ...inputOf(after)]);
    const worst = report.result.deviation ? report.result.point : null;
    return { before: await pictureOf(before), after: await pictureOf(after), worst };
  },
};

onmessage = async (/** @type {MessageEvent<[keyof Jobs, unknown[]]>} */ { data: [job, args] }) => {
  try {
    const value = await Reflect.apply(jobs[job], jobs, args);
    if (job !== 'start') postMessage({ value });
  } catch (error) {
    postMessage({ error: error instanceof Error ? error.message : String(error) });
  }
};
