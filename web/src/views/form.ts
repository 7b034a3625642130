/** How a map's UVs are shown. The plane of the views is z = 2·uv − 1, in which the unit disk fills the unit square. */
import type { Complex } from 'circlet';
import { Vector3 } from 'three';
import type { Reals } from '../geometry/mesh.ts';

/**
 * `square`: within the unit square. `charts`: the same, in pieces that peel off one by one. `tight`: only as much of the
 * plane as it takes. `band`: the same, with period 1 in u. `globe`: longitude and latitude, drawn on a sphere.
 */
export type Form = 'square' | 'charts' | 'tight' | 'band' | 'globe';

/** The part of the plane that a view shows, and that a picture is fitted to. */
export interface Bounds {
  centre: Complex;
  half: readonly [number, number];
}

export const SQUARE: Bounds = { centre: [0, 0], half: [1, 1] };

export const wraps = (form: Form) => form === 'band' || form === 'globe';

export function boundsOf(form: Form, { uv, triangles }: { uv: Reals; triangles: Uint32Array }): Bounds {
  if (form !== 'tight' && form !== 'band') return SQUARE;
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let corner = 0; corner < triangles.length; corner++) {
    const vertex = triangles[corner];
    left = Math.min(left, uv[2 * vertex]);
    right = Math.max(right, uv[2 * vertex]);
    bottom = Math.min(bottom, uv[2 * vertex + 1]);
    top = Math.max(top, uv[2 * vertex + 1]);
  }
  return { centre: [left + right - 1, bottom + top - 1], half: [right - left, top - bottom] };
}

/** Where a UV is drawn. `inDomain` of `glsl/place.ts` is the same. */
export function inDomain(form: Form, u: number, v: number, into = new Vector3()): Vector3 {
  if (form !== 'globe') return into.set(2 * u - 1, 2 * v - 1, 0);
  return into.setFromSphericalCoords(1, Math.PI * (1 - v), 2 * Math.PI * (u - 0.5));
}
