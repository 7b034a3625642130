/** How little of the circle the end of a long rectangle gets. */
import type { Complex } from 'circlet';
import { argument, divide } from '../../src/geometry/complex.ts';
import { setter, slider } from '../kit/controls.ts';
import { between, circle, range, sidesOf } from '../kit/curves.ts';
import type { Figure } from '../kit/figure.ts';
import { Plane } from '../kit/plane.ts';
import { riemannMap } from '../kit/riemann.ts';

/** Points on each side. They gather toward the corners, which the zipper would round off. */
const SIDE_POINTS = [140, 30, 140, 30];

const digits = (share: number) =>
  share < 1e-3 ? share.toExponential(2).replace('-', '−') : share.toPrecision(3);

function gridOf(x: number): Complex[][] {
  const rungs = Math.ceil(8 * x) - 1;
  return [
    ...range(2 * rungs + 1).map((i) =>
      range(25).map((k): Complex => [(i - rungs) / 8, 0.99 * (k / 24 - 0.5)]),
    ),
    ...range(7).map((i) => range(301).map((k): Complex => [0.995 * x * (k / 150 - 1), (i - 3) / 8])),
  ];
}

export function crowding(frame: Figure): void {
  const [strip, disk] = [new Plane('A rectangle'), new Plane('Its Riemann map')];
  const [drawOutline, drawGrid, drawEnd] = [
    strip.loops('cool wash'),
    strip.lines('cool fine'),
    strip.lines('warm bold'),
  ];
  disk.loops('cool wash')(circle([0, 0], 1, 120));
  const [drawImage, drawArc] = [disk.lines('cool fine'), disk.lines('warm bold')];
  const report = frame.numbers('Share of the right end', 'Formula for long rectangles');
  const state = { length: 2 };

  const update = frame.live(async () => {
    const x = state.length / 2;
    const corners: Complex[] = [
      [-x, -0.5],
      [x, -0.5],
      [x, 0.5],
      [-x, 0.5],
    ];
    const loop = sidesOf(corners).flatMap(([a, b], i) =>
      range(SIDE_POINTS[i]).map((k) => between(a, b, Math.sin((Math.PI * k) / (2 * SIDE_POINTS[i])) ** 2)),
    );
    // The zipper starts in the middle of a long side, from where both ends are least remote.
    const half = SIDE_POINTS[0] / 2;
    const map = await riemannMap([...loop.slice(half), ...loop.slice(0, half)], [0, 0], { grid: gridOf(x) });
    const image = map.after();
    const end = image.outline.slice(half, half + SIDE_POINTS[1] + 1);
    strip.fit(corners);
    drawOutline(corners);
    drawGrid(...map.grid);
    drawEnd(corners.slice(1, 3));
    drawImage(...image.grid);
    drawArc(end);
    const share = argument(divide(end[SIDE_POINTS[1]], end[0])) / (2 * Math.PI);
    report(digits(share), digits((4 / Math.PI) * Math.exp(-Math.PI * x)));
  });
  frame.panel('The rectangle', strip.element);
  frame.panel('Its Riemann map', disk.element);
  frame.controls.append(
    slider('Length L', { min: 1, max: 12, step: 0.25, value: state.length }, setter(state, 'length', update)),
  );
  update();
}
