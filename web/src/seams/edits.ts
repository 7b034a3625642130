/** The user's say in where a surface is cut: seams to make, and regions to keep whole. */
import { Line3, Vector3 } from 'three';
import { readTriangle, type Surface } from '../geometry/mesh.ts';
import { surveyOf, treeOf } from '../geometry/survey.ts';
import type { Stroke } from '../paint/stroke.ts';

/** Input vertices. The seam takes the shortest way from each to the next. */
export type Seam = readonly number[];
export type Region = Pick<Stroke, 'radius' | 'points'>;

export interface SeamEdits {
  seams: readonly Seam[];
  seamless: readonly Region[];
}

const pointAt = (values: ArrayLike<number>, i: number) => new Vector3().fromArray(values, 3 * i);
const dabsOf = ({ points }: Region) =>
  Array.from({ length: points.length / 3 }, (_, i) => pointAt(points, i));

export function seamPairs(seams: readonly Seam[]): [number, number][] {
  return seams.flatMap((seam) => seam.slice(1).map((to, i): [number, number] => [seam[i], to]));
}

/** The triangles that any of the regions touches. One that faces away from a dab's own lies behind a thin wall. */
export function regionTriangles(mesh: Surface, regions: readonly Region[]): number[] {
  const tree = treeOf(mesh);
  const normalOf = (t: number) => readTriangle(mesh, t).getNormal(new Vector3());
  const touched = new Set<number>();
  for (const region of regions) {
    for (const dab of dabsOf(region)) {
      const facing = normalOf(tree.nearest(dab, region.radius)?.triangle ?? 0);
      for (const t of tree.within(dab, region.radius)) {
        if (!touched.has(t) && normalOf(t).dot(facing) > -0.5) touched.add(t);
      }
    }
  }
  return [...touched].sort((a, b) => a - b);
}

/** Whether a stroke passes over the line between two vertices. A seam that bends round strays `slack` of its length from it. */
function crosses(stroke: Region, { positions }: Surface, slack: number) {
  const dabs = dabsOf(stroke);
  const nearest = new Vector3();
  return ([from, to]: [number, number]) => {
    const line = new Line3(pointAt(positions, from), pointAt(positions, to));
    const reach = stroke.radius + slack * line.distance();
    return dabs.some((dab) => line.closestPointToPoint(dab, true, nearest).distanceTo(dab) < reach);
  };
}

/**
 * What an eraser leaves. It takes the user's own seams first, each whole. Failing that, a seam
 * that Circlet chose is driven away, by keeping whole what the stroke covers. Where there is no seam, it takes regions.
 */
export function erased(edits: SeamEdits, stroke: Region, mesh: Surface, cut: Surface): Partial<SeamEdits> {
  const isOverOwn = crosses(stroke, mesh, 0.15);
  const seams = edits.seams.filter((seam) => !seamPairs([seam]).some(isOverOwn));
  if (seams.length < edits.seams.length) return { seams };
  const chosen = surveyOf(cut)
    .get('rims')
    .flatMap(({ vertices, isSeam }) => (isSeam ? seamPairs([vertices]) : []));
  if (chosen.some(crosses(stroke, cut, 0))) return { seamless: [...edits.seamless, stroke] };
  const dabs = dabsOf(stroke);
  const isTouched = (region: Region) =>
    dabsOf(region).some((own) => dabs.some((dab) => dab.distanceTo(own) < region.radius));
  return edits.seamless.some(isTouched)
    ? { seamless: edits.seamless.filter((region) => !isTouched(region)) }
    : {};
}
