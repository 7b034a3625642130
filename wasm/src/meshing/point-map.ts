// A map and its inverse at any point.

import { checkTextured } from '../engine/inputs.ts';
import { CircletError } from '../errors.ts';
import type { TexturedMesh } from '../types/map.ts';
import type { Complex, Point3 } from '../types/mesh.ts';
import { type Nearest, TriangleTree } from './triangle-tree.ts';

/** One point, on the surface and in the domain. */
export interface Location {
  triangle: number;
  /** Of the triangle's three corners. They sum to 1. */
  weights: readonly [number, number, number];
  position: Point3;
  uv: Complex;
}

export interface PointMap {
  /** The map, at the point of the surface that is nearest to `position`. */
  toDomain(position: Point3): Location;
  /** The inverse map. Undefined in a hole, or outside the domain. */
  toSurface(uv: Complex): Location | undefined;
}

/** How far outside the domain rounding may put a point of its boundary. */
const tolerance = 1e-12;

function checkPoint(point: readonly number[], dimension: number): number[] {
  if (point?.length === dimension && point.every(Number.isFinite)) return [...point];
  throw new CircletError('invalid-option', `The point must be ${dimension} finite numbers, not ${point}.`);
}

export function createPointMap(mesh: TexturedMesh): PointMap {
  const { positions, triangles, uv } = checkTextured(mesh);
  const surface = new TriangleTree(positions, 3, triangles);
  const domain = new TriangleTree(uv, 2, triangles);

  function locate({ triangle, weights }: Nearest): Location {
    const at = (values: Float64Array, dimension: number, axis: number) =>
      weights.reduce(
        (sum, weight, k) => sum + weight * values[dimension * triangles[3 * triangle + k] + axis],
        0,
      );
    return {
      triangle,
      weights,
      position: [at(positions, 3, 0), at(positions, 3, 1), at(positions, 3, 2)],
      uv: [at(uv, 2, 0), at(uv, 2, 1)],
    };
  }

  return {
    toDomain: (position) => locate(surface.nearest(checkPoint(position, 3))),
    toSurface(point) {
      const nearest = domain.nearest(checkPoint(point, 2));
      return nearest.squaredDistance <= tolerance ** 2 ? locate(nearest) : undefined;
    },
  };
}
