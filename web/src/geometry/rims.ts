/** The edges of a cut surface: seams, where the surface goes on, and the mesh's own boundary. */
import type { Surface } from './mesh.ts';
import { cornerLists, nextCorner, weldOf } from './weld.ts';

/** Vertices in a row. */
export interface Rim {
  vertices: number[];
  isSeam: boolean;
}

/** The corners at which an edge of the boundary starts. */
export function boundaryCorners(surface: Surface): number[] {
  const { triangles } = surface;
  const { first, next } = cornerLists(surface);
  // For each vertex, the last one seen to have an edge coming from it.
  const leadsTo = new Int32Array(first.length).fill(-1);
  const corners: number[] = [];
  first.forEach((start, vertex) => {
    for (let c = start; c >= 0; c = next[c]) leadsTo[triangles[nextCorner(nextCorner(c))]] = vertex;
    for (let c = start; c >= 0; c = next[c])
      if (leadsTo[triangles[nextCorner(c)]] !== vertex) corners.push(c);
  });
  return corners;
}

/** A seam is listed twice, once for each side. */
export function rimsOf(surface: Surface, boundary: readonly number[]): Rim[] {
  const { triangles } = surface;
  const weld = weldOf(surface);
  const keyOf = (from: number, to: number) => weld[from] * weld.length + weld[to];
  const following = new Map(boundary.map((c) => [triangles[c], triangles[nextCorner(c)]]));
  const edges = new Set(Array.from(following, ([from, to]) => keyOf(from, to)));
  const rims: Rim[] = [];
  for (let from of following.keys()) {
    for (let to = following.get(from); to !== undefined; from = to, to = following.get(to)) {
      following.delete(from);
      const [isSeam, last] = [edges.has(keyOf(to, from)), rims.at(-1)];
      if (last?.isSeam === isSeam && last.vertices.at(-1) === from) last.vertices.push(to);
      else rims.push({ vertices: [from, to], isSeam });
    }
  }
  return rims;
}
