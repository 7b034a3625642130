// circlet info: a mesh's topology, and what repair would do.

import type { Loop } from '../types/mesh.ts';
import type { Invocation } from './arguments.ts';
import { openInput } from './input.ts';
import { count, print, showProgress, sizeOf, warn } from './terminal.ts';

const mostLoopsListed = 30;

function describeLoop({ vertices, part, outer }: Loop, positions: Float64Array) {
  const at = (k: number) => [0, 1, 2].map((axis) => positions[3 * vertices[k % vertices.length] + axis]);
  let length = 0;
  const centre = [0, 0, 0];
  for (let k = 0; k < vertices.length; k++) {
    const [from, to] = [at(k), at(k + 1)];
    length += Math.hypot(...from.map((x, axis) => to[axis] - x));
    for (const axis of [0, 1, 2]) centre[axis] += from[axis] / vertices.length;
  }
  return { part, outer, edges: vertices.length, length, centre };
}

function loopLine(
  { part, outer, edges, length, centre }: ReturnType<typeof describeLoop>,
  k: number,
  parts: number,
) {
  const near = centre.map((x) => Number((Math.abs(x) < 1e-9 * length ? 0 : x).toPrecision(4))).join(', ');
  const role = `${outer ? 'outer' : 'hole'}${parts > 1 ? ` of part ${part}` : ''}`;
  return `  ${k}: ${role}, ${count(edges, 'edge')}, length ${Number(length.toPrecision(4))}, around (${near})`;
}

export async function runInfo({ input, values }: Invocation): Promise<number> {
  const { model, facts } = await openInput(input, values, showProgress);
  const surface = model.surface();
  const { info } = surface;
  const boundaries = surface.loops.map((loop) => describeLoop(loop, surface.positions));
  const parts = boundaries.filter((loop) => loop.outer).length;
  const unlisted = boundaries.length - mostLoopsListed;
  const offerToFill = info.tinyHoles > 0 && !values['fill-tiny-holes'];
  const lines = [
    `${input}: ${sizeOf(info)}`,
    info.summary,
    ...(offerToFill ? [`--fill-tiny-holes would close ${count(info.tinyHoles, 'hole')}.`] : []),
    info.repairs.length > 0 ? 'Repairs and cuts before mapping:' : 'It needs no repair.',
    ...info.repairs.map(({ message }) => `  ${message}`),
    'Boundary loops, as --outer numbers them:',
    ...boundaries.slice(0, mostLoopsListed).map((loop, k) => loopLine(loop, k, parts)),
    ...(unlisted > 0 ? [`  and ${unlisted} more, which --json lists`] : []),
  ];
  await print(
    process.stdout,
    values.json ? [JSON.stringify({ ...info, ...facts, boundaries }, null, 2)] : lines,
  );
  await warn(facts.warnings);
  return 0;
}
