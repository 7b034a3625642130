import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ISOLATION_HEADERS } from '../../../web/src/hosting/headers.ts';

export const DIST = fileURLToPath(new URL('../../../web/dist', import.meta.url));

const SUB_PATH = '/some/folder/';
const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

export interface Host {
  url: string;
  /** The paths within the site that have been asked for, in order. */
  requests: string[];
  /** Changes files on their way out, as a new deployment would. */
  rewrite: (path: string, content: Buffer) => Buffer | string;
  close(): Promise<void>;
}

/** A plain static host with `web/dist` under a sub-path. Unless `isolated`, it sends no header for threads. */
export async function startHost({ isolated = false, port = 0 } = {}): Promise<Host> {
  if (!existsSync(join(DIST, 'index.html')))
    throw new Error('web/dist is missing. Run `npm run build` first.');
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? '', host.url);
    const path = pathname.replace(/\/$/, '/index.html').slice(SUB_PATH.length);
    const content = pathname.startsWith(SUB_PATH) && (await readFile(join(DIST, path)).catch(() => null));
    if (!content) return void response.writeHead(404).end();
    host.requests.push(path);
    const type = TYPES[extname(path)] ?? 'application/octet-stream';
    response
      .writeHead(200, { 'Content-Type': type, ...(isolated && ISOLATION_HEADERS) })
      .end(host.rewrite(path, content));
  });
  await new Promise<void>((resolve) => server.listen(port, '127.0.0.1', resolve));
  const host: Host = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`,
    requests: [],
    rewrite: (_, content) => content,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
  return host;
}
