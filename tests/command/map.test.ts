import { lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createEngine } from 'circlet';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import {
  beltrami,
  circularity,
  countFolds,
  distance,
  mean,
  meanModulus,
  parseObj,
} from '../support/measure.ts';
import { grid, objText, octahedron } from '../support/meshes.ts';
import { circlet, cli, run, scratchFolder } from '../support/workspace.ts';

const folder = scratchFolder();
const write = (name: string, content: string) => writeFileSync(join(folder, name), content);
const read = (name: string) => readFileSync(join(folder, name), 'utf8');
const command = (line: string) => circlet(folder, ...line.split(' ').filter(Boolean));

const mask = await (await createEngine({ threads: 1 })).sample('mask', { vertices: 2000 });
write('mask.obj', objText(mask));
write('square.obj', objText(grid(20)));
write('closed.obj', objText(octahedron));
write('broken.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9\n');

test('map keeps the input, and prints only the report', async () => {
  const { status, stdout, stderr } = await command('map mask.obj -o out.obj --patches 8 --threads 2 --json');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const [report, map] = [JSON.parse(stdout), parseObj(read('out.obj'))];
  expect(map).toMatchObject(mask);
  expect(countFolds(map)).toBe(0);
  expect(circularity(map)).toBeLessThan(1e-6);
  expect(report).toMatchObject({
    status: 'ok',
    vertices: map.uv.length / 2,
    holes: 3,
    patches: 8,
    threads: 2,
  });
  expect(report.meanError).toBeCloseTo(meanModulus(map), 9);
  for (const stage of ['read', 'map', 'write', 'flatten']) expect(report.seconds[stage]).toBeGreaterThan(0);
  expect(read('out.obj')).toContain('mtllib out.mtl');
  expect(read('out.mtl')).toContain('map_Kd out-texture.png');
});

test('μ and the partition come from files, or μ from a formula that starts with a minus', async () => {
  // In the grid, the first edge of every other triangle is the diagonal, whose frame turns μ by −90°.
  write('mu.csv', `re,im\n${'0,-0.3\n-0.3,0\n'.repeat(400)}`);
  write('patches.txt', '0\n'.repeat(400) + '5\n'.repeat(400));
  const fromFiles = await command('map square.obj -o a.obj --mu-file mu.csv --partition patches.txt --json');
  expect(JSON.parse(fromFiles.stdout).patches).toBe(2);
  await command('map square.obj -o b.obj --mu -0.3i');
  for (const name of ['a.obj', 'b.obj']) {
    const errors = beltrami(parseObj(read(name))).map((mu, k) => distance(mu, k % 2 ? [-0.3, 0] : [0, -0.3]));
    expect(mean(errors)).toBeLessThan(0.06);
  }
});

test('several outputs are written at once, and a link stays a link', async () => {
  mkdirSync(join(folder, 'many'));
  write('linked.json', 'old');
  symlinkSync('../linked.json', join(folder, 'many/m.json'));
  await command(
    'map mask.obj -o many/m.GLB -o many/m.ply -o many/m.svg -o many/m.json -o many/m.obj --no-texture',
  );
  expect(readdirSync(join(folder, 'many'))).toEqual(['m.GLB', 'm.json', 'm.obj', 'm.ply', 'm.svg']);
  expect(lstatSync(join(folder, 'many/m.json')).isSymbolicLink()).toBe(true);
  expect(JSON.parse(read('linked.json')).holes).toBe(3);
  expect(JSON.parse((await command('info many/m.GLB --json')).stdout)).toMatchObject({ parts: 1, loops: 4 });
});

test('info numbers the loops as --outer takes them, and a point picks where to punch', async () => {
  const { boundaries } = JSON.parse((await command('info square.obj --punch -0.5,0.5,0:0.2 --json')).stdout);
  expect(boundaries[0]).toMatchObject({ outer: true, edges: 80, length: expect.closeTo(8, 9) });
  expect(distance(boundaries[1].centre, [-0.5, 0.5, 0])).toBeLessThan(0.1);
  const { stdout } = await command('map square.obj -o p.obj --punch -0.5,0.5,0:0.2 --outer 1 --json');
  expect(JSON.parse(stdout).circles[1].radius).toBeCloseTo(0.5, 9);
  expect((await command('info closed.obj')).stdout).toMatch(/closed[\s\S]*0: outer/);
});

test('a map that falls short is written, with a warning and status 3', async () => {
  // A corridor 200 times as long as wide would shrink its ends by about e^(−300).
  const strip = Array.from({ length: 400 }, (_, k) => `v ${k / 2} 0 0\nv ${k / 2} 0.5 0\nv ${k / 2} 1 0\n`);
  const faces = Array.from({ length: 399 * 2 }, (_, k) => 3 * Math.floor(k / 2) + (k % 2) + 1);
  write('corridor.obj', strip.join('') + faces.map((a) => `f ${a} ${a + 3} ${a + 4} ${a + 1}\n`).join(''));
  const { status, stdout, stderr } = await command('map corridor.obj -o c.obj --json');
  expect(status).toBe(3);
  expect(JSON.parse(stdout).status).toBe('degraded');
  expect(stderr).toMatch(/^warning: /);
  expect(countFolds(parseObj(read('c.obj')))).toBe(0);
});

test.each([
  [1, 'map broken.obj -o kept.obj', /broken\.obj: .*line 4/i],
  [1, 'map missing.obj -o kept.obj', /missing\.obj: No such file/],
  [1, 'map mask.obj -o kept.obj --mu 1.2', /1\.2/],
  [1, 'map mask.obj -o kept.obj --outer 9', /9/],
  [1, 'map mask.obj -o kept.obj --texture mask.obj', /neither a PNG/],
  [1, 'map mask.obj -o kept.obj -o nowhere/x.ply', /nowhere\/x\.ply: No such/],
  [2, '', /Give a command/],
  [2, 'map mask.obj', /needs an output/],
  [2, 'map mask.obj -o kept.fbx', /must end in/],
  [2, 'map mask.obj -o kept.obj --colour red', /Unknown option '--colour'/],
  [2, 'map mask.obj -o kept.obj --vertices 100', /does not take --vertices/],
  [2, 'map mask.obj -o kept.obj --patches 1e3', /whole number/],
  [2, 'map mask.obj -o kept.obj --target square', /circles, free/],
  [2, 'map mask.obj -o kept.obj --mu 0 --mu-file x', /not both/],
  [2, 'map mask.obj -o kept.obj --mu 0.4*w', /\n {2}0\.4\*w\n {6}\^/],
  [2, 'remesh mask.obj -o kept.obj', /needs --vertices/],
])('status %i, and no file changed: %s', async (status, line, message) => {
  write('kept.obj', 'precious');
  const before = readdirSync(folder);
  expect(await command(line)).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(read('kept.obj')).toBe('precious');
  expect(readdirSync(folder)).toEqual(before);
});

test('a write that fails halfway leaves the old file', async () => {
  write('kept.obj', 'precious');
  const before = readdirSync(folder);
  const limited = ['-c', 'ulimit -f 40; exec "$@"', 'sh', process.execPath, cli];
  const { status, stderr } = await run(folder, 'sh', ...limited, 'map', 'mask.obj', '-o', 'kept.obj');
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/kept\.obj: .*too large/) });
  expect(read('kept.obj')).toBe('precious');
  expect(readdirSync(folder)).toEqual(before);
});

test.runIf(process.platform === 'linux')('a terminal gets a progress bar, which is then erased', async () => {
  const { stdout } = await run(
    folder,
    'script',
    '-qec',
    `TERM=xterm node "${cli}" map mask.obj -o t.ply`,
    '/dev/null',
  );
  expect(stdout).toMatch(/flatten +[█░]+ \d+%/);
  expect(stdout).toContain('\r\x1b[KMapped');
});

test('--version and --help', async () => {
  expect(await command('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  expect(await command('map --help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--mu-file'),
  });
});
