// The worker's side of an engine: answers requests, and passes on progress.

import { CircletError, toCircletError } from '../errors.ts';
import type { Watcher } from '../native/model.ts';
import type { NativeModule } from '../native/module.ts';
import { createOperations, type Operations } from './operations.ts';
import type { Reply, Request, Start } from './protocol.ts';

const progressMilliseconds = 30;

type Post = (reply: Reply, transfer: ArrayBuffer[]) => void;

/** The buffers of a result, which are handed over instead of copied. */
function buffersOf(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) found.add(value.buffer as ArrayBuffer);
  else if (value instanceof Object) for (const member of Object.values(value)) buffersOf(member, found);
  return found;
}

function createWatcher(stop: Int32Array | undefined, post: Post): Watcher {
  let last = { stage: '', time: 0 };
  return (stage, fraction) => {
    if (stop && Atomics.load(stop, 0) === 1) throw new CircletError('cancelled', 'Cancelled.');
    const time = performance.now();
    if (stage === last.stage && time < last.time + progressMilliseconds) return;
    last = { stage, time };
    post({ progress: { stage, fraction } }, []);
  };
}

/** Returns the handler of the worker's messages. */
export function serveEngine(load: (start: Start) => Promise<NativeModule>, post: Post) {
  let operations: Operations;

  async function answer(request: Request): Promise<unknown> {
    if ('operation' in request) {
      return Reflect.apply(operations[request.operation as keyof Operations], undefined, request.args);
    }
    operations = createOperations(await load(request.start), createWatcher(request.start.stop, post));
  }

  return async (request: Request): Promise<void> => {
    try {
      const result = await answer(request);
      post({ result }, [...buffersOf(result)]);
    } catch (error) {
      const { code, message, position } = toCircletError(error);
      post({ error: { code, message, position } }, []);
    }
  };
}
