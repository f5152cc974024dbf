// What the build puts in.

declare module '*.svg' {
  const text: string;
  export default text;
}

/** The worker's code, and the WebAssembly module in base 64. */
declare const COURBE_WORKER: string;
declare const COURBE_WASM: string;
