/** The Riemann map of an outline that the reader reshapes. */
import type { Complex } from 'circlet';
import { polar } from '../../src/geometry/complex.ts';
import { choice } from '../kit/controls.ts';
import { circle, crossing, encloses, signedArea, smoothLoop } from '../kit/curves.ts';
import type { Figure } from '../kit/figure.ts';
import { Plane } from '../kit/plane.ts';
import { riemannMap } from '../kit/riemann.ts';

const KNOTS = 10;
const STEPS = 12;
const OUTLINES = {
  Lobes: [0.92, 0.6, 0.9, 0.85, 0.42, 0.9, 0.8, 0.45, 0.88, 0.55].map((radius, i) =>
    polar(radius, (2 * Math.PI * i) / KNOTS),
  ),
  Round: circle([0, 0], 0.8, KNOTS),
};

export function reshaping(frame: Figure): void {
  const [shape, disk] = [new Plane('A shape to change'), new Plane('Its Riemann map')];
  const [drawGrid, drawOutline, drawFault] = [
    shape.lines('cool fine'),
    shape.loops('cool wash'),
    shape.dots('danger large'),
  ];
  disk.loops('cool wash')(circle([0, 0], 1, 120));
  const [drawImage, drawKnots] = [disk.lines('cool fine'), disk.dots('cool large')];
  disk.dots('warm large')([[0, 0]]);
  const report = frame.numbers('|f′| at the orange point');
  let knots = OUTLINES.Lobes;
  let centre: Complex = [0, 0];

  const update = frame.live(async () => {
    const outline = smoothLoop(knots, STEPS);
    const fault = crossing(outline);
    drawOutline(outline);
    drawFault(fault ? [fault] : []);
    try {
      if (fault)
        throw new Error('The outline crosses itself at the red dot, so it has no inside. Drag it clear.');
      if (signedArea(outline) <= 0)
        throw new Error('The outline is inside out. Choose a shape to start again.');
      if (!encloses(outline, centre)) throw new Error('The orange point must lie inside the outline.');
      const map = await riemannMap(outline, centre);
      const image = map.after();
      drawGrid(...map.grid);
      drawImage(...image.grid);
      drawKnots(image.outline.filter((_, i) => i % STEPS === 0));
      report(map.derivative.toFixed(2));
    } catch (error) {
      for (const clear of [drawGrid, drawImage, drawKnots]) clear([]);
      report('none');
      throw error;
    }
  });
  const moveKnot = (i: number) => (z: Complex) => {
    knots = knots.map((knot, k) => (k === i ? z : knot));
    update();
    return z;
  };
  const moveCentre = (z: Complex) => {
    centre = z;
    update();
    return z;
  };
  const places = knots.map((knot, i) => shape.handle(`Outline point ${i + 1}`, knot, moveKnot(i), 'cool'));
  const placeCentre = shape.handle('The point that goes to the centre', centre, moveCentre, 'warm');
  frame.panel('Your shape', shape.element);
  frame.panel('Its Riemann map', disk.element);
  frame.controls.append(
    choice('Shape', OUTLINES, (chosen) => {
      knots = chosen;
      for (const [i, place] of places.entries()) place(knots[i]);
      placeCentre(moveCentre([0, 0]));
    }),
  );
  update();
}
