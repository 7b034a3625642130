// The built engine under Node, in a copy of the package to which one fault has been added.

import { cpSync, existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from 'circlet';
import { expect, test } from 'vitest';
import { grid, objText } from '../support/meshes.ts';
import { root, run, scratchFolder, succeed } from '../support/workspace.ts';
import { ballast, hangsOnce, refusesSharedMemory, refusesToGrow, trapsAfterGrowth } from './faults.ts';

const scratch = scratchFolder();

type Fault = Record<string, (script: string) => string>;

const before = (fault: string) => (script: string) =>
  script.replace(/^(#!.*\n)?/, (line) => `${line}${fault}\n`);

function faultyCopy(fault: Fault): string {
  const folder = mkdtempSync(join(scratch, 'dist-'));
  cpSync(join(root, 'wasm/dist'), folder, {
    recursive: true,
    filter: (path) => !/browser-|types$/.test(path),
  });
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  for (const [name, change] of Object.entries(fault)) {
    writeFileSync(join(folder, name), change(readFileSync(join(folder, name), 'utf8')));
  }
  return folder;
}

/** A small map, a file that makes the memory grow, a larger map, and the first again from its own mapper. */
const work = `
  import { createEngine } from './node.js';
  const causes = [];
  const engine = await createEngine({ threads: 2, onFallback: ({ message }) => causes.push(message) });
  const mapper = await engine.open(await engine.sample('mask', { vertices: 600 }));
  const first = await mapper.map({ mu: '0.3z', patches: 4 });
  const [text, line] = ${JSON.stringify([objText(grid(2)), ballast.line])};
  await engine.read(Buffer.from(text + line.repeat(${ballast.lines})));
  const large = await engine.map(await engine.sample('cap', { vertices: 10_000 }));
  const again = await mapper.map({ mu: '0.3z', patches: 4 });
  const isSame = again.uv.every((value, k) => Math.abs(value - first.uv[k]) < 1e-9);
  const threads = [first.report.threads, large.report.threads, engine.threads];
  console.log(JSON.stringify({ threads, causes, isSame, status: large.report.status }));`;

test.each<[string, Fault, number[], RegExp?]>([
  [
    'shared memory is refused above 512 MB',
    { 'node-worker.js': before(refusesSharedMemory(512)) },
    [2, 2, 2],
  ],
  ['the first worker hangs as it starts', { 'node-worker.js': before(hangsOnce) }, [2, 2, 2]],
  ['all shared memory is refused', { 'node-worker.js': before(refusesSharedMemory(0)) }, [1, 1, 1], /memory/],
  ['the threaded build does not compile', { 'engine-threads.wasm': () => 'Not found' }, [1, 1, 1], /magic/],
  ['no thread starts', { 'engine-thread.cjs': () => 'throw new Error("Blocked")' }, [1, 1, 1], /Blocked/],
  ['shared memory does not grow', { 'engine-threads.js': before(refusesToGrow) }, [2, 1, 1], /memory/],
  ["the worker's own thread traps", { 'node-worker.js': before(trapsAfterGrowth) }, [2, 1, 1], /bounds/],
  ['another thread traps', { 'engine-thread.cjs': before(trapsAfterGrowth) }, [2, 1, 1], /crashed|bounds/],
])('no call fails and no mapper is lost when %s', async (_, fault, threads, cause) => {
  const output = await succeed(faultyCopy(fault), process.execPath, '--input-type=module', '-e', work);
  const causes = cause ? [expect.stringMatching(cause)] : [];
  expect(JSON.parse(output)).toEqual({ threads, causes, isSame: true, status: 'ok' });
});

test('a call that fails without threads as well leaves the engine its threads', async () => {
  const folder = faultyCopy({ 'node-worker.js': before('Blob.prototype.arrayBuffer = () => Symbol() + 1;') });
  const script = `
    import { createEngine } from './node.js';
    const engine = await createEngine({ threads: 2 });
    const { code } = await engine.read(new Blob(['v'])).catch((error) => error);
    console.log(code, (await engine.map(await engine.sample('cap', { vertices: 200 }))).report.threads);`;
  expect(await succeed(folder, process.execPath, '--input-type=module', '-e', script)).toBe(
    'engine-failed 2\n',
  );
});

test('the command maps on one thread where shared memory is refused', async () => {
  const folder = faultyCopy({ 'cli.js': before(refusesSharedMemory(0)) });
  writeFileSync(join(folder, 'in.obj'), objText(grid(6)));
  const args = ['map', 'in.obj', '-o', 'out.obj', '--threads', '2', '--json'];
  const report: Report = JSON.parse(await succeed(folder, process.execPath, 'cli.js', ...args));
  expect(report).toMatchObject({ status: 'ok', threads: 1 });
});

test.each([
  ['joins in', "require('fs').writeFileSync('started', '');"],
  ['fails to start', "require('fs').writeFileSync('started', ''); throw new Error('No thread');"],
])("the command's map of a large file is the same when its second thread %s", async (_, fault) => {
  const folder = faultyCopy({ 'engine-thread.cjs': before(fault) });
  writeFileSync(join(folder, 'in.obj'), objText(grid(200, (x, y) => x * y)));
  const mapOn = async (threads: number) => {
    await succeed(
      folder,
      process.execPath,
      'cli.js',
      'map',
      'in.obj',
      '-o',
      'out.ply',
      '--threads',
      `${threads}`,
    );
    return readFileSync(join(folder, 'out.ply'));
  };
  expect((await mapOn(2)).equals(await mapOn(1))).toBe(true);
  expect(existsSync(join(folder, 'started'))).toBe(true);
});

test('the check that ends a build is not deceived by the fall-back, and tells the way to a good toolchain', async () => {
  const folder = faultyCopy({ 'engine-thread.cjs': () => 'throw new Error("Cannot find the glue")' });
  const script = "(await import('./scripts/lib/toolchain.js')).checkEngines(process.argv[1])";
  const { status, stderr } = await run(root, process.execPath, '--input-type=module', '-e', script, folder);
  expect(status).toBe(1);
  expect(stderr).toMatch(/Cannot find the glue.*do not work.*emsdk install \d/s);
});
