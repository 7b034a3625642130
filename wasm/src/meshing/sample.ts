// Meshes the shapes of assets/samples.

import Delaunator from 'delaunator';
import { type Shape, shapes } from '../../../assets/samples/shapes.ts';
import type { Watcher } from '../native/model.ts';
import type { SampleId } from '../types/engine.ts';
import type { Mesh } from '../types/mesh.ts';
import { EditableMesh } from './editable-mesh.ts';
import { evenOut, polish } from './even-out.ts';
import { findTwins, none, previous } from './half-edges.ts';
import { midpoint, splitChords } from './local-steps.ts';
import { type Ground, Site, span, turn } from './site.ts';

/** Enough points that each loop's edges appear in their Delaunay triangulation. */
const pointsPerLoop = 96;

/** A finer mesh comes from subdividing one of at most this size, which is quicker and more regular. */
const mostEvened = 5000;

function groundOf({ loops, lift }: Shape): Ground {
  const inside = (u: number, v: number) => new Site(u, v, ...lift(u, v));
  return {
    inside,
    onBoundary(loop, along) {
      // Holes run clockwise, which puts the surface on their left.
      const point = loops[loop]((loop === 0 ? 2 : -2) * Math.PI * along);
      return Object.assign(inside(...point), { loop, along });
    },
  };
}

/** The region between the loops, with no vertex inside. */
function triangulateOutline(ground: Ground, loops: number): EditableMesh {
  const sites = Array.from({ length: loops * pointsPerLoop }, (_, k) =>
    ground.onBoundary(Math.floor(k / pointsPerLoop), (k % pointsPerLoop) / pointsPerLoop),
  );
  const { triangles } = new Delaunator(sites.flatMap(({ u, v }) => [u, v]));
  const corners: number[] = [];
  for (let k = 0; k < triangles.length; k += 3) {
    const triangle = [...triangles.subarray(k, k + 3)];
    if (turn(sites[triangle[0]], sites[triangle[1]], sites[triangle[2]]) < 0) triangle.reverse();
    const [a, b, c] = triangle.map((vertex) => sites[vertex]);
    // A triangle on one loop is on its left if its corners come in the loop's own order.
    const outside = a.loop === b.loop && a.loop === c.loop && span(a, b) > span(a, c);
    if (!outside) corners.push(...triangle);
  }
  return new EditableMesh(sites, corners, findTwins(corners, sites.length));
}

/** Makes four triangles of each. */
function subdivide(mesh: EditableMesh, ground: Ground): EditableMesh {
  const sites = [...mesh.sites];
  const middle = new Int32Array(mesh.corners.length);
  mesh.forEachEdge((edge) => {
    middle[edge] = sites.push(midpoint(mesh, ground, edge) as Site) - 1;
    if (mesh.twins[edge] !== none) middle[mesh.twins[edge]] = middle[edge];
  });
  const corners: number[] = [];
  mesh.corners.forEach((vertex, edge) => {
    if (vertex === none) return;
    corners.push(vertex, middle[edge], middle[previous(edge)]);
    if (edge % 3 === 2) corners.push(middle[edge - 2], middle[edge - 1], middle[edge]);
  });
  return new EditableMesh(sites, corners, findTwins(corners, sites.length));
}

/** The count of vertices after a subdivision, by Euler's formula, is this much short of four times. */
const shortfall = (vertices: number, loops: number) => (3 + loops / 2) * Math.sqrt(vertices);

export function generateSample(id: SampleId, vertices: number, watch: Watcher): Mesh {
  const { loops } = shapes[id];
  const ground = groundOf(shapes[id]);
  let mesh = triangulateOutline(ground, loops.length);
  const sizes = [vertices];
  while (sizes[0] > mostEvened) sizes.unshift((sizes[0] + shortfall(sizes[0] / 4, loops.length)) / 4);
  evenOut(mesh, ground, sizes[0], (done) => watch('remesh', (done * sizes[0]) / vertices));
  for (const size of sizes.slice(1)) {
    mesh = subdivide(mesh, ground);
    if (size <= 4 * mostEvened) polish(mesh, ground, 2);
    watch('remesh', size / vertices);
  }
  splitChords(mesh, ground);
  const { positions, triangles } = mesh.toArrays();
  return { positions, triangles };
}
