import type { Complex } from 'circlet';
import { add, modulus } from '../../src/geometry/complex.ts';
import { gridInside, type Line, linesLike, pointsOf } from './curves.ts';
import { sharedEngine } from './engine.ts';

const NUDGE = 1e-5;

/** Maps an outline onto the disk with the engine's zipper, and carries a grid along. */
export async function riemannMap(
  outline: Line,
  centre: Complex,
  { trace = false, grid = gridInside(outline, 0.1, 0.0125) } = {},
) {
  const lines = [[add(centre, [NUDGE, 0])], ...grid];
  const frames = await (await sharedEngine()).unzip({ outline, carried: lines.flat() }, { centre, trace });
  const [[nudged], ...inDisk] = linesLike(lines, frames[frames.length - 1].shapes[0].carried);
  // The zipper joins the corners by arcs, and a point between a side and its arc ends outside the disk.
  // One that lies on a corner may end anywhere on the rim.
  const inside = (images: Line[]) =>
    images.map((line, i) => line.filter((_, k) => modulus(inDisk[i][k]) < 1 - 1e-6));
  return {
    grid,
    steps: frames.length,
    /** f′ at the centre. */
    derivative: modulus(nudged) / NUDGE,
    /** The picture after a step; by default the last. */
    after(index = frames.length - 1) {
      const { step, shapes } = frames[index];
      const [[middle], ...images] = linesLike(lines, shapes[0].carried);
      return {
        step,
        outline: pointsOf(shapes[0].outline),
        grid: inside(images),
        middle,
      };
    },
  };
}
