/** From a work to its map, taking over from the last map whatever the change has left alone. */

import {
  type Chart,
  type Engine,
  type FileMesh,
  type MapOptions,
  type Mapper,
  type MapResult,
  type Mu,
  parseFormula,
  type ReadOptions,
  type TaskOptions,
  type TexturedMesh,
} from 'circlet';
import { stoodUp } from '../geometry/standing.ts';
import { Painter } from '../paint/painter.ts';
import { messageOf } from '../widgets/format.ts';
import { sameUpTo, type Work } from '../work/work.ts';
import { entryOf, inChart } from './chart.ts';
import { againstCircles, verdictOn } from './choice.ts';
import { finerMap, toleranceFor } from './finer.ts';
import { mapOptions, repairOptions } from './options.ts';

/** What is kept while the repaired surface stays the same. */
interface Opened {
  mesh: FileMesh;
  mapper: Mapper;
  chart?: Chart;
  painter?: Painter;
  /** Why the studio chose the domain that it did. */
  choice?: { target: Work['target']; reason: string };
  /** The formula or the file in the chart's frame, and a work that has it. */
  base?: { work: Work; values: Float64Array | null };
}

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
  remeshed: TexturedMesh | null;
}

/** Names the file in the message of whatever goes wrong with it. */
async function naming<T>(name: string, task: Promise<T>): Promise<T> {
  try {
    return await task;
  } catch (error) {
    throw new Error(`${name}: ${messageOf(error)}`, { cause: error });
  }
}

function storedMesh(engine: Engine, work: Work, task: TaskOptions & ReadOptions): Promise<FileMesh> {
  const { meshFiles, sample, vertices, legacyMesh } = work;
  if (meshFiles.length === 0) return engine.sample(sample, { vertices, ...task });
  const [mesh, ...companions] = meshFiles;
  const files = Object.fromEntries(companions.map(({ name, data }) => [name, data]));
  return naming(mesh.name, engine.read(mesh.data, { files, legacy: legacyMesh, ...task }));
}

export async function standingMesh(
  engine: Engine,
  work: Work,
  task: TaskOptions & ReadOptions,
): Promise<FileMesh> {
  const mesh = await storedMesh(engine, work, task);
  return work.up === 'y' ? mesh : { ...mesh, positions: stoodUp(mesh.positions, 'y', work.up) };
}

/** The loops that pass through these vertices: for each part, the last that is named. */
function loopsThrough({ surface: { loops } }: Mapper, vertices: readonly number[]): number[] {
  const found = vertices.map((vertex) => loops.findIndex((loop) => loop.vertices.includes(vertex)));
  return [...new Map(found.filter((i) => i >= 0).map((i) => [loops[i].part, i])).values()];
}

async function open(engine: Engine, work: Work, last: Mapped | null, task: TaskOptions): Promise<Opened> {
  if (last && sameUpTo('surface', last.work, work)) return last.opened;
  const mesh =
    last && sameUpTo('mesh', last.work, work) ? last.opened.mesh : await standingMesh(engine, work, task);
  const repair = { ...repairOptions(work, mesh), ...task };
  // Which loops there are, and so their numbers, is known only once the mesh is repaired.
  const knowsLoops = last !== null && sameUpTo('repair', last.work, work) && work.outer.length > 0;
  const mapper = knowsLoops ? last.opened.mapper : await engine.open(mesh, repair);
  if (work.outer.length === 0) return { mesh, mapper };
  return { mesh, mapper: await engine.open(mesh, { ...repair, outer: loopsThrough(mapper, work.outer) }) };
}

function baseMu(engine: Engine, { mu, muFile }: Work, { mesh }: Opened): Promise<Mu | undefined> {
  const triangles = mesh.triangles.length / 3;
  return muFile
    ? naming(muFile.name, engine.readMu(muFile.data, { triangles }))
    : Promise.resolve(mu.trim() || undefined);
}

async function baseValues(mapper: Mapper, chart: Chart, mu: Mu | undefined, task: TaskOptions) {
  if (mu === undefined) return null;
  const values = new Float64Array(chart.centroids.length);
  if (typeof mu === 'string') {
    const formula = parseFormula(mu);
    for (let i = 0; i < values.length; i += 2)
      values.set(formula(chart.centroids[i], chart.centroids[i + 1]), i);
    return values;
  }
  // A file speaks of the input's triangles. The engine carries it over the repairs, and says what it then asked.
  const { muAsked } = await mapper.map({ mu, upright: true, ...task });
  for (let t = 0; t < values.length / 2; t++) values.set(inChart(chart, entryOf(muAsked, t), t), 2 * t);
  return values;
}

/** The formula or the file, under the strokes, and faded. */
async function muOf(engine: Engine, work: Work, opened: Opened, task: TaskOptions): Promise<Mu | undefined> {
  const { mapper } = opened;
  if (work.fade === 0 || (!work.muFile && !work.mu.trim() && work.strokes.length === 0)) return undefined;
  opened.chart ??= await mapper.chart({ upright: true, ...task });
  if (work.strokes.length === 0 && work.fade === 1) return baseMu(engine, work, opened);
  if (!opened.base || !sameUpTo('base', opened.base.work, work)) {
    opened.base = {
      work,
      values: await baseValues(mapper, opened.chart, await baseMu(engine, work, opened), task),
    };
  }
  opened.painter ??= new Painter(mapper.surface);
  const painted = opened.painter.paint(opened.base.values, work.strokes);
  return { frame: 'chart', values: painted.map((value) => work.fade * value) };
}

async function map(
  engine: Engine,
  work: Work,
  opened: Opened,
  task: TaskOptions,
  draft = false,
): Promise<Mapped> {
  const options = { ...mapOptions(work, opened.mapper.surface), mu: await muOf(engine, work, opened, task) };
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

async function remeshed(engine: Engine, mapped: Mapped, task: TaskOptions): Promise<Mapped> {
  const { work, result } = mapped;
  return {
    ...mapped,
    remeshed: work.remesh > 0 ? await engine.remesh(result, { vertices: work.remesh, ...task }) : null,
  };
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
  return remeshed(engine, await mapAnew(engine, work, last, task, isDragging), task);
}

/** Does what is `pending`. */
export async function polish(engine: Engine, mapped: Mapped, task: TaskOptions): Promise<Mapped> {
  const { work, opened, options, result, pending } = mapped;
  if (pending === 'draft') return remeshed(engine, await map(engine, work, opened, task), task);
  const finer = await finerMap(opened.mapper, options, result, task);
  return remeshed(engine, { ...mapped, result: finer, pending: null }, task);
}

/** The same map again, with its steps. It starts afresh, since a mapper would skip the steps that it has kept. */
export function trace(
  engine: Engine,
  { work, opened, options }: Mapped,
  task: TaskOptions,
): Promise<MapResult> {
  const outer = loopsThrough(opened.mapper, work.outer);
  return engine.map(opened.mesh, {
    ...repairOptions(work, opened.mesh),
    outer,
    ...options,
    trace: true,
    ...task,
  });
}
