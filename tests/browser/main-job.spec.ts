import { availableParallelism } from 'node:os';
import { file, plate, readObj } from './support/meshes.ts';
import { expect, test } from './support/studio.ts';

test('a mesh file becomes a textured circle domain', async ({ studio, page }) => {
  await studio.visit('');
  await expect(studio.button(/^Open a mesh/)).toContainText('Mask');
  await expect(studio.status).toContainText(/3 holes.*no folds/);

  const source = plate({
    isHole: (x, y) => Math.hypot(Math.abs(x) - 0.45, y) < 0.15,
    height: (x, y) => 0.4 * Math.cos(1.5 * x) * Math.cos(1.5 * y),
  });
  await studio.open(file('dome.obj', source));
  await studio.mapped();
  await expect(studio.status).toContainText(/2 holes.*no folds.*angle error \d\.\d°/);
  await studio.press('Dismiss');
  for (const view of ['Surface', 'Domain'] as const) {
    expect((await studio.picture(view)).alternations(), `squares across the ${view}`).toBeGreaterThan(10);
  }
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  expect((await studio.report()).threads).toBeGreaterThanOrEqual(Math.min(2, availableParallelism()));

  const { positions, faces } = await studio.obj();
  const given = readObj(source.replace(/^f.*$/gm, '')).positions;
  expect(positions.slice(0, given.length), 'the input comes first, as it was').toEqual(given);
  expect(faces.filter((face) => face.isFolded)).toEqual([]);
  expect(Math.max(...faces.flatMap(({ flat }) => flat.map((z) => Math.hypot(...z))))).toBeCloseTo(1, 6);
});

test('a sample can be chosen, and long work shows its stage and can be cancelled', async ({
  studio,
  page,
}) => {
  await studio.visit();
  await studio.button(/^Open a mesh/).click();
  await page.getByRole('radio', { name: '2k' }).click();
  await studio.press('Landscape');
  await expect(studio.status).toContainText('7 holes');

  await studio.button(/^Open a mesh/).click();
  await page.getByRole('radio', { name: '1M' }).click();
  await studio.button('Mask').click();
  await expect(page.getByRole('progressbar', { name: /Reading|Repairing|Cutting|Flattening/ })).toBeVisible();
  await studio.press('Cancel');
  await expect(studio.status).toContainText('7 holes');
  await studio.press('Undo');
  await expect(studio.status).toContainText('3 holes');
});
