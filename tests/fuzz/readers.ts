// npx tsx tests/fuzz/readers.ts FIRST COUNT FILE...: reads COUNT damaged copies of each file with the built library,
// from seed FIRST on. Each must end soon in a sound mesh or a clear error. Those that do not are saved in build/fuzz.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from '../support/workspace.ts';
import { diceFrom, mutate } from './mutate.ts';

const { createEngine }: typeof import('circlet') = await import(join(root, 'wasm/dist/node.js'));
const engine = await createEngine({ threads: 1 });

const patience = 10_000;
const refusals = ['malformed-file', 'invalid-mesh', 'too-large'];
/** Words about the reader's own variables, which tell its user nothing. */
const jargon = /undefined|of null|is not (a function|iterable)|call stack|Invalid array length|DataView/;

async function faultOf(bytes: Uint8Array): Promise<string | undefined> {
  try {
    const { positions, triangles } = await engine.read(bytes, { signal: AbortSignal.timeout(patience) });
    const isSound = positions.every(Number.isFinite) && triangles.every((v) => 3 * v < positions.length);
    return isSound ? undefined : 'The mesh is not sound.';
  } catch (error) {
    const { code, message } = error as Error & { code: string };
    const isClear = refusals.includes(code) && !jargon.test(message.replace(/"[^"]*"/g, ''));
    return isClear ? undefined : `${code}: ${message}`;
  }
}

const [first, count, ...paths] = process.argv.slice(2);
const folder = join(root, 'build/fuzz');
mkdirSync(folder, { recursive: true });
let faults = 0;
for (const path of paths) {
  const original = readFileSync(path);
  for (let seed = Number(first); seed < Number(first) + Number(count); seed++) {
    const bytes = mutate(original, diceFrom(seed));
    const fault = await faultOf(bytes);
    if (!fault) continue;
    faults++;
    const name = `${seed}-${basename(path)}`;
    writeFileSync(join(folder, name), bytes);
    console.log(`${name}\t${fault}`);
  }
}
const { user, system } = process.cpuUsage();
console.log(
  `${faults} faults in ${Number(count) * paths.length} runs, and ${Math.round((user + system) / 1e6)} s of CPU.`,
);
engine.close();
process.exitCode = faults > 0 ? 1 : 0;
