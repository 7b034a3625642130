import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { installTarball } from '../support/installed.ts';
import { codeBlocks, pages } from '../support/manual.ts';
import { root, scratchFolder, succeed } from '../support/workspace.ts';

const folder = scratchFolder();
beforeAll(() => installTarball(folder));

test('the tarball brings no other package and no install step', () => {
  expect(readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual([
    'circlet',
  ]);
  expect(readFileSync(join(folder, 'package-lock.json'), 'utf8')).not.toContain('hasInstallScript');
});

const commands = pages
  .flatMap((page) => codeBlocks(page, 'sh'))
  .flatMap((block) => block.split('\n'))
  .filter((line) => /^(npx )?circlet (map|remesh|info) /.test(line));

test.each(commands)('the manual: %s', async (line) => {
  expect(await succeed(folder, 'sh', '-c', `PATH="$PWD/node_modules/.bin:$PATH"; ${line}`)).toMatch(
    /vertices/,
  );
  for (const [, output] of line.matchAll(/-o (\S+)/g)) expect(readdirSync(folder)).toContain(output);
});

test("the library page's examples run, and pass the type checker", async () => {
  writeFileSync(join(folder, 'examples.js'), codeBlocks('docs/library.md', 'js').join('\n'));
  const output = await succeed(folder, process.execPath, 'examples.js');
  expect(output).toMatch(/^ok 0\.\d+[\s\S]*even\.obj even\.mtl even-texture\.png[\s\S]*invalid-mu/);
  const types = ['--types', 'node', '--typeRoots', join(root, 'node_modules/@types')];
  const settings = [
    '--noEmit',
    '--allowJs',
    '--checkJs',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    ...types,
  ];
  await succeed(folder, join(root, 'node_modules/.bin/tsc'), ...settings, 'examples.js');
});

test('circlet serve serves the page, isolated, and nothing beside it', async () => {
  const server = spawn(join(folder, 'node_modules/.bin/circlet'), ['serve', '--port', '0']);
  onTestFinished(() => void server.kill());
  const [url] = /http:\S+/.exec(String(await once(server.stdout, 'data'))) as string[];
  const page = await fetch(url);
  expect(await page.text()).toMatch(/<title>.*Circlet/);
  expect(Object.fromEntries(page.headers)).toMatchObject({
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
  });
  const files = readdirSync(join(folder, 'node_modules/circlet/web/dist'), {
    recursive: true,
    encoding: 'utf8',
  });
  const wasm = await fetch(url + files.find((name) => name.endsWith('.wasm')), { method: 'HEAD' });
  expect(wasm.headers.get('content-type')).toBe('application/wasm');
  for (const path of ['..%2f..%2fpackage.json', '%', 'missing.js'])
    expect((await fetch(url + path)).status).toBe(404);
});
