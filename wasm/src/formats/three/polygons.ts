// three.js's loaders give triangles alone. So that polygons come through, the loaders are handed a joint between
// each two triangles of one: a triangle that has the corner before it three times, as strips are joined.

import { type BufferAttribute, type InterleavedBufferAttribute, ShapeUtils, Vector2, Vector3 } from 'three';
import { splitQuad } from '../quad.ts';

export const withJoints = (triangles: number[][]): number[][] =>
  triangles.flatMap((triangle, t) => (t === 0 ? [triangle] : [Array(3).fill(triangles[t - 1][2]), triangle]));

/** `corners` are places in `position`, three for each triangle. */
export function withoutJoints(
  corners: Uint32Array,
  position: BufferAttribute | InterleavedBufferAttribute,
): { corners: Uint32Array; continues: boolean[] } {
  const repeats = (k: number) =>
    [0, 1, 2].every(
      (axis) => position.getComponent(corners[k], axis) === position.getComponent(corners[k - 1], axis),
    );
  const kept: number[] = [];
  const continues: boolean[] = [];
  for (let k = 0, isJoined = false; k + 2 < corners.length; k += 3) {
    // A polygon's own triangle may have no size either.
    const isJoint: boolean = k > 0 && !isJoined && repeats(k) && repeats(k + 1) && repeats(k + 2);
    if (!isJoint) {
      kept.push(corners[k], corners[k + 1], corners[k + 2]);
      continues.push(isJoined);
    }
    isJoined = isJoint;
  }
  return { corners: Uint32Array.from(kept), continues };
}

/** The triangles of a face, as places in its list of vertices. `positions` has x, y, z for each vertex. */
export function splitFace(vertices: number[], positions: ArrayLike<number>): number[][] {
  if (vertices.length === 3) return [[0, 1, 2]];
  if (vertices.length === 4) return splitQuad(vertices, positions);
  const points = vertices.map((v) => new Vector3().fromArray(positions, 3 * v));
  const spokes = points.map((point) => point.clone().sub(points[0]));
  const normal = new Vector3();
  for (let k = 2; k < spokes.length; k++) normal.add(spokes[k - 1].clone().cross(spokes[k]));
  const across = spokes.reduce((longest, spoke) => (spoke.lengthSq() > longest.lengthSq() ? spoke : longest));
  const up = normal.normalize().cross(across);
  const ears = ShapeUtils.triangulateShape(
    spokes.map((spoke) => new Vector2(spoke.dot(across), spoke.dot(up))),
    [],
  );
  // A face without area, or with a vertex that is missing, is left for the checks that follow.
  return ears.length > 0 ? ears : vertices.slice(2).map((_, k) => [0, k + 1, k + 2]);
}
