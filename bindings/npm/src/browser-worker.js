// Does the jobs of `optimizeAsync` in a browser. Its first message is the module.

import { answer } from './remote.js';
import { performerOf } from './wasm.js';

globalThis.onmessage = (/** @type {MessageEvent<WebAssembly.Module>} */ first) => {
  const perform = performerOf(() => first.data);
  globalThis.onmessage = ({ data }) => globalThis.postMessage(answer(perform, data));
};
