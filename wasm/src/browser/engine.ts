// The engine in a browser.

import { startEngine } from '../engine/engine.ts';
import type { Platform } from '../engine/protocol.ts';
import type { Engine, EngineOptions } from '../types/engine.ts';

// Bundlers look for exactly this form, and copy the files, which lie beside this module in the package.
// The query keeps Vite from turning a small script into a data URL, from which no thread may start.
const files: Platform['files'] = (threads) =>
  threads > 1
    ? {
        glue: new URL('./engine-threads.js', import.meta.url).href,
        wasm: new URL('./engine-threads.wasm', import.meta.url).href,
        thread: new URL('./engine-thread.js?no-inline', import.meta.url).href,
      }
    : {
        glue: new URL('./engine-single.js', import.meta.url).href,
        wasm: new URL('./engine-single.wasm', import.meta.url).href,
        thread: '',
      };

const spawn: Platform['spawn'] = (onReply, onCrash) => {
  const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  worker.onmessage = (event) => onReply(event.data);
  worker.onmessageerror = () => onCrash('Out of memory');
  worker.onerror = (event) => onCrash(event.message ?? 'its worker could not be loaded.');
  return {
    post: (request) => worker.postMessage(request),
    setBusy() {},
    terminate: () => worker.terminate(),
  };
};

/** Loads the WebAssembly in a worker and starts its threads. */
export function createEngine(options: EngineOptions = {}): Promise<Engine> {
  const cores = navigator.hardwareConcurrency || 1;
  return startEngine({ cores, shared: globalThis.crossOriginIsolated === true, files, spawn }, options);
}
