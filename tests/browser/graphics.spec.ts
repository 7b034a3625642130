import { expect, test } from './support/studio.ts';

declare global {
  interface Window {
    calls: Record<string, number>;
  }
}

test('it draws only on a change, frees what it replaces, and survives a lost context', async ({
  studio,
  page,
}) => {
  await page.addInitScript(() => {
    window.calls = {};
    for (const name of ['clear', 'createBuffer', 'deleteBuffer', 'createTexture', 'deleteTexture'] as const) {
      const original = WebGL2RenderingContext.prototype[name];
      window.calls[name] = 0;
      Reflect.set(WebGL2RenderingContext.prototype, name, function (this: unknown, ...values: unknown[]) {
        window.calls[name]++;
        return Reflect.apply(original, this, values);
      });
    }
  });
  const counts = async () => {
    const calls = await page.evaluate(() => window.calls);
    const held = [calls.createBuffer - calls.deleteBuffer, calls.createTexture - calls.deleteTexture];
    return { frames: calls.clear, held };
  };
  await studio.visit();
  const start = await counts();
  await studio.hover('Domain', [0, -0.7]);
  await studio.frames(20);
  expect(start.frames).toBeGreaterThan(0);
  expect((await counts()).frames).toBe(start.frames);

  await studio.visit('#sample=pants&vertices=500&texture=chart');
  await expect(studio.status).toContainText('2 holes');
  await studio.mapped();
  await studio.press('Undo');
  expect((await counts()).held).toEqual(start.held);

  const before = await studio.picture('Domain');
  await studio
    .view('Domain')
    .locator('canvas')
    .evaluate((canvas: HTMLCanvasElement) =>
      canvas.getContext('webgl2')?.getExtension('WEBGL_lose_context')?.loseContext(),
    );
  await expect(page.getByText('The graphics card was reset')).toBeVisible();
  await expect(page.getByText('The graphics card was reset')).toBeHidden();
  await studio.frames(2);
  expect((await studio.picture('Domain')).difference(before)).toBe(0);
});

test('without WebGL it says so, and still maps and exports', async ({ studio, page }) => {
  await page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => null;
  });
  await studio.visit();
  await expect(studio.view('Surface')).toContainText('offers no WebGL');
  expect((await studio.download('GLB')).bytes.includes('PNG')).toBe(true);
});
