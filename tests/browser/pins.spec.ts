import { readFileSync } from 'node:fs';
import { mask } from '../../assets/samples/mask.ts';
import { type Face, file, meanError, near, type readObj } from './support/meshes.ts';
import { isNear, Picture } from './support/picture.ts';
import { expect, type Point, test } from './support/studio.ts';
import { surfacePixels } from './support/viewer.ts';

const FACE = file('face.svg', readFileSync(new URL('fixtures/face.svg', import.meta.url)), 'image/svg+xml');

/** A point of the mask's own plane, and the same point of the drawing, which is 100 wide. */
const RIGHT_HALF: [Point, Point][] = [
  [
    [0.155, 0.175],
    [58, 43],
  ],
  [
    [0.52, 0.2],
    [76, 42],
  ],
  [
    [0.34, 0.43],
    [67, 28.5],
  ],
  [
    [0.24, -0.44],
    [62, 70],
  ],
];
const LANDMARKS: [Point, Point][] = [
  [
    [0, -0.13],
    [50, 56],
  ],
  [
    [0, -0.82],
    [50, 88],
  ],
  [
    [0, -0.4],
    [50, 67.5],
  ],
  [
    [0, -0.6],
    [50, 76],
  ],
  ...RIGHT_HALF,
  ...RIGHT_HALF.map(([[u, v], [x, y]]): [Point, Point] => [
    [-u, v],
    [100 - x, y],
  ]),
];

const inPlane = ([x, y]: Point): Point => [x / 50 - 1, 1 - y / 50];

/** The vertex that lands nearest to a point of the plane, and how far off it lands. */
function landing({ faces, triangles, positions }: ReturnType<typeof readObj>, [x, y]: Point) {
  const gaps = faces.flatMap(({ flat }) => flat.map((z) => Math.hypot(z[0] - x, z[1] - y)));
  const gap = gaps.reduce((least, next) => Math.min(least, next));
  return { gap, point: positions[triangles[gaps.indexOf(gap)]] };
}

test('a drawn face is fitted to the mask with a dozen pins, which a project keeps', async ({
  studio,
  page,
}) => {
  await studio.visit('#sample=mask&vertices=3000&unlit=true');
  await studio.give('drop', FACE);
  await studio.choose('Fit');
  await studio.press('free the boundary');
  const pixelOf = await surfacePixels(studio);
  for (const [onMask, inDrawing] of LANDMARKS) {
    await page.mouse.click(...pixelOf(mask.lift(...onMask)));
    await page.mouse.click(...(await studio.pixel('Domain', inPlane(inDrawing))));
  }
  await studio.mapped();
  await expect(studio.status).toContainText(/12 pins.*no folds/);
  const project = await studio.download('Project file');

  await studio.visit('#sample=cap&vertices=100');
  await studio.give('drop', file(project.name, project.bytes));
  await expect(studio.status).toContainText('12 pins');
  const obj = await studio.obj();
  expect(obj.faces.filter(({ isFolded }) => isFolded)).toEqual([]);
  for (const [onMask, inDrawing] of LANDMARKS) {
    const { gap, point } = landing(obj, inPlane(inDrawing));
    expect(gap, 'within a pixel').toBeLessThan(0.008);
    expect(
      Math.hypot(...mask.lift(...onMask).map((value, i) => value - point[i])),
      'within an edge',
    ).toBeLessThan(0.05);
  }
  const [x, y] = pixelOf(mask.lift(0, -0.13));
  const nose = new Picture(await page.screenshot({ clip: { x: x - 20, y: y - 20, width: 40, height: 40 } }));
  expect(nose.count(isNear([220, 30, 30])), 'the red nose is on the nose').toBeGreaterThan(150);
});

test('a pin is dragged at either end, made extremal, and refused where it cannot be met', async ({
  studio,
  page,
}) => {
  await studio.leaveUndrawn();
  await studio.visitWithPlate({ cells: 20 });
  await studio.press('Domain');
  await studio.choose('Pin');
  await studio.click('Domain', [0, 0]);
  await studio.click('Surface', [0, 0]);
  await studio.drag('Domain', [0.4, 0], [0.5, 0]);
  await studio.drag('Domain', [0.5, 0], [0.6, 0]);
  await studio.drag('Surface', [0.4, 0], [0.3, 0]);
  const moduli = (faces: Face[]) => faces.filter(near(0, 0, 0.9)).map(({ mu }) => Math.hypot(...mu));
  const least = await studio.obj();
  expect(landing(least, [0.6, 0])).toEqual({
    gap: expect.closeTo(0, 1.8),
    point: [expect.closeTo(0.3), 0, 0],
  });

  await studio.choose('Same K everywhere', 'checkbox');
  const [before, after] = [moduli(least.faces), moduli((await studio.obj()).faces)];
  expect(Math.max(...after)).toBeLessThan(0.9 * Math.max(...before));
  await studio.press('Remove pin 2');
  await expect(studio.status).toContainText('1 pin');

  // Points of the boundary cannot change their order on the circle.
  await studio.press('Remove all pins');
  for (const [from, to] of [
    [
      [0.98, 0],
      [1, 0],
    ],
    [
      [0, 0.98],
      [0, 1],
    ],
    [
      [-0.98, 0],
      [-1, 0],
    ],
  ] as [Point, Point][]) {
    await studio.click('Surface', from);
    await studio.click('Domain', to);
  }
  await studio.click('Surface', [0, -0.98]);
  await page.mouse.click(...(await studio.pixel('Domain', [0.7, 0.7])));
  await studio.failed(/Pins? .* cannot be met/);
  await expect(studio.status).toContainText(/3 pins.*no folds/);
});

test('equal areas are dialled in, and their μ is saved and painted over', async ({ studio, page }) => {
  await studio.leaveUndrawn();
  await studio.visitWithPlate({ cells: 32 });
  await studio.press('Domain');
  await studio.slide('Equal area', 1);
  const { faces } = await studio.obj();
  const areas = faces.map(
    ({ flat: [a, b, c] }) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]),
  );
  const fair = areas.reduce((sum, area) => sum + area) / areas.length;
  expect(areas.filter((area) => Math.abs(area / fair - 1) < 0.1).length / areas.length).toBeGreaterThan(0.9);

  await studio.press('Distortion');
  await expect(studio.button('Conformal')).toHaveAttribute('aria-pressed', 'false');
  const arrival = page.waitForEvent('download');
  await studio.press('Save this μ');
  const table = readFileSync(await (await arrival).path());
  await studio.click('Surface', [0, 0]);
  expect(meanError((await studio.obj()).faces.filter(near(0, 0, 0.08)), () => [0, 0])).toBeGreaterThan(0.15);

  await studio.press('Undo');
  await studio.press('Undo');
  await studio.give('drop', file('found.csv', table));
  await expect(page.getByText('μ from found.csv')).toBeVisible();
  await studio.mapped();
  const found = (face: Face) => faces.find(near(face.x, face.y, 0.03))?.mu ?? [];
  expect(meanError(faces, () => [0, 0])).toBeGreaterThan(0.08);
  expect(meanError((await studio.obj()).faces, found), 'the file gives the same map').toBeLessThan(0.02);
});
