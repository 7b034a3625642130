/** The geodesic algorithm, step by step, on the reader's own curve. */
import { polar } from '../../src/geometry/complex.ts';
import { button, choice, Stepper } from '../kit/controls.ts';
import { type Line, range } from '../kit/curves.ts';
import type { Figure } from '../kit/figure.ts';
import { Plane, REAL_AXIS } from '../kit/plane.ts';
import { riemannMap } from '../kit/riemann.ts';
import { CORNERS, middleOf, outlineOf, watchDrawing } from './drawing.ts';

const curve = (radius: (angle: number) => number) =>
  range(240).map((i) => polar(radius((Math.PI * i) / 120), (Math.PI * i) / 120));

const CURVES = {
  Pebble: curve((t) => 0.72 + 0.13 * Math.cos(2 * t - 0.8) + 0.1 * Math.sin(3 * t)),
  Star: curve((t) => 0.66 + 0.25 * Math.sin(5 * t)),
  Circle: curve(() => 0.8),
};

function caption(step: string, opened: number): string {
  if (step === 'square') return 'Squaring opens the quarter-plane to a half-plane.';
  if (step === 'disk') return 'A Möbius map bends the half-plane into the disk. This is the Riemann map.';
  if (opened === 2) return 'The first square root opens the plane between the first two points.';
  if (opened === CORNERS) return 'The last point is down. The inside fills a quarter of the plane.';
  return `One more tooth: point ${opened} drops to 0, and the rest of the curve rises from there.`;
}

function painter(plane: Plane) {
  const [drawGrid, ahead, aheadDots] = [plane.lines('cool fine'), plane.lines('cool'), plane.dots('cool')];
  const [done, doneDots, tip] = [plane.lines('warm'), plane.dots('warm'), plane.dots('warm large')];
  return (line: Line, grid: Line[] = [], opened = 0) => {
    drawGrid(...grid);
    ahead(line.slice(Math.max(opened - 1, 0)));
    aheadDots(opened > 0 ? line.slice(opened) : []);
    done(line.slice(0, opened));
    doneDots(line.slice(0, opened));
    tip(line.slice(0, opened).slice(-1));
  };
}

export function unzipping(frame: Figure): void {
  const [paper, plane] = [new Plane('The curve', 1.04), new Plane('The curve after this step')];
  const drawAxis = plane.lines('quiet');
  const [drawBefore, drawAfter] = [painter(paper), painter(plane)];
  const report = frame.numbers('Points opened', '|f′| at the middle');
  let stroke: Line = CURVES.Pebble;
  let shown: { outline: Line; map: Awaited<ReturnType<typeof riemannMap>> } | undefined;

  const stepper = new Stepper((index) => {
    if (!shown) return '';
    const { step, outline, grid } = shown.map.after(index);
    const opened = Math.min(index + 2, CORNERS);
    const closed = (line: Line) => [...line, line[0]];
    const passed = step === 'unzip' ? opened : CORNERS + 1;
    plane.window =
      step === 'disk'
        ? { centre: [0, 0], reach: 1.1 }
        : { centre: [step === 'unzip' ? -0.7 : 0, 1.2], reach: 1.5 };
    drawAxis(step === 'disk' ? [] : REAL_AXIS);
    drawBefore(closed(shown.outline), shown.map.grid, passed);
    drawAfter(step === 'disk' ? closed(outline) : outline, grid, passed);
    report(`${opened} of ${CORNERS}`, shown.map.derivative.toFixed(2));
    return caption(step, opened);
  });
  const sketch = (line: Line) => {
    shown = undefined;
    stepper.seek(0);
    drawBefore(line);
    drawAfter([]);
    report('none', 'none');
  };
  const update = frame.live(async () => {
    sketch(stroke);
    const outline = outlineOf(stroke);
    shown = { outline, map: await riemannMap(outline, middleOf(outline), { trace: true }) };
    // The first pictures are nearly blank, so it opens with the zipper well under way.
    stepper.load(shown.map.steps, CORNERS / 3);
  });
  const use = (line: Line) => {
    stroke = line;
    update();
  };
  const arm = watchDrawing(paper, sketch, use);
  frame.panel('Your curve', paper.element);
  frame.panel('After this step', plane.element);
  frame.controls.append(stepper.element, choice('Curve', CURVES, use), button('Draw your own', arm));
  update();
}
