import { type Chart, parseFormula } from 'circlet';
import type { Surface } from '../geometry/mesh.ts';
import { entryOf, inChart } from '../mapping/chart.ts';
import { Painter } from './painter.ts';
import type { Stroke } from './stroke.ts';

/** What lies under the strokes: nothing, a formula with the points to take it at, or a table in the face frames. */
export type Base =
  | null
  | ({ formula: string } & Pick<Chart, 'centroids'>)
  | ({ table: Float64Array } & Pick<Chart, 'angles' | 'mirrored'>);

function valuesOf(base: NonNullable<Base>): Float64Array {
  if ('table' in base) {
    const values = new Float64Array(base.table.length);
    for (let t = 0; t < values.length / 2; t++) values.set(inChart(base, entryOf(base.table, t), t), 2 * t);
    return values;
  }
  const [formula, values] = [parseFormula(base.formula), base.centroids.slice()];
  for (let i = 0; i < values.length; i += 2) values.set(formula(values[i], values[i + 1]), i);
  return values;
}

/** The μ that is asked of a surface, in the frame of its chart: a base, under strokes, and faded. */
export class MuLayers {
  readonly #painter: Painter;
  #base: Float64Array | null = null;

  constructor(surface: Surface) {
    this.#painter = new Painter(surface);
  }

  setBase(base: Base): void {
    this.#base = base && valuesOf(base);
  }

  values(strokes: readonly Stroke[], fade: number): Float64Array {
    return this.#painter.paint(this.#base, strokes).map((value) => fade * value);
  }
}
