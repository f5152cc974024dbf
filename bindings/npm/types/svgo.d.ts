import type { Distance, SimplifyOptions } from 'courbe';

declare namespace courbe {
  interface Options extends SimplifyOptions {
    /** How far an outline may move. By default it follows the page and the ink. */
    tolerance?: Distance;
    /** Told of each path that is left alone. */
    onWarning?: (message: string, path: string | undefined) => void;
  }

  interface Plugin {
    name: 'courbe';
    type: 'visitor';
    /** Options given here override those that the plugin was made with. */
    params?: Options;
    fn(root: object, params: unknown, info: { path?: string; multipassCount: number }): null;
  }
}

/** Makes a plugin for SVGO that simplifies paths, polygons and polylines. */
declare function courbe(options?: courbe.Options): courbe.Plugin;

export default courbe;
