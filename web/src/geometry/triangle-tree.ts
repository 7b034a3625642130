import { Box3, type Ray, Triangle, Vector3 } from 'three';
import type { Reals, Spot, Surface } from './mesh.ts';

/** The triangles of one leaf. */
const RUN = 32;
/** The order follows a grid of 2⁹ cells along each axis. A triangle's number takes the rest of a double's bits. */
const [CELLS, NUMBERS] = [2 ** 9, 2 ** 26];

/** Points in space, or in the plane z = 0, with triangles between them. */
interface Figure {
  points: Reals;
  dimension: 2 | 3;
  triangles: Uint32Array;
}

/** Six numbers for each node: its least corner, and its greatest. Node i has the children 2i and 2i + 1. */
export function boxesOf({ points, dimension, triangles }: Figure, order: Uint32Array): Float64Array {
  const leaves = Math.ceil(order.length / RUN);
  const boxes = new Float64Array(12 * leaves);
  for (let leaf = 0; leaf < leaves; leaf++) {
    const end = Math.min((leaf + 1) * RUN, order.length);
    for (let axis = 0; axis < dimension; axis++) {
      let least = Infinity;
      let most = -Infinity;
      for (let i = leaf * RUN; i < end; i++) {
        for (let corner = 3 * order[i]; corner < 3 * order[i] + 3; corner++) {
          const value = points[dimension * triangles[corner] + axis];
          if (value < least) least = value;
          if (value > most) most = value;
        }
      }
      // A little wider, so that rounding lets no ray slip between two boxes.
      boxes[6 * (leaves + leaf) + axis] = least - 1e-6 * (most - least);
      boxes[6 * (leaves + leaf) + axis + 3] = most + 1e-6 * (most - least);
    }
  }
  for (let node = leaves - 1; node > 0; node--) {
    for (let k = 0; k < 6; k++) {
      boxes[6 * node + k] = (k < 3 ? Math.min : Math.max)(boxes[12 * node + k], boxes[12 * node + 6 + k]);
    }
  }
  return boxes;
}

/** The triangles along Morton's curve, so that those of a run lie together. */
export function spatialOrder({ positions, triangles }: Surface): Uint32Array {
  const [box, point] = [new Box3(), new Vector3()];
  for (let c = 0; c < triangles.length; c += 3)
    box.expandByPoint(point.fromArray(positions, 3 * triangles[c]));
  const scale = (CELLS - 1) / (Math.max(...box.getSize(point)) || 1);
  const spread = Uint32Array.from({ length: CELLS }, (_, cell) => Number.parseInt(cell.toString(2), 8));
  const keys = new Float64Array(triangles.length / 3);
  for (let t = 0; t < keys.length; t++) {
    const { x, y, z } = point
      .fromArray(positions, 3 * triangles[3 * t])
      .sub(box.min)
      .multiplyScalar(scale);
    keys[t] = (spread[x | 0] | (spread[y | 0] << 1) | (spread[z | 0] << 2)) * NUMBERS + t;
  }
  keys.sort();
  return new Uint32Array(keys.length).map((_, i) => keys[i] % NUMBERS);
}

/**
 * Finds triangles by ray or by distance. Triangles that lie together on a surface mostly do so in its domain too, so
 * one order serves every map of it, and a tree for a new map takes one pass.
 */
export class TriangleTree {
  readonly #figure: Figure;
  readonly #order: Uint32Array;
  readonly #boxes: Float64Array;

  constructor(figure: Figure, order: Uint32Array, boxes = boxesOf(figure, order)) {
    this.#figure = figure;
    this.#order = order;
    this.#boxes = boxes;
  }

  /** The first spot that the ray meets, from either side. */
  raycast(ray: Ray): Spot | null {
    const [corners, hit] = [new Triangle(), new Vector3()];
    let nearest = Infinity;
    let spot: Spot | null = null;
    this.visit(
      (box) => ray.intersectsBox(box),
      (triangle) => {
        const { a, b, c } = this.#read(triangle, corners);
        if (!ray.intersectTriangle(a, b, c, false, hit)) return;
        const distance = hit.distanceToSquared(ray.origin);
        const weights = distance < nearest && corners.getBarycoord(hit, new Vector3());
        if (!weights) return;
        nearest = distance;
        spot = { triangle, weights: [weights.x, weights.y, weights.z] };
      },
    );
    return spot;
  }

  /** The triangle nearest to a point, if one lies within `reach` of it. Of several as near, the first. */
  nearest(point: Vector3, reach: number): { triangle: number; distance: number } | null {
    const distanceTo = this.#distances(point);
    const best = { triangle: -1, distance: reach };
    this.visit(
      (box) => box.distanceToPoint(point) <= best.distance,
      (triangle) => {
        const distance = distanceTo(triangle);
        if (distance < best.distance || (distance === best.distance && triangle < best.triangle))
          Object.assign(best, { triangle, distance });
      },
    );
    return best.triangle < 0 ? null : best;
  }

  /** The triangles that come within `reach` of a point. */
  within(point: Vector3, reach: number): number[] {
    const distanceTo = this.#distances(point);
    const found: number[] = [];
    this.visit(
      (box) => box.distanceToPoint(point) < reach,
      (triangle) => distanceTo(triangle) < reach && found.push(triangle),
    );
    return found;
  }

  /** Visits the triangles of the boxes that are entered. `enter` may change the box that it is given. */
  visit(enter: (box: Box3) => boolean, visit: (triangle: number) => void): void {
    const [order, boxes, box] = [this.#order, this.#boxes, new Box3()];
    const leaves = boxes.length / 12;
    const waiting = leaves > 0 ? [1] : [];
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
      box.min.fromArray(boxes, 6 * node);
      box.max.fromArray(boxes, 6 * node + 3);
      if (!enter(box)) continue;
      const first = RUN * (node - leaves);
      if (first < 0) waiting.push(2 * node + 1, 2 * node);
      else for (let i = first; i < Math.min(first + RUN, order.length); i++) visit(order[i]);
    }
  }

  #distances(point: Vector3): (triangle: number) => number {
    const [corners, closest] = [new Triangle(), new Vector3()];
    return (triangle) => this.#read(triangle, corners).closestPointToPoint(point, closest).distanceTo(point);
  }

  #read(triangle: number, into: Triangle): Triangle {
    this.#corner(3 * triangle, into.a);
    this.#corner(3 * triangle + 1, into.b);
    this.#corner(3 * triangle + 2, into.c);
    return into;
  }

  #corner(corner: number, into: Vector3): void {
    const { points, dimension, triangles } = this.#figure;
    const at = dimension * triangles[corner];
    into.set(points[at], points[at + 1], dimension === 3 ? points[at + 2] : 0);
  }
}
