// Makes the JavaScript of every version of Emscripten look alike to wasm/src/native/load.ts.
//
// Versions differ most in how they start a thread: from a .worker.js, from a .worker.mjs, or (from 3.1.58 on)
// from the glue itself, at an address that may or may not be settable. But all of them call `new Worker`, so the
// glue is given a `Worker` of the library's own, which knows where the files are.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const prelude = (hostsThreads) => `// Emscripten's glue, with the names that it takes from Circlet.
let Worker, require = globalThis.require, __dirname = '.';
export const provide = (names) => ({ Worker, require } = names);
export const hostsThreads = ${hostsThreads};
`;

const hostsThreads = (glue) => glue.includes('em-pthread');

function adapt(glue) {
  // Old glue counts references to an exception at a signed address, which fails above 2 GB.
  return prelude(hostsThreads(glue)) + glue.replaceAll('this.ptr+0>>2,', 'this.ptr+0>>>2,');
}

/** The command sends a thread its work before it has loaded. Newer scripts hold such messages themselves. */
const earlyMessages = `{
  const [handle, post, early] = [onmessage, postMessage, []];
  onmessage = (event) => (event.data.cmd === 'load' ? handle(event) : early.push(event));
  postMessage = (message) => {
    post(message);
    if (message.cmd !== 'loaded') return;
    onmessage = handle;
    setImmediate(() => early.forEach(handle));
  };
}
// The script would fetch the glue only when the engine is already waiting for it.
import('./engine-threads.js');
`;

/** What a thread starts from in a browser, and under Node. */
function threadScripts(folder, glue) {
  const path = (extension) => join(folder, `engine-threads.worker.${extension}`);
  if (hostsThreads(glue)) {
    return [
      '// Unused: with this Emscripten, threads start from the glue.\n',
      "import('./engine-threads.js');\n",
    ];
  }
  if (existsSync(path('mjs'))) return [readFileSync(path('mjs')), "import('./engine-thread.js');\n"];
  const script = readFileSync(path('js'), 'utf8');
  return [script, `${script}\n${earlyMessages}`];
}

/** The content of each of the engines' files in the package, by name. `folder` holds what was linked. */
export function engineFiles(folder) {
  const glue = (name) => readFileSync(join(folder, name), 'utf8');
  const [browser, node] = threadScripts(folder, glue('engine-threads.js'));
  const files = { 'engine-thread.js': browser, 'engine-thread.cjs': node };
  for (const name of ['engine-threads', 'engine-single'].flatMap((engine) => [engine, `${engine}-starter`])) {
    files[`${name}.js`] = adapt(glue(`${name}.js`));
    files[`${name}.wasm`] = readFileSync(join(folder, `${name}.wasm`));
  }
  return files;
}
