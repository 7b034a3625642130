// From bytes to the JSON and its buffers. Nothing is fetched, and no image is read.

import type { GLTF } from '@gltf-transform/core';
import { CircletError } from '../../errors.ts';
import { decodeJsonText, type SiblingReader } from '../gltf.ts';

export function malformed(message: string): never {
  throw new CircletError('malformed-file', message);
}

export const quoted = (text: unknown) => JSON.stringify(String(text).slice(0, 80));

export function itemOf<Item>(list: Item[] | undefined, index: unknown, what: string): Item {
  const item = Number.isInteger(index) ? list?.[index as number] : undefined;
  return item ?? malformed(`The glTF file refers to ${what} ${quoted(index)}, which it does not have.`);
}

export interface Container {
  json: GLTF.IGLTF;
  /** The binary chunk of a GLB file. */
  binary?: Uint8Array;
}

function parseJson(bytes: Uint8Array): GLTF.IGLTF {
  let json: GLTF.IGLTF | null;
  try {
    json = JSON.parse(decodeJsonText(bytes));
  } catch (error) {
    const cause = (error as Error).message.replace(/\p{Cc}/gu, ' ');
    return malformed(`The glTF file is truncated, or is not valid JSON: ${cause}.`);
  }
  if (!json?.asset) return malformed('The file is JSON, but not glTF: it has no "asset".');
  if (!/^2\b/.test(json.asset.version)) {
    malformed(`The file is glTF version ${quoted(json.asset.version)}, and only version 2 is read.`);
  }
  return json;
}

export function openContainer(bytes: Uint8Array): Container {
  if (String.fromCharCode(...bytes.subarray(0, 4)) !== 'glTF') return { json: parseJson(bytes) };
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunkAt = (start: number) => {
    const end = start + 8 + (start + 8 <= bytes.length ? view.getUint32(start, true) : 0);
    if (end > bytes.length) {
      malformed(`Byte ${start}: a chunk runs to byte ${end} of ${bytes.length}: the GLB file is truncated.`);
    }
    return bytes.subarray(start + 8, end);
  };
  if (bytes[4] !== 2) malformed(`Byte 4: the file is GLB version ${bytes[4]}, and only version 2 is read.`);
  const text = chunkAt(12);
  const next = 20 + text.length;
  const ends = next >= Math.max(bytes.length, view.getUint32(8, true));
  return { json: parseJson(text), binary: ends ? undefined : chunkAt(next) };
}

function decodeDataUri(uri: string): Uint8Array {
  try {
    const text = atob(decodeURIComponent(uri.slice(uri.indexOf(',') + 1)));
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return bytes;
  } catch {
    return malformed('A buffer in the glTF file is not valid base64.');
  }
}

/** A path within the file's own folder, or an error. */
function siblingPath(uri: string): string {
  let path = uri;
  try {
    path = decodeURIComponent(uri);
  } catch {
    // Some writers do not escape names, and a bare % is then part of one.
  }
  if (/^\s*([a-z][a-z\d+.-]+:|\/\/)/i.test(path)) {
    malformed(`The buffer ${quoted(uri)} is a URL, and nothing is ever fetched. Save the model as GLB.`);
  }
  const steps = path.split(/[/\\]/);
  if (steps[0] === '' || steps.includes('..') || /^[a-z]:|\0/i.test(path)) {
    malformed(`The buffer ${quoted(uri)} lies outside the glTF file's folder, so it is not read.`);
  }
  return steps.filter((step) => step !== '.' && step !== '').join('/');
}

export async function loadBuffer(
  { json, binary }: Container,
  index: number,
  readSibling?: SiblingReader,
): Promise<Uint8Array> {
  const { uri } = itemOf(json.buffers, index, 'buffer');
  if (uri === undefined) return binary ?? malformed(`Buffer ${index} of the glTF file has no data.`);
  if (/^data:/i.test(uri)) return decodeDataUri(uri);
  const path = siblingPath(uri);
  return (
    (await readSibling?.(path)) ??
    malformed(`The glTF file needs its buffer ${quoted(path)}, which is missing. Give the two together.`)
  );
}
