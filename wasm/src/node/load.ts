// Starts the WebAssembly under Node.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { EngineFiles, Host } from '../native/load.ts';

export const nodeHost: Host = {
  compile: async (wasm) => WebAssembly.compile(readFileSync(new URL(wasm))),
  // The process's own flags, such as --input-type or a loader, may not suit a worker.
  startThread: (script, options) => new Worker(new URL(script), { ...options, execArgv: [] }),
  require: createRequire(import.meta.url),
};

/** In the package, these files lie beside this module. */
export function engineFiles(threads: number): EngineFiles {
  const build = threads > 1 ? 'engine-threads' : 'engine-single';
  const beside = (name: string) => new URL(name, import.meta.url).href;
  return { glue: beside(`${build}.js`), wasm: beside(`${build}.wasm`), thread: beside('engine-thread.cjs') };
}
