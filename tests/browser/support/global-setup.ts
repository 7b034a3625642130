import { startHost } from './host.ts';

/** Serves the production build for the whole run, on CIRCLET_TEST_PORT or any free port. */
export default async function serve() {
  const host = await startHost({ isolated: true, port: Number(process.env.CIRCLET_TEST_PORT ?? 0) });
  process.env.CIRCLET_TEST_URL = host.url;
  return host.close;
}
