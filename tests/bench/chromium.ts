// Runs the jobs of page.ts, each in a fresh Chromium.

import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Browser } from 'puppeteer-core';
import { build, preview } from 'vite';
import { ISOLATION_HEADERS } from '../../web/src/hosting/headers.ts';
import { startBrowser } from '../support/browsers.ts';
import type { Jobs } from './page.ts';
import { peakMebibytes } from './programs.ts';

async function peakOfPage(browser: Browser): Promise<number> {
  const { processInfo } = await (await browser.target().createCDPSession()).send('SystemInfo.getProcessInfo');
  const peaks = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) => `/proc/${id}/status`)
    .map((path) => peakMebibytes(existsSync(path) ? readFileSync(path, 'utf8') : ''));
  return Math.max(...peaks);
}

export async function serveJobs(outDir: string) {
  const root = fileURLToPath(new URL('.', import.meta.url));
  const project = { root, configFile: false, logLevel: 'error', build: { outDir } } as const;
  await build(project);
  const server = await preview({ ...project, preview: { port: 0, headers: ISOLATION_HEADERS } });
  return {
    close: () => server.close(),
    async run<Job extends keyof Jobs>(file: string, job: Job, threads: number, runs: number) {
      const browser = await startBrowser('chrome');
      try {
        const page = await browser.newPage();
        await page.goto(server.resolvedUrls?.local[0] ?? '');
        await (await page.$('input'))?.uploadFile(file);
        const result = (await page.evaluate(`jobs.${job}(${threads}, ${runs})`)) as Awaited<
          ReturnType<Jobs[Job]>
        >;
        return { result, mebibytes: await peakOfPage(browser) };
      } finally {
        await browser.close();
      }
    },
  };
}
