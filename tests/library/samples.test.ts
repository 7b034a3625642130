import { createEngine, type SampleId, samples } from 'circlet';
import { describe, expect, test } from 'vitest';
import { boundaryLoops, shareWithAnglesAbove } from '../support/measure.ts';

const engine = await createEngine({ threads: 2 });
const holes: Record<SampleId, number> = { mask: 3, amoeba: 3, landscape: 7, pants: 2, cap: 0 };

describe.each(samples)('$title', ({ id }) => {
  test.each([1000, 6000])('at %i vertices is well shaped, and maps without repair', async (vertices) => {
    const mesh = await engine.sample(id, { vertices });
    expect(Math.abs(mesh.positions.length / 3 / vertices - 1)).toBeLessThan(0.1);
    expect(shareWithAnglesAbove(mesh, 30)).toBeGreaterThan(0.99);
    const { report } = await engine.map(mesh);
    expect(report).toMatchObject({ status: 'ok', holes: holes[id], folds: 0, repairs: [] });
  });

  test('keeps its holes at the lowest resolution', async () => {
    expect(boundaryLoops(await engine.sample(id, { vertices: 10 }))).toHaveLength(holes[id] + 1);
  });
});
