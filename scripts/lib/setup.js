// Finds what a task needs. On Debian and its relatives it installs what is missing; elsewhere it says what to.

import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fail, onPath, root, run } from './run.js';

const prefixes = [
  ...(process.env.CMAKE_PREFIX_PATH?.split(':') ?? []),
  '/usr',
  '/usr/local',
  '/opt/homebrew',
];

const program = (name, apt, ...commands) => ({ name, apt, found: () => commands.some(onPath) });
const headers = (name, apt, folder) => ({
  name,
  apt,
  found: () => prefixes.some((prefix) => existsSync(join(prefix, 'include', folder))),
});

const build = [
  program('Emscripten 3.1.6 or later (emcc on the PATH)', 'emscripten', 'emcc'),
  program('CMake 3.20 or later', 'cmake', 'cmake'),
  program('Ninja', 'ninja-build', 'ninja'),
  program('ccache', 'ccache', 'ccache'),
  headers('Eigen 3.4', 'libeigen3-dev', 'eigen3'),
  headers('fmt', 'libfmt-dev', 'fmt'),
  headers('fast_float', 'libfast-float-dev', 'fast_float'),
];
const native = [program('a C++20 compiler', 'g++', 'c++'), headers('doctest', 'doctest-dev', 'doctest')];
const cholmod = headers('CHOLMOD', 'libsuitesparse-dev', 'suitesparse');
const chromium = program(
  'Chromium (chromium on the PATH)',
  'chromium',
  'chromium',
  'chromium-browser',
  'google-chrome',
);
const needs = {
  build,
  test: [
    ...build,
    ...native,
    program('git', 'git', 'git'),
    chromium,
    program('Firefox (firefox on the PATH)', 'firefox-esr', 'firefox-esr', 'firefox'),
  ],
  bench: [...build, ...native, cholmod, chromium],
  lint: [
    ...build,
    ...native,
    program('clang-format', 'clang-format', 'clang-format'),
    program('clang-tidy', 'clang-tidy', 'clang-tidy'),
    cholmod,
  ],
};

function checkNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    fail(`Building Circlet needs Node 20.19 or later, and this is Node ${process.versions.node}.`);
  }
}

function installSystemPackages(missing) {
  const packages = missing.map(({ apt }) => apt);
  const isRoot = process.getuid?.() === 0;
  if (!onPath('apt-get') || !(isRoot || onPath('sudo'))) {
    const list = missing.map(({ name }) => `  - ${name}`).join('\n');
    fail(
      `Please install these, then try again:\n${list}\nOn Debian, as root: apt-get install ${packages.join(' ')}`,
    );
  }
  console.log(`Installing with apt-get: ${packages.join(', ')}`);
  const aptGet = (...args) =>
    run(isRoot ? 'env' : 'sudo', ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args]);
  aptGet('update');
  aptGet('install', '--yes', '--no-install-recommends', ...packages);
}

function installNodePackages() {
  const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (modified('node_modules/.package-lock.json') >= modified('package-lock.json')) return;
  console.log('Installing with npm: the packages of package-lock.json');
  run('npm', ['install', '--no-save', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}

/** @param {keyof typeof needs} task */
export function setUp(task) {
  checkNode();
  const missing = needs[task].filter(({ found }) => !found());
  if (missing.length > 0) installSystemPackages(missing);
  installNodePackages();
}
