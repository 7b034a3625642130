import { type Complex, parseFormula } from 'circlet';
import { expect, test } from 'vitest';
import { applyMotion, translateMotion } from '../../web/src/geometry/moebius.ts';
import { Painter } from '../../web/src/paint/painter.ts';
import type { Stroke } from '../../web/src/paint/stroke.ts';
import { constantFormula, PRESETS, presetVariable } from '../../web/src/studio/panels/presets.ts';
import { FOLD_COLOUR } from '../../web/src/theme/scales.ts';
import { foldLines } from '../../web/src/views/marks.ts';

const close = (z: Complex) => z.map((value) => expect.closeTo(value, 9));

/** Two strips of 20 squares along the x-axis, one just above the other and not joined to it. */
function twoStrips() {
  const positions = [0, 0.01].flatMap((z) => Array.from({ length: 42 }, (_, v) => [v >> 1, v & 1, z]).flat());
  const square = (v: number) => [v, v + 2, v + 3, v, v + 3, v + 1];
  const triangles = [0, 42].flatMap((first) =>
    Array.from({ length: 20 }, (_, i) => square(first + 2 * i)).flat(),
  );
  return { positions: Float64Array.from(positions), triangles: Uint32Array.from(triangles) };
}

const stroke = (...xs: number[]): Stroke => ({
  mode: 'paint',
  mu: MU,
  radius: 3,
  points: xs.flatMap((x) => [x, 0.5, 0]),
});
const MU: Complex = [0.5, -0.2];

test('a drag carries the grabbed point to the pointer, and dragging back undoes it', () => {
  const motion = { centre: [0.3, -0.4] as const, angle: 2 };
  const [point, to]: Complex[] = [
    [-0.2, 0.1],
    [0.6, 0.5],
  ];
  const from = applyMotion(motion, point);
  const dragged = translateMotion(motion, from, to);
  expect(applyMotion(dragged, point)).toEqual(close(to));
  expect(translateMotion(dragged, to, from)).toEqual({
    centre: close(motion.centre),
    angle: expect.closeTo(2, 9),
  });
});

test('paint does not go through to a sheet that lies close behind', () => {
  const field = new Painter(twoStrips()).paint(null, [stroke(10)]);
  expect([...field.subarray(40, 42)]).toEqual(close(MU));
  expect(field.subarray(80).every((value) => value === 0)).toBe(true);
});

test('a stroke that grows, or is undone, gives the field that a fresh start gives', () => {
  const base = new Float64Array(160).fill(0.1);
  const smooth: Stroke = { ...stroke(7, 8), mode: 'smooth' };
  const first = stroke(4, 5, 6);
  const painter = new Painter(twoStrips());
  for (const strokes of [[stroke(4)], [stroke(4, 5)], [first], [first, smooth], [first], [stroke(15)], []]) {
    expect(painter.paint(base, strokes)).toEqual(new Painter(twoStrips()).paint(base, strokes));
  }
});

test.each([
  [[0.3, -0.25], '0.3-0.25i'],
  [[0, 0.1], '0.1i'],
  [[-0.001, 0], ''],
] as const)('the constant %j is written “%s”', (mu, text) => {
  expect(constantFormula(mu)).toBe(text);
});

test.each([
  [0, 0, 1],
  [5e6, -300, 250],
  [2e-7, 0, 1e-7],
])('presets suit a flat mesh about (%d, %d) of radius %d', (x, y, radius) => {
  const z = presetVariable(true, { centre: { x, y }, radius });
  for (const [, formula] of PRESETS.slice(1)) {
    const size = Math.hypot(...parseFormula(formula(z))(x + 0.6 * radius, y - 0.8 * radius));
    expect(size).toBeGreaterThan(0.2);
    expect(size).toBeLessThan(0.6);
  }
});

test('a triangle whose |μ| is 1 or more is outlined as a fold', () => {
  const mu = new Float64Array(160).fill(0.7);
  mu.set([0.8, -0.7], 2);
  const lines = foldLines({ ...twoStrips(), uv: new Float64Array(168) }, mu);
  const corners = lines
    .filter(({ colour }) => colour === FOLD_COLOUR)
    .map(({ points }) => points.map(([x, y]) => [x, y]));
  expect(corners).toEqual([
    [
      [0, 0],
      [1, 1],
      [0, 1],
    ],
  ]);
});
