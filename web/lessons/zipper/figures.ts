import type { Complex, Target } from 'circlet';
import {
  add,
  argument,
  divide,
  modulus,
  multiply,
  polar,
  scale,
  subtract,
} from '../../src/geometry/complex.ts';
import { formatComplex } from '../../src/widgets/format.ts';
import { choice, setter } from '../kit/controls.ts';
import { range } from '../kit/curves.ts';
import { figure, linkStudio } from '../kit/figure.ts';
import { mapFigure } from '../kit/map-figure.ts';
import { Plane, REAL_AXIS } from '../kit/plane.ts';
import { crowding } from './crowding.ts';
import { unzipping } from './unzipping.ts';

/** The inverse of u = √(m² + 1), in the upper half-plane. */
function closeSlit(u: Complex): Complex {
  const root = (z: Complex) => polar(Math.sqrt(modulus(z)), argument(z) / 2);
  return multiply(root(subtract(u, [1, 0])), root(add(u, [1, 0])));
}

figure('tooth', (frame) => {
  const [slit, open] = ['A half-plane with a slit', 'The slit opened'].map((label) => {
    const plane = new Plane(label, 1.6, [0, 1.2]);
    frame.panel(label, plane.element);
    plane.lines('quiet')(REAL_AXIS);
    return plane;
  });
  const grid = [
    ...range(17).map((i) => range(113).map((k): Complex => [(i - 8) / 5, k / 40])),
    ...range(14).map((i) => range(129).map((k): Complex => [(k - 64) / 40, (i + 1) / 5])),
  ];
  const sides = [-1, 1].map((sign) =>
    range(41).map((k): Complex => [sign * Math.sin((Math.PI * k) / 80), 0]),
  );
  for (const x of [-1, 0, 1]) open.label()(String(x).replace('-', '−'), [x, -0.2]);
  slit.label()('0', [0, -0.2]);
  const [before, after] = [slit, open].map((plane) =>
    ['cool fine', 'warm bold', 'good bold'].map((look) => plane.lines(look)),
  );
  after[0](...grid);
  after[1](sides[0]);
  after[2](sides[1]);
  open.dots('large')([[0, 0]]);
  const report = frame.numbers('a', 'c', 'd');

  function draw([x, y]: Complex): Complex {
    const tip: Complex = [x, Math.max(y, 0.25)];
    const [d, c] = scale(tip, modulus(tip) ** -2);
    const back = (u: Complex) => divide(closeSlit(u), add([c, 0], scale(closeSlit(u), d)));
    before[0](...grid.map((line) => line.map(back).filter((w) => modulus(w) < 1e6)));
    // The two sides are one arc, so they are drawn a hair apart.
    for (const [i, side] of sides.entries())
      before[i + 1](side.map((u) => add(back(u), [0.028 * i - 0.014, 0])));
    report(formatComplex(tip), c.toFixed(2), d.toFixed(2));
    return tip;
  }
  slit.handle('Tip a', draw([0.4, 1]), draw);
});

figure('zipper', unzipping);
figure('crowding', crowding);

figure('rim', async (frame) => {
  const vertices = 3000;
  const { show } = await mapFigure(frame, 'amoeba', vertices);
  const report = frame.numbers('Mean |μ| measured');
  const state = { target: 'circles' as Target };
  const update = frame.live(async () => {
    linkStudio({ sample: 'amoeba', vertices, ...state });
    report((await show(state)).report.meanError.toFixed(3));
  });
  const targets = { Circles: 'circles', 'Free boundary': 'free' } as const;
  frame.controls.append(choice('Boundary', targets, setter(state, 'target', update)));
  update();
});
