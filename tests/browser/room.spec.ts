import type { Locator } from '@playwright/test';
import { file, plate } from './support/meshes.ts';
import { expect, test } from './support/studio.ts';

const boxOf = async (locator: Locator) =>
  (await locator.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
const sideOf = async (view: Locator) => {
  const { width, height } = await boxOf(view);
  return Math.min(width, height);
};

test('the first screen says what to do, and the views keep their room on every screen', async ({
  studio,
  page,
}) => {
  await studio.leaveUndrawn();
  await page.setViewportSize({ width: 1280, height: 720 });
  await studio.visit('');
  await expect(page.getByText('Drop a mesh or an image anywhere')).toBeVisible();
  await studio.pick('choose a file', file('plate.obj', plate()));
  await studio.press('Dismiss');
  await studio.press('Distortion');
  expect(await sideOf(studio.view('Surface'))).toBeGreaterThan(450);
  await studio.press('Enlarge the surface');
  expect((await boxOf(studio.view('Surface'))).width).toBeGreaterThan(900);
  await studio.press('Show both views');

  await page.setViewportSize({ width: 360, height: 700 });
  await expect.poll(() => sideOf(studio.view('Surface'))).toBeGreaterThan(330);
  await studio.press('Enlarge the domain');
  expect(await sideOf(studio.view('Domain'))).toBeGreaterThan(330);

  await page.setViewportSize({ width: 700, height: 360 });
  await studio.frames(2);
  await studio.hover('Domain', [0, 0]);
  const card = await boxOf(page.getByRole('region', { name: 'The map at the pointer' }));
  for (const other of [page.getByRole('navigation'), studio.view('Domain')]) {
    const { y, height } = await boxOf(other);
    expect(card.y, 'the μ card is below the tool bar and the view').toBeGreaterThanOrEqual(y + height - 0.5);
  }
});

test('a mesh with z up is stood up, with its strokes', async ({ studio }) => {
  await studio.visitWithPlate();
  await studio.press('Distortion');
  await studio.click('Surface', [0.5, 0.5]);
  const before = await studio.obj();
  await studio.press('Stand it up: z is up');
  const after = await studio.obj();
  expect(after.positions).toEqual(
    before.positions.map(([x, y, z]) => [x, z, 0 - y].map((value) => expect.closeTo(value, 9))),
  );
  await studio.choose('Show strokes and μ as a field', 'checkbox');
  const picture = await studio.picture('Surface');
  const [red, , blue] = picture.at(0.72 * picture.png.width, 0.28 * picture.png.height);
  expect(red - blue, 'the stroke is where it was').toBeGreaterThan(50);
});
