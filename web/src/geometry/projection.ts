/** A surface as it is seen along one direction, through a window: the first triangle at each pixel. */

import { type Box3, Matrix4, Triangle, Vector3 } from 'three';
import { readTriangle, type Surface } from './mesh.ts';
import { treeOf } from './survey.ts';

/** A box in the mesh's units. `normal` points at the viewer, and `half` is along `right`, `up` and `normal`. */
export interface Frame {
  centre: Vector3;
  right: Vector3;
  up: Vector3;
  normal: Vector3;
  half: Vector3;
}

/** Rows run upward. A depth goes from −1, at the back of the frame, to 1 at its front. */
export interface Projection {
  side: number;
  depths: Float32Array;
  /** −1 where nothing is seen. */
  triangles: Int32Array;
}

/** Carries the cube [−1, 1]³ onto the frame. */
export function frameMatrix({ centre, right, up, normal, half }: Frame): Matrix4 {
  return new Matrix4().makeBasis(right, up, normal).scale(half).setPosition(centre);
}

export function project(surface: Surface, frame: Frame, side: number): Projection {
  const depths = new Float32Array(side * side).fill(-1);
  const triangles = new Int32Array(side * side).fill(-1);
  // To x and y in pixels, whose centres are at whole numbers, and the depth.
  const matrix = new Matrix4()
    .makeScale(side / 2, side / 2, 1)
    .setPosition(side / 2 - 0.5, side / 2 - 0.5, 0)
    .multiply(frameMatrix(frame).invert());
  const holdsWhole = (least: number, most: number) =>
    Math.max(Math.ceil(least), 0) <= Math.min(most, side - 1);
  const isSeen = (box: Box3) => {
    const { min, max } = box.applyMatrix4(matrix);
    return holdsWhole(min.x, max.x) && holdsWhole(min.y, max.y) && min.z <= 1 && max.z > -1;
  };
  const corners = new Triangle();
  treeOf(surface).visit(isSeen, (t) => {
    const { a, b, c } = readTriangle(surface, t, corners);
    a.applyMatrix4(matrix);
    b.applyMatrix4(matrix);
    c.applyMatrix4(matrix);
    const left = Math.max(Math.ceil(Math.min(a.x, b.x, c.x)), 0);
    const right = Math.min(Math.max(a.x, b.x, c.x), side - 1);
    const bottom = Math.max(Math.ceil(Math.min(a.y, b.y, c.y)), 0);
    const top = Math.min(Math.max(a.y, b.y, c.y), side - 1);
    const area = b.sub(a).x * c.sub(a).y - b.y * c.x;
    for (let y = bottom; y <= top; y++) {
      for (let x = left; x <= right; x++) {
        const second = ((x - a.x) * c.y - (y - a.y) * c.x) / area;
        const third = (b.x * (y - a.y) - b.y * (x - a.x)) / area;
        if (!(second >= -1e-6 && third >= -1e-6 && second + third <= 1 + 1e-6)) continue;
        const depth = a.z + second * b.z + third * c.z;
        if (depth > 1 || depth <= depths[y * side + x]) continue;
        depths[y * side + x] = depth;
        triangles[y * side + x] = t;
      }
    }
  });
  return { side, depths, triangles };
}

/** The middle of a pixel, in the cube [−1, 1]³ of the frame. */
export function pixelPoint({ side, depths }: Projection, pixel: number): Vector3 {
  const across = (index: number) => (2 * index + 1) / side - 1;
  return new Vector3(across(pixel % side), across(Math.floor(pixel / side)), depths[pixel]);
}

/** The unit normal at each pixel, or zero. */
export function seenNormals(surface: Surface, { triangles }: Projection): Vector3[] {
  const corners = new Triangle();
  return Array.from(triangles, (t) =>
    t < 0 ? new Vector3() : readTriangle(surface, t, corners).getNormal(new Vector3()),
  );
}
