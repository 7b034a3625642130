// The atlas, measured from the files that the command writes.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { areas, countFolds, distance, parseObj, pointAt, trianglesOf } from '../support/measure.ts';
import { objText, tube } from '../support/meshes.ts';
import { circlet, corpus, hasCorpus, scratchFolder } from '../support/workspace.ts';

const folder = scratchFolder();
writeFileSync(join(folder, 'tube.obj'), objText(tube(16, 8)));

async function atlas(input: string, ...options: string[]) {
  const args = [
    'map',
    input,
    '--target',
    'atlas',
    '-o',
    'out.obj',
    '-o',
    'out.json',
    '--no-texture',
    ...options,
  ];
  const { status, stdout, stderr } = await circlet(folder, ...args);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const read = (name: string) => readFileSync(join(folder, name), 'utf8');
  return { stdout, report: JSON.parse(read('out.json')), mesh: parseObj(read('out.obj')) };
}

/** The share of the surface in triangles whose edges are all within a factor of 1.5 of the mean scale. */
function shareWithEvenEdges(mesh: ReturnType<typeof parseObj>, coverage: number): number {
  const sizes = areas(mesh);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const scale = Math.sqrt(coverage / total);
  const isEven = (a: number, b: number) => {
    const apart = (values: Float64Array, size: number) =>
      distance(pointAt(values, size, a), pointAt(values, size, b));
    return Math.abs(Math.log(apart(mesh.uv, 2) / apart(mesh.positions, 3) / scale)) < Math.log(1.5);
  };
  const shares = trianglesOf(mesh).map(([a, b, c], t) =>
    isEven(a, b) && isEven(b, c) && isEven(c, a) ? sizes[t] / total : 0,
  );
  return shares.reduce((sum, share) => sum + share, 0);
}

test('a tube unrolls along the seam of a table, with the padding that was asked', async () => {
  writeFileSync(join(folder, 'seams.csv'), 'from,to\n4,132\n');
  const { stdout, mesh } = await atlas(
    'tube.obj',
    '--seams',
    'seams.csv',
    '--padding',
    '8',
    '--resolution',
    '64',
  );
  expect(stdout).toContain('onto an atlas of 1 chart');
  const outermost = Math.min(...mesh.uv.filter((_, k) => k % 2 === 0));
  expect(outermost).toBeGreaterThanOrEqual(4 / 64);
  const onSeam = [...mesh.triangles].filter((vertex) => mesh.uv[2 * vertex] < outermost + 1e-9);
  for (const vertex of onSeam) expect(mesh.positions[3 * vertex]).toBe(1);
});

test('a seam keeps out of the triangles of a table', async () => {
  const behind = Array.from({ length: 256 }, (_, t) => t).filter((t) => Math.abs(((t >> 1) % 16) - 7.5) < 4);
  writeFileSync(join(folder, 'back.txt'), behind.join('\n'));
  const { mesh } = await atlas('tube.obj', '--seamless', 'back.txt');
  const outermost = Math.min(...mesh.uv.filter((_, k) => k % 2 === 0));
  const onSeam = [...mesh.triangles].filter((vertex) => mesh.uv[2 * vertex] < outermost + 1e-9);
  for (const vertex of onSeam) expect(mesh.positions[3 * vertex + 2]).toBeCloseTo(0, 9);
});

test.each([
  [['--stretch', '1'], 2, '--stretch needs --target atlas.'],
  [['--padding', 'wide'], 2, '--padding takes a number, not "wide".'],
  [['--seams', 'uv'], 1, 'The mesh has no UVs, so it has no seams to reuse.'],
  [['--seams', 'tube.obj'], 1, 'tube.obj: Line'],
])('%j is refused', async (options, status, message) => {
  const result = await circlet(folder, 'map', 'tube.obj', '-o', 'never.obj', ...options);
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

describe.skipIf(!hasCorpus)('on the corpus', () => {
  test.each([
    ['open/common-stanford-bunny.obj', 3.8],
    ['open/stein-hand_lowres.obj', 5],
    ['open/choi-alex_3.obj', 0],
    ['awkward/igl-fertility.off', 7.5],
    ['formats/trimesh-angle_block.STL', 6],
  ])('%s is even, with seams of at most %f', async (file, seams) => {
    const { report, mesh } = await atlas(join(corpus, file));
    expect(countFolds(mesh)).toBe(0);
    expect(shareWithEvenEdges(mesh, report.coverage)).toBeGreaterThan(0.99);
    expect(report.seams).toBeLessThanOrEqual(seams);
    expect(report.coverage).toBeGreaterThan(0.55);
    expect(report.charts).toBeLessThanOrEqual(8);
  });
});
