import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { defineConfig } from '@playwright/test';
import { QUIET_FLAGS } from './support/flags.ts';

/** CIRCLET_CHROMIUM, or one on the PATH. Failing both, Playwright looks for its own. */
function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  return (
    process.env.CIRCLET_CHROMIUM ??
    names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  );
}

export default defineConfig({
  testMatch: '**/*.spec.ts',
  outputDir: '../../test-results',
  globalSetup: './support/global-setup.ts',
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // Chromium may render in software, which alone keeps two cores busy.
  workers: 1,
  // Generous, since nothing here waits for a fixed time, and a loaded machine must not fail a test.
  timeout: 180_000,
  expect: { timeout: 45_000 },
  use: {
    baseURL: process.env.CIRCLET_TEST_URL,
    viewport: { width: 800, height: 600 },
    actionTimeout: 45_000,
    // The tests of hosting allow it. Elsewhere it would only copy the site again for each test.
    serviceWorkers: 'block',
    launchOptions: { executablePath: findChromium(), args: QUIET_FLAGS },
  },
});
