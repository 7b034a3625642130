/** Where a decal goes: when it arrives, and when it is moved. `sight` is the frame of what the viewer sees. */

import type { Point3 } from 'circlet';
import { MathUtils, Vector3 } from 'three';
import type { Surface } from '../geometry/mesh.ts';
import { CREASE_COSINE } from '../geometry/normals.ts';
import { type Frame, frameMatrix, pixelPoint, project, seenNormals } from '../geometry/projection.ts';
import { type Decal, decalFrame, halfSides } from './decal.ts';

const SEARCH_SIDE = 96;
const NORMAL_SIDE = 32;
/** A new decal keeps to where the surface leans less than about 65° from the viewer. */
const LEAST_FACING = 0.42;
/** The least size of a new decal, as a share of the view. */
const LEAST_SHARE = 0.12;
/** A picture's corners are mostly clear, so this much of it may miss. */
const MOST_MISSED = 0.03;

const point3 = ({ x, y, z }: Vector3): Point3 => [x, y, z];

/** The mean normal of what is seen under a decal, on the viewer's side. */
function meanNormal(surface: Surface, frame: Frame): Vector3 {
  const seen = project(surface, frame, NORMAL_SIDE);
  const sum = frame.normal.clone().multiplyScalar(1e-6);
  seenNormals(surface, seen).forEach((normal, pixel) => {
    const facing = normal.dot(frame.normal);
    const weight = Math.max(1 - pixelPoint(seen, pixel).lengthSq(), 0) / Math.max(Math.abs(facing), 0.3);
    sum.addScaledVector(normal, Math.sign(facing) * weight);
  });
  return sum.normalize();
}

/** The decal at another point. It stands as the model does, and where it lies level, as the view does. */
export function movedDecal(
  surface: Surface,
  sight: Frame,
  decal: Pick<Decal, 'size' | 'angle'>,
  centre: Vector3,
): Decal {
  const normal = meanNormal(surface, { ...sight, centre, half: new Vector3().setScalar(decal.size) });
  const onSurface = (direction: Vector3) => direction.clone().projectOnPlane(normal).normalize();
  const level = MathUtils.smoothstep(Math.abs(normal.y), 0.6, 0.9);
  const up = onSurface(new Vector3(0, 1, 0))
    .lerp(onSurface(sight.up), level)
    .normalize();
  return { ...decal, centre: point3(centre), normal: point3(normal), up: point3(up) };
}

/** For any box of pixels, how many pass a test. */
function boxCounter(side: number, test: (pixel: number) => boolean) {
  const sums = new Int32Array((side + 1) ** 2);
  const at = (x: number, y: number) => sums[y * (side + 1) + x];
  for (let y = 1; y <= side; y++) {
    for (let x = 1; x <= side; x++) {
      sums[y * (side + 1) + x] =
        Number(test((y - 1) * side + x - 1)) + at(x - 1, y) + at(x, y - 1) - at(x - 1, y - 1);
    }
  }
  return (x: number, y: number, dx: number, dy: number) =>
    at(x + dx + 1, y + dy + 1) - at(x - dx, y + dy + 1) - at(x + dx + 1, y - dy) + at(x - dx, y - dy);
}

/** The largest box of a shape in which every pixel passes, and of those the most central. */
function largestBox(side: number, [width, height]: number[], test: (pixel: number) => boolean) {
  const count = boxCounter(side, test);
  for (let reach = side / 2 - 1; reach >= 0; reach--) {
    const [dx, dy] = [Math.round(reach * width), Math.round(reach * height)];
    let best = { pixel: -1, off: Number.POSITIVE_INFINITY };
    for (let y = dy; y < side - dy; y++) {
      for (let x = dx; x < side - dx; x++) {
        const off = (x - side / 2) ** 2 + (y - side / 2) ** 2;
        if (off < best.off && count(x, y, dx, dy) === (2 * dx + 1) * (2 * dy + 1))
          best = { pixel: y * side + x, off };
      }
    }
    if (best.pixel >= 0) return { pixel: best.pixel, share: (2 * reach + 1) / side };
  }
  return null;
}

/** How much of a decal meets no surface. */
function missedShare(surface: Surface, decal: Decal, aspect: number): number {
  const { triangles } = project(surface, decalFrame(decal, aspect), NORMAL_SIDE);
  return triangles.filter((t) => t < 0).length / triangles.length;
}

/** On the largest unbroken stretch of surface that faces the viewer. Null if none of the surface is in sight. */
export function arrivingDecal(surface: Surface, sight: Frame, aspect: number): Decal | null {
  const reach = Math.min(Math.max(sight.half.x, sight.half.y), sight.half.z / 2);
  const frame = { ...sight, half: new Vector3(reach, reach, sight.half.z) };
  const seen = project(surface, frame, SEARCH_SIDE);
  const normals = seenNormals(surface, seen);
  // Three pixels deep between neighbours is steeper than any slope that faces the viewer.
  const step = (6 * reach) / SEARCH_SIDE / frame.half.z;
  const joins = (pixel: number, other: number) => !(Math.abs(seen.depths[pixel] - seen.depths[other]) > step);
  const bends = (pixel: number, other: number) => normals[other]?.dot(normals[pixel]) < CREASE_COSINE;
  const beside = (pixel: number) => [pixel + 1, pixel + SEARCH_SIDE];
  const isClear = (pixel: number) =>
    Math.abs(normals[pixel].dot(frame.normal)) > LEAST_FACING &&
    beside(pixel).every((other) => joins(pixel, other));
  const isSmooth = (pixel: number) => isClear(pixel) && !beside(pixel).some((other) => bends(pixel, other));

  function placedWhere(test: (pixel: number) => boolean): Decal | null {
    const box = largestBox(SEARCH_SIDE, halfSides(aspect), test);
    if (!box) return null;
    const centre = pixelPoint(seen, box.pixel).applyMatrix4(frameMatrix(frame));
    return movedDecal(
      surface,
      sight,
      { size: reach * Math.max(0.92 * box.share, LEAST_SHARE), angle: 0 },
      centre,
    );
  }

  const largest = placedWhere(isClear) ?? placedWhere((pixel) => seen.triangles[pixel] >= 0);
  if (!largest || missedShare(surface, largest, aspect) < MOST_MISSED) return largest;
  // Over the corner of a box, the surface falls away beyond the projector's reach.
  const onOneFace = placedWhere(isSmooth);
  return onOneFace && missedShare(surface, onOneFace, aspect) < MOST_MISSED ? onOneFace : largest;
}
