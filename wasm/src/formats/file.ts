// What all readers take and give, and how they refuse.

import { CircletError, toCircletError } from '../errors.ts';
import type { FileMesh, Origin } from '../types/file.ts';

/** Gives the file at a relative path that has no `..` in it, or nothing if there is none. */
export type SiblingReader = (path: string) => Promise<Uint8Array | undefined>;

export const noSiblings: SiblingReader = async () => undefined;

/** What reading tells of a file. */
export type Facts = Pick<Origin, 'format' | 'extras' | 'warnings'>;

export type Reading = Omit<FileMesh, 'origin'> & Facts;

/** As in circlet/io.h. */
const limits = { vertices: 12_000_000, triangles: 8_000_000 };

export function checkSize(count: number, what: keyof typeof limits): void {
  if (count <= limits[what]) return;
  const message = `The mesh is too large: it has at least ${count} ${what}, and the limit is ${limits[what]}.`;
  throw new CircletError('too-large', message);
}

export function malformed(message: string): never {
  throw new CircletError('malformed-file', message);
}

export const quoted = (text: unknown) => JSON.stringify(String(text).slice(0, 80));

/** What a parser that stumbles has to say is about its own variables, and not about the file. */
function causeOf(error: unknown): string {
  const message = String(error instanceof Error ? error.message : error);
  if (/call stack|recursion/.test(message)) return 'its parts contain one another, or are nested too deeply';
  if (error instanceof TypeError) return 'a part that it needs is missing, or of the wrong kind';
  if (error instanceof RangeError) return 'a size in it does not fit its data';
  return message
    .replace(/^THREE\.\w+: |\.$/g, '')
    .replace(/\p{Cc}/gu, ' ')
    .slice(0, 200);
}

/** Whatever a parser throws, other than for want of memory, is the file's fault. */
export async function blaming<T>(what: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    const named = toCircletError(error);
    if (named.code !== 'engine-failed') throw named;
    return malformed(`The ${what} is malformed or truncated: ${causeOf(error)}.`);
  }
}

/** UTF-8, or UTF-16 as Windows editors save it. */
export function textDecoderFor(bytes: Uint8Array): TextDecoder {
  const bigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  const littleEndian = bytes[0] === 0xff || bytes[1] === 0;
  return new TextDecoder(bigEndian ? 'utf-16be' : littleEndian ? 'utf-16le' : 'utf-8');
}

export const decodeText = (bytes: Uint8Array) => textDecoderFor(bytes).decode(bytes);

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    bytes.set(piece, offset);
    offset += piece.length;
  }
  return bytes;
}

/** A path as a SiblingReader takes it, or nothing if it is a URL or leads out of the folder. */
export function insidePath(path: string): string | undefined {
  const steps = path.split(/[/\\]/);
  if (steps[0] === '' || steps.includes('..') || /^\s*[a-z][a-z\d+.-]*:|\0/i.test(path)) return undefined;
  return steps.filter((step) => step !== '.' && step !== '').join('/');
}

/** For a file that the mesh can do without. One that cannot be read counts as missing. */
export async function optionalSibling(sibling: SiblingReader, path: string): Promise<Uint8Array | undefined> {
  const inside = insidePath(path);
  return inside ? sibling(inside).catch(() => undefined) : undefined;
}

/** Modellers often write an image's whole path on their own disk, and send the image beside the mesh. */
export async function findImage(sibling: SiblingReader, path: string): Promise<Uint8Array | undefined> {
  return (await optionalSibling(sibling, path)) ?? optionalSibling(sibling, path.replace(/^.*[/\\]/, ''));
}

export function unescapeUri(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    // Some writers do not escape names, and a bare % is then part of one.
    return uri;
  }
}

export function decodeDataUri(uri: string): Uint8Array {
  const text = atob(unescapeUri(uri.slice(uri.indexOf(',') + 1)));
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
