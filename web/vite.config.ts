import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { lessonPlugin } from './lessons/build/pages.ts';
import { contentSecurityPolicy, serviceWorker } from './plugins/hosting.ts';
import { ISOLATION_HEADERS } from './src/hosting/headers.ts';

const root = fileURLToPath(new URL('.', import.meta.url));

function lessonPages(): string[] {
  const folder = join(root, 'lessons');
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => basename(path) === 'index.html')
    .map((path) => join(folder, path));
}

export default defineConfig({
  root,
  // Relative addresses let the site stand under any path.
  base: './',
  appType: 'mpa',
  plugins: [
    lessonPlugin(),
    contentSecurityPolicy(),
    serviceWorker(join(root, 'src/hosting/service-worker/worker.ts')),
  ],
  worker: { format: 'es' },
  server: { headers: ISOLATION_HEADERS },
  preview: { headers: ISOLATION_HEADERS },
  build: {
    // The policy allows no data: addresses for fonts or scripts.
    assetsInlineLimit: 0,
    // three.js alone is above the default.
    chunkSizeWarningLimit: 900,
    rolldownOptions: { input: [join(root, 'index.html'), ...lessonPages()] },
  },
});
