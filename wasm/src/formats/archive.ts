// Meshes inside gzip, ZIP and tar files. Nothing is written to a disk, and only what is asked for is unpacked.

import { unzipSync } from 'fflate';
import { CircletError } from '../errors.ts';
import { blaming, joinBytes, malformed, quoted } from './file.ts';
import { crc32, storedSums } from './zip-sums.ts';

/** The files of an archive, by their paths. */
export type Entries = Map<string, () => Promise<Uint8Array>>;

/** How much one file may unpack to, with all that is nested in it. */
export class Allowance {
  static readonly most = 2 ** 30;
  #left = Allowance.most;

  spend(bytes: number): void {
    this.#left -= bytes;
    if (this.#left >= 0) return;
    throw new CircletError(
      'too-large',
      `The file unpacks to more than the limit of ${Allowance.most} bytes (1 GiB).`,
    );
  }
}

/** By the platform's own zlib, which checks the sum, and stops as soon as the allowance is spent. */
export async function inflate(
  bytes: Uint8Array,
  format: 'gzip' | 'deflate',
  allowance: Allowance,
): Promise<Uint8Array> {
  const reader = new Blob([bytes as Uint8Array<ArrayBuffer>])
    .stream()
    .pipeThrough(new DecompressionStream(format))
    .getReader();
  const pieces: Uint8Array[] = [];
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      allowance.spend(next.value.length);
      pieces.push(next.value);
    }
  } catch (error) {
    await reader.cancel().catch(() => {});
    if (error instanceof CircletError) throw error;
    malformed('The compressed data is damaged or truncated.');
  }
  return joinBytes(pieces);
}

const cleanPath = (path: string) => path.replaceAll('\\', '/').replace(/^(\.?\/)+/, '');

export function zipEntries(bytes: Uint8Array, allowance: Allowance): Promise<Entries> {
  const entries: Entries = new Map();
  const isEncrypted = (bytes[6] & 1) === 1;
  if (isEncrypted) malformed('The ZIP archive is locked with a password. Unpack it first.');
  return blaming('ZIP archive', () => {
    let sums: number[] | undefined;
    let listed = 0;
    unzipSync(bytes, {
      filter({ name, size, originalSize, compression }) {
        sums ??= storedSums(bytes);
        const sum = sums[listed++];
        if (entries.has(cleanPath(name))) return false;
        entries.set(cleanPath(name), async () => {
          if (compression !== 0 && compression !== 8)
            malformed(
              `${quoted(name)} is packed by a method other than Deflate. Unpack the ZIP archive first.`,
            );
          // No more than the declared size is ever taken for it.
          allowance.spend(Math.max(size, originalSize));
          let namesakes = 0;
          const once = (entry: { name: string }) => entry.name === name && namesakes++ === 0;
          const content = await blaming('ZIP archive', () => unzipSync(bytes, { filter: once })[name]);
          return crc32(content) === sum
            ? content
            : malformed(
                `${quoted(name)} is damaged: it does not have the check sum that its ZIP archive gives.`,
              );
        });
        return false;
      },
    });
    return entries;
  });
}

/** Blocks of 512 bytes: a header with the name and the size in octal, then the file. */
export function tarEntries(bytes: Uint8Array): Entries {
  const entries: Entries = new Map();
  const text = (start: number, size: number) =>
    new TextDecoder().decode(bytes.subarray(start, start + size)).replace(/\0.*/s, '');
  let longName: string | undefined;
  for (let at = 0; at + 512 <= bytes.length && bytes[at] !== 0; ) {
    const [start, size, kind] = [at + 512, Number.parseInt(text(at + 124, 12), 8), text(at + 156, 1)];
    if (!(size >= 0 && start + size <= bytes.length))
      malformed(`Byte ${at}: the tar archive is damaged or truncated.`);
    const folder = text(at + 257, 6) === 'ustar' ? text(at + 345, 155) : '';
    if (kind === '0' || kind === '')
      entries.set(cleanPath(longName ?? `${folder}/${text(at, 100)}`), async () =>
        bytes.subarray(start, start + size),
      );
    // GNU's and POSIX's ways to give the next file a longer name.
    longName =
      kind === 'L'
        ? text(start, size)
        : kind === 'x'
          ? /^\d+ path=(.*)$/m.exec(text(start, size))?.[1]
          : undefined;
    at = start + 512 * Math.ceil(size / 512);
  }
  return entries;
}
