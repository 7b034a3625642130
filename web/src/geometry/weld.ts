/** A map cuts its surface open. These find what was joined before, from the positions alone. */
import type { Reals, Surface } from './mesh.ts';

const welds = new WeakMap<Reals, Uint32Array>();

/** For each vertex, the first one that lies at the same point. */
export function weldOf({ positions }: Surface): Uint32Array {
  const known = welds.get(positions);
  if (known) return known;
  const first = new Uint32Array(positions.length / 3);
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * first.length + 1))).fill(-1);
  const point = new Float64Array(3);
  const words = new Int32Array(point.buffer);
  const liesAt = (vertex: number) =>
    positions[3 * vertex] === point[0] &&
    positions[3 * vertex + 1] === point[1] &&
    positions[3 * vertex + 2] === point[2];
  for (let vertex = 0; vertex < first.length; vertex++) {
    // Adding zero turns −0 into 0.
    for (let axis = 0; axis < 3; axis++) point[axis] = positions[3 * vertex + axis] + 0;
    let hash = 0;
    for (let i = 0; i < 6; i++) {
      hash = Math.imul(hash ^ words[i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    let slot = hash & (slots.length - 1);
    while (slots[slot] >= 0 && !liesAt(slots[slot])) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] < 0) slots[slot] = vertex;
    first[vertex] = slots[slot];
  }
  welds.set(positions, first);
  return first;
}

export const nextCorner = (corner: number) => (corner % 3 === 2 ? corner - 2 : corner + 1);

/** For each vertex, a linked list of the corners that lie at it, or with `weld` at its point. */
export function cornerLists({ positions, triangles }: Surface, weld?: Uint32Array) {
  const first = new Int32Array(positions.length / 3).fill(-1);
  const next = new Int32Array(triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    const vertex = weld ? weld[triangles[corner]] : triangles[corner];
    next[corner] = first[vertex];
    first[vertex] = corner;
  }
  return { first, next };
}
