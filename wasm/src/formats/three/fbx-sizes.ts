// three.js's loader trusts every size in a binary FBX file, and takes memory for it. So they are checked first.

import { Allowance } from '../archive.ts';
import { malformed } from '../file.ts';

/** By the letter of their type. An array has the small letter. */
const numberSizes: Record<string, number> = { B: 1, C: 1, Y: 2, I: 4, F: 4, D: 8, L: 8 };

/** The most that Deflate can pack into one byte. */
const mostPacking = 1032;

const longestFooter = 192;

const damaged = (at: number) => malformed(`Byte ${at}: the FBX file is damaged or truncated.`);

function propertyEnd(view: DataView, at: number, allowance: Allowance): number {
  const type = String.fromCharCode(view.getUint8(at));
  if (type in numberSizes) return at + 1 + numberSizes[type];
  if (at + 5 > view.byteLength) damaged(at);
  const count = view.getUint32(at + 1, true);
  if (type === 'S' || type === 'R') return at + 5 + count;
  if (at + 13 > view.byteLength) damaged(at);
  const size = count * numberSizes[type.toUpperCase()];
  const stored = view.getUint32(at + 5, true) === 0 ? size : view.getUint32(at + 9, true);
  if (!(size <= mostPacking * stored && at + 13 + stored <= view.byteLength)) damaged(at);
  allowance.spend(size);
  return at + 13 + stored;
}

/** A node is its end, the number and the size of its properties, its name, those properties, and its children. */
export function checkSizes(bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const allowance = new Allowance();
  let at = 27;
  const width = bytes.length >= at && view.getUint32(23, true) >= 7500 ? 8 : 4;
  const wordAt = (place: number) =>
    width === 8 ? Number(view.getBigUint64(place, true)) : view.getUint32(place, true);
  const ends: number[] = [];
  for (;;) {
    while (at === ends.at(-1)) ends.pop();
    const limit = ends.at(-1) ?? bytes.length;
    const start = at;
    at += 3 * width + 1;
    if (at > limit) damaged(start);
    const end = wordAt(start);
    // A node of zeros ends a list. The loader reads on after it, up to the footer.
    if (end === 0 && ends.length === 0 && at + longestFooter >= bytes.length) return;
    if (end === 0) continue;
    if (end > limit) damaged(start);
    at += bytes[at - 1];
    for (let left = wordAt(start + width); left > 0; left--)
      at = at < end ? propertyEnd(view, at, allowance) : damaged(start);
    if (at > end) damaged(start);
    ends.push(end);
  }
}
