// Finds what a task needs. On Debian and its relatives it installs what is missing; elsewhere it says what to.

import { statSync } from 'node:fs';
import { join } from 'node:path';
import { needs } from './needs.js';
import { installAdvice, refusal } from './platforms.js';
import { fail, onPath, root, run } from './run.js';
import { writeTargetList } from './target-list.js';

function installSystemPackages(missing) {
  const packages = missing.map(({ apt }) => apt);
  const isRoot = process.getuid?.() === 0;
  if (!onPath('apt-get') || !(isRoot || onPath('sudo'))) fail(installAdvice(missing, process.platform));
  console.log(`Installing with apt-get: ${packages.join(', ')}`);
  const aptGet = (...args) =>
    run(isRoot ? 'env' : 'sudo', ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args], {
      advice: () => installAdvice(missing, process.platform),
    });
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
  const reason = refusal(process);
  if (reason) fail(reason);
  const missing = needs[task].filter(({ found }) => !found());
  if (missing.length > 0) installSystemPackages(missing);
  installNodePackages();
  writeTargetList();
}
