// Runs jobs in a worker one at a time, replaces the worker when it has ended or cannot do what is asked, and does
// without threads when they fail.

import { toCircletError } from '../errors.ts';
import type { EngineOptions } from '../types/engine.ts';
import type { TaskOptions } from '../types/map.ts';
import type { Operations } from './operations.ts';
import type { Platform } from './protocol.ts';
import { cancelled, isBreakdown, Runner } from './runner.ts';

export type Call = <Name extends keyof Operations>(
  operation: Name,
  ...args: Parameters<Operations[Name]>
) => Promise<Awaited<ReturnType<Operations[Name]>>>;

/** `shared`: whether any memory is shared with the worker, if only the flag that stops it. */
interface Mode {
  threads: number;
  shared: boolean;
}

/** Asks the least of a browser. */
const plainest: Mode = { threads: 1, shared: false };

/** What the starter may be asked. It breaks down at a map that it cannot make. */
const starterOperations: string[] = [
  'ready',
  'sample',
  'open',
  'surface',
  'chart',
  'map',
  'drop',
] satisfies (keyof Operations)[];

export class Connection {
  readonly #platform: Platform;
  readonly #onFallback: EngineOptions['onFallback'];
  readonly #jobs = new Set<AbortController>();
  #mode: Mode;
  #starter: boolean;
  #runner: Runner | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(platform: Platform, threads: number, { onFallback, quickStart }: EngineOptions) {
    this.#starter = Boolean(quickStart);
    this.#onFallback = onFallback;
    this.#platform = platform;
    this.#mode = platform.shared ? { threads, shared: true } : plainest;
  }

  get threads(): number {
    return this.#mode.threads;
  }

  get shared(): boolean {
    return this.#mode.shared;
  }

  /** `job` has the worker to itself until it ends. It may be begun again, on a new worker. */
  run<T>({ signal, onProgress }: TaskOptions, job: (call: Call) => Promise<T>): Promise<T> {
    if (signal?.aborted) return Promise.reject(cancelled());
    const control = new AbortController();
    const abort = () => control.abort();
    signal?.addEventListener('abort', abort);
    this.#jobs.add(control);
    const call = async (operation: string, ...args: unknown[]) => {
      if (!starterOperations.includes(operation)) this.#leaveStarter();
      return (await this.#liveRunner(control.signal)).call({ operation, args }, control.signal, onProgress);
    };
    const done = this.#queue.then(() => this.#withFallback(() => this.#pastStarter(() => job(call as Call))));
    this.#queue = done
      .catch(() => {})
      .then(() => {
        signal?.removeEventListener('abort', abort);
        this.#jobs.delete(control);
      });
    return new Promise((resolve, reject) => {
      control.signal.addEventListener('abort', () => reject(cancelled()));
      done.then(resolve, reject);
    });
  }

  close(): void {
    for (const job of this.#jobs) job.abort();
    this.#endRunner();
  }

  /**
   * Browsers refuse shared memory, or trap in it, in ways that cannot be foreseen. So a job that breaks down is tried
   * without it. If that works, the engine stays so; if not, sharing was not to blame, and the next job has it back.
   */
  async #withFallback<T>(attempt: () => Promise<T>): Promise<T> {
    const mode = this.#mode;
    try {
      return await attempt();
    } catch (error) {
      if (mode === plainest || !isBreakdown(error)) throw error;
      this.#endRunner();
      this.#onFallback?.(error);
    }
    this.#mode = plainest;
    try {
      return await attempt();
    } catch (error) {
      this.#mode = mode;
      this.#endRunner();
      throw error;
    }
  }

  async #pastStarter<T>(attempt: () => Promise<T>): Promise<T> {
    try {
      return await attempt();
    } catch (error) {
      if (!this.#starter || !isBreakdown(error)) throw error;
      this.#leaveStarter();
      return attempt();
    }
  }

  #leaveStarter(): void {
    if (this.#starter) this.#endRunner();
    this.#starter = false;
  }

  #endRunner(): void {
    this.#runner?.end(cancelled());
    this.#runner = undefined;
  }

  async #liveRunner(signal: AbortSignal): Promise<Runner> {
    if (signal.aborted) throw cancelled();
    const ending = this.#runner?.ending;
    if (this.#runner && !ending) return this.#runner;
    // A thread may also crash between calls.
    if (isBreakdown(ending) && this.#mode !== plainest) throw ending;
    const { threads, shared } = this.#mode;
    try {
      const launcher = await this.#platform.prepare(threads, this.#starter);
      if (signal.aborted) throw cancelled();
      this.#runner = new Runner(launcher, threads, shared);
      return this.#runner;
    } catch (error) {
      throw toCircletError(error);
    }
  }
}
