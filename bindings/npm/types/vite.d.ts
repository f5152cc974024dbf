import type { OptimizeOptions } from 'courbe';

declare namespace courbe {
  type InlineLimit = number | ((file: string, bytes: Uint8Array) => boolean | undefined);

  interface Context {
    warn(message: string): void;
    addWatchFile(file: string): void;
  }

  interface Plugin {
    name: 'courbe';
    apply: 'build';
    enforce: 'pre';
    config(config: { build?: { assetsInlineLimit?: InlineLimit } }): {
      build: { assetsInlineLimit: (file: string, bytes: Uint8Array) => boolean };
    };
    load(this: Context, id: string): Promise<string | null>;
    generateBundle(
      this: Context,
      options: unknown,
      bundle: Record<string, { type: string; fileName: string; source?: string | Uint8Array }>,
    ): Promise<void>;
  }
}

/** Makes a plugin for Vite that simplifies and minifies the SVG assets of a build. */
declare function courbe(options?: Omit<OptimizeOptions, 'path'>): courbe.Plugin;

export default courbe;
