import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { DIST, type Host, startHost } from './support/host.ts';
import { gltfWithBuffer } from './support/meshes.ts';
import { test as base, expect, SMALL_MASK } from './support/studio.ts';

const test = base.extend<{ host: Host }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  host: async ({}, use) => {
    const host = await startHost();
    await use(host);
    await host.close();
  },
});

async function copiedForOffline(page: Page): Promise<void> {
  await page.getByRole('button', { name: 'Help' }).click();
  await expect(page.getByText('This page now works offline')).toBeVisible();
  await page.keyboard.press('Escape');
}

test.describe('with a service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test('a plain host gives threads, a light first visit, updates, and use offline', async ({
    studio,
    page,
    host,
  }) => {
    const origins = new Set<string>();
    page.context().on('request', (request) => origins.add(new URL(request.url()).origin));
    // The first map is what sets off the copy for offline use, so what came before that call came before the map.
    let beforeMap: string[] = [];
    await page.exposeFunction('onCopy', () => {
      if (beforeMap.length === 0) beforeMap = [...new Set(host.requests)];
    });
    await page.addInitScript(() => {
      const post = ServiceWorker.prototype.postMessage;
      ServiceWorker.prototype.postMessage = async function (message) {
        await Reflect.get(window, 'onCopy')();
        post.call(this, message);
      };
    });
    await page.goto(host.url, { waitUntil: 'commit' });
    await studio.mapped();
    await copiedForOffline(page);
    expect((await studio.report()).threads).toBeGreaterThanOrEqual(Math.min(2, availableParallelism()));
    const bytes = beforeMap.reduce((sum, path) => sum + gzipSync(readFileSync(join(DIST, path))).length, 0);
    console.log(`Before the first map: ${beforeMap.length} files, ${Math.round(bytes / 1000)} kB with gzip.`);
    expect(beforeMap.filter((path) => path.endsWith('.wasm'))).toHaveLength(1);
    expect(bytes).toBeLessThanOrEqual(1_000_000);

    const version = /circlet[^ ]* .* (\w+)$/.exec((await page.evaluate(() => caches.keys()))[0])?.[1] ?? '';
    host.rewrite = (path, content) => {
      if (path === 'sw.js') return content.toString().replace(version, 'next');
      return path === 'index.html'
        ? content.toString().replace('<title>Circlet', '<title>Circlet 2')
        : content;
    };
    await page.reload();
    await expect(page).toHaveTitle('Circlet 2');
    await studio.mapped();
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    const isTakenUp = async () => {
      const { installing, waiting, active } = await navigator.serviceWorker.ready;
      return !installing && !waiting && active?.state === 'activated' && (await caches.keys()).length === 2;
    };
    await expect.poll(() => page.evaluate(isTakenUp)).toBe(true);

    await host.close();
    await page.reload();
    await expect(page).toHaveTitle('Circlet 2');
    await studio.mapped();
    await studio.open(...gltfWithBuffer());
    await expect(studio.button(/^Open a mesh/)).toContainText('square.gltf');
    expect([...origins]).toEqual([new URL(host.url).origin]);
  });
});

test('without one, it maps on one thread, under a policy that allows no inline code', async ({
  studio,
  page,
  host,
}) => {
  await page.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, 'serviceWorker'));
  await studio.visit(host.url + SMALL_MASK);
  await expect(studio.status).toContainText(/no folds.*on 1 thread$/);
  const policy = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute('content');
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/'unsafe-|\*|https?:|data:/);
});
