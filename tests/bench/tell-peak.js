// Loaded before the command, to print its peak memory. Node's own maxRSS counts what the parent had too.

import { existsSync, readFileSync } from 'node:fs';

const status = '/proc/self/status';
process.on('exit', () => existsSync(status) && console.error(readFileSync(status, 'utf8')));
