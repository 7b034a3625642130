// Runs jobs in a worker one at a time, and replaces the worker when it has failed or will not stop.

import { CircletError, toCircletError } from '../errors.ts';
import type { TaskOptions } from '../types/map.ts';
import type { Operations } from './operations.ts';
import type { Channel, Platform, Reply, Request } from './protocol.ts';

export type Call = <Name extends keyof Operations>(
  operation: Name,
  ...args: Parameters<Operations[Name]>
) => Promise<Awaited<ReturnType<Operations[Name]>>>;

/** How long a cancelled call may run on before its worker is replaced, with and without a shared flag. */
const graceMilliseconds = { shared: 2000, unshared: 250 };

const cancelled = () => new CircletError('cancelled', 'Cancelled.');

interface Pending {
  resolve(result: unknown): void;
  reject(error: CircletError): void;
  onProgress: TaskOptions['onProgress'];
}

export class Connection {
  readonly #platform: Platform;
  readonly #threads: number;
  readonly #stop: Int32Array | undefined;
  readonly #jobs = new Set<AbortController>();
  #channel: Channel | undefined;
  #pending: Pending | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(platform: Platform, threads: number) {
    this.#platform = platform;
    this.#threads = threads;
    this.#stop = platform.shared ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  }

  /** `job` has the worker to itself until it ends. */
  run<T>({ signal, onProgress }: TaskOptions, job: (call: Call) => Promise<T>): Promise<T> {
    if (signal?.aborted) return Promise.reject(cancelled());
    const control = new AbortController();
    const abort = () => control.abort();
    signal?.addEventListener('abort', abort);
    this.#jobs.add(control);
    const call = (operation: string, ...args: unknown[]) =>
      this.#call({ operation, args }, control.signal, onProgress);
    const done = this.#queue.then(() => job(call as Call));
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
    this.#discardWorker(cancelled());
  }

  async #call(
    request: Request,
    signal: AbortSignal,
    onProgress: TaskOptions['onProgress'],
  ): Promise<unknown> {
    if (signal.aborted) throw cancelled();
    if (!this.#channel) await this.#startWorker();
    if (signal.aborted) throw cancelled();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stop = () => {
      if (this.#stop) Atomics.store(this.#stop, 0, 1);
      const grace = graceMilliseconds[this.#stop ? 'shared' : 'unshared'];
      timer = setTimeout(() => this.#discardWorker(cancelled()), grace);
    };
    if (this.#stop) Atomics.store(this.#stop, 0, 0);
    signal.addEventListener('abort', stop);
    try {
      return await this.#send(request, (progress) => signal.aborted || onProgress?.(progress));
    } finally {
      signal.removeEventListener('abort', stop);
      clearTimeout(timer);
    }
  }

  async #startWorker(): Promise<void> {
    // A discarded worker may still have messages on their way.
    const channel: Channel = this.#platform.spawn(
      (reply) => channel === this.#channel && this.#receive(reply),
      (error) => channel === this.#channel && this.#discardWorker(toCircletError(error)),
    );
    this.#channel = channel;
    const threads = this.#threads;
    await this.#send({ start: { threads, files: this.#platform.files(threads), stop: this.#stop } });
  }

  async #send(request: Request, onProgress?: TaskOptions['onProgress']): Promise<unknown> {
    const channel = this.#channel;
    channel?.setBusy(true);
    try {
      return await new Promise((resolve, reject) => {
        this.#pending = { resolve, reject, onProgress };
        channel?.post(request);
      });
    } catch (error) {
      throw toCircletError(error);
    } finally {
      this.#pending = undefined;
      channel?.setBusy(false);
    }
  }

  #receive(reply: Reply): void {
    if ('progress' in reply) this.#pending?.onProgress?.(reply.progress);
    else if ('result' in reply) this.#pending?.resolve(reply.result);
    else {
      const { code, message, position } = reply.error;
      const error = new CircletError(code, message, position);
      // WebAssembly memory never shrinks, and a module that has trapped cannot be trusted.
      if (code === 'out-of-memory' || code === 'engine-failed') this.#discardWorker(error);
      else this.#pending?.reject(error);
    }
  }

  #discardWorker(reason: CircletError): void {
    this.#channel?.terminate();
    this.#channel = undefined;
    this.#pending?.reject(reason);
  }
}
