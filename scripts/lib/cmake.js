// The CMake trees: build/native, build/wasm, and build/lint, which is only configured.

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { jobs, root, run } from './run.js';

const env = {
  // Lets a clone in another folder use the same cached objects.
  CCACHE_BASEDIR: root,
  // Debian's Emscripten finds its own Node modules only there.
  NODE_PATH: [process.env.NODE_PATH, '/usr/share/nodejs'].filter(Boolean).join(delimiter),
};

/** @param {'native' | 'wasm' | 'lint'} tree */
export function configure(tree, { tests }) {
  const folder = `build/${tree}`;
  const options = [
    '-S',
    '.',
    '-B',
    folder,
    '--log-level=WARNING',
    `-DCIRCLET_TESTS=${tests}`,
    '-DCIRCLET_UNITY=ON',
  ];
  if (existsSync(join(root, folder, 'build.ninja'))) return run('cmake', options, env);
  options.push('-G', 'Ninja', '-DCMAKE_CXX_COMPILER_LAUNCHER=ccache');
  if (tree === 'wasm') run('emcmake', ['cmake', ...options], env);
  else run('cmake', options, env);
}

/** @param {'native' | 'wasm'} tree */
export function compile(tree, target) {
  configure(tree, { tests: target === 'core_tests' });
  run('cmake', ['--build', `build/${tree}`, '--parallel', String(jobs), '--target', target], env);
}
