/** Reading a map at a spot of the mesh on screen, which after remeshing is not the mesh that was mapped. */
import { type Complex, createPointMap, type MapResult, type PointMap } from 'circlet';
import { multiply, polar } from '../geometry/complex.ts';
import { anchorAt, type Spot, stretch } from '../geometry/mesh.ts';
import { inChart } from './chart.ts';
import type { Mapped } from './compute.ts';

const pointMaps = new WeakMap<MapResult, PointMap>();

/** The triangle of the mapped surface under a spot. */
export function mappedTriangle({ result, remeshed }: Mapped, spot: Spot): number {
  if (!remeshed) return spot.triangle;
  const pointMap = pointMaps.get(result) ?? createPointMap(result);
  pointMaps.set(result, pointMap);
  const [x, y, z, u, v] = anchorAt(remeshed, spot);
  // A new triangle along a hole may reach a little into it.
  return (pointMap.toSurface([u, v]) ?? pointMap.toDomain([x, y, z])).triangle;
}

/** μ asked and achieved, in the frame of the reference chart. A conformal map serves as its own chart. */
export function muAt(mapped: Mapped, spot: Spot): { asked: Complex; achieved: Complex } {
  const t = mappedTriangle(mapped, spot);
  const { result, opened } = mapped;
  const read = (mu: Float64Array) =>
    opened.chart
      ? inChart(opened.chart, mu, t)
      : multiply([mu[2 * t], mu[2 * t + 1]], polar(1, 2 * stretch(result, t).turn || 0));
  return { asked: read(result.muAsked), achieved: read(result.muAchieved) };
}
