// Loaded before the command, to print its peak memory. Node's own maxRSS counts what the parent had too.
// It loads nothing that the command would not, since it is timed with it.

const { existsSync, readFileSync, writeSync } = require('node:fs');

const status = '/proc/self/status';
process.on('exit', () => existsSync(status) && writeSync(2, readFileSync(status)));
