// Starts one of the two WebAssembly builds.

import type { NativeModule } from './module.ts';

/** Addresses of a build's files, which a bundler may have moved and renamed. */
export interface EngineFiles {
  glue: string;
  wasm: string;
  /** The script that a thread starts from. */
  thread: string;
}

/** `settings` are further members of Emscripten's Module object. */
export async function loadModule(files: EngineFiles, threads: number, settings = {}): Promise<NativeModule> {
  const glue = await import(/* @vite-ignore */ /* webpackIgnore: true */ files.glue);
  const module: NativeModule = await glue.default({
    poolSize: threads - 1,
    mainScriptUrlOrBlob: files.glue,
    locateFile: (name: string) => (name.endsWith('.wasm') ? files.wasm : files.thread),
    ...settings,
  });
  module.startThreads(threads);
  return module;
}
