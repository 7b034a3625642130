/** The lines that can be laid over a map: its boundaries and seams, outlined triangles, and ellipse glyphs. */

import type { Loop } from 'circlet';
import { Triangle, Vector3 } from 'three';
import {
  anchorsAround,
  centroidSpot,
  fullTurn,
  type MappedSurface,
  readTriangle,
  type Surface,
  stretch,
  vertexAnchor,
} from '../geometry/mesh.ts';
import { surveyOf } from '../geometry/survey.ts';
import { FOLD_COLOUR, holeColour, OUTER_COLOUR, REPAIR_COLOUR, SEAM_COLOUR } from '../theme/scales.ts';
import type { Polyline } from './lines.ts';

const GLYPHS = 190;
const MOST_OUTLINES = 6000;

/** The colour of each boundary loop: grey for an outer one, and for a hole one of its own. */
export function loopColours(loops: readonly Loop[]): string[] {
  // The palette skips the loop that is most likely outer. It ignores which one is, so that holes keep their colours.
  const skipped = loops.reduce(
    (best, loop, i) => (loop.vertices.length > loops[best].vertices.length ? i : best),
    0,
  );
  const rank = (i: number) => (i === skipped ? loops.length - 1 : i - Number(i > skipped));
  return loops.map(({ outer }, i) => (outer ? OUTER_COLOUR : holeColour(rank(i))));
}

export function loopLine(
  surface: MappedSurface,
  { vertices }: Loop,
  colour: string,
  width: number,
): Polyline {
  return {
    points: Array.from(vertices, (vertex) => vertexAnchor(surface, vertex)),
    closed: true,
    colour,
    width,
  };
}

export function boundaryLines(surface: MappedSurface, loops: readonly Loop[]): Polyline[] {
  const colours = loopColours(loops);
  const width = loops.length > 40 ? 2 : 3.5;
  return loops.map((loop, i) => loopLine(surface, loop, colours[i], loop.outer ? 1.5 : width));
}

export function rimLines(surface: MappedSurface, which: 'seams' | 'boundary'): Polyline[] {
  const rims = surveyOf(surface)
    .get('rims')
    .filter(({ isSeam }) => isSeam === (which === 'seams'));
  const pen =
    which === 'seams'
      ? { colour: SEAM_COLOUR, width: rims.length > 400 ? 1.25 : 2 }
      : { colour: OUTER_COLOUR, width: 1.25 };
  return rims.map(({ vertices }) => ({
    points: vertices.map((vertex) => vertexAnchor(surface, vertex)),
    ...pen,
  }));
}

/** Outlines the triangles that pass a test. A dark rim keeps them visible on any colour, however small. */
function outlines(surface: MappedSurface, colour: string, test: (triangle: number) => boolean): Polyline[] {
  const chosen: number[] = [];
  for (let t = 0; t < surface.triangles.length / 3; t++) if (test(t)) chosen.push(t);
  const step = Math.ceil(chosen.length / MOST_OUTLINES);
  const lines = chosen
    .filter((_, i) => i % step === 0)
    .map((t) => {
      const points = [0, 1, 2].map((k) => vertexAnchor(surface, surface.triangles[3 * t + k]));
      return { points, closed: true, colour, width: 2.5 };
    });
  return [...lines.map((line) => ({ ...line, colour: '#1c2130', width: 4.5 })), ...lines];
}

export function foldLines(surface: MappedSurface, muAchieved: Float64Array): Polyline[] {
  return outlines(surface, FOLD_COLOUR, (t) => !(muAchieved[2 * t] ** 2 + muAchieved[2 * t + 1] ** 2 < 1));
}

export function repairLines(surface: MappedSurface, marks: Uint16Array): Polyline[] {
  return outlines(surface, REPAIR_COLOUR, (t) => marks[t] !== 0);
}

/** Triangles spread evenly over the surface, and the radius of glyphs that then touch neither each other nor a rim. */
export function glyphSites(surface: Surface & { loops: readonly Loop[] }, area: number, wanted = GLYPHS) {
  const spacing = 0.85 * Math.sqrt(area / wanted);
  const radius = 0.36 * spacing;
  const everyNth = (count: number, most: number) => Math.ceil(count / most);
  const rimVertices = surface.loops.flatMap(({ vertices }) => [...vertices]);
  const rim = rimVertices
    .filter((_, i) => i % everyNth(rimVertices.length, 1500) === 0)
    .map((vertex) => new Vector3().fromArray(surface.positions, 3 * vertex));
  const isNear = (points: Vector3[], point: Vector3, reach: number) =>
    points.findLast((other) => other.distanceToSquared(point) < reach ** 2);

  const count = surface.triangles.length / 3;
  const taken: Vector3[] = [];
  const triangles: number[] = [];
  const corners = new Triangle();
  for (let t = 0; t < count; t += everyNth(count, 20_000)) {
    if (readTriangle(surface, t, corners).getArea() === 0) continue;
    const centroid = corners.getMidpoint(new Vector3());
    if (isNear(taken, centroid, spacing) || isNear(rim, centroid, 1.1 * radius)) continue;
    taken.push(centroid);
    triangles.push(t);
  }
  return { triangles, radius };
}

/** Small circles on the surface, which are ellipses in the domain, each with its axis of greatest stretch. */
export function glyphs(surface: MappedSurface, sites: ReturnType<typeof glyphSites>): Polyline[] {
  const turn = fullTurn(24);
  const lines = sites.triangles.flatMap((triangle) => {
    const spot = centroidSpot(triangle);
    const { angle, modulus } = stretch(surface, triangle);
    const ring = { points: anchorsAround(surface, spot, sites.radius, turn), closed: true };
    if (!(modulus > 0.05)) return [ring];
    return [ring, { points: anchorsAround(surface, spot, sites.radius, [angle, angle + Math.PI]) }];
  });
  return [
    ...lines.map((line) => ({ ...line, colour: '#ffffff', width: 3.2 })),
    ...lines.map((line) => ({ ...line, colour: '#1c2130', width: 1.4 })),
  ];
}

/** A field of μ, given in the face frame, as dashes along its greatest stretch. They grow with |μ|. */
export function fieldLines(
  surface: MappedSurface,
  mu: Float64Array,
  sites: ReturnType<typeof glyphSites>,
): Polyline[] {
  return sites.triangles.flatMap((t) => {
    const [size, angle] = [Math.hypot(mu[2 * t], mu[2 * t + 1]), Math.atan2(mu[2 * t + 1], mu[2 * t]) / 2];
    if (size < 0.02) return [];
    const points = anchorsAround(surface, centroidSpot(t), 1.6 * sites.radius * Math.sqrt(size), [
      angle,
      angle + Math.PI,
    ]);
    return { points, colour: '#4a1503', width: 1.8 };
  });
}
