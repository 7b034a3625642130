/** Keeps long tasks off the page's thread. Their arguments are copied, so give them no more than they need. */
import { type Remote, wrap } from 'comlink';
import type { Surface } from '../geometry/mesh.ts';
import { type Facts, surveyOf } from '../geometry/survey.ts';
import { tasks } from './tasks.ts';

export type Tasks = typeof tasks | Remote<typeof tasks>;

/** Up to this many triangles, a task takes less time than the worker does to start. */
const MOST_AT_ONCE = 40_000;
/** How long the worker may take to start, in milliseconds. */
const PATIENCE = 10_000;

let starting: Promise<Tasks> | undefined;

async function start(): Promise<Tasks> {
  const worker = new Worker(new URL('./tasks-worker.ts', import.meta.url), { type: 'module' });
  const remote = wrap<typeof tasks>(worker);
  const failure = new Promise<false>((resolve) => {
    worker.addEventListener('error', () => resolve(false));
    setTimeout(resolve, PATIENCE, false);
  });
  if (await Promise.race([remote.isReady(), failure])) return remote;
  worker.terminate();
  throw new Error('The worker did not start.');
}

/** The tasks in their worker. Where that does not start, they run on the page's thread after all. */
export function background(): Promise<Tasks> {
  starting ??= start().catch(() => tasks);
  return starting;
}

/** The tasks, where it suits meshes of this size. */
export function tasksFor(...surfaces: Surface[]): Promise<Tasks> {
  const isLarge = surfaces.some(({ triangles }) => triangles.length > 3 * MOST_AT_ONCE);
  return isLarge ? background() : Promise.resolve(tasks);
}

/** Has the worker find facts of a large surface before the page needs them. */
export async function surveyAhead(surface: Surface, names: (keyof Facts)[]): Promise<void> {
  const survey = surveyOf(surface);
  const unknown = names.filter((name) => !survey.knows(name));
  const runner = await tasksFor(surface);
  if (unknown.length > 0 && runner !== tasks) survey.learn(await runner.survey(survey.surface, unknown));
}
