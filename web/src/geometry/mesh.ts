/** The flat arrays that the views draw, and what can be read off one triangle of them. */
import { Triangle, Vector3 } from 'three';

export type Reals = Float32Array | Float64Array;

export interface Surface {
  positions: Reals;
  triangles: Uint32Array;
  /** If it subdivides another: that one, and the triangle of it in which each of these lies. */
  parents?: { surface: Surface; triangles: Int32Array } | undefined;
}

export interface MappedSurface extends Surface {
  /** Two numbers per vertex, in the unit square. */
  uv: Reals;
  /** On a globe: three numbers per vertex, on the unit sphere. Near a pole they are truer than the UVs. */
  sphere?: Reals | undefined;
}

/** A point of a surface: a triangle, and the weights of its three corners. */
export interface Spot {
  triangle: number;
  weights: readonly [number, number, number];
}

/** A point in space and in the unit square: x, y, z, u, v. */
export type Anchor = readonly [number, number, number, number, number];

export const pointOf = ([x, y, z]: Anchor) => new Vector3(x, y, z);

export function centroidSpot(triangle: number): Spot {
  return { triangle, weights: [1 / 3, 1 / 3, 1 / 3] };
}

export function vertexAnchor({ positions, uv }: MappedSurface, v: number): Anchor {
  return [positions[3 * v], positions[3 * v + 1], positions[3 * v + 2], uv[2 * v], uv[2 * v + 1]];
}

export function anchorAt(surface: MappedSurface, { triangle, weights }: Spot): Anchor {
  const [a, b, c] = [0, 1, 2].map((k) => vertexAnchor(surface, surface.triangles[3 * triangle + k]));
  const at = (i: number) => a[i] + weights[1] * (b[i] - a[i]) + weights[2] * (c[i] - a[i]);
  return [at(0), at(1), at(2), at(3), at(4)];
}

export function readTriangle({ positions, triangles }: Surface, t: number, into = new Triangle()): Triangle {
  into.a.fromArray(positions, 3 * triangles[3 * t]);
  into.b.fromArray(positions, 3 * triangles[3 * t + 1]);
  into.c.fromArray(positions, 3 * triangles[3 * t + 2]);
  return into;
}

/** The triangle laid flat in its face frame: its corners are 0, `length` and `x + iy`. */
function layFlat(surface: Surface, t: number): { length: number; x: number; y: number } {
  const { a, b, c } = readTriangle(surface, t);
  const length = b.sub(a).length();
  return { length, x: b.dot(c.sub(a)) / length, y: new Vector3().crossVectors(b, c).length() / length };
}

/** The points at `radius` from a spot in the plane of its triangle, at angles of its face frame. */
export function anchorsAround(
  surface: MappedSurface,
  spot: Spot,
  radius: number,
  angles: number[],
): Anchor[] {
  const { length, x, y } = layFlat(surface, spot.triangle);
  return angles.map((angle) => {
    const third = (radius * Math.sin(angle)) / y;
    const second = (radius * Math.cos(angle) - x * third) / length;
    const [a, b, c] = spot.weights;
    return anchorAt(surface, {
      triangle: spot.triangle,
      weights: [a - second - third, b + second, c + third],
    });
  });
}

export function fullTurn(steps: number): number[] {
  return Array.from({ length: steps }, (_, i) => (2 * Math.PI * i) / steps);
}

/** On one triangle: the map's |μ|, the direction of the face frame that it stretches most, and its turn. */
export function stretch(surface: MappedSurface, t: number): { modulus: number; angle: number; turn: number } {
  const { length, x, y } = layFlat(surface, t);
  const [a, b, c] = [0, 1, 2].map((k) => vertexAnchor(surface, surface.triangles[3 * t + k]));
  const [ux, vx] = [(b[3] - a[3]) / length, (b[4] - a[4]) / length];
  const [uy, vy] = [(c[3] - a[3] - x * ux) / y, (c[4] - a[4] - x * vx) / y];
  const turn = Math.atan2(vx - uy, ux + vy);
  const modulus = Math.hypot(ux - vy, vx + uy) / Math.hypot(ux + vy, vx - uy);
  return { modulus, angle: (Math.atan2(vx + uy, ux - vy) - turn) / 2, turn };
}
