import { QUIET_FLAGS } from '../support/browsers.ts';
import { expect, test } from './support/studio.ts';

// The engine really runs out: this browser lets WebAssembly have 1280 pages, which is 80 MiB.
test.use({
  launchOptions: async ({ launchOptions }, use) =>
    use({ ...launchOptions, args: [...QUIET_FLAGS, '--js-flags=--wasm-max-mem-pages=1280'] }),
});

test('running out of memory is a message, after which the page holds its map and works', async ({
  studio,
  page,
}) => {
  await studio.visit();
  const before = await studio.status.textContent();
  await studio.button(/^Open a mesh/).click();
  await page.getByRole('radio', { name: '250k' }).click();
  await studio.button('Cap').click();
  await studio.failed(/memory/);
  await expect(studio.status).toHaveText(before ?? '');

  await studio.button('Domain').click();
  await studio.choose('Free boundary');
  expect(await studio.report()).toMatchObject({ target: 'free', holes: 3 });
});
