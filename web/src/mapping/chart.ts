import type { Chart, Complex } from 'circlet';
import { conjugate, multiply, polar } from '../geometry/complex.ts';

/** One triangle's μ, from a table in the face frame, in the frame of the reference chart. */
export function inChart({ angles, mirrored }: Chart, table: Float64Array, t: number): Complex {
  const mu: Complex = [table[2 * t], table[2 * t + 1]];
  return multiply(mirrored[t] ? conjugate(mu) : mu, polar(1, 2 * angles[t]));
}
