/** A file has one normal for each vertex. To be shaded as the views shade it, a mesh must be parted along its creases. */
import type { TexturedMesh } from 'circlet';
import { Vector3 } from 'three';
import type { Surface } from './mesh.ts';
import { surveyOf } from './survey.ts';

/** Normals within about 2° of each other differ only by their rounding. */
const SAME_COSINE = 0.9994;

/** The vertices keep their numbers, and their copies follow them. */
export function partedAtCreases(
  surface: Surface,
  uv: Float64Array,
): TexturedMesh & { normals: Float32Array<ArrayBuffer> } {
  const { values, perCorner } = surveyOf(surface).get('normals');
  const count = surface.positions.length / 3;
  /** For each vertex: the one that it is a copy of, where its normal is in `values`, and its next copy. */
  const vertices = Array.from({ length: count }, (_, source) => ({
    source,
    at: perCorner ? -1 : source,
    next: -1,
  }));
  const [own, other] = [new Vector3(), new Vector3()];
  const normalAt = (at: number, into: Vector3) =>
    at >= 0 && into.fromArray(values, 4 * at).lengthSq() > 0 ? into.normalize() : into.set(0, 0, 1);

  function vertexFor(source: number, corner: number): number {
    if (vertices[source].at < 0) vertices[source].at = corner;
    normalAt(corner, own);
    for (let v = source; v >= 0; v = vertices[v].next) {
      if (normalAt(vertices[v].at, other).dot(own) > SAME_COSINE) return v;
    }
    vertices[source].next = vertices.push({ source, at: corner, next: vertices[source].next }) - 1;
    return vertices[source].next;
  }

  const triangles = perCorner ? surface.triangles.map(vertexFor) : surface.triangles.slice();
  const copied = (from: ArrayLike<number>, size: number) =>
    new Float64Array(size * vertices.length).map(
      (_, i) => from[size * vertices[Math.floor(i / size)].source + (i % size)],
    );
  const normals = new Float32Array(3 * vertices.length);
  for (const [v, { at }] of vertices.entries()) normalAt(at, own).toArray(normals, 3 * v);
  return { positions: copied(surface.positions, 3), triangles, uv: copied(uv, 2), normals };
}
