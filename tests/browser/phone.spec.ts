import type { Page } from '@playwright/test';
import { ballStl, file, tubeObj } from './support/meshes.ts';
import { LOGO } from './support/picture.ts';
import { expect, test } from './support/studio.ts';
import { expectGlbAsShown } from './support/viewer.ts';

const UPRIGHT = { width: 320, height: 600 };
const SIDEWAYS = { width: 568, height: 300 };

test.use({ viewport: UPRIGHT, isMobile: true, hasTouch: true });

/** Notes, after each change to the page, what lies beyond the sides of the screen or of its own card. */
function watchWidths(page: Page) {
  return page.evaluateHandle(() => {
    const seen = { jutting: new Set<string>(), wasBusy: false };
    const look = () => {
      seen.wasBusy ||= document.querySelector('.busy progress[value]') !== null;
      if (innerWidth > screen.width) seen.jutting.add('the page');
      for (const element of document.querySelectorAll('body :not(svg *, .introduction .chips *)')) {
        const own = element.getBoundingClientRect();
        const card = element.parentElement?.closest('.card, dialog')?.getBoundingClientRect();
        const { left, right } = card ?? { left: 0, right: screen.width };
        const isClipped = element.closest('.status-lines') !== null;
        if (own.width > 0 && !isClipped && (own.left < left - 1 || own.right > right + 1))
          seen.jutting.add(element.outerHTML.slice(0, 80));
      }
    };
    new MutationObserver(look).observe(document.body, { subtree: true, childList: true, attributes: true });
    return seen;
  });
}

test('nothing is ever wider than a phone, upright or on its side', async ({ studio, page }) => {
  await studio.leaveUndrawn();
  await studio.visit('#sample=cap&vertices=100');
  const seen = await watchWidths(page);
  await studio.open(file(`${'long'.repeat(30)}.bin`, 'no mesh'));
  await studio.failed('longlong');
  await studio.open(file(`${'long'.repeat(30)}.obj`, tubeObj()));
  const lastChip = studio.button('Compare with its own UVs');
  await lastChip.scrollIntoViewIfNeeded();
  await expect(lastChip).toBeInViewport({ ratio: 0.99 });
  await page.setViewportSize(SIDEWAYS);
  await studio.button('Dismiss').tap();
  await studio.give('drop', LOGO);
  await studio.mapped();
  for (const size of [SIDEWAYS, UPRIGHT]) {
    await page.setViewportSize(size);
    for (const panel of ['Distortion', 'Domain', 'Quality', 'Remesh', 'Texture'])
      await studio.button(panel).tap();
    await studio.button('Quality').tap();
    await studio.hover('Surface', [0, 0]);
    await expect(page.getByRole('region', { name: 'The map at the pointer' })).toBeVisible();
    for (const dialog of [/^Open a mesh/, /^Report/, 'Help', 'Export']) {
      await studio.button(dialog).tap();
      await studio.button('Close').tap();
    }
  }
  expect(await seen.evaluate(({ jutting, wasBusy }) => [[...jutting], wasBusy])).toEqual([[], true]);
});

test('a logo goes onto a model by touch, and out as a GLB, in six actions', async ({ studio, page }) => {
  await studio.visit('#sample=cap&vertices=100&unlit=true&resolution=1024');
  await studio.open(file('ball.stl', ballStl()));
  await studio.mapped();
  await studio.button('Texture').tap();
  await studio.pick('Use your picture', LOGO);
  const size = page.getByRole('slider', { name: 'Size' });
  const before = Number(await size.inputValue());
  await studio.pinch(
    'Surface',
    [
      [-0.4, 0],
      [0.4, 0],
    ],
    [
      [-0.35, -0.1],
      [0.35, 0.1],
    ],
  );
  expect(2 ** (Number(await size.inputValue()) - before)).toBeCloseTo(0.91, 1);
  await expect(page.getByRole('slider', { name: 'Turn' })).toHaveValue('16');
  await expectGlbAsShown(studio, (await studio.download('GLB')).bytes);
});
