import { CircletError, createEngine, type ErrorCode } from 'circlet';
import { expect, test } from 'vitest';
import { grid } from '../support/meshes.ts';
import { root, succeed } from '../support/workspace.ts';

const engine = await createEngine({ threads: 2 });
const square = grid(8, (x, y) => x * y);
const mapper = await engine.open(square);
const first = await mapper.map();

const triangle = [0, 0, 0, 1, 0, 0, 0, 1, 0];

test.each<[ErrorCode, RegExp, () => Promise<unknown>]>([
  ['malformed-file', /line 2/i, () => engine.map(new Blob(['v 0 0 0\nv 1 x 0\nv 0 1 0\nf 1 2 3\n']))],
  ['invalid-mesh', /vertex 3/, () => engine.map({ positions: triangle, triangles: [0, 1, 3] })],
  ['invalid-mesh', /vertex 1.5/, () => engine.map({ positions: triangle, triangles: [0, 1.5, 2] })],
  ['invalid-mesh', /8 numbers/, () => engine.map({ positions: triangle.slice(1) })],
  ['invalid-mesh', /finite|NaN/, () => engine.map({ positions: triangle.with(3, Number.NaN) })],
  ['invalid-mesh', /must be given as/, () => engine.map('face.obj' as never)],
  ['invalid-mesh', /u, v/, () => engine.write({ ...first, uv: first.uv.slice(2) }, { format: 'obj' })],
  ['invalid-mu', /1\.2/, () => mapper.map({ mu: [1.2, 0] })],
  ['invalid-mu', /finite/, () => mapper.map({ mu: '0/0' })],
  ['invalid-mu', /128/, () => mapper.map({ mu: { frame: 'face', values: [0, 0] } })],
  ['invalid-mu', /must be a formula/, () => mapper.map({ mu: 0.3 as never })],
  ['invalid-formula', /ends/, () => mapper.map({ mu: '0.3*' })],
  ['invalid-option', /patches/, () => mapper.map({ patches: 2.5 })],
  ['invalid-option', /128/, () => mapper.map({ partition: [0] })],
  ['invalid-option', /empty/, () => mapper.map({ partition: [] })],
  ['invalid-option', /unit disk/, () => mapper.map({ motion: { centre: [1, 0] } })],
  ['invalid-option', /7/, () => engine.open(square, { outer: 7 })],
  ['invalid-option', /PNG/, () => engine.write(first, { format: 'glb', texture: new Blob(['GIF89a']) })],
  ['invalid-option', /format/, () => engine.write(first, { format: 'fbx' as never })],
  ['invalid-option', /threads/, () => createEngine({ threads: 0 })],
  ['too-large', /limit/, () => engine.read(new ArrayBuffer(2 ** 30 + 1))],
  ['cancelled', /Cancelled/, () => mapper.map({ signal: AbortSignal.abort() })],
])('%s: %s', async (code, message, call) => {
  const error = await call().catch((reason) => reason);
  expect(error).toBeInstanceOf(CircletError);
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  expect((await mapper.map()).uv).toEqual(first.uv);
});

test('the single-thread build reports an error of the core too', async () => {
  const single = await createEngine({ threads: 1 });
  await expect(single.map(square, { mu: '2' })).rejects.toMatchObject({ code: 'invalid-mu' });
  single.close();
});

test('a map is cancelled while it runs, and the calls behind it go on', async () => {
  const control = new AbortController();
  const running = engine.map(grid(250), {
    signal: control.signal,
    onProgress: ({ stage }) => stage === 'flatten' && control.abort(),
  });
  const waiting = mapper.map();
  await expect(running).rejects.toMatchObject({ code: 'cancelled' });
  expect((await waiting).uv).toEqual(first.uv);
});

test('closing cancels what is under way, and a mapper outlives it', async () => {
  const running = mapper.map({ mu: '0.1' });
  engine.close();
  await expect(running).rejects.toMatchObject({ code: 'cancelled' });
  expect((await mapper.map()).uv).toEqual(first.uv);
});

test('a mapper works after the engine has made room for many others', async () => {
  for (let count = 0; count < 20; count++) await engine.open(grid(2));
  expect((await mapper.map()).uv).toEqual(first.uv);
});

test.each([1, 2])('with %i threads, the engine works again after running out of memory', async (threads) => {
  // No mesh of a million triangles maps in 72 MB. The script also shows that an idle engine lets Node end.
  const script = `
    import { createEngine } from 'circlet';
    const engine = await createEngine({ threads: ${threads} });
    const mapper = await engine.open(await engine.sample('cap', { vertices: 200 }));
    const side = 700;
    const positions = new Float64Array(3 * side * side).map((_, k) => [Math.floor(k / 3) % side, Math.floor(k / 3 / side), 0][k % 3]);
    const triangles = new Uint32Array(6 * (side - 1) ** 2).map((_, k) => {
      const cell = Math.floor(k / 6);
      return cell + Math.floor(cell / (side - 1)) + [0, 1, side + 1, 0, side + 1, side][k % 6];
    });
    const error = await engine.map({ positions, triangles }).catch((error) => error);
    console.log(error.code, (await mapper.map()).report.status);`;
  const output = await succeed(
    root,
    process.execPath,
    '--wasm-max-mem-pages=1152',
    '--input-type=module',
    '-e',
    script,
  );
  expect(output).toBe('out-of-memory ok\n');
});
