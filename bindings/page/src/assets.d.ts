// What the build puts in.

declare module '*.svg' {
  const text: string;
  export default text;
}

/** The worker's code, and the WebAssembly module, gzipped and in base 64. */
declare const COURBE_WORKER: string;
declare const COURBE_WASM: string;
/** The larger module, once fonts.js has been loaded. */
declare const COURBE_FONTS_WASM: string;
