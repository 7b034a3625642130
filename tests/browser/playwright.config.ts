import { defineConfig } from '@playwright/test';
import { findBrowser, QUIET_FLAGS } from '../support/browsers.ts';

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
    launchOptions: { executablePath: findBrowser('chrome'), args: QUIET_FLAGS },
  },
});
