import type { Engine, MapResult, SampleId } from 'circlet';
import { enableThreads } from '../../src/hosting/site.ts';

/** Asked for at once: it may reload the page, which must not happen while someone is reading. */
export const threadsEnabled = enableThreads();

let engine: Promise<Engine> | undefined;

/** The page's one engine, which starts when a figure first needs it. */
export function sharedEngine(): Promise<Engine> {
  engine ??= threadsEnabled.then(async () => (await import('circlet')).createEngine());
  return engine;
}

export async function tracedMap(sample: SampleId, vertices: number, patches: number): Promise<MapResult> {
  const started = await sharedEngine();
  return started.map(await started.sample(sample, { vertices }), { patches, trace: true, upright: true });
}
