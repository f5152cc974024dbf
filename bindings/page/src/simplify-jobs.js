// The worker's jobs for the view that simplifies.

/** @import { Box, Difference, Point } from 'courbe' */
/** @import { Engine, Option, Reply, RewriteReport } from '../../npm/src/engine.js' */

/** @typedef {{url: string, view: Box | null, nodes: Point[], stretch: number}} Picture `stretch` is how much
 * larger a unit is shown along y than along x. */
/** @typedef {{before: Picture, after: Picture, worst: Point | null}} Comparison */
/** @typedef {RewriteReport & {bytes: Uint8Array<ArrayBuffer>, text: string}} Simplified */

/** @type {(bytes: Uint8Array, name?: string) => Option[]} */
const inputOf = (bytes, name = '') => [
  ['name', name],
  ['bytes', bytes],
];

/** @param {Engine} engine */
export function simplifyJobs(engine) {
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
    return { ...report, url: String(reader.result) };
  }

  return {
    /**
     * @param {Uint8Array} input
     * @param {string} name
     * @param {Option[]} options
     * @returns {Simplified}
     */
    simplify(input, name, options) {
      /** @type {Reply<RewriteReport>} */
      const { report, bytes, text } = engine.perform('simplify', [
        ...inputOf(input, name),
        ['per-file', 'true'],
        ...options,
      ]);
      if (!report.is_svg) throw new Error(`${name}: not an SVG file`);
      return { ...report, bytes, text };
    },

    /**
     * @param {Uint8Array} before
     * @param {Uint8Array} after
     * @param {number} tolerance Which decides what parts of the two are paired.
     * @returns {Promise<Comparison>}
     */
    async compare(before, after, tolerance) {
      /** @type {Reply<{result: Difference}>} */
      const { report } = engine.perform('diff', [
        ...inputOf(before),
        ...inputOf(after),
        ['tolerance', String(tolerance)],
      ]);
      const worst = report.result.deviation ? report.result.point : null;
      return { before: await pictureOf(before), after: await pictureOf(after), worst };
    },
  };
}
