// The engine's worker in a browser.

import { serveEngine } from '../engine/worker.ts';
import { loadModule } from '../native/load.ts';

const answer = serveEngine(
  ({ files, threads }) => loadModule(files, threads),
  (reply, transfer) => postMessage(reply, { transfer }),
);
addEventListener('message', (event) => answer(event.data));
