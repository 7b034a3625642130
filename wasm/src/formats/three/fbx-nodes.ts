// The nodes of an FBX file, binary or text, found by their names. three.js's loader tells nothing of them.

import { decodeText } from '../file.ts';

export const isBinary = (bytes: Uint8Array) => decodeText(bytes.subarray(0, 7)) === 'Kaydara';

const codeOf = (letter: string) => letter.charCodeAt(0);

/** Where each node of this name has it: after its length in a binary file, and before a colon in text. */
function* placesOf(bytes: Uint8Array, name: string): Generator<number> {
  const key = new TextEncoder().encode(name);
  const binary = isBinary(bytes);
  for (let at = bytes.indexOf(key[0]); at >= 0; at = bytes.indexOf(key[0], at + 1)) {
    const isNode = binary
      ? bytes[at - 1] === key.length
      : bytes[at - 1] <= codeOf(' ') && bytes[at + key.length] === codeOf(':');
    if (isNode && key.every((byte, k) => bytes[at + k] === byte)) yield at;
  }
}

/** Renames the nodes, so that the loader passes over them. Returns whether there were any. */
export function hide(bytes: Uint8Array, name: string): boolean {
  const places = [...placesOf(bytes, name)];
  for (const at of places) bytes[at] = codeOf('X');
  return places.length > 0;
}
