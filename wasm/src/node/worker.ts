// The engine's worker under Node.

import { parentPort } from 'node:worker_threads';
import { serveEngine } from '../engine/worker.ts';
import { loadUnderNode } from './load.ts';

const answer = serveEngine(
  ({ files, threads }) => loadUnderNode(files, threads),
  (reply, transfer) => parentPort?.postMessage(reply, transfer),
);
parentPort?.on('message', answer);
