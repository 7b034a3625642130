/** Finding the triangle of one mesh beneath a spot of another that lies on it. */
import { Ray, Vector3 } from 'three';
import {
  anchorAt,
  centroidSpot,
  type MappedSurface,
  pointOf,
  readTriangle,
  type Spot,
  type Surface,
} from '../geometry/mesh.ts';
import { domainTreeOf, treeOf } from '../geometry/survey.ts';

export function nearestTriangle(under: Surface, over: MappedSurface, spot: Spot): number {
  const { a, b, c } = readTriangle(over, spot.triangle);
  return (
    treeOf(under).nearest(pointOf(anchorAt(over, spot)), a.distanceTo(b) + b.distanceTo(c))?.triangle ?? 0
  );
}

/** Through the domain, which both share, and where the sides of a thin wall lie far apart. */
export function triangleBeneath(map: MappedSurface, remeshed: MappedSurface, spot: Spot): number {
  const [, , , u, v] = anchorAt(remeshed, spot);
  const hit = domainTreeOf(map).raycast(new Ray(new Vector3(u, v, 1), new Vector3(0, 0, -1)));
  // A new triangle along a hole may reach a little into it.
  return hit?.triangle ?? nearestTriangle(map, remeshed, spot);
}

/** For the middle of each new triangle. */
export function trianglesBeneath(map: MappedSurface, remeshed: MappedSurface): Int32Array {
  return new Int32Array(remeshed.triangles.length / 3).map((_, t) =>
    triangleBeneath(map, remeshed, centroidSpot(t)),
  );
}
