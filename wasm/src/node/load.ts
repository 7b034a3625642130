// Starts the WebAssembly under Node.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { type EngineFiles, loadModule } from '../native/load.ts';
import type { NativeModule } from '../native/module.ts';

/** In the package, these files lie beside this module. */
export function engineFiles(threads: number): EngineFiles {
  const build = threads > 1 ? 'engine-threads' : 'engine-single';
  const beside = (name: string) => new URL(name, import.meta.url);
  return {
    glue: beside(`${build}.js`).href,
    wasm: fileURLToPath(beside(`${build}.wasm`)),
    thread: fileURLToPath(beside('engine-thread.cjs')),
  };
}

export function loadUnderNode(files: EngineFiles, threads: number): Promise<NativeModule> {
  return loadModule(files, threads, {
    wasmBinary: readFileSync(files.wasm),
    require: createRequire(import.meta.url),
  });
}
