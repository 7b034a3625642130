// Damage to a file's bytes, of the kinds that get past a reader's first checks.

import { gunzipSync, gzipSync, strFromU8, strToU8, unzipSync, zipSync } from 'fflate';

/** Gives a whole number below its argument. */
export type Dice = (count: number) => number;

/** Park and Miller's generator. */
export function diceFrom(seed: number): Dice {
  let state = (seed * 2654435761) % 2147483647 || 1;
  return (count) => {
    state = (state * 16807) % 2147483647;
    return state % Math.max(1, count);
  };
}

const pick = <T>(roll: Dice, items: readonly T[]) => items[roll(items.length)];

const oddNumbers = [0, 1, 2, 3, -1, -2, 255, 65_536, 3e6, 1e8, 2 ** 31 - 1, 2 ** 32 - 1, 0.5, 1e300];

function replaceOne(text: string, pattern: RegExp, roll: Dice, by: (others: string[]) => string): string {
  const found = [...text.matchAll(pattern)];
  const match = pick(roll, found);
  if (!match) return text;
  const replacement = by(found.map(([whole]) => whole));
  return text.slice(0, match.index) + replacement + text.slice(match.index + match[0].length);
}

function mutateText(text: string, roll: Dice): string {
  const odd = () => String(pick(roll, oddNumbers));
  const another = (others: string[]) => pick(roll, others);
  const [pattern, by] = pick<[RegExp, (others: string[]) => string]>(roll, [
    [/-?\d[\d.e-]*/g, odd],
    [/(?<=[:=*] ?"?)\d+/g, odd],
    [/(?<=[:[,] ?)\d+/g, another],
    [/(?<="#?)[\w.-]+(?=")/g, another],
    [/<(\w+)\b[^<>]*(\/>|>[^<]*<\/\1>)|"\w+":[^,{}[\]]+,|^.*\n/gm, () => ''],
    [/<(\w+)\b[^<>]*(\/>|>[^<]*<\/\1>)|^.*\n/gm, another],
    [/\[[^[\]]*\]|\{[^{}]*\}/g, () => pick(roll, ['[]', '{}', 'null', '[0]', '[0,0]'])],
  ]);
  return replaceOne(text, pattern, roll, by);
}

function mutateBytes(given: Uint8Array, roll: Dice): Uint8Array {
  const bytes = new Uint8Array(given);
  const at = roll(roll(2) ? bytes.length : Math.min(bytes.length, 300));
  const kind = roll(8);
  if (kind === 0) return bytes.subarray(0, at);
  if (kind === 1) return bytes.copyWithin(at, roll(bytes.length));
  if (kind < 5 && at + 4 <= bytes.length)
    new DataView(bytes.buffer).setUint32(at, pick(roll, oddNumbers), true);
  else bytes[at] ^= 1 << roll(8);
  return bytes;
}

function mutateGlb(bytes: Uint8Array, roll: Dice): Uint8Array {
  const end = 20 + Buffer.from(bytes).readUint32LE(12);
  const json = strToU8(mutateText(strFromU8(bytes.subarray(20, end)), roll));
  const result = Buffer.concat([bytes.subarray(0, 20), json, bytes.subarray(end)]);
  result.writeUint32LE(result.length, 8);
  result.writeUint32LE(json.length, 12);
  return result;
}

/** Most often it damages what a container holds, and leaves the container sound. */
export function mutate(bytes: Uint8Array, roll: Dice, times = 1 + roll(3)): Uint8Array {
  const start = strFromU8(bytes.subarray(0, 200), true);
  const goesInside = roll(4) > 0;
  if (goesInside && start.startsWith('\x1f\x8b')) return gzipSync(mutate(gunzipSync(bytes), roll));
  if (goesInside && start.startsWith('PK')) {
    const files = unzipSync(bytes);
    const name = pick(roll, Object.keys(files));
    return zipSync({ ...files, [name]: mutate(files[name], roll) });
  }
  const isText = !start.includes('\0');
  let result = bytes;
  for (let k = 0; k < times; k++) {
    if (goesInside && start.startsWith('glTF')) result = mutateGlb(result, roll);
    else if (goesInside && isText) result = strToU8(mutateText(strFromU8(result), roll));
    else result = mutateBytes(result, roll);
  }
  return result;
}
