// The part of the benchmark that runs in the browser, on the file that the page's input holds.

import { createEngine, type Report } from 'circlet';

async function start(threads: number) {
  const engine = await createEngine({ threads });
  if (engine.threads !== threads) throw new Error('The page is not cross-origin isolated.');
  const mesh = await engine.read(document.querySelector('input')?.files?.[0] as File);
  // The studio has mapped a sample by the time a user's mesh arrives, which gets the code optimised.
  const sample = await engine.sample('mask');
  for (let run = 0; run < 10; run++) await engine.map(sample);
  return { engine, mesh };
}

const jobs = {
  async map(threads: number, runs: number): Promise<Report[]> {
    const { engine, mesh } = await start(threads);
    const reports: Report[] = [];
    while (reports.length < runs) reports.push((await engine.map(mesh)).report);
    return reports;
  },

  /** Dabs of μ along a stroke, in turns with first maps. `call` includes the copying to and from the worker. */
  async edit(threads: number, dabs: number) {
    const { engine, mesh } = await start(threads);
    const timed = async (work: () => Promise<{ report: Report }>) => {
      // A frame passes between calls, as it does under a brush, so that none pays for what the last left to do.
      await new Promise((resolve) => setTimeout(resolve, 16));
      const began = performance.now();
      const { report } = await work();
      return { map: report.seconds.map, call: (performance.now() - began) / 1000 };
    };
    const mapper = await engine.open(mesh);
    const { centroids } = await mapper.chart();
    const mu = { frame: 'chart', values: new Float64Array(centroids.length) } as const;
    const seconds: Record<'first' | 'edit', { map: number; call: number }[]> = { first: [], edit: [] };
    for (let dab = 0; dab < dabs; dab++) {
      for (let k = 0; k < centroids.length; k += 2) {
        const away = Math.hypot(centroids[k] + 0.5 - dab / dabs, centroids[k + 1] - 0.55) / 0.1;
        if (away < 1) mu.values[k] = Math.max(mu.values[k], 0.4 * (1 - away ** 2));
      }
      seconds.edit.push(await timed(() => mapper.map({ mu })));
      seconds.first.push(await timed(() => engine.map(mesh)));
    }
    const [edited, fresh] = [await mapper.map({ mu }), await engine.map(mesh, { mu })];
    return {
      ...seconds,
      apart: edited.uv.reduce((most, x, k) => Math.max(most, Math.abs(x - fresh.uv[k])), 0),
    };
  },
};

export type Jobs = typeof jobs;

Object.assign(globalThis, { jobs });
