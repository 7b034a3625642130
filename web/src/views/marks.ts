/** The lines that can be laid over a map: its boundaries, outlined triangles, and ellipse glyphs. */

import type { Loop } from 'circlet';
import { Triangle, Vector3 } from 'three';
import {
  anchorsAround,
  centroidSpot,
  fullTurn,
  type MappedSurface,
  readTriangle,
  stretch,
  vertexAnchor,
} from '../geometry/mesh.ts';
import { holeColour, OUTER_COLOUR } from '../theme/scales.ts';
import type { Polyline } from './lines.ts';

const GLYPHS = 320;
const MOST_OUTLINES = 20_000;

/** The colour of each boundary loop: grey for an outer one, and for a hole one of its own. */
export function loopColours(loops: readonly Loop[]): string[] {
  // Loop 0 is most often the outer one, so the palette starts at loop 1.
  return loops.map(({ outer }, i) => (outer ? OUTER_COLOUR : holeColour(i - 1)));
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

/** Outlines each group of `size` vertices: dots, edges or triangles. A dark rim keeps them visible on any colour. */
export function outlines(
  surface: MappedSurface,
  vertices: ArrayLike<number>,
  size: 1 | 2 | 3,
  colour: string,
) {
  const lines: Polyline[] = [];
  const step = size * Math.ceil(vertices.length / size / MOST_OUTLINES);
  for (let first = 0; first < vertices.length; first += step) {
    const points = Array.from({ length: size }, (_, k) => vertexAnchor(surface, vertices[first + k]));
    lines.push({ points, closed: size === 3, colour, width: size === 1 ? 6 : 3 });
  }
  return [...lines.map((line) => ({ ...line, colour: '#1c2130', width: line.width + 2 })), ...lines];
}

/** Triangles whose centroids are spread evenly over the surface, and the radius of glyphs that then do not touch. */
export function glyphSites(surface: MappedSurface, area: number): { triangles: number[]; radius: number } {
  const spacing = 0.85 * Math.sqrt(area / GLYPHS);
  const count = surface.triangles.length / 3;
  const taken: Vector3[] = [];
  const triangles: number[] = [];
  const corners = new Triangle();
  for (let t = 0; t < count; t += Math.ceil(count / 30_000)) {
    if (readTriangle(surface, t, corners).getArea() === 0) continue;
    const centroid = corners.getMidpoint(new Vector3());
    if (taken.findLast((other) => other.distanceToSquared(centroid) < spacing ** 2)) continue;
    taken.push(centroid);
    triangles.push(t);
  }
  return { triangles, radius: 0.34 * spacing };
}

/** Small circles on the surface, which are ellipses in the domain, each with its axis of greatest stretch. */
export function glyphs(surface: MappedSurface, sites: ReturnType<typeof glyphSites>): Polyline[] {
  const turn = fullTurn(20);
  const lines = sites.triangles.flatMap((triangle) => {
    const spot = centroidSpot(triangle);
    const { angle, modulus } = stretch(surface, triangle);
    const ring = { points: anchorsAround(surface, spot, sites.radius, turn), closed: true };
    if (!(modulus > 0.05)) return [ring];
    return [ring, { points: anchorsAround(surface, spot, sites.radius, [angle, angle + Math.PI]) }];
  });
  return [
    ...lines.map((line) => ({ ...line, colour: '#ffffff', width: 3.4 })),
    ...lines.map((line) => ({ ...line, colour: '#b8380f', width: 1.5 })),
  ];
}
