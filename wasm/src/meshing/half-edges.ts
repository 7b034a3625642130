// Half-edge 3t + k runs from corner k of triangle t to its next corner.

import { CircletError } from '../errors.ts';

/** The twin of a half-edge on the boundary, and the mark of whatever has been removed. */
export const none = -1;

export const next = (edge: number) => (edge % 3 === 2 ? edge - 2 : edge + 1);
export const previous = (edge: number) => (edge % 3 === 0 ? edge + 2 : edge - 1);

/** For each half-edge, the one that runs the other way. */
export function findTwins(corners: ArrayLike<number>, vertices: number): Int32Array {
  const first = new Int32Array(vertices).fill(none);
  const sibling = new Int32Array(corners.length);
  for (let edge = 0; edge < corners.length; edge++) {
    sibling[edge] = first[corners[edge]];
    first[corners[edge]] = edge;
  }
  const twins = sibling.map((_, edge) => {
    let twin = first[corners[next(edge)]];
    while (twin !== none && corners[next(twin)] !== corners[edge]) twin = sibling[twin];
    return twin;
  });
  if (twins.some((twin, edge) => twin !== none && twins[twin] !== edge)) {
    throw new CircletError('invalid-mesh', 'The mesh is not a surface: it must come from a map.');
  }
  return twins;
}

/** The half-edges of each boundary loop in order, with the surface on their left. */
export function traceLoops(twins: Int32Array): number[][] {
  const seen = new Uint8Array(twins.length);
  const loops: number[][] = [];
  for (let start = 0; start < twins.length; start++) {
    if (twins[start] !== none || seen[start]) continue;
    const loop: number[] = [];
    for (let edge = start; !seen[edge]; ) {
      seen[edge] = 1;
      loop.push(edge);
      for (edge = next(edge); twins[edge] !== none; ) edge = next(twins[edge]);
    }
    loops.push(loop);
  }
  return loops;
}
