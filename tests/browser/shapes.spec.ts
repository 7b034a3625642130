import { ballStl, file, near, plate, type readObj, tubeObj } from './support/meshes.ts';
import { isNear, type Picture, QUARTERS } from './support/picture.ts';
import { expect, type StudioPage, test } from './support/studio.ts';

const [RED, GREEN, BLUE, YELLOW] = QUARTERS;

const WORLD = file(
  'world.svg',
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 2">
  ${QUARTERS.map((rgb, i) => `<rect x="${2 * (i % 2)}" y="${i >> 1}" width="2" height="1" fill="rgb(${rgb})"/>`).join('')}
  </svg>`,
  'image/svg+xml',
);

const offered = (studio: StudioPage) => studio.page.getByRole('group', { name: 'Map onto' }).locator('label');
const flatPoints = ({ faces }: ReturnType<typeof readObj>) => faces.flatMap(({ flat }) => flat);
const colourAt = (picture: Picture, x: number, y: number) =>
  picture.at(((1 + x) * picture.png.width) / 2, ((1 - y) * picture.png.height) / 2);

async function reopenByLink(studio: StudioPage): Promise<void> {
  await studio.button('Export').click();
  await studio.button(/^Copy link/).click();
  const link = await studio.page.getByRole('textbox', { name: 'Link' }).inputValue();
  await studio.page.goto('about:blank');
  await studio.visit(link);
}

test('a closed mesh becomes a globe that a world map wraps, and a tube a band without a seam', async ({
  studio,
  page,
}) => {
  await studio.visit('#sample=cap&vertices=100&unlit=true');
  await studio.give('drop', file('ball.stl', ballStl()));
  await studio.press('Domain');
  await expect(offered(studio)).toHaveText(['Circles', 'Atlas', 'Free boundary', 'Globe']);
  await studio.choose('Globe');
  await studio.give('drop', WORLD);
  await expect(page.getByRole('radio', { name: 'Fit' })).toBeChecked();
  await studio.mapped();
  const corners = (picture: Picture) =>
    [
      [-0.7, 0.4],
      [0.4, 0.4],
      [-0.7, -0.55],
      [0.4, -0.55],
    ].map(([x, y]) => colourAt(picture, x, y));
  expect(corners(await studio.picture('Surface'))).toEqual([RED, GREEN, BLUE, YELLOW]);
  expect(corners(await studio.picture('Domain'))).toEqual([RED, GREEN, BLUE, YELLOW]);
  await studio.drag('Domain', [0.9, 0], [-0.9, 0]);
  expect(corners(await studio.picture('Domain')), 'the far side').toEqual([GREEN, RED, YELLOW, BLUE]);

  await studio.give('drop', file('tube.obj', tubeObj()));
  await studio.press('Domain');
  await studio.choose('Band');
  await expect(studio.status).toContainText('modulus 3.137');
  await studio.press('Texture');
  await studio.choose('Repeat');
  await studio.slide('Scale', -2.6);
  const band = await studio.picture('Domain');
  const row = band.row(0.47 * band.png.height);
  const runs = row.flatMap((pixel, x) =>
    x > 0 && isNear(pixel, 60)(RED) && !isNear(row[x - 1], 60)(RED) ? [x] : [],
  );
  expect(
    (band.png.width * (runs.length - 1)) / (runs[runs.length - 1] - runs[0]),
    'three times round',
  ).toBeCloseTo(3, 1);
});

test('corners are dragged for a rectangle, and added for a polygon', async ({ studio }) => {
  await studio.leaveUndrawn();
  await studio.visitWithPlate();
  await studio.press('Domain');
  await studio.choose('Rectangle');
  await expect(studio.status).toContainText('modulus 1.000');
  await studio.drag('Surface', [1, 1], [1, 0]);
  const obj = await studio.obj();
  const top = [0, 1].map((axis) => Math.max(...flatPoints(obj).map((z) => z[axis])));
  const corner = obj.faces.filter(({ flat }) =>
    flat.some((z) => Math.hypot(z[0] - top[0], z[1] - top[1]) < 1e-6),
  );
  expect(corner.length).toBeGreaterThan(0);
  expect(corner.every(near(1, 0, 0.1))).toBe(true);

  await studio.choose('Polygon');
  const count = async () => (await studio.report()).corners.length;
  const before = await count();
  await studio.click('Surface', [0.55, -1]);
  expect(await count()).toBe(before + 1);
  await studio.click('Surface', [0.55, -1]);
  expect(await count()).toBe(before);
});

test('the outline is dragged into shape, and a link keeps it', async ({ studio }) => {
  await studio.leaveUndrawn();
  await studio.visit('#sample=mask&vertices=800');
  await studio.press('Domain');
  await studio.choose('Outline');
  await studio.press('Shield');
  await studio.drag('Domain', [0, -0.96], [0.3, -0.8]);
  await reopenByLink(studio);
  const obj = await studio.obj();
  const lowest = flatPoints(obj).reduce((best, z) => (z[1] < best[1] ? z : best));
  expect(lowest).toEqual([expect.closeTo(0.3, 1.7), expect.closeTo(-0.8, 1.7)]);
  expect(obj.faces.filter(({ isFolded }) => isFolded)).toEqual([]);
});

test('a coarse map is shown at once and then subdivided, but not that of an old link', async ({
  studio,
  page,
}) => {
  await studio.leaveUndrawn();
  await studio.visit('#v=1&sample=mask&vertices=400&mu=0.7');
  const coarse = await studio.report();
  expect(coarse.widestArc).toBeGreaterThan(90);
  await expect(studio.status).toHaveAccessibleName(/has a warning|falls short/);

  // The quick map may be on show too briefly for a poll to see it.
  const shown = await page.evaluateHandle(() => {
    const texts: string[] = [];
    const note = () => texts.push(document.querySelector('.status')?.textContent ?? '');
    new MutationObserver(note).observe(document.body, {
      subtree: true,
      childList: true,
      characterData: true,
    });
    return texts;
  });
  await studio.give(
    'drop',
    file('coarse.obj', plate({ cells: 6, isHole: (x, y) => Math.hypot(x, y) < 0.3 })),
  );
  await expect
    .poll(() => shown.jsonValue())
    .toContainEqual(expect.stringMatching(/^4\d vertices.*subdividing/));
  await studio.mapped();
  expect((await studio.report()).widestArc).toBeLessThanOrEqual(15);
  await studio.press('Domain');
  await page.getByRole('checkbox', { name: 'Auto-subdivide' }).uncheck();
  await expect(studio.status).toContainText(/4\d vertices/);
});
