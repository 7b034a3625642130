// The licences of others' code that the built library contains.

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const compiledIn = `The WebAssembly contains code from these projects, under their licences:

Eigen (MPL-2.0; source at https://eigen.tuxfamily.org)
fmt (MIT; Victor Zverovich and contributors)
fast_float (MIT or Apache-2.0; the fast_float authors)
Emscripten and musl (MIT), and LLVM's libc++ (Apache-2.0 with LLVM exceptions)

The JavaScript contains the packages below.
`;

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`;
}

/** `modules` are the paths of the files that were bundled. */
export function writeNotices(modules, path) {
  const folders = new Set(
    modules.flatMap((module) => /^\/.*node_modules\/(@[^/]+\/)?[^/]+/.exec(module)?.[0] ?? []),
  );
  writeFileSync(path, [compiledIn, ...[...folders].sort().map(noticeOf)].join(`\n${'-'.repeat(78)}\n`));
}
