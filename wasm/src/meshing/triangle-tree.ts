// A tree of boxes that finds the point of a set of triangles nearest to a given one, in two or three dimensions.

export type Weights = readonly [number, number, number];

export interface Nearest {
  triangle: number;
  weights: Weights;
  squaredDistance: number;
}

interface Node {
  /** The least coordinates, then the greatest. */
  box: number[];
  /** A range of `order`. */
  begin: number;
  end: number;
  children?: [Node, Node];
}

const leafSize = 8;

const minus = (a: readonly number[], b: readonly number[]) => a.map((value, axis) => value - b[axis]);
const dot = (a: readonly number[], b: readonly number[]) =>
  a.reduce((sum, value, axis) => sum + value * b[axis], 0);

/** Candidates for the weights of the point of a triangle nearest to the origin. */
function candidates(corners: number[][]): Weights[] {
  const [a, b, c] = corners;
  const [p, q] = [minus(b, a), minus(c, a)];
  const [pp, pq, qq, ap, aq] = [dot(p, p), dot(p, q), dot(q, q), dot(a, p), dot(a, q)];
  const determinant = pp * qq - pq * pq;
  const [wb, wc] = [(aq * pq - ap * qq) / determinant, (ap * pq - aq * pp) / determinant];
  if (wb >= 0 && wc >= 0 && wb + wc <= 1) return [[1 - wb - wc, wb, wc]];
  const onSide = (from: number[], to: number[]) => {
    const side = minus(to, from);
    return Math.min(Math.max(-dot(from, side) / dot(side, side), 0), 1) || 0;
  };
  const [ab, bc, ca] = [onSide(a, b), onSide(b, c), onSide(c, a)];
  return [
    [1 - ab, ab, 0],
    [0, 1 - bc, bc],
    [ca, 0, 1 - ca],
  ];
}

export class TriangleTree {
  readonly #points: Float64Array;
  readonly #dimension: number;
  readonly #triangles: Uint32Array;
  readonly #order: Uint32Array;
  readonly #root: Node;

  constructor(points: Float64Array, dimension: 2 | 3, triangles: Uint32Array) {
    this.#points = points;
    this.#dimension = dimension;
    this.#triangles = triangles;
    this.#order = new Uint32Array(triangles.length / 3).map((_, triangle) => triangle);
    this.#root = this.#node(0, this.#order.length);
  }

  nearest(point: readonly number[]): Nearest {
    let best: Nearest = { triangle: 0, weights: [1, 0, 0], squaredDistance: Infinity };
    const gap = ({ box }: Node) =>
      point.reduce(
        (sum, x, axis) => sum + Math.max(box[axis] - x, 0, x - box[axis + this.#dimension]) ** 2,
        0,
      );
    for (const stack = [this.#root]; stack.length > 0; ) {
      const node = stack.pop() as Node;
      if (gap(node) >= best.squaredDistance) continue;
      if (node.end - node.begin > leafSize) {
        // Nodes are divided when first visited, so a few queries on a large mesh stay cheap.
        node.children ??= this.#divide(node);
        stack.push(...node.children.toSorted((a, b) => gap(b) - gap(a)));
      } else {
        for (const triangle of this.#order.subarray(node.begin, node.end))
          best = this.#closer(best, triangle, point);
      }
    }
    return best;
  }

  #coordinate(triangle: number, corner: number, axis: number): number {
    return this.#points[this.#dimension * this.#triangles[3 * triangle + corner] + axis];
  }

  #closer(best: Nearest, triangle: number, point: readonly number[]): Nearest {
    const corners = [0, 1, 2].map((corner) =>
      point.map((x, axis) => this.#coordinate(triangle, corner, axis) - x),
    );
    return candidates(corners).reduce((closest, weights) => {
      const offset = point.map((_, axis) =>
        dot(weights, [corners[0][axis], corners[1][axis], corners[2][axis]]),
      );
      const squaredDistance = dot(offset, offset);
      return squaredDistance < closest.squaredDistance ? { triangle, weights, squaredDistance } : closest;
    }, best);
  }

  #node(begin: number, end: number): Node {
    const box: number[] = [];
    for (let axis = 0; axis < this.#dimension; axis++) {
      let least = Infinity;
      let greatest = -Infinity;
      for (let k = begin; k < end; k++) {
        for (let corner = 0; corner < 3; corner++) {
          const value = this.#coordinate(this.#order[k], corner, axis);
          if (value < least) least = value;
          if (value > greatest) greatest = value;
        }
      }
      box[axis] = least;
      box[axis + this.#dimension] = greatest;
    }
    return { box, begin, end };
  }

  /** Halves the box across its longest side, or the list where all triangles fall on one side. */
  #divide({ box, begin, end }: Node): [Node, Node] {
    const sides = minus(box.slice(this.#dimension), box);
    const axis = sides.indexOf(Math.max(...sides));
    const order = this.#order;
    let middle = begin;
    for (let k = begin; k < end; k++) {
      const triangle = order[k];
      if (this.#coordinate(triangle, 0, axis) >= box[axis] + sides[axis] / 2) continue;
      order[k] = order[middle];
      order[middle++] = triangle;
    }
    if (middle === begin || middle === end) middle = (begin + end) >> 1;
    return [this.#node(begin, middle), this.#node(middle, end)];
  }
}
