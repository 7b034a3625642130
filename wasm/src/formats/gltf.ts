// glTF and GLB. This file only recognises them; the reader and its libraries load when one turns up.

import { checkFileSize } from '../engine/inputs.ts';
import type { Mesh } from '../types/mesh.ts';

/** Gives the file at a relative path that has no `..` in it, or nothing if there is none. */
export type SiblingReader = (path: string) => Promise<Uint8Array | undefined>;

/** As in circlet/io.h. */
export const limits = { vertices: 12_000_000, triangles: 8_000_000 };

/** UTF-8, or UTF-16 as Windows editors save it. */
export function decodeJsonText(bytes: Uint8Array): string {
  const bigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  const littleEndian = bytes[0] === 0xff || bytes[1] === 0;
  return new TextDecoder(bigEndian ? 'utf-16be' : littleEndian ? 'utf-16le' : 'utf-8').decode(bytes);
}

/** The start of the file is enough. */
export function isGltf(bytes: Uint8Array): boolean {
  return /^(glTF.\0\0\0|\s*\{\s*["}])/s.test(decodeJsonText(bytes.slice(0, 4096)));
}

/** The triangles of the default scene, in the scene's coordinates. */
export async function readGltf(bytes: Uint8Array, readSibling?: SiblingReader): Promise<Mesh> {
  checkFileSize(bytes.length);
  const { readScene } = await import('./gltf/read.ts');
  return readScene(bytes, readSibling);
}
