import type { Page } from '@playwright/test';
import axe from 'axe-core';
import { meanError, near } from './support/meshes.ts';
import { expect, test } from './support/studio.ts';

async function expectAccessible(page: Page, where: string): Promise<void> {
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ resultTypes: ['violations'] })");
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
    where,
  ).toEqual([]);
}

test('axe-core finds nothing serious in any panel or dialog, in either theme', async ({ studio, page }) => {
  await studio.visit('#sample=mask&vertices=300&colour=error');
  await page.evaluate(axe.source);
  const ground = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await ground();
  for (const panel of ['Texture', 'Domain', 'Quality', 'Remesh', 'Distortion']) {
    await studio.press(panel);
    await expectAccessible(page, panel);
  }
  await studio.press('Switch between light and dark');
  expect(await ground()).not.toBe(light);
  await studio.hover('Domain', [0, -0.7]);
  await expectAccessible(page, 'dark');
  for (const dialog of [/^Open a mesh/, 'Export', /^Report:/, 'Help']) {
    await studio.button(dialog).click();
    await expectAccessible(page, String(dialog));
    await page.keyboard.press('Escape');
    await expect(studio.button(dialog)).toBeFocused();
  }
});

test('μ is painted with the keyboard alone', async ({ studio, page }) => {
  await studio.visitWithPlate();
  await studio.button('Distortion').press('Enter');
  await studio.view('Surface').focus();
  await page.keyboard.down('Space');
  for (let i = 0; i < 8; i++) await page.keyboard.press('ArrowRight');
  await page.keyboard.up('Space');
  await studio.mapped();
  const { faces } = await studio.obj();
  expect(meanError(faces.filter(near(0.25, 0, 0.1)), () => [0.45, 0])).toBeLessThan(0.04);
  expect(meanError(faces.filter(near(-0.6, 0, 0.1)), () => [0, 0])).toBeLessThan(0.04);

  await page.getByRole('slider', { name: 'Constant μ' }).press('ArrowUp');
  await expect(page.getByRole('textbox')).toHaveValue('0.05i');
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true });

  test('one finger paints, two zoom, and nothing overflows', async ({ studio, page }) => {
    await studio.visitWithPlate();
    await studio.button('Distortion').tap();
    await studio.frames(2);
    const devtools = await page.context().newCDPSession(page);
    const touch = async (type: 'touchStart' | 'touchMove' | 'touchEnd', ...xs: number[]) => {
      const pixels = await Promise.all(xs.map((x) => studio.pixel('Surface', [x, 0])));
      await devtools.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: pixels.map(([x, y], id) => ({ x, y, id })),
      });
    };
    const swipe = async (from: number[], to: number[]) => {
      await touch('touchStart', ...from);
      await touch('touchMove', ...to);
      await touch('touchEnd');
      await studio.mapped();
    };

    const squares = (await studio.picture('Surface')).alternations();
    await swipe([-0.2, 0.2], [-0.6, 0.6]);
    expect((await studio.picture('Surface')).alternations()).toBeLessThan(0.6 * squares);
    await expect(studio.button('Clear strokes'), 'a pinch leaves no mark').toBeDisabled();
    await studio.button('Fit the surface').tap();
    await swipe([-0.5], [0.5]);
    expect(meanError((await studio.obj()).faces.filter(near(0, 0, 0.1)), () => [0.45, 0])).toBeLessThan(0.04);

    for (const control of await page.locator('header :is(button, a), nav button').all()) {
      await expect(control).toBeInViewport({ ratio: 1 });
    }
  });
});
