import { createEngine, type Mu, type Progress } from 'circlet';
import { expect, test } from 'vitest';
import {
  beltrami,
  circularity,
  countFolds,
  distance,
  mean,
  meanModulus,
  parseObj,
  pointAt,
} from '../support/measure.ts';
import { grid, objText, octahedron } from '../support/meshes.ts';

const engine = await createEngine({ threads: 2 });
const mask = await engine.sample('mask', { vertices: 3000 });

const largestDifference = (a: Float64Array, b: Float64Array) =>
  a.reduce((most, x, k) => Math.max(most, Math.abs(x - b[k])), 0);

test('a map is conformal, fold-free and round, as its report says', async () => {
  const map = await engine.map(mask, { patches: 8 });
  expect(map.report).toMatchObject({ status: 'ok', holes: 3, folds: 0, threads: 2, recoveries: [] });
  expect(new Set(map.patch).size).toBe(map.report.patches);
  expect(map.positions).toEqual(mask.positions);
  expect(countFolds(map)).toBe(0);
  expect(circularity(map)).toBeLessThan(1e-6);
  expect(meanModulus(map)).toBeLessThan(0.04);
  expect(map.report.meanError).toBeCloseTo(meanModulus(map), 9);
  expect(largestDifference(map.muAchieved, Float64Array.from(beltrami(map).flat()))).toBeLessThan(1e-9);
  map.surface.loops.forEach(({ vertices }, loop) => {
    const { centre, radius } = map.report.circles[loop];
    expect(distance(pointAt(map.uv, 2, vertices[0]), centre)).toBeCloseTo(radius, 6);
  });
});

test('the single-thread build gives the same map', async () => {
  const single = await createEngine({ threads: 1 });
  const options = { mu: '0.3z', patches: 6 };
  expect((await single.map(mask, options)).uv).toEqual((await engine.map(mask, options)).uv);
  single.close();
});

test('every way to give μ gives the same map, which has that μ', async () => {
  const mapper = await engine.open(await engine.sample('amoeba', { vertices: 3000 }));
  const { angles } = await mapper.chart();
  const inFace = [...angles].map((angle) => [0.3 * Math.sin(2 * angle), 0.3 * Math.cos(2 * angle)]);
  const map = await mapper.map({ mu: '0.3i' });
  expect(mean(beltrami(map).map((mu, triangle) => distance(mu, inFace[triangle])))).toBeLessThan(0.04);
  const ways: Mu[] = [
    [0, 0.3],
    () => [0, 0.3],
    { frame: 'chart', values: inFace.flatMap(() => [0, 0.3]) },
    await engine.readMu(new Blob([inFace.map((mu) => mu.join(' ')).join('\n')])),
  ];
  for (const mu of ways) expect(largestDifference((await mapper.map({ mu })).uv, map.uv)).toBeLessThan(1e-6);
});

test.each([
  ['coarse', 3000],
  ['fine', 60_000],
])('a %s mesh that has been edited has the bits of a fresh map', async (_, vertices) => {
  const mesh = await engine.sample('mask', { vertices });
  const mapper = await engine.open(mesh);
  for (const mu of ['0', '0.2', '0.2 + 0.3(|z + 0.5| < 0.2)']) await mapper.map({ mu });
  const options = { mu: '0.2 + 0.3i(|z - 0.5| < 0.2)' };
  expect(largestDifference((await mapper.map(options)).uv, (await engine.map(mesh, options)).uv)).toBe(0);
});

test('each queued map keeps the table that it was given, though the caller goes on painting it', async () => {
  const mapper = await engine.open(mask);
  const values = new Float64Array((2 * mask.triangles.length) / 3);
  const paint = (value: number) => mapper.map({ mu: { frame: 'face', values: values.fill(value) } });
  await paint(0.001);
  const asked = [0.002, 0.003, 0.004];
  const maps = await Promise.all(asked.map(paint));
  expect(maps.map(({ muAsked }) => [...new Set(muAsked)])).toEqual(asked.map((value) => [value]));
});

test('options reach the core', async () => {
  const mapper = await engine.open(mask, { outer: 2 });
  expect(mapper.surface.loops.map(({ outer }) => outer)).toEqual([false, false, true, false]);
  const [plain, turned] = [await mapper.map(), await mapper.map({ motion: { angle: Math.PI } })];
  expect(plain.report.circles[2].radius).toBeCloseTo(0.5, 9);
  expect(
    largestDifference(
      turned.uv,
      plain.uv.map((x) => 1 - x),
    ),
  ).toBeLessThan(1e-6);
  expect((await mapper.map({ target: 'free' })).report).toMatchObject({ target: 'free', circles: [] });

  const square = grid(12);
  const partition = await engine.readPartition(new Blob(['0\n'.repeat(144), '1\n'.repeat(144)]));
  const halves = await engine.map(square, { partition, punch: [{ triangle: 60, radius: 0 }] });
  expect(halves.report).toMatchObject({ patches: 2, holes: 1, ringModulus: expect.any(Number) });
});

test('a closed triangle soup is welded and opened', async () => {
  const positions = [...octahedron.triangles].flatMap((vertex) => pointAt(octahedron.positions, 3, vertex));
  const map = await engine.map({ positions });
  expect(map.surface.info).toMatchObject({ storedParts: 8, parts: 1, closedParts: 1, genus: 0 });
  expect(map.report.repairs.map(({ kind }) => kind)).toEqual(
    expect.arrayContaining(['welded-vertices', 'opened-parts']),
  );
  expect(countFolds(map)).toBe(0);
});

test('progress and the trace follow the stages', async () => {
  const seen: Progress[] = [];
  const { steps } = await engine.map(mask, {
    patches: 4,
    trace: true,
    onProgress: (progress) => seen.push(progress),
  });
  expect(seen.map(({ stage }) => stage)).toEqual(
    expect.arrayContaining(['repair', 'flatten', 'weld', 'fill']),
  );
  expect(seen.filter(({ fraction }) => !(fraction >= 0 && fraction <= 1))).toEqual([]);
  expect(steps.filter(({ stage }) => stage === 'weld')).toHaveLength(3);
  expect(steps.find(({ stage }) => stage === 'flatten')?.outlines[0].loops[0]).toBeInstanceOf(Float64Array);
});

test('exports read back, and name their companions safely', async () => {
  const map = await engine.map(new Blob([objText(mask)]));
  const [obj, ...companions] = await engine.write(map, { format: 'obj', name: 'my mask #1' });
  expect([obj, ...companions].map(({ name }) => name)).toEqual([
    'my mask #1.obj',
    'my_mask__1.mtl',
    'my_mask__1-texture.png',
  ]);
  expect(parseObj(new TextDecoder().decode(obj.bytes))).toEqual({ ...mask, uv: map.uv });
  expect(await engine.write(map, { format: 'obj', texture: null })).toHaveLength(1);
  for (const format of ['glb', 'ply'] as const) {
    const [file] = await engine.write(map, { format, flat: true });
    const { positions, triangles } = await engine.read(file.bytes);
    expect(triangles).toEqual(mask.triangles);
    expect(distance(pointAt(positions, 3, 7), [...pointAt(map.uv, 2, 7), 0])).toBeLessThan(1e-6);
  }
});
