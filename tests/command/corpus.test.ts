// Meshes that others made, measured from the files that the command writes.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  boundaryLoops,
  circularity,
  countFolds,
  meanModulus,
  parseObj,
  shareWithAnglesAbove,
} from '../support/measure.ts';
import { cli, corpus, hasCorpus, scratchFolder, succeed } from '../support/workspace.ts';

const folder = scratchFolder();

async function result(command: string, name: string, ...options: string[]) {
  const input = join(corpus, 'open', `${name}.obj`);
  const stdout = await succeed(
    folder,
    process.execPath,
    cli,
    command,
    input,
    '-o',
    'out.obj',
    '--json',
    ...options,
  );
  return { report: JSON.parse(stdout), mesh: parseObj(readFileSync(join(folder, 'out.obj'), 'utf8')) };
}

describe.skipIf(!hasCorpus)('the corpus', () => {
  test.each([
    ['choi-amoeba1', 0.0173],
    ['choi-alex_3', 0.0145],
    ['choi-lion_5', 0.026],
    ['choi-sophie', 0.008],
    ['ict-face-full', 0.04],
  ])('%s welds from 8 patches with a mean error of at most %f', async (name, error) => {
    const { report, mesh } = await result('map', name, '--patches', '8');
    expect(report.patches).toBeGreaterThanOrEqual(8);
    expect(report.recoveries).not.toContain('descent');
    expect(countFolds(mesh)).toBe(0);
    expect(circularity(mesh)).toBeLessThanOrEqual(1e-6);
    expect(meanModulus(mesh)).toBeLessThanOrEqual(error);
  });

  test('choi-alex_3 remeshes to 5,000 vertices', async () => {
    const { report, mesh } = await result('remesh', 'choi-alex_3', '--vertices', '5000');
    expect(report).toMatchObject({ vertices: mesh.uv.length / 2, source: { vertices: 13_969 } });
    expect(Math.abs(report.vertices - 5000)).toBeLessThanOrEqual(500);
    expect(boundaryLoops(mesh)).toHaveLength(4);
    expect(countFolds(mesh)).toBe(0);
    expect(shareWithAnglesAbove(mesh, 30)).toBeGreaterThanOrEqual(0.95);
  });
});
