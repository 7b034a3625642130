// A manifold triangle mesh whose edges can be split, flipped and collapsed.

import type { TexturedMesh } from '../types/map.ts';
import { next, none, previous } from './half-edges.ts';
import type { Site } from './site.ts';

export class EditableMesh {
  readonly sites: Site[];
  /** The vertex that each half-edge starts from. */
  readonly corners: number[] = [];
  readonly twins: number[] = [];
  /** A half-edge that leaves each vertex: on the boundary, the one that runs along it. */
  readonly leaving: number[];

  constructor(sites: Site[], corners: ArrayLike<number>, twins: Int32Array) {
    this.sites = sites;
    this.leaving = sites.map(() => none);
    twins.forEach((twin, edge) => {
      this.corners.push(corners[edge]);
      this.twins.push(twin);
      if (this.leaving[corners[edge]] === none || twin === none) this.leaving[corners[edge]] = edge;
    });
  }

  countVertices(): number {
    return this.leaving.reduce((count, edge) => count + Number(edge !== none), 0);
  }

  from(edge: number): Site {
    return this.sites[this.corners[edge]];
  }

  to(edge: number): Site {
    return this.from(next(edge));
  }

  opposite(edge: number): Site {
    return this.from(previous(edge));
  }

  /** Visits each edge by one of its halves. Edges made meanwhile may or may not be visited. */
  forEachEdge(visit: (edge: number) => void): void {
    for (let edge = 0, count = this.corners.length; edge < count; edge++) {
      if (this.corners[edge] !== none && this.twins[edge] < edge) visit(edge);
    }
  }

  /** The half-edges that leave a vertex, counterclockwise. */
  fan(vertex: number): number[] {
    const start = this.leaving[vertex];
    const edges = [start];
    for (let edge = this.twins[previous(start)]; edge !== none && edge !== start; ) {
      edges.push(edge);
      edge = this.twins[previous(edge)];
    }
    return edges;
  }

  neighbours(vertex: number): number[] {
    const fan = this.fan(vertex);
    const vertices = fan.map((edge) => this.corners[next(edge)]);
    if (this.twins[fan[0]] === none) vertices.push(this.corners[previous(fan[fan.length - 1])]);
    return vertices;
  }

  split(edge: number, site: Site): void {
    const vertex = this.sites.push(site) - 1;
    const twin = this.twins[edge];
    const rest = this.#splitTriangle(edge, vertex);
    this.leaving.push(rest);
    if (twin === none) return;
    this.#link(edge, this.#splitTriangle(twin, vertex));
    this.#link(twin, rest);
  }

  flip(edge: number): void {
    const twin = this.twins[edge];
    // Each of the quadrilateral's four sides moves to the place of the side before it.
    const sides = [next(edge), previous(edge), next(twin), previous(twin)];
    const corners = sides.map((side) => this.corners[side]);
    const twins = sides.map((side) => this.twins[side]);
    for (let k = 0; k < 4; k++) {
      const place = sides[(k + 3) % 4];
      const leaving = this.leaving[corners[k]];
      if (leaving === sides[k] || leaving === edge || leaving === twin) this.leaving[corners[k]] = place;
      this.corners[place] = corners[k];
      this.#link(place, twins[k]);
    }
    this.corners[edge] = corners[3];
    this.corners[twin] = corners[1];
  }

  /** Whether collapsing the edge leaves the same surface: its ends share only its own triangles' corners. */
  keepsTopology(edge: number): boolean {
    const onBoundary = this.twins[edge] === none;
    if (!onBoundary && this.from(edge).loop !== none && this.to(edge).loop !== none) return false;
    const around = this.neighbours(this.corners[edge]);
    const shared = this.neighbours(this.corners[next(edge)]).filter((vertex) => around.includes(vertex));
    return shared.length === (onBoundary ? 1 : 2);
  }

  /** Merges `gone`, one end of the edge, into the other end. */
  collapse(edge: number, gone: number): void {
    const kept = this.corners[edge] + this.corners[next(edge)] - gone;
    const twin = this.twins[edge];
    for (const spoke of this.fan(gone)) this.corners[spoke] = kept;
    this.leaving[gone] = none;
    const survivors = this.#removeTriangle(edge);
    if (twin !== none) survivors.push(...this.#removeTriangle(twin));
    for (const survivor of survivors) this.#anchor(survivor);
  }

  toArrays(): TexturedMesh {
    const count = this.countVertices();
    const positions = new Float64Array(3 * count);
    const uv = new Float64Array(2 * count);
    // Numbering in the order of the triangles keeps neighbours closer in memory than the order of birth.
    const numbers = new Int32Array(this.sites.length).fill(none);
    let used = 0;
    const triangles = new Uint32Array(this.corners.filter((vertex) => vertex !== none)).map((vertex) => {
      if (numbers[vertex] === none) {
        const { x, y, z, u, v } = this.sites[vertex];
        positions.set([x, y, z], 3 * used);
        uv.set([u, v], 2 * used);
        numbers[vertex] = used++;
      }
      return numbers[vertex];
    });
    return { positions, triangles, uv };
  }

  #link(edge: number, twin: number): void {
    if (edge !== none) this.twins[edge] = twin;
    if (twin !== none) this.twins[twin] = edge;
  }

  /** Returns the new half-edge from `vertex` to the old end of `edge`. */
  #splitTriangle(edge: number, vertex: number): number {
    const side = next(edge);
    const end = this.corners[side];
    const rest = this.corners.length;
    this.corners.push(vertex, end, this.corners[previous(edge)]);
    this.twins.push(none, none, none);
    this.corners[side] = vertex;
    this.#link(rest + 1, this.twins[side]);
    this.#link(rest + 2, side);
    if (this.leaving[end] === side) this.leaving[end] = rest + 1;
    return rest;
  }

  /** Closes the triangle of a collapsed edge. Returns a half-edge that leaves each of its two vertices. */
  #removeTriangle(edge: number): number[] {
    const inward = this.twins[next(edge)];
    const outward = this.twins[previous(edge)];
    this.#link(inward, outward);
    this.corners[edge] = this.corners[next(edge)] = this.corners[previous(edge)] = none;
    return [inward === none ? next(outward) : inward, outward === none ? next(inward) : outward];
  }

  #anchor(start: number): void {
    let edge = start;
    while (this.twins[edge] !== none && next(this.twins[edge]) !== start) edge = next(this.twins[edge]);
    this.leaving[this.corners[start]] = edge;
  }
}
