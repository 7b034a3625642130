import { type Complex, createEngine } from 'circlet';
import { expect, test } from 'vitest';

const engine = await createEngine({ threads: 1 });
const range = (count: number) => Array.from({ length: count }, (_, i) => i);
const pointAt = (flat: Float64Array, i: number): Complex => [flat[2 * i], flat[2 * i + 1]];
const turn = (count: number) =>
  range(count).map(
    (i): Complex => [Math.cos((2 * Math.PI * i) / count), Math.sin((2 * Math.PI * i) / count)],
  );

test.each([false, true])('the zipper maps a disk by the Möbius map, with trace %s', async (trace) => {
  const frames = await engine.unzip({ outline: turn(64), carried: [[0, 0.5]] }, { centre: [0.5, 0], trace });
  expect(frames.map(({ step }) => step)).toEqual(
    trace ? [...Array(63).fill('unzip'), 'square', 'disk'] : ['disk'],
  );
  // (z − ½)/(1 − z/2) at z = i/2
  const [re, im] = frames[frames.length - 1].shapes[0].carried;
  expect(re).toBeCloseTo(-10 / 17, 3);
  expect(im).toBeCloseTo(6 / 17, 3);
});

test.each<[RegExp, Complex[]]>([
  [/3 to 500 corners/, turn(2)],
  [/counterclockwise/, turn(8).reverse()],
  [/cross/, [0, 2, 4, 1, 3].map((i) => turn(5)[i])],
  [/repeated/, [[1, 0], ...turn(8)]],
  [/finite/, [[Number.NaN, 0], ...turn(8)]],
  [/centre/, turn(8).map(([x, y]) => [x + 3, y])],
])('a bad outline is refused with %s', async (message, outline) => {
  await expect(engine.unzip({ outline })).rejects.toMatchObject({
    code: 'invalid-option',
    message: expect.stringMatching(message),
  });
});

/** The left half of the unit disk: its diameter upward in 16 sides, then its arc. */
const half = [...range(16).map((i): Complex => [0, i / 8 - 1]), ...turn(48).slice(12, 36)];
const pairs = range(17).map((i) => [i, 16 - i] as const);

test('two halves of a disk are welded into a disk, a pair at a time', async () => {
  const frames = await engine.weld({ outline: half }, { outline: half }, pairs);
  expect(frames.map(({ step }) => step)).toEqual(['unzip', 'arrange', ...Array(15).fill('zip'), 'close']);
  const [a, b] = frames[frames.length - 1].shapes.map(({ outline }) => outline);
  for (const [i, j] of pairs) expect(pointAt(a, i)).toEqual(pointAt(b, j));
  for (const i of [20, 28, 36]) {
    expect(Math.hypot(...pointAt(a, i))).toBeCloseTo(1, 1);
    expect(Math.hypot(...pointAt(b, i))).toBeCloseTo(1, 1);
  }
});

test.each([
  [[]],
  [[[0, 99]]],
  [
    [
      [0, 0],
      [1, 1],
    ],
  ],
  [[...pairs, [3, 20]]],
] as [number, number][][][])('the seam %j is refused', async (seam) => {
  await expect(engine.weld({ outline: half }, { outline: half }, seam)).rejects.toMatchObject({
    code: 'invalid-option',
  });
});
