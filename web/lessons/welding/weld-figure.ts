/** The engine's weld, one pair of points at a time. */
import type { Complex, Frame } from 'circlet';
import { add, divide, modulus, scale, subtract } from '../../src/geometry/complex.ts';
import { Stepper, setter, slider } from '../kit/controls.ts';
import { distance, linesLike, muOfCorner, pointsOf } from '../kit/curves.ts';
import { sharedEngine } from '../kit/engine.ts';
import type { Figure } from '../kit/figure.ts';
import { Plane, REAL_AXIS } from '../kit/plane.ts';
import { type Half, makeHalves, mapped } from './pieces.ts';

type Pairs = ReturnType<typeof makeHalves>['pairs'];
type Stage = { step: Frame['step'] | 'start'; halves: Half[] };

const CAPTIONS: Partial<Record<Stage['step'], string>> = {
  start: 'The pieces as they are, pushed together.',
  unzip: 'Each seam is unzipped onto its own half of the axis. Its far end is at infinity.',
  arrange: 'If the pieces need room between them, a power of w narrows both.',
  zip: 'The next pair is joined at 0, which lifts the seam behind it.',
  bridge: 'The zipper crosses the bridge, joining made-up points beneath the two banks.',
  close: 'Squaring joins the last pair, and a Möbius map brings the whole piece into view.',
};
const LIFTED = 'Each bank of the hole is lifted off the axis, and the pieces are narrowed if they need room.';

/** Zipping carries the seam's far end along the axis. A Möbius map puts it back at infinity for the picture. */
function steadied(halves: Half[], pairs: Pairs): Half[] {
  const [end] = halves[0].outline[pairs[0][0]];
  return halves.map((half, side) => {
    const { outline, ...rest } = mapped(half, (w) => divide(w, subtract([1, 0], scale(w, 1 / end))));
    const infinity: Complex = [side === 0 ? -1e30 : 1e30, 0];
    return { ...rest, outline: outline.map((w, i) => (i === pairs[0][side] ? infinity : w)) };
  });
}

function stageOf({ step, shapes }: Frame, given: Half[], pairs: Pairs): Stage {
  const halves = shapes.map(({ outline, carried }, i) => {
    const lines = linesLike([...given[i].circles, ...given[i].probes], carried);
    return { outline: pointsOf(outline), circles: lines.splice(0, given[i].circles.length), probes: lines };
  });
  return { step, halves: step === 'close' ? halves : steadied(halves, pairs) };
}

const endsOf = ([a, b]: Half[], pairs: Pairs) => pairs.map(([i, j]) => [a.outline[i], b.outline[j]]);

function painter(plane: Plane, threads: boolean) {
  const pens = ['cool', 'warm'].map((colour) => [
    plane.loops(`${colour} wash`),
    plane.loops(`${colour} fine wash`),
  ]);
  const [drawThreads, drawOpen, drawJoined] = [
    plane.lines('quiet dashed'),
    plane.dots(''),
    plane.dots('good medium'),
  ];
  return (halves: Half[], pairs: Pairs, joined: boolean[]) => {
    for (const [i, [outline, circles]] of pens.entries()) {
      outline(halves[i].outline);
      circles(...halves[i].circles);
    }
    const ends = endsOf(halves, pairs);
    drawThreads(...(threads ? ends : []));
    drawOpen(ends.filter((_, i) => !joined[i]).flat());
    drawJoined(ends.filter((_, i) => joined[i]).flat());
  };
}

/** A window on the half-plane that holds most of both pieces. */
function halfPlaneWindow(halves: Half[]): Plane['window'] {
  const sizes = halves.flatMap(({ probes }) => probes.map(([z]) => modulus(z))).sort((a, b) => a - b);
  const reach = 1.05 * sizes[Math.floor(0.75 * sizes.length)];
  return { centre: [0, 0.75 * reach], reach };
}

function largestModulus(halves: Half[]): number {
  const probes = halves.flatMap((half) => half.probes);
  return Math.max(
    ...probes.map(([z, right, up]) => modulus(muOfCorner(divide(subtract(up, z), subtract(right, z))))),
  );
}

export function weldFigure(frame: Figure, withHole: boolean): void {
  const [apart, plane] = [new Plane('The two pieces'), new Plane('The pieces after this step')];
  const drawAxis = plane.lines('quiet');
  const [drawApart, drawStage] = [painter(apart, true), painter(plane, false)];
  const report = frame.numbers('Pairs joined', 'Largest |μ| of the maps so far');
  const state = { misfit: 0.8 };
  let stages: Stage[] = [];
  let pairs: Pairs = [];

  const stepper = new Stepper((index) => {
    const { step, halves } = stages[index];
    const inPlane = step === 'start' || step === 'close';
    const joined = endsOf(halves, pairs).map(
      ([a, b]) => step !== 'start' && distance(a, b) <= 1e-9 * modulus(a),
    );
    const given = stages[0].halves.map((half, i) => mapped(half, (z) => add(z, [0.3 * i - 0.15, 0])));
    apart.fit(given.flatMap(({ outline }) => outline));
    drawApart(given, pairs, joined);
    if (inPlane) plane.fit(halves.flatMap(({ outline }) => outline));
    else plane.window = halfPlaneWindow(halves);
    drawAxis(inPlane ? [] : REAL_AXIS);
    drawStage(halves, pairs, joined);
    report(`${joined.filter(Boolean).length} of ${pairs.length}`, largestModulus(halves).toFixed(3));
    return step === 'arrange' && withHole ? LIFTED : (CAPTIONS[step] ?? '');
  });
  const update = frame.live(async () => {
    const made = makeHalves(state.misfit, withHole);
    const [a, b] = made.halves.map(({ outline, circles, probes }) => ({
      outline,
      carried: [...circles, ...probes].flat(),
    }));
    const frames = await (await sharedEngine()).weld(a, b, made.pairs);
    // It opens on the result, so that the figure tells its story to a reader who touches nothing.
    const opening = stages.length === 0 ? frames.length : undefined;
    pairs = made.pairs;
    stages = [
      { step: 'start', halves: made.halves },
      ...frames.map((each) => stageOf(each, made.halves, pairs)),
    ];
    stepper.load(stages.length, opening);
  });
  frame.panel('The two pieces', apart.element);
  frame.panel('After this step', plane.element);
  frame.controls.append(
    stepper.element,
    slider('Misfit', { min: 0, max: 1, step: 0.05, value: state.misfit }, setter(state, 'misfit', update)),
  );
  update();
}
