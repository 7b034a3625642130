// Where an inner vertex should move to.

import type { EditableMesh } from './editable-mesh.ts';
import { type Ground, type Site, surfaceArea } from './site.ts';

type Vector = [number, number, number];

const dot = (a: Vector, b: Vector) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

function addOffset(sum: Vector, weight: number, from: Site, to: Site): void {
  sum[0] += weight * (to.x - from.x);
  sum[1] += weight * (to.y - from.y);
  sum[2] += weight * (to.z - from.z);
}

/**
 * The centre of the vertex's triangles on the surface, weighted by their areas. A centre taken in the plane
 * would drift wherever the map bends, so the step is carried there by the linear map that best fits the fan.
 */
export function centreOfFan(mesh: EditableMesh, ground: Ground, site: Site, fan: number[]): Site | undefined {
  const step: Vector = [0, 0, 0];
  const alongU: Vector = [0, 0, 0];
  const alongV: Vector = [0, 0, 0];
  let [uu, uv, vv, total] = [0, 0, 0, 0];
  for (const spoke of fan) {
    const b = mesh.to(spoke);
    const c = mesh.opposite(spoke);
    const area = surfaceArea(site, b, c);
    addOffset(step, area, site, b);
    addOffset(step, area, site, c);
    total += 2 * area;
    const du = b.u - site.u;
    const dv = b.v - site.v;
    addOffset(alongU, du, site, b);
    addOffset(alongV, dv, site, b);
    uu += du * du;
    uv += du * dv;
    vv += dv * dv;
  }
  const e = dot(alongU, alongU);
  const f = dot(alongU, alongV);
  const g = dot(alongV, alongV);
  const scale = total * (e * g - f * f);
  if (!(scale > 0)) return undefined;
  const s = (g * dot(alongU, step) - f * dot(alongV, step)) / scale;
  const t = (e * dot(alongV, step) - f * dot(alongU, step)) / scale;
  return ground.inside(site.u + uu * s + uv * t, site.v + uv * s + vv * t, site);
}
