import { Ray, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { partedAtCreases } from '../../web/src/geometry/creases.ts';
import { readTriangle, type Surface } from '../../web/src/geometry/mesh.ts';
import { normalsOf } from '../../web/src/geometry/normals.ts';
import { surveyOf, treeOf } from '../../web/src/geometry/survey.ts';

let seed = 1;
function random(): number {
  seed = (seed * 16807) % 2147483647;
  return seed / 2147483647;
}
const somewhere = () => new Vector3(random(), random(), random());

/** Small triangles all over the unit cube, in no order. */
function confetti(count: number): Surface {
  const corners = Array.from({ length: count }, somewhere).flatMap((at) =>
    [0, 1, 2].flatMap(() => somewhere().multiplyScalar(0.2).add(at).toArray()),
  );
  return {
    positions: Float64Array.from(corners),
    triangles: Uint32Array.from({ length: 3 * count }, (_, i) => i),
  };
}

test.each([1, 32, 33, 700])('a tree of %i triangles finds what a search of them all finds', (count) => {
  const surface = confetti(count);
  const [tree, all] = [treeOf(surface), Array.from({ length: count }, (_, t) => readTriangle(surface, t))];
  const first = (distances: number[]) => distances.indexOf(Math.min(...distances));
  for (let i = 0; i < 30; i++) {
    const point = somewhere();
    const gaps = all.map((corners) => corners.closestPointToPoint(point, new Vector3()).distanceTo(point));
    expect(tree.nearest(point, 2)?.triangle).toBe(first(gaps));
    expect(tree.within(point, 0.2).sort((a, b) => a - b)).toEqual(
      [...gaps.keys()].filter((t) => gaps[t] < 0.2),
    );
    const ray = new Ray(point, all[i % count].getMidpoint(new Vector3()).sub(point).normalize());
    const hits = all.map(({ a, b, c }) => ray.intersectTriangle(a, b, c, false, new Vector3()));
    expect(tree.raycast(ray)?.triangle).toBe(first(hits.map((hit) => hit?.distanceTo(point) ?? Infinity)));
  }
});

test('a subdivided surface is shaded as the coarse one, though it was first surveyed without it', () => {
  // A roof of two faces, whose ridge is too blunt for a crease. The first face is then halved.
  const points = [0, 0, 0, 0, 1, 0, -1, 0, -0.2, 1, 0, -0.2];
  const coarse = { positions: Float64Array.from(points), triangles: Uint32Array.of(0, 1, 2, 0, 3, 1) };
  const positions = Float64Array.from([...points, -0.5, 0, -0.1]);
  const triangles = Uint32Array.of(4, 0, 1, 4, 1, 2, 0, 3, 1);
  const parents = { surface: coarse, triangles: Int32Array.of(0, 0, 1) };
  const [ridge, , eaves] = [0, 4, 8].map((at) => normalsOf(coarse).values[at]);
  expect(surveyOf({ positions, triangles }).get('normals').values[0]).toBe(eaves);
  const [between] = surveyOf({ positions, triangles, parents }).get('normals').values;
  expect(Math.abs(between - (ridge + eaves) / 2)).toBeLessThanOrEqual(1);
});

test('a mesh is parted at its creases, and nowhere else', () => {
  const roof = (drop: number) => {
    const positions = Float64Array.of(0, 0, 0, 0, 1, 0, -1, 0, -drop, 1, 0, -drop);
    return partedAtCreases(
      { positions, triangles: Uint32Array.of(0, 1, 2, 0, 3, 1) },
      Float64Array.of(0, 1, 2, 3, 4, 5, 6, 7),
    );
  };
  expect([...roof(0.2).triangles]).toEqual([0, 1, 2, 0, 3, 1]);
  const { triangles, uv, normals } = roof(1);
  expect([...triangles]).toEqual([0, 1, 2, 4, 3, 5]);
  expect([...uv.subarray(8)]).toEqual([0, 1, 2, 3]);
  expect(Array.from(triangles, (vertex) => normals[3 * vertex])).toEqual(
    [-1, -1, -1, 1, 1, 1].map((sign) => expect.closeTo(sign * Math.SQRT1_2, 5)),
  );
});
