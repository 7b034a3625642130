// Builds everything and runs every test. Arguments choose steps.

import { compile } from './lib/cmake.js';
import { run, runSteps } from './lib/run.js';
import { setUp } from './lib/setup.js';

function testCore(tree) {
  compile(tree, 'core_tests');
  run('ctest', ['--test-dir', `build/${tree}`, '--output-on-failure', '--no-tests=error']);
}

setUp('test');
await runSteps({
  build: () => run('node', ['scripts/build.js']),
  native: () => testCore('native'),
  wasm: () => testCore('wasm'),
  library() {
    // The test of the CMake package installs this.
    compile('native', 'circlet');
    run('vitest', ['run']);
  },
  browser: () => run('playwright', ['test', '-c', 'tests/browser']),
});
