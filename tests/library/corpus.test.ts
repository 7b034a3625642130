// The accuracy of the library on meshes that others made, by measurements of the test's own.

import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createEngine, type MapResult } from 'circlet';
import { describe, expect, test } from 'vitest';
import { beltrami, circularity, countFolds, fairShare, mean, meanModulus } from '../support/measure.ts';
import { corpus, hasCorpus } from '../support/workspace.ts';

const engine = await createEngine({ threads: 2 });

const index = hasCorpus ? readFileSync(join(corpus, 'index.tsv'), 'utf8').trim().split('\n').slice(1) : [];
const files = index
  .map((line) => line.split('\t'))
  .map((row) => ({ file: row[0], reference: Number(row[6]) }));

/** These have no circle map in double precision. Every other file is `ok`. */
const degraded = ['open/bff-maze.obj', 'open/common-alligator.obj'];

async function open(file: string) {
  const path = join(corpus, file);
  const bytes = readFileSync(path);
  const buffers = file.endsWith('.gltf')
    ? JSON.parse(bytes.toString()).buffers.map(({ uri }: { uri: string }) => uri)
    : [];
  const beside = buffers
    .filter((uri: string) => !uri.startsWith('data:'))
    .map((uri: string) => [uri, readFileSync(join(dirname(path), uri))]);
  return engine.open(await engine.read(bytes, { files: Object.fromEntries(beside) }));
}

function meanError(map: MapResult): number {
  return mean(
    beltrami(map).map(([re, im], t) => Math.hypot(re - map.muAsked[2 * t], im - map.muAsked[2 * t + 1])),
  );
}

describe.skipIf(!hasCorpus)('the corpus', () => {
  test.each(files.filter(({ reference }) => reference > 0))(
    '$file is within 5% of its reference error, and has no fold however it is cut',
    async ({ file, reference }) => {
      const mapper = await open(file);
      const map = await mapper.map();
      expect(meanModulus(map)).toBeLessThanOrEqual(1.05 * reference);
      expect(circularity(map)).toBeLessThanOrEqual(1e-6);
      expect([map.report.status, countFolds(map)]).toEqual(['ok', 0]);
      for (const patches of [1, 2, 7, 16, 64]) {
        const cut = await mapper.map({ patches });
        expect([patches, cut.report.status, countFolds(cut)]).toEqual([patches, 'ok', 0]);
      }
    },
  );

  test.each(files.filter(({ reference }) => !reference))(
    '$file has no fold, and its known status',
    async ({ file }) => {
      if (/point/.test(file)) return expect(open(file)).rejects.toThrow('point cloud');
      const map = await (await open(file)).map();
      const [status, target] = degraded.includes(file) ? ['degraded', 'free'] : ['ok', 'circles'];
      expect(map.report).toMatchObject({ status, target, folds: 0 });
      expect(countFolds(map)).toBe(0);
      if (status === 'degraded') expect(map.report.warnings[0]).toContain('double precision');
    },
  );

  test.each(['choi-alex_3', 'choi-sophie', 'bff-face', 'ict-face-full', 'mediapipe-face-holes'])(
    'the face %s gets no warning',
    async (name) => {
      expect((await (await open(`open/${name}.obj`)).map()).report.warnings).toEqual([]);
    },
  );

  test.each([
    ['formats/trimesh-angle_block.STL', 'by area'],
    ['open/common-stanford-bunny.obj', 'starved'],
    ['open/pmp-hole_capsule.off', 'not round'],
    ['open/stein-plane_holes.obj', 'single precision'],
  ])('%s is warned of with "%s"', async (file, words) => {
    const { report } = await (await open(file)).map();
    expect(report.status).toBe('ok');
    expect(report.warnings.join()).toContain(words);
  });

  test.each(['choi-alex_3', 'choi-lion_5', 'choi-sophie'])('%s gets equal areas', async (name) => {
    const map = await (await open(`open/${name}.obj`)).map({ equalArea: 1 });
    expect([map.report.status, countFolds(map)]).toEqual(['ok', 0]);
    expect(circularity(map)).toBeLessThanOrEqual(1e-6);
    expect(fairShare(map)).toBeGreaterThanOrEqual(0.99);
  });

  test.each([
    ['choi-alex_3', 0.0127],
    ['choi-amoeba2', 0.0335],
  ])('%s has a mean error of at most %f by default', async (name, error) => {
    expect(meanModulus(await (await open(`open/${name}.obj`)).map())).toBeLessThanOrEqual(error);
  });

  test.each([
    ['choi-alex_3', 0.0125],
    ['choi-amoeba1', 0.0148],
  ])('%s refines to a mean error of at most %f', async (name, error) => {
    const map = await (await open(`open/${name}.obj`)).map({ refine: true });
    expect(countFolds(map)).toBe(0);
    expect(meanModulus(map)).toBeLessThanOrEqual(error);
  });

  test.each([
    ['choi-alex_3', 0.05, 0.041],
    ['choi-amoeba1', 0.068, 0.057],
  ])('%s follows μ = 0.8 to within %f, and %f when refined', async (name, error, refined) => {
    const mapper = await open(`open/${name}.obj`);
    expect(meanError(await mapper.map({ mu: '0.8' }))).toBeLessThanOrEqual(error);
    expect(meanError(await mapper.map({ mu: '0.8', refine: true }))).toBeLessThanOrEqual(refined);
  });

  test('choi-lion_5 has the same bits after maps that needed recoveries', async () => {
    const mapper = await open('open/choi-lion_5.obj');
    const first = await mapper.map();
    const recoveries = [];
    for (const mu of ['0.7*exp(5i*x)', '0.6*sign(sin(9*x))'])
      recoveries.push(...(await mapper.map({ mu })).report.recoveries);
    expect(recoveries).not.toEqual([]);
    expect((await mapper.map()).uv).toEqual(first.uv);
  });

  test.each(['choi-alex_3', 'choi-lion_5'])('%s follows a strong μ without folds', async (name) => {
    const mapper = await open(`open/${name}.obj`);
    for (const [mu, error] of [
      ['0.6*z^2', 0.035],
      ['0.6*exp(-3*r^2 + 2i*x)', 0.035],
      ['0.8*z', 0.06],
      ['0.8', 0.06],
      ['0.8*exp(3i*x + 2i*y)', 0.06],
      ['0.8*exp(-3*r^2 + 2i*x)', 0.06],
      ['0.5*sign(x) + 0.3i*(y > 0.2)', 0.06],
    ] as const) {
      const map = await mapper.map({ mu });
      expect([mu, map.report.status, countFolds(map)]).toEqual([mu, 'ok', 0]);
      expect(meanError(map), mu).toBeLessThanOrEqual(error);
    }
  });
});
