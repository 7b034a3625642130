/** Two halves of a disk or of a ring, each bent by a conformal map of its own so that they do not fit. */
import type { Complex } from 'circlet';
import { add, divide, modulus, multiply, polar, scale, subtract } from '../../src/geometry/complex.ts';
import { circle, type Line, range } from '../kit/curves.ts';

const HOLE = 1 / 3;
const NUDGE = 1e-6;

export interface Half {
  outline: Line;
  circles: Line[];
  /** Tiny right-angled triangles, on which μ is measured. */
  probes: Line[];
}

export function mapped({ outline, circles, probes }: Half, f: (z: Complex) => Complex): Half {
  const each = (lines: Line[]) => lines.map((line) => line.map(f));
  return { outline: outline.map(f), circles: each(circles), probes: each(probes) };
}

const seam = (from: number, to: number, sides: number) =>
  range(sides + 1).map(
    (i): Complex => [
      0.025 * (to - from) * Math.sin((2 * Math.PI * i) / sides),
      from + ((to - from) * i) / sides,
    ],
  );

/** The inner points of a half-circle on the left, downward. */
const arc = (radius: number, sides: number) =>
  range(sides - 1).map((i) => polar(radius, Math.PI * (0.5 + (i + 1) / sides)));

/** z → (e^(kz) − 1)/k, which is one-to-one on the unit disk for |k| < π. */
const bend = (k: Complex) => (z: Complex) => {
  const [re, im] = multiply(k, z);
  return modulus(k) === 0 ? z : divide(subtract(polar(Math.exp(re), im), [1, 0]), k);
};

export function makeHalves(misfit: number, withHole: boolean) {
  const cut = withHole
    ? [...seam(-1, -HOLE, 6), ...arc(HOLE, 14).reverse(), ...seam(HOLE, 1, 6)]
    : seam(-1, 1, 14);
  const outline = [...cut, ...arc(1, 120)];
  const centres = range(4 * 7)
    .map((i): Complex => [-0.17 - 0.21 * (i % 4), 0.24 * (Math.floor(i / 4) - 3)])
    .filter((z) => modulus(z) < 0.9 && (!withHole || modulus(z) > HOLE + 0.1));
  const plain: Half = {
    outline,
    circles: centres.map((z) => circle(z, 0.065, 20)),
    probes: centres.map((z) => [z, add(z, [NUDGE, 0]), add(z, [0, NUDGE])]),
  };
  const half = (k: Complex, sign: number) => mapped(plain, (z) => scale(bend(scale(k, misfit))(z), sign));
  // The right half is the left one turned about 0, so its seam runs the other way.
  const pairs = range(cut.length)
    .filter((i) => !withHole || i <= 6 || i >= cut.length - 7)
    .map((i) => [i, cut.length - 1 - i] as const);
  return { halves: [half([0.7, 0.2], 1), half([0.3, 0.4], -1)], pairs };
}
