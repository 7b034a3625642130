import { createRequire } from 'node:module';
import { unzipSync } from 'fflate';
import { PNG } from 'pngjs';
import { ballStl, file, plate, tubeObj } from './support/meshes.ts';
import { isNear, LOGO, Picture, QUARTERS, quarteredImage, type Rgb } from './support/picture.ts';
import { expect, type StudioPage, test } from './support/studio.ts';
import { expectGlbAsShown, homeCamera, viewGlb } from './support/viewer.ts';

const { validateBytes } = createRequire(import.meta.url)('gltf-validator');

const CLAY: Rgb = [241, 230, 211];
const [RED, GREEN, BLUE, YELLOW] = QUARTERS;

function plainImage(name: string, colour: Rgb) {
  const png = new PNG({ width: 8, height: 8 });
  for (let i = 0; i < 64; i++) png.data.set([...colour, 255], 4 * i);
  return file(name, PNG.sync.write(png), 'image/png');
}

/** Where a colour lies, in the units of `StudioPage.pixel`, and its share of the picture. */
function blot(picture: Picture, colour: Rgb) {
  const { width, height } = picture.png;
  let [x, y] = [0, 0];
  const count = picture.count((pixel, column, row) => {
    if (!isNear(colour)(pixel)) return false;
    [x, y] = [x + column, y + row];
    return true;
  });
  return { x: (2 * x) / count / width - 1, y: 1 - (2 * y) / count / height, share: count / (width * height) };
}

/** The middle of the logo, and the way from its left half to its right. */
async function logoOn(studio: StudioPage) {
  const picture = await studio.picture('Surface');
  const [red, green, blue, yellow] = QUARTERS.map((colour) => blot(picture, colour));
  const [dx, dy] = [green.x - red.x, green.y - red.y];
  return {
    x: (red.x + yellow.x) / 2,
    y: (green.y + blue.y) / 2,
    span: Math.hypot(dx, dy),
    angle: Math.atan2(dy, dx),
  };
}

test('a logo arrives whole and upright, and is dragged, turned and scaled on the surface', async ({
  studio,
}) => {
  await studio.visitWithPlate();
  await studio.give('drop', LOGO);
  await studio.choose('Unlit surface', 'checkbox');
  const picture = await studio.picture('Surface');
  const [red, green, blue, yellow] = [RED, GREEN, BLUE, YELLOW].map((colour) => blot(picture, colour));
  for (const { share } of [green, blue, yellow]) expect(share / red.share).toBeCloseTo(1, 1);
  expect([red.x < 0, red.y > 0, yellow.x > 0, yellow.y < 0]).toEqual([true, true, true, true]);
  expect((green.x - red.x) / (red.y - blue.y), 'it keeps its shape').toBeCloseTo(2, 1);
  expect(picture.at(picture.png.width / 2, picture.png.height / 2), 'the base shows through').toEqual(CLAY);

  await studio.slide('Size', -2);
  const small = await logoOn(studio);
  expect(blot(await studio.picture('Surface'), RED).share / red.share, 'it does not repeat').toBeLessThan(
    0.2,
  );
  await studio.drag('Surface', [0.1, 0], [0.4, 0.3]);
  expect(await logoOn(studio)).toMatchObject({ x: expect.closeTo(0.3, 1.3), y: expect.closeTo(0.3, 1.3) });

  // The top right corner goes a quarter turn round, and half as far out again.
  const [dx, dy] = [small.span / 1.2, small.span / 2.4];
  await studio.drag('Surface', [0.3 + dx, 0.3 + dy], [0.3 - 1.5 * dy, 0.3 + 1.5 * dx]);
  const turned = await logoOn(studio);
  expect([turned.angle, turned.span / small.span]).toEqual([
    expect.closeTo(Math.PI / 2, 1),
    expect.closeTo(1.5, 0.7),
  ]);
  await studio.press('Undo');

  await studio.pinch(
    'Surface',
    [
      [0.1, 0.3],
      [0.5, 0.3],
    ],
    [
      [0, 0.4],
      [0, -0.4],
    ],
  );
  const pinched = await logoOn(studio);
  expect([pinched.x, pinched.y, pinched.angle, pinched.span / small.span]).toEqual(
    [0, 0, -Math.PI / 2, 2].map((value) => expect.closeTo(value, 0.8)),
  );
});

test('a decal over a seam looks in the exported GLB as it does on screen', async ({ studio }) => {
  await studio.visit('#sample=cap&vertices=100&unlit=true&resolution=1024');
  await studio.give('drop', file('ball.stl', ballStl()));
  await studio.press('Show the circle domain');
  await studio.press('Choose where it opens');
  await studio.click('Surface', [0.2, 0.12]);
  await studio.give('drop', file('quarters.png', quarteredImage(256), 'image/png'));
  await studio.press('Texture');
  await expectGlbAsShown(studio, (await studio.download('GLB')).bytes);

  const texture = new Picture((await studio.download('Texture')).bytes);
  const half = texture.png.width / 2;
  const isPastRim = (x: number, y: number) => Math.abs(Math.hypot(x - half, y - half) - half - 4) < 2;
  const bled = texture.count(
    (pixel, x, y) => isPastRim(x, y) && QUARTERS.some((colour) => isNear(colour)(pixel)),
  );
  expect(bled, 'it bleeds past the seam, which is the rim').toBeGreaterThan(250);
});

for (const [domain, mesh] of [
  ['Globe', file('ball.stl', ballStl())],
  // Higher than it is round, so that the band does not fit into the UV square.
  ['Band', file('tube.obj', tubeObj(24, 24, 0, 8))],
] as const) {
  test(`a decal crosses the seam of a ${domain.toLowerCase()}, on screen and in the GLB`, async ({
    studio,
    page,
  }) => {
    await studio.visit('#sample=cap&vertices=100&unlit=true&resolution=1024');
    await studio.give('drop', mesh);
    await studio.press('Dismiss');
    await studio.press('Domain');
    await studio.choose(domain);
    await studio.slide('Turn', 10);
    // To the back, where the seam is.
    const [[x, y], [edge]] = [
      await studio.pixel('Surface', [-0.9, 0]),
      await studio.pixel('Surface', [1.25, 0]),
    ];
    const turned = Math.round(edge - x);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + turned, y);
    await page.mouse.up();
    await studio.give('drop', file('quarters.png', quarteredImage(128), 'image/png'));
    await studio.slide('Size', domain === 'Band' ? -2.2 : -0.7);
    await expectGlbAsShown(studio, (await studio.download('GLB')).bytes, turned);
    const texture = new Picture((await studio.download('Texture')).bytes);
    for (const column of [0, texture.png.width - 1]) {
      const reached = texture.count((pixel, x) => x === column && !isNear(CLAY)(pixel));
      expect(reached, 'the decal lies on both edges of the texture').toBeGreaterThan(100);
    }
  });
}

test('a material’s maps are dropped together, light the surface, and are exported turned with it', async ({
  studio,
  page,
}) => {
  await studio.visit('#sample=cap&vertices=100&resolution=1024');
  await studio.give('drop', file('plate.obj', plate()));
  await studio.press('Dismiss');
  await studio.give(
    'drop',
    plainImage('Rough_Metal_NormalGL.png', [204, 128, 230]),
    plainImage('Rough_Metal_Color.png', [200, 200, 200]),
    plainImage('Rough_Metal_Roughness.png', [250, 250, 250]),
    plainImage('Rough_Metal_AO.png', [0, 0, 0]),
  );
  await expect(page.getByText('it left out Rough_Metal_AO.png')).toBeVisible();
  await studio.press('Dismiss');
  const brightness = async () => {
    const picture = await studio.picture('Surface');
    return picture.at(picture.png.width / 3, picture.png.height / 3)[1];
  };
  await studio.slide('Turn', -90);
  const leaningDown = await brightness();
  await studio.slide('Turn', 90);
  expect(await brightness(), 'the light is above').toBeGreaterThan(leaningDown + 20);

  const { bytes } = await studio.download('GLB');
  expect((await validateBytes(new Uint8Array(bytes))).issues.numErrors).toBe(0);
  expect(bytes.includes('metallicRoughnessTexture')).toBe(true);
  const normals = await viewGlb(page, bytes, await homeCamera(studio), { normals: true });
  expect(normals.at(normals.png.width / 2, normals.png.height / 2)).toEqual(
    [128, 204, 230].map((value) => expect.closeTo(value, -1.2)),
  );
  const files = unzipSync((await studio.download('Textured OBJ')).bytes);
  const named = Buffer.from(files['plate-mapped.mtl'])
    .toString()
    .match(/\S+\.png/g);
  expect(named?.map((name) => name in files)).toEqual([true, true, true]);
});

test('a GLB has the sharp edges that the views show', async ({ studio, page }) => {
  await studio.leaveUndrawn();
  await studio.visit('#sample=cap&vertices=100&resolution=1024');
  await studio.give('drop', file('roof.obj', plate({ cells: 2, height: (x) => -Math.abs(x) })));
  await studio.press('Dismiss');
  const { bytes } = await studio.download('GLB');
  expect((await validateBytes(new Uint8Array(bytes))).issues.numErrors).toBe(0);
  const row = (await viewGlb(page, bytes, await homeCamera(studio), { normals: true })).row();
  const runs = row.filter((pixel, x) => x >= 2 && isNear(pixel, 0)(row[x - 2]) && pixel.some(Boolean));
  expect(new Set(runs.map(String)).size, 'one normal for each side').toBe(2);
});
