import { unzipSync, type Zippable, zipSync } from 'fflate';
import { messageOf } from '../widgets/format.ts';
import type { Attachment } from './work.ts';

/** An archive that claims to unpack to more is refused before it is unpacked. */
const MOST_BYTES = 2 ** 30;
/** Larger files are stored as they are, since packing them would take too long. */
const MOST_PACKED_BYTES = 8 * 2 ** 20;

export async function zip(files: readonly Attachment[]): Promise<Blob> {
  const entries: Zippable = {};
  for (const { name, data } of files) {
    entries[name] = [
      new Uint8Array(await data.arrayBuffer()),
      { level: data.size > MOST_PACKED_BYTES ? 0 : 4 },
    ];
  }
  return new Blob([zipSync(entries)], { type: 'application/zip' });
}

export async function unzip({ name, data }: Attachment): Promise<Attachment[]> {
  let total = 0;
  const filter = (entry: { name: string; originalSize: number }) => {
    total += entry.originalSize;
    if (total > MOST_BYTES) throw new Error('it holds more than 1 GB');
    return !entry.name.endsWith('/') && !entry.name.startsWith('__MACOSX/');
  };
  try {
    const entries = unzipSync(new Uint8Array(await data.arrayBuffer()), { filter });
    return Object.entries(entries).map(([path, bytes]) => ({ name: path, data: new Blob([bytes]) }));
  } catch (error) {
    throw new Error(`${name} cannot be unpacked (${messageOf(error)}).`);
  }
}
