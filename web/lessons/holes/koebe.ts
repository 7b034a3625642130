/** Koebe's iteration as the engine ran it, with a plot of its convergence. */
import type { Complex, MapResult, SampleId } from 'circlet';
import { formatSmall } from '../../src/widgets/format.ts';
import { choice, Stepper, setter } from '../kit/controls.ts';
import { distance, inDisk, type Line, pointsOf, range } from '../kit/curves.ts';
import { tracedMap } from '../kit/engine.ts';
import { type Figure, linkStudio } from '../kit/figure.ts';
import { Plane } from '../kit/plane.ts';
import { describeStep, turnedLoops } from '../timeline/history.ts';

const VERTICES = 3000;
const DECADES = ['1', '0.1', '0.01', '10⁻³', '10⁻⁴', '10⁻⁵', '10⁻⁶'];
const plotY = (error: number) => 0.9 - (1.6 * Math.min(-Math.log10(error), 6)) / 6;

function plot(plane: Plane) {
  const heights = DECADES.map((_, i) => plotY(10 ** -i));
  plane.lines('quiet fine')(
    ...heights.map(
      (y): Line => [
        [-0.72, y],
        [1, y],
      ],
    ),
  );
  for (const [i, y] of heights.entries()) plane.label()(DECADES[i], [-0.92, y]);
  const [labelFirst, labelLast] = [plane.label(), plane.label()];
  const [drawAll, drawDone] = [plane.lines('quiet dashed'), plane.lines('cool')];
  const [drawDots, drawNow] = [plane.dots('cool'), plane.dots('warm large')];
  return (errors: number[], done: number) => {
    const points = errors.map(
      (error, i): Complex => [-0.66 + (1.6 * i) / Math.max(errors.length - 1, 1), plotY(error)],
    );
    labelFirst('step 1', [-0.6, -0.87]);
    labelLast(`step ${errors.length}`, [0.82, -0.87]);
    drawAll(points);
    drawDone(points.slice(0, done));
    drawDots(points.slice(0, done));
    drawNow(points.slice(0, done).slice(-1));
  };
}

/** Which of the one patch's loops is this loop of the surface. Both keep every boundary vertex. */
function loopInPatch({ steps, surface, uv }: MapResult, loop: number): number {
  const [v] = surface.loops[loop].vertices;
  const point = inDisk([uv[2 * v], uv[2 * v + 1]]);
  const { loops } = steps[steps.length - 1].outlines[0];
  const gaps = loops.map((flat) => Math.min(...pointsOf(flat).map((z) => distance(z, point))));
  return gaps.indexOf(Math.min(...gaps));
}

export function koebe(frame: Figure): void {
  const [domain, chart] = [new Plane('The loops after this step'), new Plane('The error after each step')];
  const [drawDomain, drawRounded, drawPlot] = [
    domain.loops('cool wash'),
    domain.loops('warm bold'),
    plot(chart),
  ];
  const report = frame.numbers('Steps taken', 'Worst hole is off by');
  const state = { sample: 'amoeba' as SampleId };
  let result: MapResult;
  const roundings = () => result.steps.filter(({ stage }) => stage === 'koebe');

  const stepper = new Stepper((done) => {
    const steps = roundings();
    const step = steps[done - 1] ?? result.steps.find(({ stage }) => stage === 'flatten');
    const loops = turnedLoops(step.outlines, result.steps).flatMap(([, each]) => each);
    const rounded = step.loop < 0 ? range(loops.length) : [loopInPatch(result, step.loop)];
    domain.fit(loops.flat());
    drawDomain(...loops);
    drawRounded(...loops.filter((_, i) => done > 0 && rounded.includes(i)));
    drawPlot(
      steps.map(({ circularity }) => circularity),
      done,
    );
    report(`${done} of ${steps.length}`, done > 0 ? formatSmall(step.circularity) : 'not measured yet');
    return done > 0 ? describeStep(step, result) : 'The shape, laid flat. No loop is round yet.';
  });
  const update = frame.live(async () => {
    linkStudio({ ...state, vertices: VERTICES, patches: 1 });
    result = await tracedMap(state.sample, VERTICES, 1);
    stepper.load(roundings().length + 1, 1);
  });
  frame.panel('The loops', domain.element);
  frame.panel('Error of the worst hole', chart.element);
  const samples = { Amoeba: 'amoeba', Landscape: 'landscape' } as const;
  frame.controls.append(stepper.element, choice('Shape', samples, setter(state, 'sample', update)));
  update();
}
