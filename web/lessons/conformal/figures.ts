import type { Complex } from 'circlet';
import {
  add,
  argument,
  divide,
  modulus,
  multiply,
  polar,
  scale,
  shorten,
  subtract,
} from '../../src/geometry/complex.ts';
import { formatComplex, formatDegrees } from '../../src/widgets/format.ts';
import { choice, setter, slider } from '../kit/controls.ts';
import { cross, range, segment, sidesOf } from '../kit/curves.ts';
import { figure, linkStudio } from '../kit/figure.ts';
import { mapFigure, meanModulus } from '../kit/map-figure.ts';
import { Plane } from '../kit/plane.ts';
import { reshaping } from './reshaping.ts';

const MAPS: Record<string, (z: Complex) => Complex> = {
  'z²': (z) => multiply(z, z),
  '1/z': (z) => divide([1, 0], z),
  'exp 2z': ([x, y]) => polar(Math.exp(2 * x), 2 * y),
  'z·|z|': (z) => scale(z, modulus(z)),
};

figure('angles', (frame) => {
  const grid = range(11).flatMap((i) => [
    range(41).map((k): Complex => [0.25 + i / 10, k / 40 - 0.5]),
    range(41).map((k): Complex => [0.25 + k / 40, i / 10 - 0.5]),
  ]);
  const [before, after] = [new Plane('A square grid', 0.56, [0.75, 0]), new Plane('Its image')];
  before.lines('cool fine')(...grid);
  const [drawGrid, drawImage, drawSquare] = [
    after.lines('cool fine'),
    after.loops('warm wash'),
    before.loops('warm wash'),
  ];
  const report = frame.numbers('z', 'Angle between the lines', 'Area factor');
  let f = MAPS['z²'];
  let z: Complex = [0.75, 0.2];

  function draw(wanted = z): Complex {
    z = [Math.min(Math.max(wanted[0], 0.35), 1.15), Math.min(Math.max(wanted[1], -0.4), 0.4)];
    const corners = range(4).map((i) => add(z, polar(0.1 * Math.SQRT2, (Math.PI * (i + 0.5)) / 2)));
    const square = sidesOf(corners).flatMap(([a, b]) => segment(a, b, 10));
    const images = grid.map((line) => line.map(f));
    after.fit(images.flat());
    drawGrid(...images);
    drawSquare(square);
    drawImage(square.map(f));
    const slope = (h: Complex) => scale(subtract(f(add(z, h)), f(subtract(z, h))), 0.5 / modulus(h));
    const [across, up] = [slope([1e-6, 0]), slope([0, 1e-6])];
    report(formatComplex(z), formatDegrees(argument(divide(up, across))), cross(across, up).toFixed(2));
    return z;
  }
  before.handle('The small square', draw(), draw, 'warm');
  frame.panel('A square grid', before.element);
  frame.panel('Its image', after.element);
  frame.controls.append(
    choice('Map', MAPS, (chosen) => {
      f = chosen;
      draw();
    }),
  );
});

figure('riemann', reshaping);

figure('moebius', async (frame) => {
  const vertices = 3000;
  const { show } = await mapFigure(frame, 'mask', vertices);
  const report = frame.numbers('a', 'Mean |μ| measured');
  const state = { x: 0, y: 0, degrees: 0 };
  const update = frame.live(async () => {
    const motion = { centre: shorten([state.x, state.y], 0.9), angle: (Math.PI * state.degrees) / 180 };
    linkStudio({ sample: 'mask', vertices, mu: '0.3', ...motion });
    report(formatComplex(motion.centre), meanModulus(await show({ mu: [0.3, 0], motion })).toFixed(2));
  });
  const control = (label: string, name: keyof typeof state, most: number, step: number) =>
    slider(label, { min: -most, max: most, step, value: 0 }, setter(state, name, update));
  frame.controls.append(
    control('Re a', 'x', 0.6, 0.02),
    control('Im a', 'y', 0.6, 0.02),
    control('θ in degrees', 'degrees', 180, 5),
  );
  update();
});
