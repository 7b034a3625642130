// Runs the formatters' checks, the linters and the type checker. Arguments choose steps.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { clangTidy } from './lib/clang-tidy.js';
import { root, run, runSteps } from './lib/run.js';
import { setUp } from './lib/setup.js';

const filesIn = (folders, pattern) =>
  folders.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((name) => pattern.test(name))
      .map((name) => join(folder, name)),
  );

const cppFolders = ['core', 'wasm/binding', 'tests'];

function checkTypes() {
  for (const project of filesIn(['wasm', 'web', 'tests'], /(^|\/)tsconfig\.json$/))
    run('tsc', ['-p', project]);
}

setUp('lint');
await runSteps({
  biome: () => run('biome', ['ci', '--error-on-warnings']),
  tsc: checkTypes,
  'clang-format': () => run('clang-format', ['--dry-run', '--Werror', ...filesIn(cppFolders, /\.(cpp|h)$/)]),
  'clang-tidy': () => clangTidy(filesIn(cppFolders, /\.cpp$/)),
});
