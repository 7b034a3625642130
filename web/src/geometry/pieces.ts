import type { Surface } from './mesh.ts';

/** The connected pieces of a surface. */
export interface Pieces {
  /** For each vertex, the number of its piece. */
  indices: Uint32Array;
  /** For each piece, how many triangles it has. */
  sizes: number[];
}

export function piecesOf({ positions, triangles }: Surface): Pieces {
  const parents = new Uint32Array(positions.length / 3).map((_, vertex) => vertex);
  const rootOf = (start: number) => {
    let vertex = start;
    for (; parents[vertex] !== vertex; vertex = parents[vertex]) parents[vertex] = parents[parents[vertex]];
    return vertex;
  };
  for (let corner = 0; corner < triangles.length; corner++)
    parents[rootOf(triangles[corner])] = rootOf(triangles[corner - (corner % 3)]);
  const numbers = new Int32Array(parents.length).fill(-1);
  const sizes: number[] = [];
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const root = rootOf(triangles[corner]);
    if (numbers[root] < 0) numbers[root] = sizes.push(0) - 1;
    sizes[numbers[root]]++;
  }
  return { indices: parents.map((_, vertex) => Math.max(numbers[rootOf(vertex)], 0)), sizes };
}
