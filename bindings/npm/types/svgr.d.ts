import type { OptimizeOptions } from 'courbe';

/** A plugin for SVGR that simplifies and minifies, and gives each file's ids a prefix of its own. */
declare function courbe(code: string, config: { courbe?: OptimizeOptions }, state: { filePath?: string }): string;

export default courbe;
