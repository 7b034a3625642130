/** From a work to its map, taking over from the last map whatever the change has left alone. */

import type { Engine, MapOptions, MapResult, TaskOptions, TexturedMesh } from 'circlet';
import { surveyAhead, tasksFor } from '../background/background.ts';
import type { MappedSurface } from '../geometry/mesh.ts';
import { bare } from '../geometry/survey.ts';
import { sameUpTo, type Work } from '../work/work.ts';
import { askedMu } from './asked-mu.ts';
import { againstCircles, verdictOn } from './choice.ts';
import { finerMap, toleranceFor } from './finer.ts';
import { type Opened, open } from './opened.ts';
import { mapOptions } from './options.ts';

export interface Mapped {
  work: Work;
  opened: Opened;
  /** What the engine was asked for. */
  options: MapOptions;
  result: MapResult;
  /** The map before the studio subdivided it, which has the input's own faces. */
  unsplit: MapResult;
  /** What `polish` has yet to do: make the true map of a draft, or subdivide. */
  pending: 'draft' | 'finer' | null;
  /** With the map's triangle beneath the middle of each of its own. */
  remeshed: (TexturedMesh & { beneath: Int32Array }) | null;
}

async function map(
  engine: Engine,
  work: Work,
  opened: Opened,
  task: TaskOptions,
  draft = false,
): Promise<Mapped> {
  const options = {
    ...mapOptions(work, opened.mapper.surface),
    mu: await askedMu(engine, work, opened, task),
  };
  const result = await opened.mapper.map({ ...options, draft, ...task });
  const isCoarse = work.subdivide && toleranceFor(result.report, options) !== null;
  const pending = draft ? 'draft' : isCoarse ? 'finer' : null;
  return { work, opened, options, result, unsplit: result, pending, remeshed: null };
}

/** A change to the pins that leaves more of them unmet is refused. Any other change is shown, with its warning. */
async function mapWithPins(engine: Engine, work: Work, last: Mapped, task: TaskOptions, isDragging: boolean) {
  const mapped = await map(engine, work, last.opened, task, isDragging && work.pins.length > 0);
  const { unmetPins, warnings } = mapped.result.report;
  if (unmetPins.length <= last.result.report.unmetPins.length) return mapped;
  const names = new Intl.ListFormat('en').format(unmetPins.map((i) => String(i + 1)));
  throw new Error(`${unmetPins.length > 1 ? 'Pins' : 'Pin'} ${names} cannot be met there. ${warnings[0]}`);
}

/** The circle domain if that gives a usable texture, and otherwise the atlas. */
async function mapOntoBest(engine: Engine, work: Work, opened: Opened, task: TaskOptions) {
  const onto = (target: Work['target']) =>
    map(engine, { ...work, target, choosesTarget: false }, opened, task);
  const against = againstCircles(opened.mapper.surface.info);
  const circles = against ? null : await onto('circles').catch(() => null);
  task.signal?.throwIfAborted();
  const { isUsable, reason } = verdictOn(circles?.result.report ?? null);
  const best = circles && isUsable ? circles : await onto('atlas');
  opened.choice = { target: best.work.target, reason: against ?? reason };
  return best;
}

/** The mesh that the views show. */
export function shownSurface({ result, remeshed, opened }: Mapped): MappedSurface {
  const { subdivision } = result;
  const parents = subdivision && { surface: opened.mapper.surface, triangles: subdivision.parentTriangle };
  return remeshed ?? { ...result, parents };
}

async function remeshOf(engine: Engine, { work, result }: Mapped, task: TaskOptions) {
  if (work.remesh === 0) return null;
  const mesh = await engine.remesh(result, { vertices: work.remesh, ...task });
  const [map, remesh] = [result, mesh].map((own) => ({ ...bare(own), uv: own.uv }));
  return { ...mesh, beneath: await (await tasksFor(map, remesh)).trianglesBeneath(map, remesh) };
}

/** Remeshes, and finds what the page will need of each mesh to show it and to point at it. */
async function finish(engine: Engine, given: Mapped, task: TaskOptions): Promise<Mapped> {
  const mapped = { ...given, remeshed: await remeshOf(engine, given, task) };
  await surveyAhead(shownSurface(mapped), [
    'pose',
    'normals',
    'boundary',
    'rims',
    'pieces',
    'order',
    'boxes',
  ]);
  await surveyAhead(mapped.result, ['rims', 'order', 'boxes']);
  await surveyAhead(mapped.opened.mapper.surface, ['order', 'boxes']);
  return mapped;
}

async function mapAnew(
  engine: Engine,
  work: Work,
  last: Mapped | null,
  task: TaskOptions,
  isDragging: boolean,
) {
  if (last && sameUpTo('map', last.work, work)) return { ...last, work };
  if (last && sameUpTo('domain', last.work, work)) return mapWithPins(engine, work, last, task, isDragging);
  return (work.choosesTarget ? mapOntoBest : map)(engine, work, await open(engine, work, last, task), task);
}

/** `last` is left as it was, so that it can stay on screen if this fails. The work that comes back has its target. */
export async function compute(
  engine: Engine,
  work: Work,
  last: Mapped | null,
  task: TaskOptions,
  isDragging: boolean,
): Promise<Mapped> {
  return finish(engine, await mapAnew(engine, work, last, task, isDragging), task);
}

/** Does what is `pending`. */
export async function polish(engine: Engine, mapped: Mapped, task: TaskOptions): Promise<Mapped> {
  const { work, opened, options, result, pending } = mapped;
  if (pending === 'draft') return finish(engine, await map(engine, work, opened, task), task);
  const finer = await finerMap(opened.mapper, options, result, task);
  return finish(engine, { ...mapped, result: finer, pending: null }, task);
}

/** The same map again, with its steps. It starts afresh, since a mapper would skip the steps that it has kept. */
export function trace(engine: Engine, { opened, options }: Mapped, task: TaskOptions): Promise<MapResult> {
  return engine.map(opened.mesh, { ...opened.repair, ...options, trace: true, ...task });
}
