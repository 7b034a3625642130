// Runs the formatters' checks, the linters and the type checker. Arguments choose steps.

import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { promisify } from 'node:util';
import { configure } from './lib/cmake.js';
import { environment, fail, jobs, root, run, runSteps } from './lib/run.js';
import { setUp } from './lib/setup.js';

const filesIn = (folders, pattern) =>
  folders.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((name) => pattern.test(name))
      .map((name) => join(folder, name)),
  );

const cppFolders = ['core', 'wasm/binding', 'tests'];

/** The binding is parsed as Emscripten compiles it. Everything else takes the native build's flags. */
async function tidyArguments() {
  configure('native', { tests: true });
  const { stdout } = await promisify(execFile)('em++', ['--cflags'], { env: environment });
  const known = JSON.parse(readFileSync(join(root, 'build/native/compile_commands.json'), 'utf8'));
  const built = new Set(known.map(({ file }) => relative(root, file)));
  const plain = ['--', '-std=c++20', '-Icore/include', '-Icore/src', '-I/usr/include/eigen3'];
  const emscripten = [...plain, ...stdout.trim().split(/\s+/), '-fexceptions'];
  return (file) => (built.has(file) ? ['-p', 'build/native'] : file.startsWith('wasm') ? emscripten : plain);
}

async function clangTidy() {
  const argumentsFor = await tidyArguments();
  const queue = filesIn(cppFolders, /\.cpp$/);
  const failures = [];
  const work = async () => {
    for (let file = queue.pop(); file; file = queue.pop()) {
      await promisify(execFile)('clang-tidy', ['--quiet', file, ...argumentsFor(file)], { cwd: root }).catch(
        (error) => failures.push(error.stdout || error.message),
      );
    }
  };
  await Promise.all(Array.from({ length: jobs }, work));
  if (failures.length > 0) fail(failures.join('\n'));
}

function checkTypes() {
  for (const project of filesIn(['wasm', 'web', 'tests'], /(^|\/)tsconfig\.json$/))
    run('tsc', ['-p', project]);
}

setUp('lint');
await runSteps({
  biome: () => run('biome', ['ci', '--error-on-warnings']),
  tsc: checkTypes,
  'clang-format': () => run('clang-format', ['--dry-run', '--Werror', ...filesIn(cppFolders, /\.(cpp|h)$/)]),
  'clang-tidy': clangTidy,
});
