/** The arrays that show the file's own UVs and a map's, corner by corner, so that both are drawn alike. */
import { Box2, Triangle, Vector2, Vector3 } from 'three';
import { type Reals, readTriangle, type Surface } from '../geometry/mesh.ts';
import { cornerNormals } from '../geometry/normals.ts';
import { type Pose, poseOf, positionsIn } from '../geometry/pose.ts';

/** The file's mesh. `cornerUv` is NaN where a face has none, and `image` is each triangle's, or −1. */
export type OwnMesh = Surface & { cornerUv: ArrayLike<number>; image: Int32Array | undefined };
export type NewMesh = Surface & { uv: Reals; sourceTriangle: Int32Array };

interface Layout {
  surface: Surface;
  /** u, v for each corner of each triangle. */
  uv: Float32Array;
  image: Int32Array;
}

/** Triangles with UVs, by their images. Group k + 1 holds those of image k, and group 0 those of none. */
export interface Sheet {
  uv: Float32Array;
  index: Uint32Array;
  groups: { start: number; count: number; materialIndex: number }[];
  /** x, y, z for each corner. */
  flat: Float32Array;
}

/** A sheet that is also shown in space. */
export interface Drawing extends Sheet {
  solid: Float32Array;
  normals: Int8Array;
  /** About the UVs and the unit square. */
  square: { x: number; y: number; half: number };
}

/** The values of each vertex, for each of its corners. */
function atCorners({ triangles }: Surface, values: Reals, size: number): Float32Array {
  return new Float32Array(size * triangles.length).map(
    (_, i) => values[size * triangles[Math.floor(i / size)] + (i % size)],
  );
}

/** The file's layout on the map's triangles, each of which lies in one of the file's. */
function ownLayoutOn(surface: NewMesh, own: Layout): Layout {
  const uv = new Float32Array(2 * surface.triangles.length).fill(Number.NaN);
  const [source, point, weights] = [new Triangle(), new Vector3(), new Vector3()];
  for (const [corner, vertex] of surface.triangles.entries()) {
    const t = surface.sourceTriangle[Math.floor(corner / 3)];
    point.fromArray(surface.positions, 3 * vertex);
    if (t < 0 || !readTriangle(own.surface, t, source).getBarycoord(point, weights)) continue;
    for (const axis of [0, 1]) {
      const at = (k: number) => own.uv[6 * t + 2 * k + axis];
      uv[2 * corner + axis] = weights.x * at(0) + weights.y * at(1) + weights.z * at(2);
    }
  }
  return { surface, uv, image: surface.sourceTriangle.map((t) => own.image[t] ?? -1) };
}

/** A layout, whose corners lie at the points `at` of the plane. */
function sheetOf({ uv, image }: Layout, at = uv): Sheet {
  const groupOf = image.map((own, t) => (Number.isNaN(uv[6 * t]) ? 0 : own + 1));
  const order = Uint32Array.from(image.keys()).sort((a, b) => groupOf[a] - groupOf[b]);
  const groups: Sheet['groups'] = [];
  for (const [k, t] of order.entries()) {
    if (groups.at(-1)?.materialIndex !== groupOf[t])
      groups.push({ start: 3 * k, count: 0, materialIndex: groupOf[t] });
    groups[groups.length - 1].count += 3;
  }
  return {
    uv,
    groups,
    index: new Uint32Array(3 * order.length).map((_, i) => 3 * order[Math.floor(i / 3)] + (i % 3)),
    flat: new Float32Array(1.5 * at.length).map(
      (_, i) => (i % 3 < 2 && at[2 * Math.floor(i / 3) + (i % 3)]) || 0,
    ),
  };
}

function squareAround(uv: Float32Array): Drawing['square'] {
  const box = new Box2(new Vector2(0, 0), new Vector2(1, 1));
  const point = new Vector2();
  for (let i = 0; i < uv.length; i += 2) {
    if (Number.isFinite(uv[i] + uv[i + 1])) box.expandByPoint(point.fromArray(uv, i));
  }
  const half = 0.51 * Math.max(...box.getSize(point));
  const { x, y } = box.getCenter(point);
  return { x, y, half };
}

function drawingOf(layout: Layout, pose: Pose): Drawing {
  const { surface, uv } = layout;
  const solid = atCorners(surface, positionsIn(pose, surface), 3);
  return { ...sheetOf(layout), solid, normals: cornerNormals(surface), square: squareAround(uv) };
}

/** `transfer` draws the file's images where the map has the same triangles. */
export function drawingsOf(mesh: OwnMesh, map: NewMesh) {
  const image = mesh.image ?? new Int32Array(mesh.triangles.length / 3).fill(-1);
  const own = { surface: mesh, uv: Float32Array.from(mesh.cornerUv), image };
  const next = {
    surface: map,
    uv: atCorners(map, map.uv, 2),
    image: new Int32Array(map.triangles.length / 3),
  };
  const pose = poseOf(mesh);
  return {
    home: pose.home,
    own: drawingOf(own, pose),
    next: drawingOf(next, pose),
    transfer: mesh.image ? sheetOf(ownLayoutOn(map, own), next.uv) : null,
  };
}

export type Drawings = ReturnType<typeof drawingsOf>;
