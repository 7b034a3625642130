// Gives TypeScript the core's list of targets, so that their names are written once.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run.js';

const header = 'core/include/circlet/target_list.h';
const file = join(root, 'wasm/src/domains/target-list.generated.ts');

export function writeTargetList() {
  const lines = readFileSync(join(root, header), 'utf8').match(/^ *TARGET\(.*/gm);
  const entries = lines.map((line) => {
    const [, name, takes, words] = /\(\w+, *("[^"]+"), *(\w+), *("[^"]+")\)/.exec(line) ?? [];
    if (!name) throw new Error(`${header} has a line that is not like the others: ${line}`);
    return `  ${name}: { takes: '${takes}', words: ${words} },\n`;
  });
  const text = `// Made from ${header}. Edit that.\n\nexport const targets = {\n${entries.join('')}};\n`;
  if (!existsSync(file) || readFileSync(file, 'utf8') !== text) writeFileSync(file, text);
}
