import type { Complex } from 'circlet';
import { Triangle, Vector3 } from 'three';
import { type Reals, readTriangle, type Surface } from '../geometry/mesh.ts';
import { treeOf } from '../geometry/survey.ts';
import { cornerLists, weldOf } from '../geometry/weld.ts';
import type { Stroke } from './stroke.ts';

/** The brush has its full effect within this fraction of its radius. */
const CORE = 0.35;
const SMOOTHING_RATE = 0.4;

function falloff(fraction: number): number {
  const t = Math.min(Math.max((1 - fraction) / (1 - CORE), 0), 1);
  return t * t * (3 - 2 * t);
}

/** By value, since the strokes may have been copied to another thread. */
function startsWith(stroke: Stroke | undefined, start: Stroke): stroke is Stroke {
  const brushOf = ({ mode, mu, radius }: Stroke) => `${mode} ${mu} ${radius}`;
  if (!stroke || stroke === start) return stroke === start;
  return brushOf(stroke) === brushOf(start) && start.points.every((value, i) => value === stroke.points[i]);
}

/** Lays strokes over a field of μ, two numbers per triangle. Every blend is convex, so |μ| stays below 1. */
export class Painter {
  readonly #surface: Surface;
  readonly #corners: ReturnType<typeof cornerLists>;
  /** How far the stroke in progress has moved each triangle, so that going over one twice adds nothing. */
  readonly #cover = new Map<number, number>();
  #base: Reals | null = null;
  #strokes: readonly Stroke[] = [];
  #field = new Float64Array();

  constructor(surface: Surface) {
    this.#surface = surface;
    this.#corners = cornerLists(surface, weldOf(surface));
  }

  /**
   * `base`, or zero, with the strokes on it. The array is the painter's own, and changes at the next call. When the
   * strokes only add to those of the last call, only the new dabs are painted.
   */
  paint(base: Reals | null, strokes: readonly Stroke[]): Float64Array {
    let done = this.#strokes;
    const last = done.length - 1;
    const adds = done.every(
      (old, i) =>
        startsWith(strokes[i], old) && (i === last || strokes[i].points.length === old.points.length),
    );
    if (base !== this.#base || !adds || this.#field.length === 0) {
      this.#field = base
        ? new Float64Array(base)
        : new Float64Array((2 * this.#surface.triangles.length) / 3);
      done = [];
    }
    strokes.forEach((stroke, i) => {
      if (i >= done.length) this.#cover.clear();
      for (let at = done[i]?.points.length ?? 0; at < stroke.points.length; at += 3) {
        this.#dab(stroke, new Vector3().fromArray(stroke.points, at));
      }
    });
    this.#base = base;
    this.#strokes = strokes;
    return this.#field;
  }

  #dab({ mode, mu, radius }: Stroke, point: Vector3): void {
    const weights = this.#reach(point, radius);
    const target = mode === 'paint' ? mu : mode === 'erase' ? [0, 0] : this.#mean(weights);
    for (const [t, weight] of weights) {
      const covered = this.#cover.get(t) ?? 0;
      if (weight <= covered) continue;
      const blend = mode === 'smooth' ? SMOOTHING_RATE * weight : (weight - covered) / (1 - covered);
      if (mode !== 'smooth') this.#cover.set(t, weight);
      this.#field[2 * t] += blend * (target[0] - this.#field[2 * t]);
      this.#field[2 * t + 1] += blend * (target[1] - this.#field[2 * t + 1]);
    }
  }

  #mean(weights: Map<number, number>): Complex {
    let [re, im, total] = [0, 0, 0];
    for (const [t, weight] of weights) {
      re += weight * this.#field[2 * t];
      im += weight * this.#field[2 * t + 1];
      total += weight;
    }
    return [re / total, im / total];
  }

  /** The triangles under a dab, with their weights. It spreads over the surface, and so never through a thin wall. */
  #reach(point: Vector3, radius: number): Map<number, number> {
    const weights = new Map<number, number>();
    const seed = treeOf(this.#surface).nearest(point, radius);
    if (!seed) return weights;
    weights.set(seed.triangle, falloff(seed.distance / radius));
    const { first, next } = this.#corners;
    const [corners, centroid] = [new Triangle(), new Vector3()];
    const weld = weldOf(this.#surface);
    const seen = new Set<number>();
    for (const t of weights.keys()) {
      for (let k = 3 * t; k < 3 * t + 3; k++) {
        const vertex = weld[this.#surface.triangles[k]];
        if (seen.has(vertex)) continue;
        seen.add(vertex);
        for (let corner = first[vertex]; corner >= 0; corner = next[corner]) {
          const other = Math.floor(corner / 3);
          if (weights.has(other)) continue;
          const distance = readTriangle(this.#surface, other, corners)
            .getMidpoint(centroid)
            .distanceTo(point);
          if (distance < radius) weights.set(other, falloff(distance / radius));
        }
      }
    }
    return weights;
  }
}
