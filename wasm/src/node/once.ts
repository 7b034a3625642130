// Starts the WebAssembly on the caller's own thread, for a process that does one job and ends.

import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import type { Worker } from 'node:worker_threads';
import { loadModule } from '../native/load.ts';
import type { NativeModule } from '../native/module.ts';
import { LateThread } from './late-thread.ts';
import { engineFiles, nodeHost } from './load.ts';

/**
 * The V8 of Node 20 optimises a function once it has run so many bytes of unoptimised code, seven times sooner than
 * later versions do. Its optimiser would then take three times as long as a small map, on the same cores.
 */
const hastyV8 = { version: '11.3.', budget: 1_800_000 };

/**
 * The work on a small file is mostly over before optimised code or another thread would pay. So its functions get a
 * larger budget, and its threads start only once the job has lasted.
 */
const smallFileBytes = 2 * 2 ** 20;
const onSmallFile = { budget: 500_000_000, patienceMilliseconds: 250 };
const onLargeFile = { budget: 100_000_000, patienceMilliseconds: 0 };

/** Any other V8, or one that the user has tuned, is left as it is: a flag is safe only where it has been tried. */
function compileWithBudget(budget: number, bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  const isTuned = process.execArgv.some((option) => /wasm|liftoff|flags/.test(option));
  if (isTuned || !process.versions.v8.startsWith(hastyV8.version)) return new WebAssembly.Module(bytes);
  setFlagsFromString(`--wasm-tiering-budget=${budget}`);
  try {
    return new WebAssembly.Module(bytes);
  } finally {
    // The module keeps its budget. Node's own precompiled code is valid only under the usual one.
    setFlagsFromString(`--wasm-tiering-budget=${hastyV8.budget}`);
  }
}

const threadsOfJob: LateThread[] = [];
let threadsAreDue = 0;

/** To be called as the job goes on. */
export function startDueThreads(): void {
  if (performance.now() >= threadsAreDue) for (const thread of threadsOfJob.splice(0)) thread.start();
}

/** Does without further threads if they cannot be had. `fileBytes` is the size of the job's input. */
export async function loadHere(threads: number, fileBytes: number): Promise<NativeModule> {
  const { budget, patienceMilliseconds } = fileBytes < smallFileBytes ? onSmallFile : onLargeFile;
  try {
    const module = await loadModule(engineFiles(threads), threads, {
      ...nodeHost,
      compile: async (wasm) => compileWithBudget(budget, readFileSync(new URL(wasm))),
      startThread(script, options) {
        const thread = new LateThread(() => nodeHost.startThread(script, options) as Worker);
        threadsOfJob.push(thread);
        return thread;
      },
    });
    threadsAreDue = performance.now() + patienceMilliseconds;
    startDueThreads();
    return module;
  } catch (error) {
    if (threads === 1) throw error;
    threadsOfJob.length = 0;
    return loadHere(1, fileBytes);
  }
}
