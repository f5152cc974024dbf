// The public functions. types/index.d.ts describes them.

import { readFilters, readInput, readOptions } from './options.js';

/** @import * as courbe from 'courbe' */
/** @import { Engine, Option, Reply, RewriteReport } from './engine.js' */

/**
 * @param {Reply<Pick<RewriteReport, 'result'>>} reply
 * @returns {courbe.Result}
 */
function resultOf({ report, text, bytes }) {
  const { deviation, tolerance, warnings, warning_details, changed, repairs } = report.result;
  const { bytes_in, bytes_out, nodes_in, nodes_out } = report.result;
  const figures = { deviation, tolerance, changed, bytes_in, bytes_out, nodes_in, nodes_out };
  return { data: text, encoded: bytes, ...figures, warnings, warning_details, ...(repairs && { repairs }) };
}

/**
 * @param {Engine} svgEngine
 * @param {Engine} engine For the functions that take fonts too.
 * @returns {Omit<typeof courbe, 'CourbeError' | 'engine'>}
 */
export function apiOf(svgEngine, engine) {
  /**
   * @template Result
   * @param {string} job
   * @param {Option[]} options
   */
  function ask(job, options) {
    /** @type {Reply<{result: Result}>} */
    const { report } = engine.perform(job, options);
    return report.result;
  }

  /** @type {(input: courbe.Input, options: courbe.OptimizeOptions) => Option[]} */
  function simplifying(input, options) {
    const given = readOptions(svgEngine, 'simplify', options);
    return [...readInput(input, options.path), ['minify', 'true'], ...given];
  }

  return {
    version: COURBE_VERSION,

    optimize: (input, options = {}) => resultOf(svgEngine.perform('simplify', simplifying(input, options))),

    async optimizeAsync(input, options = {}) {
      return resultOf(await svgEngine.performAsync('simplify', simplifying(input, options)));
    },

    run(input, filters, options = {}) {
      const given = [...readFilters(filters), ...readOptions(engine, 'run', options)];
      return resultOf(engine.perform('run', [...readInput(input, options.path), ...given]));
    },

    measure(input, options = {}) {
      const given = readOptions(engine, 'measure', options);
      return ask('measure', [...readInput(input, options.path), ...given]);
    },

    check(input, options = {}) {
      const given = readOptions(engine, 'check', options);
      const { baseline } = options;
      if (baseline) given.push(['baseline', typeof baseline === 'string' ? baseline : JSON.stringify(baseline)]);
      /** @type {{findings: courbe.Finding[], warnings: string[]}} */
      const { findings, warnings } = ask('check', [...readInput(input, options.path), ...given]);
      for (const warning of warnings) options.onWarning?.(warning);
      return findings;
    },

    diff(first, second, options = {}) {
      const inputs = [...readInput(first, 'first'), ...readInput(second, 'second')];
      return ask('diff', [...inputs, ...readOptions(engine, 'diff', options)]);
    },

    filters: () => ask('filters', []),
  };
}
