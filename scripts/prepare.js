// npm runs this before it packs the package, and when it installs it from a git URL. It also runs it on a
// plain `npm install` inside a clone, which should not start a compiler.

import { relative } from 'node:path';
import { root, run } from './lib/run.js';

const calledFromClone = !relative(root, process.env.INIT_CWD ?? root).startsWith('..');
const installing = ['install', 'ci'].includes(process.env.npm_command);
// npm 10 runs this script for `npm pack` even when told not to.
const unwanted = process.env.npm_command === 'pack' && process.env.npm_config_ignore_scripts === 'true';
if (!(calledFromClone && installing) && !unwanted) run('node', ['scripts/build.js']);
