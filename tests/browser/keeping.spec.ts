import { readFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { file, meanError, near, plate } from './support/meshes.ts';
import { isNear, QUARTERS, quarteredImage } from './support/picture.ts';
import { expect, StudioPage, test } from './support/studio.ts';

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

test('a reload and a project file both restore the mesh, the image and the strokes', async ({
  studio,
  page,
}) => {
  await studio.visitWithPlate();
  await studio.give('drop', file('quarters.png', quarteredImage(), 'image/png'));
  await studio.choose('Repeat');
  await studio.press('Distortion');
  await studio.drag('Surface', [-0.4, 0], [0.4, 0.2]);
  await studio.press('Distortion');
  const [{ faces }, picture] = [await studio.obj(), await studio.picture('Domain')];
  const project = await studio.download('Project file');
  const expectRestored = async () => {
    await studio.mapped();
    await expect(studio.button(/^Open a mesh/)).toContainText('plate.obj');
    expect(
      meanError((await studio.obj()).faces, (face) => faces.find(near(face.x, face.y, 1e-9))?.mu ?? []),
    ).toBeLessThan(0.01);
    expect((await studio.picture('Domain')).difference(picture)).toBeLessThan(0.01);
  };

  await expect(page.locator('body')).toHaveAttribute('data-kept', 'true');
  await page.reload();
  await expectRestored();

  await page.goto('#sample=pants&vertices=300');
  await expect(studio.status).toContainText('2 holes');
  await studio.give('drop', file(project.name, project.bytes));
  await studio.press('Dismiss');
  await expectRestored();
});

test('a link restores a sample with its settings, and a kiosk shows the views alone', async ({
  studio,
  page,
}) => {
  await studio.visit();
  await studio.press('Distortion');
  await studio.press('Shear');
  await studio.drag('Domain', [-0.3, -0.6], [0.3, -0.6]);
  await studio.press('Distortion');
  await studio.button('Export').click();
  await studio.button(/^Copy kiosk link/).click();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  expect(link).toMatch(/#v=1&sample=mask&.*mu=0\.35i.*&kiosk$/);
  await page.keyboard.press('Escape');
  const before = await studio.report();

  await page.goto('about:blank');
  await studio.visit(link);
  await expect(studio.button('Export')).toHaveCount(0);
  await expect(page.getByRole('navigation')).toHaveCount(0);
  expect((await studio.picture('Domain')).alternations()).toBeGreaterThan(10);

  const inStudio = await page.getByRole('link', { name: 'Open in Circlet' }).getAttribute('href');
  await page.goto('about:blank');
  await studio.visit(inStudio ?? '');
  const radii = before.circles.map(({ radius }) => expect.closeTo(radius, 3));
  expect((await studio.report()).circles.map(({ radius }) => radius)).toEqual(radii);
});

test('links and projects of format version 1 open, and those that cannot are refused', async ({
  studio,
  page,
}) => {
  await page.goto('#sample=foo');
  await studio.failed(/bad value for “sample”. It must be one of mask, amoeba, [a-z, ]+, not “foo”/);
  await page.goto('#v=1&sample=mask&fade=7');
  await studio.failed('bad value for “fade”. It must be at most 1, not “7”.');
  await expect(studio.status).toContainText('3 holes');

  await page.goto(fixture('link-v1.txt').toString().trim());
  await expect(studio.button(/^Open a mesh/)).toContainText('Amoeba');
  await studio.mapped();
  expect(await studio.report()).toMatchObject({ holes: 3, patches: 4, target: 'circles' });
  await expect(page.getByRole('figure')).toContainText('|μ| achieved');

  await studio.give('drop', file('old.circlet', fixture('project-v1.circlet')));
  await studio.press('Dismiss');
  await expect(studio.status).toContainText('1 hole');
  const { faces } = await studio.obj();
  expect(
    meanError(faces.filter(near(0, 0.5, 0.1)), () => [0.45, 0]),
    'the stroke',
  ).toBeLessThan(0.05);
  expect(
    meanError(faces.filter(near(0.4, -0.4, 0.2)), () => [0, 0.2]),
    'the formula',
  ).toBeLessThan(0.05);
  expect((await studio.picture('Domain')).count(isNear(QUARTERS[0]))).toBeGreaterThan(1000);

  const future = JSON.stringify({ format: 'circlet-project', version: 2, settings: {} });
  await studio.give('drop', file('new.circlet', zipSync({ 'project.json': Buffer.from(future) })));
  await studio.failed('needs a newer Circlet');
  await studio.give('drop', file('cut.circlet', fixture('project-v1.circlet').subarray(0, 300)));
  await studio.failed('cut.circlet cannot be unpacked');
  await expect(studio.status).toContainText('1 hole');
});

test('each tab keeps its own work, and the Open dialog lists the rest', async ({ studio, page, context }) => {
  await studio.leaveUndrawn();
  const load = async (tab: StudioPage, name: string) => {
    await tab.give('drop', file(name, plate()));
    await expect(tab.button(/^Open a mesh/)).toContainText(name);
    await expect(tab.page.locator('body')).toHaveAttribute('data-kept', 'true');
  };
  await studio.visit('#sample=cap&vertices=100');
  await load(studio, 'first.obj');
  const other = new StudioPage(await context.newPage());
  await other.visit('');
  await expect(other.button(/^Open a mesh/), 'a new tab takes up the newest work').toContainText('first.obj');
  await other.press('Distortion');
  await other.press('Shear');
  await load(other, 'second.obj');

  await page.bringToFront();
  await page.reload();
  await studio.press('Distortion');
  await expect(studio.button(/^Open a mesh/)).toContainText('first.obj');
  await expect(page.getByRole('textbox'), 'the other tab changed a copy').toHaveValue('');

  await studio.button(/^Open a mesh/).click();
  await studio.button('Forget first.obj').click();
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveCount(1);
  await studio.press(/^second\.obj/);
  await expect(studio.button(/^Open a mesh/)).toContainText('second.obj');
});

test('the one project that release 0.1 kept in the browser is taken over', async ({ studio, page }) => {
  const files = Object.entries(unzipSync(fixture('project-v1.circlet'))).map(
    ([name, bytes]) => [name, [...bytes]] as const,
  );
  await studio.visit('#sample=cap&vertices=100');
  await page.evaluate(async (list) => {
    const opening = indexedDB.open('circlet');
    await new Promise((resolve) => opening.addEventListener('success', resolve));
    const writing = opening.result.transaction('project', 'readwrite');
    for (const [name, bytes] of list)
      writing.objectStore('project').put(new Blob([new Uint8Array(bytes)]), name);
    await new Promise((resolve) => writing.addEventListener('complete', resolve));
    sessionStorage.clear();
  }, files);
  await studio.visit('');
  await expect(studio.status).toContainText('1 hole');
  expect((await studio.picture('Domain')).count(isNear(QUARTERS[0]))).toBeGreaterThan(1000);
});

test('Back and Forward change the view with the address', async ({ studio, page }) => {
  await studio.leaveUndrawn();
  const name = studio.button(/^Open a mesh/);
  await studio.visit('#sample=cap&vertices=100');
  await studio.give('drop', file('mine.obj', plate()));
  await expect(page).not.toHaveURL(/#/);
  await studio.visit('#sample=pants&vertices=300');
  await expect(name).toContainText('pants');
  await page.goBack();
  await expect(name).toContainText('mine.obj');
  await page.goForward();
  await expect(name).toContainText('pants');
});

test('a kiosk offers the controls that its link names', async ({ studio, page }) => {
  await studio.leaveUndrawn();
  await studio.visit('#sample=cap&vertices=300&mu=0.4');
  await studio.press('Enlarge the domain');
  await studio.button('Export').click();
  await studio.button(/^Copy kiosk link/).click();
  for (const name of ['Flatten', 'Fade', 'Quality']) {
    await page.getByRole('group', { name: 'The kiosk offers' }).getByRole('button', { name }).click();
  }
  const link = page.getByRole('textbox', { name: 'Link' });
  await expect(link).toHaveValue(/&view=domain&kiosk=fade,quality$/);
  const address = await link.inputValue();
  await page.goto('about:blank');
  await studio.visit(address);
  await expect(page.getByRole('navigation').getByRole('button')).toHaveText(['Quality']);
  await expect(page.getByRole('slider', { name: 'Fade in' })).toBeVisible();
  await expect(page.getByRole('application')).toHaveCount(1);
  await expect(studio.status).toHaveCount(0);
});
