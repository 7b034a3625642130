import type { Chart, Complex } from 'circlet';
import { conjugate, multiply, polar } from '../geometry/complex.ts';

/** One triangle's entry in a table of μ. */
export const entryOf = (table: Float64Array, t: number): Complex => [table[2 * t], table[2 * t + 1]];

/** μ in the face frame of a triangle, in the frame of the reference chart. */
export function inChart(
  { angles, mirrored }: Pick<Chart, 'angles' | 'mirrored'>,
  mu: Complex,
  t: number,
): Complex {
  return multiply(mirrored[t] ? conjugate(mu) : mu, polar(1, 2 * angles[t]));
}
