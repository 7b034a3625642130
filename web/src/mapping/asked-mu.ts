/** The μ that a work asks for: its formula or its file, under the strokes, and faded. */
import type { Chart, Engine, Mu, TaskOptions } from 'circlet';
import { tasksFor } from '../background/background.ts';
import { bare } from '../geometry/survey.ts';
import type { Base } from '../paint/layers.ts';
import { sameUpTo, type Work } from '../work/work.ts';
import { naming, type Opened } from './opened.ts';

function baseMu(engine: Engine, { mu, muFile }: Work, { mesh }: Opened): Promise<Mu | undefined> {
  const triangles = mesh.triangles.length / 3;
  return muFile
    ? naming(muFile.name, engine.readMu(muFile.data, { triangles }))
    : Promise.resolve(mu.trim() || undefined);
}

async function baseOf(
  { mapper }: Opened,
  chart: Chart,
  mu: Mu | undefined,
  task: TaskOptions,
): Promise<Base> {
  if (mu === undefined) return null;
  if (typeof mu === 'string') return { formula: mu, centroids: chart.centroids };
  // A file speaks of the input's triangles. The engine carries it over the repairs, and says what it then asked.
  const { muAsked } = await mapper.map({ mu, upright: true, ...task });
  return { table: muAsked, angles: chart.angles, mirrored: chart.mirrored };
}

export async function askedMu(
  engine: Engine,
  work: Work,
  opened: Opened,
  task: TaskOptions,
): Promise<Mu | undefined> {
  const { mapper } = opened;
  if (work.fade === 0 || (!work.muFile && !work.mu.trim() && work.strokes.length === 0)) return undefined;
  opened.chart ??= await mapper.chart({ upright: true, ...task });
  if (work.strokes.length === 0 && work.fade === 1) return baseMu(engine, work, opened);
  opened.layers ??= await (await tasksFor(mapper.surface)).muLayers(bare(mapper.surface));
  if (!opened.based || !sameUpTo('base', opened.based, work)) {
    await opened.layers.setBase(await baseOf(opened, opened.chart, await baseMu(engine, work, opened), task));
    opened.based = work;
  }
  return { frame: 'chart', values: await opened.layers.values(work.strokes, work.fade) };
}
