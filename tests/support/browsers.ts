// The browsers that are installed on this machine.

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, launch } from 'puppeteer-core';

const commands = {
  chrome: ['chromium', 'chromium-browser', 'google-chrome'],
  firefox: ['firefox-esr', 'firefox'],
};

/** Chromium stays off the network, and renders in software where there is no graphics card. */
export const QUIET_FLAGS = [
  '--disable-background-networking',
  '--disable-quic',
  '--enable-unsafe-swiftshader',
];

/** The one on the PATH. CIRCLET_CHROMIUM names another Chromium. */
export function findBrowser(browser: keyof typeof commands): string | undefined {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const chosen = browser === 'chrome' ? process.env.CIRCLET_CHROMIUM : undefined;
  return (
    chosen ?? commands[browser].flatMap((name) => folders.map((path) => join(path, name))).find(existsSync)
  );
}

export function startBrowser(browser: keyof typeof commands): Promise<Browser> {
  // Chromium will not start as root inside its sandbox.
  const args = [...QUIET_FLAGS, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
  return launch({
    browser,
    executablePath: findBrowser(browser),
    args: browser === 'chrome' ? args : [],
    timeout: 120_000,
    protocolTimeout: 600_000,
  });
}
