// A fresh Vite project with no settings: the README's example in Chromium, and the engine in Firefox too.

import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'puppeteer-core';
import { build, createServer, preview } from 'vite';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startBrowser } from '../support/browsers.ts';
import { installTarball } from '../support/installed.ts';
import { codeBlocks } from '../support/manual.ts';
import { root, scratchFolder } from '../support/workspace.ts';

const folder = scratchFolder();
const project = { root: folder, configFile: false, logLevel: 'error' } as const;
const isolation = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

async function outcomeOf(browser: Browser, url: string): Promise<Record<string, number>> {
  const page = await browser.newPage();
  const failure = new Promise<never>((_, reject) => page.on('pageerror', reject));
  const success = page
    .goto(url)
    .then(() => page.waitForFunction('globalThis.outcome', { timeout: 100_000, polling: 50 }));
  const outcome = await (await Promise.race([success, failure])).jsonValue();
  await page.close();
  return outcome as Record<string, number>;
}

/** Returns the address, and notes each WebAssembly file that is asked for. */
async function serveBuild(headers: Record<string, string>, fetched = new Set<string>()): Promise<string> {
  const server = await preview({ ...project, preview: { port: 0, headers } });
  onTestFinished(() => server.close());
  server.httpServer.on('request', ({ url }) => {
    for (const [name] of url.matchAll(/engine-(threads|single)(?=.*\.wasm)/g)) fetched.add(name);
  });
  return server.resolvedUrls?.local[0] ?? '';
}

beforeAll(async () => {
  await installTarball(folder);
  symlinkSync(join(root, 'node_modules/three'), join(folder, 'node_modules/three'));
  mkdirSync(join(folder, 'public'));
  copyFileSync(join(folder, 'skin.png'), join(folder, 'public/skin.png'));
  const fixture = (name: string) => readFileSync(join(root, 'tests/package/fixtures', name), 'utf8');
  const scripts = {
    index: codeBlocks('README.md', 'js')[0] + fixture('render.js'),
    engine: fixture('engine.js'),
  };
  for (const [name, script] of Object.entries(scripts)) {
    writeFileSync(join(folder, `${name}.js`), script);
    writeFileSync(
      join(folder, `${name}.html`),
      `<!doctype html><script type="module" src="/${name}.js"></script>`,
    );
  }
  const input = Object.keys(scripts).map((name) => join(folder, `${name}.html`));
  await build({ ...project, build: { rolldownOptions: { input } } });
});

describe.each(['chrome', 'firefox'] as const)('in %s', (name) => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await startBrowser(name);
  });
  afterAll(() => browser?.close());

  test.each([
    ['engine-threads', 2, isolation],
    ['engine-single', 1, {}],
  ])('%s maps, cancels and exports, and is the only build fetched', async (engine, threads, headers) => {
    const fetched = new Set<string>();
    const outcome = await outcomeOf(browser, `${await serveBuild(headers, fetched)}engine.html`);
    expect(outcome).toMatchObject({
      status: 'ok',
      holes: 3,
      threads,
      cancelled: 'cancelled',
      readsBack: true,
    });
    expect([...fetched]).toEqual([engine]);
  });

  // Headless Firefox has no WebGL.
  if (name === 'firefox') return;

  test("the README's example draws a texture once built", async () => {
    expect((await outcomeOf(browser, await serveBuild({}))).changes).toBeGreaterThan(1);
  });

  test.each([{}, isolation])("the README's example runs on the development server (%#)", async (headers) => {
    const server = await (await createServer({ ...project, server: { port: 0, headers } })).listen();
    onTestFinished(() => server.close());
    expect((await outcomeOf(browser, server.resolvedUrls?.local[0] ?? '')).changes).toBeGreaterThan(1);
  });
});
