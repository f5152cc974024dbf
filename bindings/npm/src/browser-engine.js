import { Engine } from './engine.js';
import { remotePerformer } from './remote.js';
import { performerOf } from './wasm.js';

/** @param {URL} url Of a module. */
export async function loadEngine(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot load ${response.url}: status ${response.status}`);
  // Compiling from the stream would need the server to know the media type.
  const module = await WebAssembly.compile(await response.arrayBuffer());
  const performAsync = remotePerformer((onAnswer, onEnd) => {
    const worker = new Worker(new URL('./browser-worker.js', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }) => onAnswer(data);
    worker.onerror = ({ message }) => onEnd(message || 'the worker cannot run');
    worker.postMessage(module);
    return { send: (words) => worker.postMessage(words) };
  });
  return new Engine({ perform: performerOf(() => module), performAsync });
}
