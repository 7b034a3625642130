// Measures meshes and maps without the product's help.

import type { Complex, Mesh, TexturedMesh } from 'circlet';

export const pointAt = (values: ArrayLike<number>, dimension: number, index: number) =>
  Array.from({ length: dimension }, (_, axis) => values[dimension * index + axis]);

export const distance = (a: readonly number[], b: readonly number[]) =>
  Math.hypot(...a.map((x, axis) => x - b[axis]));

export const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

export const trianglesOf = ({ triangles }: Mesh) =>
  Array.from({ length: triangles.length / 3 }, (_, triangle) => pointAt(triangles, 3, triangle));

/** The triangle in its face frame has the corners 0, base and x + iy. */
function layFlat({ positions }: Mesh, corners: number[]) {
  const [a, b, c] = corners.map((vertex) => pointAt(positions, 3, vertex));
  const base = distance(a, b);
  const x = (base ** 2 + distance(a, c) ** 2 - distance(b, c) ** 2) / (2 * base);
  return { base, x, y: Math.sqrt(Math.max(distance(a, c) ** 2 - x ** 2, 0)) };
}

export function areas(mesh: Mesh): number[] {
  return trianglesOf(mesh)
    .map((corners) => layFlat(mesh, corners))
    .map(({ base, y }) => (base * y) / 2);
}

/** The share of triangles that have no angle under `degrees`. */
export function shareWithAnglesAbove(mesh: Mesh, degrees: number): number {
  const passes = trianglesOf(mesh).map((corners) => {
    const { base, x, y } = layFlat(mesh, corners);
    const [first, second] = [Math.atan2(y, x), Math.atan2(y, base - x)];
    return Number(Math.min(first, second, Math.PI - first - second) >= (degrees * Math.PI) / 180);
  });
  return mean(passes);
}

/** For each triangle, in its face frame. */
export function beltrami(mesh: TexturedMesh): Complex[] {
  return trianglesOf(mesh).map((corners) => {
    const { base, x, y } = layFlat(mesh, corners);
    const [a, b, c] = corners.map((vertex) => pointAt(mesh.uv, 2, vertex));
    const [ux, vx] = [0, 1].map((k) => (b[k] - a[k]) / base);
    const [uy, vy] = [(c[0] - a[0] - x * ux) / y, (c[1] - a[1] - x * vx) / y];
    const [p, q, r, s] = [ux - vy, vx + uy, ux + vy, vx - uy];
    return [(p * r + q * s) / (r * r + s * s), (q * r - p * s) / (r * r + s * s)];
  });
}

/** |μ| of the map from each triangle to the same one of another mesh, whichever way that faces. */
export function quasiConformalErrors(mesh: Mesh, image: Mesh): number[] {
  return trianglesOf(mesh).map((corners) => {
    const [from, to] = [layFlat(mesh, corners), layFlat(image, corners)];
    const along = to.x / to.base - from.x / from.base;
    const [own, other] = [from.y / from.base, to.y / to.base];
    return to.y > 0 ? Math.hypot(along, other - own) / Math.hypot(along, other + own) : 1;
  });
}

export const meanModulus = (mesh: TexturedMesh) => mean(beltrami(mesh).map((mu) => Math.hypot(...mu)));

/** The share of the surface that is within a tenth of its fair share of the texture. */
export function fairShare(mesh: TexturedMesh): number {
  const flat = new Float64Array(mesh.positions.length).map((_, k) =>
    k % 3 === 2 ? 0 : mesh.uv[k - Math.floor(k / 3)],
  );
  const [own, images] = [areas(mesh), areas({ ...mesh, positions: flat })];
  const scale = mean(images) / mean(own);
  return mean(own.map((area, t) => (Math.abs(images[t] / (scale * area) - 1) <= 0.1 ? area : 0))) / mean(own);
}

export function countFolds(mesh: TexturedMesh): number {
  return trianglesOf(mesh).filter((corners) => {
    const [a, b, c] = corners.map((vertex) => pointAt(mesh.uv, 2, vertex));
    return !((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]) > 0);
  }).length;
}

/** The vertices of each boundary loop. Throws unless the mesh is an oriented manifold. */
export function boundaryLoops(mesh: Mesh): number[][] {
  const edges = trianglesOf(mesh).flatMap((corners) =>
    corners.map((from, k) => [from, corners[(k + 1) % 3]]),
  );
  const keys = new Set(edges.map(String));
  const boundary = edges.filter(([from, to]) => !keys.has(`${to},${from}`)) as [number, number][];
  const onward = new Map(boundary);
  if (keys.size < edges.length || onward.size < boundary.length) throw new Error('Not a manifold.');
  const loops: number[][] = [];
  for (const start of onward.keys()) {
    const loop = [start];
    while (onward.get(loop[loop.length - 1]) !== start)
      loop.push(onward.get(loop[loop.length - 1]) as number);
    for (const vertex of loop) onward.delete(vertex);
    loops.push(loop);
  }
  return loops;
}

/** The worst distance of a boundary vertex from the circle through three of its loop, over the radius. */
export function circularity(mesh: TexturedMesh): number {
  const ofLoop = (loop: number[]) => {
    const origin = pointAt(mesh.uv, 2, loop[0]);
    const points = loop.map((vertex) => pointAt(mesh.uv, 2, vertex).map((x, k) => x - origin[k]));
    const [[a, b], [c, d]] = [1, 2].map((k) => points[Math.floor((k * loop.length) / 3)]);
    const [p, q, scale] = [a * a + b * b, c * c + d * d, 2 * (a * d - b * c)];
    const centre = [(d * p - b * q) / scale, (a * q - c * p) / scale];
    return Math.max(...points.map((point) => Math.abs(distance(point, centre) / Math.hypot(...centre) - 1)));
  };
  return Math.max(...boundaryLoops(mesh).map(ofLoop));
}

/** Reads an OBJ of triangles with texture coordinates, with one vertex for each `vt`. */
export function parseObj(text: string): TexturedMesh {
  const rows = (keyword: string) =>
    text
      .split('\n')
      .filter((line) => line.startsWith(`${keyword} `))
      .map((line) => line.trim().split(' ').slice(1));
  const stored = rows('v');
  const uv = Float64Array.from(rows('vt').flat(), Number);
  const positions = new Float64Array((3 * uv.length) / 2);
  const triangles = Uint32Array.from(rows('f').flat(), (corner) => {
    const [vertex, place] = corner.split('/').map((index) => Number(index) - 1);
    positions.set(stored[vertex].map(Number), 3 * place);
    return place;
  });
  return { positions, triangles, uv };
}
