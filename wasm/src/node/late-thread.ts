// A thread that the engine does not wait for. Its pool needs none of its threads to finish a task, so the work begins
// at once, and each thread joins in when it is ready.

import { EventEmitter } from 'node:events';
import type { Worker } from 'node:worker_threads';

type Message = Parameters<Worker['postMessage']>;

/** Stands in for a Worker in Emscripten's glue, and holds its messages until `start`. */
export class LateThread extends EventEmitter {
  readonly #create: () => Worker;
  readonly #held: Message[] = [];
  #worker: Worker | undefined;

  constructor(create: () => Worker) {
    super();
    this.#create = create;
  }

  /** A thread that fails to start is done without. */
  start(): void {
    if (this.#worker) return;
    try {
      this.#worker = this.#create();
    } catch {
      return;
    }
    let hasLoaded = false;
    this.#worker.on('message', (message) => {
      hasLoaded = true;
      if (message.cmd !== 'loaded') this.emit('message', message);
    });
    this.#worker.on('error', (error) => hasLoaded && this.emit('error', error));
    for (const message of this.#held) this.#worker.postMessage(...message);
  }

  postMessage(...message: Message): void {
    const command = message[0].cmd;
    // A glue that speaks otherwise gets its answers from the thread itself.
    if (command !== 'load' && command !== 'run') this.start();
    if (this.#worker) this.#worker.postMessage(...message);
    else this.#held.push(message);
    if (command === 'load') queueMicrotask(() => this.emit('message', { cmd: 'loaded' }));
  }

  // The process ends itself, so no thread needs ending or can keep it alive.
  ref(): void {}
  unref(): void {}
  terminate(): void {}
}
