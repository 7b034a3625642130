// A mapped mesh as a ground: the inverse of its map, for points near ones that are already known.

import type { TexturedMesh } from '../types/map.ts';
import { next, none, previous, traceLoops } from './half-edges.ts';
import { distance, type Ground, Site, surfaceArea, turn } from './site.ts';

interface Loop {
  edges: number[];
  length: number;
}

/** A boundary that turns by more than 45° has a corner. */
const cornerCosine = Math.SQRT1_2;

/** The smaller singular value of the linear map from the plane to the surface. */
function scaleOf(a: Site, b: Site, c: Site): number {
  const mu = Math.min(Math.hypot(...inverseMu(a, b, c)), 1);
  const areaRatio = (2 * surfaceArea(a, b, c)) / turn(a, b, c);
  return turn(a, b, c) > 0 ? Math.sqrt((areaRatio * (1 - mu)) / (1 + mu)) : 0;
}

function blend(a: Site, b: Site, c: Site, wb: number, wc: number): Site {
  const site = new Site(
    a.u + wb * (b.u - a.u) + wc * (c.u - a.u),
    a.v + wb * (b.v - a.v) + wc * (c.v - a.v),
    a.x + wb * (b.x - a.x) + wc * (c.x - a.x),
    a.y + wb * (b.y - a.y) + wc * (c.y - a.y),
    a.z + wb * (b.z - a.z) + wc * (c.z - a.z),
  );
  site.muRe = a.muRe + wb * (b.muRe - a.muRe) + wc * (c.muRe - a.muRe);
  site.muIm = a.muIm + wb * (b.muIm - a.muIm) + wc * (c.muIm - a.muIm);
  site.scale = scaleOf(a, b, c);
  return site;
}

/** The Beltrami coefficient of the linear map from the plane to the surface, by its first fundamental form. */
function inverseMu(a: Site, b: Site, c: Site): [number, number] {
  let [e, f, g] = [0, 0, 0];
  for (const axis of ['x', 'y', 'z'] as const) {
    const du = (b[axis] - a[axis]) * (c.v - a.v) - (c[axis] - a[axis]) * (b.v - a.v);
    const dv = (c[axis] - a[axis]) * (b.u - a.u) - (b[axis] - a[axis]) * (c.u - a.u);
    e += du * du;
    f += du * dv;
    g += dv * dv;
  }
  const scale = e + g + 2 * Math.sqrt(Math.max(e * g - f * f, 0));
  return scale > 0 ? [(e - g) / scale, (2 * f) / scale] : [0, 0];
}

export class InverseMap implements Ground {
  /** The mesh's own vertices. */
  readonly sites: Site[];
  readonly #corners: Uint32Array;
  readonly #twins: Int32Array;
  readonly #loops: Loop[];

  constructor({ positions: p, triangles, uv }: TexturedMesh, twins: Int32Array) {
    this.sites = Array.from(
      { length: uv.length / 2 },
      (_, k) => new Site(uv[2 * k], uv[2 * k + 1], p[3 * k], p[3 * k + 1], p[3 * k + 2]),
    );
    this.#corners = triangles;
    this.#twins = twins;
    this.#loops = traceLoops(twins).map((edges, loop) => this.#measureLoop(edges, loop));
    this.#measureVertices();
  }

  /** Walks from `near`, so that where a free boundary overlaps itself the right sheet is found. */
  inside(u: number, v: number, near: Site): Site | undefined {
    const point = new Site(u, v, 0, 0, 0);
    const beyond = (edge: number) => turn(this.#from(edge), this.#from(next(edge)), point) < 0;
    let first = 3 * near.triangle;
    for (let step = 0; step < 100 + 4 * Math.sqrt(this.#corners.length); step++) {
      // Trying the sides in a changing order keeps the walk from going round in a circle.
      const sides = step % 3 ? [next(first), previous(first), first] : [previous(first), next(first), first];
      const exit = sides.find((edge) => this.#twins[edge] !== none && beyond(edge));
      if (exit === undefined) return sides.some(beyond) ? undefined : this.#pullBack(first, point);
      first = this.#twins[exit];
    }
    return undefined;
  }

  onBoundary(loop: number, along: number): Site {
    const { edges } = this.#loops[loop];
    let low = 0;
    for (let high = edges.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (this.#from(edges[middle]).along <= along) low = middle;
      else high = middle;
    }
    const [a, b] = [this.#from(edges[low]), this.#from(next(edges[low]))];
    const end = low === edges.length - 1 ? 1 : b.along;
    const site = blend(a, b, this.#from(previous(edges[low])), (along - a.along) / (end - a.along) || 0, 0);
    return Object.assign(site, { loop, along, triangle: Math.floor(edges[low] / 3) });
  }

  /** Pins the vertices at which the boundary turns sharply when seen from `reach` away, sharpest first. */
  pinCorners(reach: number): void {
    this.#loops.forEach(({ edges, length }, loop) => {
      const share = reach / length;
      if (!(share < 1 / 8)) return;
      const corners = edges.map((edge) => {
        const site = this.#from(edge);
        const [a, b] = [1 - share / 2, share / 2].map((shift) =>
          this.onBoundary(loop, (site.along + shift) % 1),
        );
        const [p, q] = [distance(a, site), distance(site, b)];
        return { site, cosine: (distance(a, b) ** 2 - p * p - q * q) / (2 * p * q) };
      });
      const pinned: number[] = [];
      for (const { site } of corners
        .filter((c) => c.cosine < cornerCosine)
        .sort((a, b) => a.cosine - b.cosine)) {
        site.pinned = pinned.every(
          (along) => 0.5 - Math.abs(Math.abs(along - site.along) - 0.5) > 0.7 * share,
        );
        if (site.pinned) pinned.push(site.along);
      }
    });
  }

  #from(edge: number): Site {
    return this.sites[this.#corners[edge]];
  }

  #pullBack(edge: number, point: Site): Site | undefined {
    const a = this.#from(edge);
    const b = this.#from(next(edge));
    const c = this.#from(previous(edge));
    const whole = turn(a, b, c);
    if (!(whole > 0)) return undefined;
    const site = blend(a, b, c, turn(a, point, c) / whole, turn(a, b, point) / whole);
    site.triangle = Math.floor(edge / 3);
    return site;
  }

  #measureLoop(edges: number[], loop: number): Loop {
    const lengths = edges.map((edge) => distance(this.#from(edge), this.#from(next(edge))));
    const length = lengths.reduce((sum, step) => sum + step);
    let along = 0;
    edges.forEach((edge, k) => {
      Object.assign(this.#from(edge), { loop, along });
      // The small even share keeps the ends of an edge without length apart.
      along += (0.999999 * lengths[k]) / (length || 1) + 0.000001 / edges.length;
    });
    return { edges, length };
  }

  #measureVertices(): void {
    const areas = new Float64Array(this.sites.length);
    for (let edge = 0; edge < this.#corners.length; edge += 3) {
      const corners = [this.#from(edge), this.#from(edge + 1), this.#from(edge + 2)] as const;
      const area = surfaceArea(...corners);
      const [re, im] = inverseMu(...corners);
      const scale = scaleOf(...corners);
      corners.forEach((site, k) => {
        site.scale = Math.min(site.triangle === none ? Infinity : site.scale, scale);
        site.triangle = edge / 3;
        site.muRe += area * re;
        site.muIm += area * im;
        areas[this.#corners[edge + k]] += area;
      });
    }
    this.sites.forEach((site, vertex) => {
      // A collapsed triangle would give |μ| = 1, and edges of no length.
      const scale = Math.max(areas[vertex], Math.hypot(site.muRe, site.muIm) / 0.95) || 1;
      site.muRe /= scale;
      site.muIm /= scale;
    });
  }
}
