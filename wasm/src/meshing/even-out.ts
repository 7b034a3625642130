// Brings a mesh to a given number of vertices, spread evenly over its ground.

import type { EditableMesh } from './editable-mesh.ts';
import { none } from './half-edges.ts';
import { collapseEdges, flipEdges, relaxVertices, splitChords, splitEdges } from './local-steps.ts';
import { edgeLength, type Ground, surfaceArea } from './site.ts';

const settlingRounds = 10;
const polishingRounds = 4;

/** The edge of equilateral triangles that would cover the mesh with this many vertices. */
export function evenLength(mesh: EditableMesh, vertices: number): number {
  let area = 0;
  let perimeter = 0;
  mesh.corners.forEach((vertex, edge) => {
    if (vertex === none) return;
    if (edge % 3 === 0) area += surfaceArea(mesh.from(edge), mesh.to(edge), mesh.opposite(edge));
    if (mesh.twins[edge] === none) perimeter += edgeLength(mesh.from(edge), mesh.to(edge));
  });
  // By Euler's formula, vertices = 2·area/(√3·h²) + perimeter/(2h).
  return (
    (perimeter / 2 + Math.sqrt(perimeter ** 2 / 4 + (8 * area * vertices) / Math.sqrt(3))) / (2 * vertices)
  );
}

export function polish(mesh: EditableMesh, ground: Ground, rounds: number): void {
  for (let round = 0; round < rounds; round++) {
    for (let pass = 0; pass < 4 && flipEdges(mesh) > 0; pass++);
    relaxVertices(mesh, ground);
  }
}

function adapt(mesh: EditableMesh, ground: Ground, length: number): void {
  const longest = (4 / 3) * length;
  splitEdges(mesh, ground, (edge) => edgeLength(mesh.from(edge), mesh.to(edge)) > longest);
  flipEdges(mesh);
  collapseEdges(mesh, 0.8 * length, longest);
  polish(mesh, ground, 1);
}

export function evenOut(
  mesh: EditableMesh,
  ground: Ground,
  vertices: number,
  report: (done: number) => void,
) {
  const ideal = evenLength(mesh, vertices);
  const start = evenLength(mesh, mesh.countVertices());
  // A far length is approached by steps, since one leap leaves fans of slivers.
  const steps = Math.ceil(Math.abs(Math.log(ideal / start)) / Math.log(1.6));
  for (let step = 1; step <= steps; step++) {
    report(step / (steps + settlingRounds));
    adapt(mesh, ground, start * (ideal / start) ** (step / steps));
  }
  let length = ideal;
  for (let round = 0; round < settlingRounds; round++) {
    report((steps + round) / (steps + settlingRounds));
    adapt(mesh, ground, length);
    splitChords(mesh, ground);
    length = Math.min(Math.max(length * Math.sqrt(mesh.countVertices() / vertices), ideal / 2), 2 * ideal);
  }
  polish(mesh, ground, polishingRounds);
}
