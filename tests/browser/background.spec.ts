import { file, meanError, near, plate } from './support/meshes.ts';
import { expect, test } from './support/studio.ts';

test('a large mesh is surveyed and painted in a worker', async ({ studio, page }) => {
  await studio.leaveUndrawn();
  await studio.visit('#sample=cap&vertices=100');
  const asked = await page.evaluateHandle(() => {
    const tasks = new Set<string>();
    for (const { prototype } of [Worker, MessagePort]) {
      prototype.postMessage = new Proxy(prototype.postMessage, {
        apply(post, port, given) {
          tasks.add(String(given[0]?.path));
          Reflect.apply(post, port, given);
        },
      });
    }
    return tasks;
  });
  await studio.give('drop', file('fine.obj', plate({ cells: 142 })));
  await studio.press('Distortion');
  await studio.click('Surface', [0.4, 0.3]);
  const { faces } = await studio.obj();
  expect(meanError(faces.filter(near(0.4, 0.3, 0.05)), () => [0.45, 0])).toBeLessThan(0.02);
  expect(meanError(faces.filter(near(-0.4, -0.3, 0.2)), () => [0, 0])).toBeLessThan(0.02);
  expect(await asked.evaluate((tasks) => [...tasks])).toEqual(expect.arrayContaining(['survey', 'values']));
});
