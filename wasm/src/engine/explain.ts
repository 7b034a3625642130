// Checks and copies the arguments of `unzip` and `weld`. The core checks their geometry.

import { CircletError } from '../errors.ts';
import { checkInteger } from '../native/options.ts';
import type { FlatShape, PlaneShape, UnzipOptions } from '../types/explain.ts';

function flatPairs(name: string, pairs: unknown): number[] {
  const isPair = (pair: unknown) => Array.isArray(pair) && pair.length === 2 && pair.every(Number.isFinite);
  if (Array.isArray(pairs) && Array.from(pairs).every(isPair)) return pairs.flat();
  throw new CircletError('invalid-option', `${name} must be given as pairs of finite numbers.`);
}

const flatShape = (shape: PlaneShape): FlatShape => ({
  outline: Float64Array.from(flatPairs('The outline', shape?.outline)),
  carried: Float64Array.from(flatPairs('The carried points', shape.carried ?? [])),
});

export function unzipArguments(shape: PlaneShape, { centre = [0, 0], trace }: UnzipOptions) {
  const [x, y] = flatPairs('The centre', [centre]);
  return [flatShape(shape), x, y, Boolean(trace)] as const;
}

export function weldArguments(a: PlaneShape, b: PlaneShape, pairs: unknown) {
  const corners = flatPairs('The seam', pairs).map((corner) => checkInteger('A corner', corner, 0, 499));
  return [flatShape(a), flatShape(b), Int32Array.from(corners)] as const;
}
