// Remeshing through a map: section 6.2 of the paper.

import type { Watcher } from '../native/model.ts';
import type { TexturedMesh } from '../types/map.ts';
import { EditableMesh } from './editable-mesh.ts';
import { evenLength, evenOut } from './even-out.ts';
import { findTwins } from './half-edges.ts';
import { InverseMap } from './inverse-map.ts';
import { splitEdges } from './local-steps.ts';
import { distance, type Ground } from './site.ts';

/** Longest first. Moving vertices while triangles are as large as the surface's bends would crumple it. */
function bisectLongEdges(mesh: EditableMesh, ground: Ground, limit: number): void {
  const lengthOf = (edge: number) => distance(mesh.from(edge), mesh.to(edge));
  let longest = 0;
  mesh.forEachEdge((edge) => {
    longest = Math.max(longest, lengthOf(edge));
  });
  for (let bound = longest / 1.15; bound > limit; bound /= 1.15) {
    splitEdges(mesh, ground, (edge) => lengthOf(edge) > bound);
  }
}

/**
 * A new mesh that is equilateral in the map's domain, graded so that its triangles have one area on the
 * surface. Pulled back through a conformal map it is equilateral there too; through any other, it is
 * stretched by the inverse of the map's distortion.
 */
export function remesh(map: TexturedMesh, vertices: number, watch: Watcher): TexturedMesh {
  watch('remesh', 0);
  const twins = findTwins(map.triangles, map.positions.length / 3);
  const ground = new InverseMap(map, twins);
  const mesh = new EditableMesh([...ground.sites], map.triangles, twins);
  const length = evenLength(mesh, vertices);
  ground.pinCorners(length);
  bisectLongEdges(mesh, ground, 1.5 * length);
  evenOut(mesh, ground, vertices, (done) => watch('remesh', done));
  return mesh.toArrays();
}
