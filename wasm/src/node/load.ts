// Starts the WebAssembly under Node.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { EngineFiles, Host } from '../native/load.ts';

/** In the package, the engines' files lie beside this module. */
const beside = (name: string) => new URL(name, import.meta.url).href;

/** It serves every Emscripten, also one whose threads start from the glue in a browser. */
const threadScript = beside('engine-thread.cjs');

export const nodeHost: Host = {
  compile: async (wasm) => WebAssembly.compile(readFileSync(new URL(wasm))),
  // The process's own flags, such as --input-type or a loader, may not suit a worker.
  startThread: (_script, options) => new Worker(new URL(threadScript), { ...options, execArgv: [] }),
  require: createRequire(import.meta.url),
};

export function engineFiles(threads: number): EngineFiles {
  const build = threads > 1 ? 'engine-threads' : 'engine-single';
  return { glue: beside(`${build}.js`), wasm: beside(`${build}.wasm`), thread: threadScript };
}
