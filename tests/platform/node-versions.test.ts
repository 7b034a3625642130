// The command and the library on each Node that is maintained. npm has their programs, which are kept in build/nodes.

import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { grid, objText } from '../support/meshes.ts';
import { cli, root, run, scratchFolder, succeed } from '../support/workspace.ts';

const versions = ['22.24.0', '24.24.0', '26.15.0'];

const system = `${process.platform}-${process.arch}`;
const name = system === 'darwin-arm64' ? `node-bin-${system}` : `node-${system}`;
const folder = scratchFolder();

describe.each(versions)('on Node %s', (version) => {
  const home = join(root, 'build/nodes', version);
  const node = join(home, 'node_modules', name, 'bin/node');

  beforeAll(async () => {
    if (!existsSync(node)) {
      mkdirSync(home, { recursive: true });
      writeFileSync(join(home, 'package.json'), '{"private": true}');
      const quietly = ['--prefer-offline', '--ignore-scripts', '--no-audit', '--no-fund'];
      await succeed(home, 'npm', 'install', ...quietly, `${name}@${version}`);
    }
    expect(await succeed(home, node, '--version')).toBe(`v${version}\n`);
  });

  test.each([1, 2])('the command maps and reads back on %i threads, without a warning', async (threads) => {
    // A small file would be done before a second thread starts. On circles, a large one's corners earn a warning.
    const target = threads > 1 ? 'free' : 'circles';
    writeFileSync(join(folder, 'in.obj'), objText(grid(threads > 1 ? 200 : 30, (x, y) => x * y)));
    for (const files of [
      ['in.obj', '-o', 'out.glb'],
      ['out.glb', '-o', 'out.obj'],
    ]) {
      const { stdout, ...rest } = await run(
        folder,
        node,
        cli,
        'map',
        ...files,
        '--target',
        target,
        '--threads',
        `${threads}`,
        '--json',
      );
      expect(rest).toEqual({ status: 0, stderr: '' });
      expect(JSON.parse(stdout)).toMatchObject({ status: 'ok', folds: 0, threads });
    }
  });

  test('the library maps, cancels and exports, and lets Node end', async () => {
    const script = `
      await import('./tests/package/fixtures/engine.js');
      process.on('exit', () => console.log(JSON.stringify(globalThis.outcome)));`;
    const { stdout, ...rest } = await run(root, node, '--input-type=module', '-e', script);
    expect(rest).toEqual({ status: 0, stderr: '' });
    expect(JSON.parse(stdout)).toMatchObject({
      status: 'ok',
      threads: 2,
      cancelled: 'cancelled',
      readsBack: true,
    });
  });
});
