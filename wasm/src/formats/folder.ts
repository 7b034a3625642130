// The files beside a glTF file on disk. Node only.

import { readFile, realpath, stat } from 'node:fs/promises';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { checkFileSize } from '../engine/inputs.ts';
import { CircletError } from '../errors.ts';
import type { SiblingReader } from './gltf.ts';

/** Reads regular files in the folder of `gltfPath` and below it, and follows no link out of there. */
export function siblingReader(gltfPath: string): SiblingReader {
  return async (path) => {
    const folder = await realpath(dirname(gltfPath));
    const target = await realpath(resolve(folder, path)).catch(() => undefined);
    if (target === undefined) return undefined;
    const inside = relative(folder, target);
    if (inside.split(sep)[0] === '..' || isAbsolute(inside)) {
      throw new CircletError(
        'malformed-file',
        `The buffer ${JSON.stringify(path)} leads outside the glTF file's folder, so it is not read.`,
      );
    }
    const facts = await stat(target);
    if (!facts.isFile()) return undefined;
    checkFileSize(facts.size);
    return readFile(target);
  };
}
