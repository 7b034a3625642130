#!/usr/bin/env node
// The circlet command. docs/command-line.md describes it.

import { version } from '../../../package.json';
import { toCircletError } from '../errors.ts';
import { parseCommandLine, UsageError } from './arguments.ts';
import { Refusal } from './disk.ts';
import { help } from './help.ts';
import { runInfo } from './info.ts';
import { runMap } from './map.ts';
import { print } from './terminal.ts';

async function run(args: string[]): Promise<number> {
  const invocation = parseCommandLine(args);
  switch (invocation.command) {
    case 'help':
    case 'version':
      await print(process.stdout, [invocation.command === 'help' ? help.trimEnd() : version]);
      return 0;
    case 'info':
      return runInfo(invocation);
    case 'serve':
      return (await import('./serve.ts')).runServe(invocation);
    default:
      return runMap(invocation);
  }
}

async function explain(error: unknown): Promise<number> {
  if (error instanceof UsageError) {
    await print(process.stderr, [`circlet: ${error.message}`, 'circlet --help lists the options.']);
    return 2;
  }
  await print(process.stderr, [
    `circlet: ${(error instanceof Refusal ? error : toCircletError(error)).message}`,
  ]);
  return 1;
}

// A reader that leaves early, such as `head`, is no failure.
process.stdout.on('error', () => {});
// The engine's threads would keep the process alive.
process.exit(await run(process.argv.slice(2)).catch(explain));
