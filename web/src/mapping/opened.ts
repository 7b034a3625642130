/** From a work to its mesh, read and repaired. */
import type { Chart, Engine, FileMesh, Mapper, ReadOptions, RepairOptions, TaskOptions } from 'circlet';
import type { Remote } from 'comlink';
import { tasksFor } from '../background/background.ts';
import { stoodUp } from '../geometry/standing.ts';
import { bare } from '../geometry/survey.ts';
import type { MuLayers } from '../paint/layers.ts';
import { messageOf } from '../widgets/format.ts';
import { sameUpTo, type Work } from '../work/work.ts';
import { repairOptions } from './options.ts';

/** What is kept while the repaired surface stays the same. */
export interface Opened {
  mesh: FileMesh;
  mapper: Mapper;
  /** What the mapper was opened with. */
  repair: RepairOptions;
  chart?: Chart;
  /** Why the studio chose the domain that it did. */
  choice?: { target: Work['target']; reason: string };
  layers?: MuLayers | Remote<MuLayers>;
  /** A work with the formula or the file that the layers hold. */
  based?: Work;
}

/** Names the file in the message of whatever goes wrong with it. */
export async function naming<T>(name: string, task: Promise<T>): Promise<T> {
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

/** Takes over from the `last` work whatever is the same. */
export async function open(
  engine: Engine,
  work: Work,
  last: { work: Work; opened: Opened } | null,
  task: TaskOptions,
): Promise<Opened> {
  if (last && sameUpTo('surface', last.work, work)) return last.opened;
  const mesh =
    last && sameUpTo('mesh', last.work, work) ? last.opened.mesh : await standingMesh(engine, work, task);
  const seamless =
    work.seamless.length > 0 ? await (await tasksFor(mesh)).regionTriangles(bare(mesh), work.seamless) : [];
  const repair = { ...repairOptions(work), seamless };
  // Which loops there are, and so their numbers, is known only once the mesh is repaired.
  const knowsLoops = last !== null && sameUpTo('repair', last.work, work) && work.outer.length > 0;
  const mapper = knowsLoops ? last.opened.mapper : await engine.open(mesh, { ...repair, ...task });
  if (work.outer.length === 0) return { mesh, mapper, repair };
  const withOuter = { ...repair, outer: loopsThrough(mapper, work.outer) };
  return { mesh, mapper: await engine.open(mesh, { ...withOuter, ...task }), repair: withOuter };
}
