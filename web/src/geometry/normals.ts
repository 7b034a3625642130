/** Normals for shading. They are taken across seams, which so leave no crease, and never across a sharp edge. */
import { Triangle, Vector3 } from 'three';
import { readTriangle, type Surface } from './mesh.ts';
import { cornerLists, weldOf } from './weld.ts';

/** Faces more than about 40° apart meet at a crease. */
export const CREASE_COSINE = 0.77;
/** About a vertex with more faces than this, comparing each with each would take too long. */
const MOST_COMPARED = 64;
/** Above this many triangles, each is smaller than a pixel, and creases need no normals of their own. */
const MOST_CREASED = 500_000;

/** Each is as long as the triangle is large, so that a wide face stays flat beside a narrow bevel. */
function faceNormals(surface: Surface): Float64Array {
  const normals = new Float64Array(surface.triangles.length);
  const corners = new Triangle();
  for (let t = 0; t < normals.length / 3; t++) {
    const { a, b, c } = readTriangle(surface, t, corners);
    b.sub(a)
      .cross(c.sub(a))
      .toArray(normals, 3 * t);
  }
  return normals;
}

function store(normal: Vector3, normals: Int8Array, i: number): void {
  normal
    .setLength(127)
    .round()
    .toArray(normals, 4 * i);
}

/** Four signed bytes for each vertex. Creases are smoothed over. */
function vertexNormals(surface: Surface): Int8Array {
  const [weld, faces] = [weldOf(surface), faceNormals(surface)];
  const sums = new Float64Array(surface.positions.length);
  surface.triangles.forEach((vertex, corner) => {
    for (let axis = 0; axis < 3; axis++) sums[3 * weld[vertex] + axis] += faces[corner - (corner % 3) + axis];
  });
  const normals = new Int8Array(4 * weld.length);
  const normal = new Vector3();
  for (let vertex = 0; vertex < weld.length; vertex++)
    store(normal.fromArray(sums, 3 * weld[vertex]), normals, vertex);
  return normals;
}

/** A subdivided surface is shaded as the coarse one was. Its own normals would show each coarse face as a facet. */
function inheritedNormals(surface: Surface, parents: NonNullable<Surface['parents']>): Int8Array {
  const coarse = cornerNormals(parents.surface);
  const normals = new Int8Array(4 * surface.triangles.length);
  const [corners, point, normal] = [new Triangle(), new Vector3(), new Vector3()];
  const own = [new Vector3(), new Vector3(), new Vector3()] as const;
  parents.triangles.forEach((parent, t) => {
    readTriangle(parents.surface, parent, corners);
    for (let k = 0; k < 3; k++) own[k].fromArray(coarse, 4 * (3 * parent + k));
    for (let corner = 3 * t; corner < 3 * t + 3; corner++) {
      point.fromArray(surface.positions, 3 * surface.triangles[corner]);
      corners.getInterpolation(point, ...own, normal);
      store(normal, normals, corner);
    }
  });
  return normals;
}

/** Four signed bytes for each corner. */
export function cornerNormals(surface: Surface): Int8Array {
  if (surface.parents) return inheritedNormals(surface, surface.parents);
  const faces = faceNormals(surface);
  const { first, next } = cornerLists(surface, weldOf(surface));
  const normals = new Int8Array(4 * surface.triangles.length);
  const fan: { corner: number; unit: Vector3; area: number }[] = [];
  const sum = new Vector3();
  for (const start of first) {
    let count = 0;
    for (let corner = start; corner >= 0; corner = next[corner], count++) {
      fan[count] ??= { corner, unit: new Vector3(), area: 0 };
      fan[count].corner = corner;
      fan[count].area = fan[count].unit.fromArray(faces, corner - (corner % 3)).length();
      fan[count].unit.normalize();
    }
    for (let i = 0; i < count; i++) {
      sum.set(0, 0, 0);
      const [from, to] = count > MOST_COMPARED ? [i, i + 1] : [0, count];
      for (let k = from; k < to; k++) {
        if (fan[k].unit.dot(fan[i].unit) > CREASE_COSINE) sum.addScaledVector(fan[k].unit, fan[k].area);
      }
      store(sum, normals, fan[i].corner);
    }
  }
  return normals;
}

export function normalsOf(surface: Surface): { values: Int8Array; perCorner: boolean } {
  const perCorner = surface.triangles.length <= 3 * MOST_CREASED;
  return { values: (perCorner ? cornerNormals : vertexNormals)(surface), perCorner };
}
