/** What a map's trace says: where every patch lay after each step, and that step in words. */
import type { Complex, MapResult, Step } from 'circlet';
import { add, argument, conjugate, multiply, polar, scale, subtract } from '../../src/geometry/complex.ts';
import { counted, formatSmall } from '../../src/widgets/format.ts';
import { type Line, pointsOf, range } from '../kit/curves.ts';

/** Patches that lie in one plane. */
export type Piece = Step['outlines'];

/** The pieces after the first `count` steps, in the order of their lowest patch. */
export function piecesAfter(steps: readonly Step[], count: number): Piece[] {
  let pieces: Piece[] = [];
  for (const { stage, outlines } of steps.slice(0, count)) {
    // Filling moves one patch within the plane that all of them share by then.
    if (outlines.length === 0 || stage === 'fill') continue;
    const moved = new Set(outlines.map(({ patch }) => patch));
    pieces = [...pieces.filter((piece) => !piece.some(({ patch }) => moved.has(patch))), outlines];
  }
  const fills = steps.slice(0, count).filter(({ stage }) => stage === 'fill');
  if (steps[count - 1]?.stage === 'fill' && pieces.length === 1) {
    // Each round of filling has a Möbius map of its own, so a patch is shown as this round leaves it.
    const round = Math.floor((fills.length - 1) / pieces[0].length);
    const all = steps.filter(({ stage }) => stage === 'fill');
    return [all.slice(round * pieces[0].length, (round + 1) * pieces[0].length).flatMap((s) => s.outlines)];
  }
  const lowest = (piece: Piece) => Math.min(...piece.map(({ patch }) => patch));
  return pieces.sort((a, b) => lowest(a) - lowest(b));
}

const SAMPLES = 16;

/** A piece's loops, turned to lie as they will in the finished map, so that the eye can follow them. */
export function turnedLoops(piece: Piece, steps: readonly Step[]): [patch: number, loops: Line[]][] {
  const last = steps[steps.length - 1].outlines;
  const sample = (loop: Float64Array, k: number): Complex => {
    const i = 2 * Math.floor((k * loop.length) / (2 * SAMPLES));
    return [loop[i], loop[i + 1]];
  };
  const pairs = piece.flatMap(({ patch, loops }) => {
    const goals = last.find((outline) => outline.patch === patch)?.loops ?? [];
    return loops.flatMap((loop, i) =>
      range(goals[i] && loop.length > 0 ? SAMPLES : 0).map((k) => [sample(loop, k), sample(goals[i], k)]),
    );
  });
  const mean = scale(pairs.map(([z]) => z).reduce(add, [0, 0]), 1 / pairs.length);
  const match = pairs.map(([z, goal]) => multiply(goal, conjugate(subtract(z, mean)))).reduce(add, [0, 0]);
  const turn = polar(1, argument(match));
  return piece.map(({ patch, loops }) => [
    patch,
    loops.map((loop) => pointsOf(loop).map((z) => multiply(turn, z))),
  ]);
}

export function describeStep({ stage, outlines, loop, circularity }: Step, { surface }: MapResult): string {
  const patch = `patch ${(outlines[0]?.patch ?? 0) + 1}`;
  if (stage === 'flatten') return `Flatten ${patch}, with its boundary free.`;
  if (stage === 'weld') return `Weld two pieces. The new piece has ${outlines.length} patches.`;
  if (stage === 'fill') return `Fill in ${patch} from its outline.`;
  if (stage === 'correct') return 'Correct what error is left.';
  if (stage !== 'koebe') return `Cut the surface into patches.`;
  const holes = surface.loops.slice(0, loop + 1).filter(({ outer }) => !outer).length;
  const which =
    loop < 0 ? 'all loops at once, by a series' : surface.loops[loop]?.outer ? 'the rim' : `hole ${holes}`;
  return `Round ${which}.${circularity > 0 ? ` The worst hole is off by ${formatSmall(circularity)} of its radius.` : ''}`;
}

export function describeCut({ report }: MapResult): string {
  return `The surface, cut into ${counted(report.patches, 'patch', 'patches')}.`;
}
