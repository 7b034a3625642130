// npm run bench. docs/accuracy-and-speed.md describes it.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { createEngine, type MapOptions, type Mesh } from 'circlet';
import { objText } from '../support/meshes.ts';
import { benchAtlas, benchAtlasScale } from './atlas.ts';
import { serveJobs } from './chromium.ts';
import { median, round } from './figures.ts';
import { cone, knobbly, perforated, sieve, subdivide } from './meshes.ts';
import { hasReferenceBlas, type Timing, timeBaseline, timeBff, timeCommand } from './programs.ts';
import { benchSphere } from './sphere.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    levels: { type: 'string', default: '0,2,3' },
    runs: { type: 'string', default: '3' },
    only: { type: 'string', default: 'size,strong,edit,holes,shapes,scale,atlas,atlas-scale' },
    bff: { type: 'string' },
  },
});
const runs = Number(values.runs);
const fromCaller = (path: string) => resolve(process.env.INIT_CWD ?? '.', path);

const bff = values.bff && fromCaller(values.bff);
if (bff && hasReferenceBlas(bff))
  throw new Error('This BFF uses the reference BLAS, which is not fair to it. Link it to OpenBLAS.');

const folder = mkdtempSync(join(tmpdir(), 'circlet-bench-'));
const engine = await createEngine({ threads: 2 });
const chromium = await serveJobs(join(folder, 'page'));

const repeat = <T>(work: () => T) => Array.from({ length: runs }, work);
const mapSeconds = ({ report }: Pick<Timing, 'report'>) => report.seconds.map;

function save(mesh: Mesh): string {
  const file = join(folder, 'mesh.obj');
  writeFileSync(file, objText(mesh));
  return file;
}

const inNode = (file: string, threads: number) =>
  median(
    repeat(() => timeCommand(file, threads)),
    mapSeconds,
  );

/**
 * The seconds of the second map over those of the first, in an engine that has made both before. A fresh command's
 * start would hide much of the difference.
 */
async function warmRatio(...jobs: [Mesh, MapOptions?][]): Promise<number> {
  const ratios: number[] = [];
  for (let spent = 0; ratios.length <= runs || spent < 3; ) {
    const [first, second] = [
      mapSeconds(await engine.map(...jobs[0])),
      mapSeconds(await engine.map(...jobs[1])),
    ];
    ratios.push(second / first);
    spent += first + second;
  }
  return round(median(ratios.slice(1)));
}

async function inChromium(file: string, threads: number): Promise<Timing> {
  const { result, mebibytes } = await chromium.run(file, 'map', threads, runs);
  return { report: median(result, ({ seconds }) => seconds.map), mebibytes };
}

function printTimings(timings: Record<string, Timing>): void {
  const row = ({ report, mebibytes, whole }: Timing) => ({
    ...Object.fromEntries(Object.entries(report.seconds).map(([stage, seconds]) => [stage, round(seconds)])),
    ...(whole && { whole: round(whole) }),
    MiB: Math.round(mebibytes),
    error: round(report.meanError),
    status: report.status,
  });
  console.table(Object.fromEntries(Object.entries(timings).map(([name, timing]) => [name, row(timing)])));
}

/** By Amdahl's law, from the times on one thread and on two. */
function describeThreads(one: Timing, two: Timing): string {
  const speedUp = mapSeconds(one) / mapSeconds(two);
  const serial = Math.max(2 / speedUp - 1, 0);
  const onEight = 1 / (serial + (1 - serial) / 8);
  return `two threads ${round(speedUp)}× one; serial fraction ${round(serial)}, so eight ${round(onEight)}×`;
}

async function benchSize(name: string, mesh: Mesh): Promise<void> {
  console.log(`\n${name}, ${mesh.positions.length / 3} vertices`);
  const file = save(mesh);
  // In turns, so that a change in the machine's pace touches all alike.
  const turns = repeat(() => ({
    baseline: timeBaseline(file),
    one: timeCommand(file, 1),
    two: timeCommand(file, 2),
    bff: bff ? timeBff(bff, file) : { whole: 0, flatten: 0 },
  }));
  const baseline = median(turns.map((turn) => turn.baseline));
  const hosts = {
    Node: (['one', 'two'] as const).map((key) =>
      median(
        turns.map((turn) => turn[key]),
        mapSeconds,
      ),
    ),
    Chromium: [await inChromium(file, 1), await inChromium(file, 2)],
  };
  printTimings({
    'Node ×1': hosts.Node[0],
    'Node ×2': hosts.Node[1],
    'Chromium ×1': hosts.Chromium[0],
    'Chromium ×2': hosts.Chromium[1],
  });
  const whole = median(turns.map(({ two }) => two.whole as number));
  console.log(`Baseline ${round(baseline)} s. The whole command is ${round(whole / baseline)} baselines.`);
  for (const [host, [one, two]] of Object.entries(hosts)) {
    console.log(`${host}: map ${round(mapSeconds(two) / baseline)} baselines; ${describeThreads(one, two)}.`);
  }
  if (!bff) return;
  const [peer, flatten] = (['whole', 'flatten'] as const).map((key) =>
    median(turns.map((turn) => turn.bff[key])),
  );
  console.log(`BFF's whole command takes ${round(peer)} s, ${round(peer / whole)}× this one's.`);
  if (flatten > 0)
    console.log(
      `Its flattening takes ${round(flatten)} s, ${round(flatten / mapSeconds(hosts.Node[1]))}× the map.`,
    );
}

async function benchStrongMu(name: string, mesh: Mesh): Promise<void> {
  console.log(`\n${name}, ${mesh.positions.length / 3} vertices, μ = 0.8, Node on two threads`);
  const file = save(mesh);
  const turns = repeat(() => ({
    baseline: timeBaseline(file),
    conformal: timeCommand(file, 2),
    strong: timeCommand(file, 2, ['map', '--mu', '0.8']),
  }));
  const [conformal, strong] = (['conformal', 'strong'] as const).map((key) =>
    median(
      turns.map((turn) => turn[key]),
      mapSeconds,
    ),
  );
  printTimings({ conformal, 'μ = 0.8': strong });
  const baselines = mapSeconds(strong) / median(turns.map((turn) => turn.baseline));
  const [fresh, warm] = [
    mapSeconds(strong) / mapSeconds(conformal),
    await warmRatio([mesh], [mesh, { mu: '0.8' }]),
  ];
  console.log(`${round(baselines)} baselines, ${round(fresh)}× a conformal map; ${warm}× in a warm engine.`);
}

async function benchEdits(name: string, mesh: Mesh): Promise<void> {
  const { result } = await chromium.run(save(mesh), 'edit', 2, 21);
  console.log(`\n${name}, edited in Chromium on two threads`);
  const row = (key: 'map' | 'call') => {
    const [first, edit] = [result.first, result.edit].map((times) => median(times.map((time) => time[key])));
    return { 'first map': round(first), 'dab of μ': round(edit), ratio: round(edit / first) };
  };
  console.table({ map: row('map'), call: row('call') });
  console.log(`The edited map and a fresh one differ by ${round(result.apart)} in UV.`);
}

/** Times the second mesh against the first. */
async function benchPair(title: string, meshes: Mesh[]): Promise<void> {
  console.log(`\n${title}, Node on two threads`);
  const [small, large] = meshes.map((mesh) => inNode(save(mesh), 2));
  const label = ({ report }: Timing) => `${report.vertices}, ${report.holes} holes`;
  printTimings({ [label(small)]: small, [label(large)]: large });
  const [time, memory] = [mapSeconds(large) / mapSeconds(small), large.mebibytes / small.mebibytes];
  const warm = await warmRatio([meshes[0]], [meshes[1]]);
  console.log(`${round(time)}× the time, ${round(memory)}× the memory; ${warm}× in a warm engine.`);
}

async function* inputs(): AsyncGenerator<[string, Mesh]> {
  if (positionals.length === 0) yield ['mask', await engine.sample('mask', { vertices: 14_000 })];
  for (const path of positionals) yield [basename(path), await engine.read(readFileSync(fromCaller(path)))];
}

async function* subdivided(): AsyncGenerator<[string, Mesh]> {
  for await (const [name, mesh] of inputs()) {
    for (const level of values.levels.split(',').map(Number))
      yield [name, Array.from({ length: level }).reduce(subdivide, mesh)];
  }
}

const parts: Record<string, () => Promise<void>> = {
  async size() {
    for await (const [name, mesh] of subdivided()) await benchSize(name, mesh);
  },
  async strong() {
    for await (const [name, mesh] of subdivided()) await benchStrongMu(name, mesh);
  },
  async edit() {
    for await (const [name, mesh] of inputs()) await benchEdits(name, mesh);
  },
  async sphere() {
    for await (const [name, mesh] of subdivided()) benchSphere(name, mesh, save(mesh), runs, bff);
  },
  atlas: () => benchAtlas(inputs()),
  'atlas-scale': () => benchAtlasScale([20_000, 200_000, 2_000_000].map(knobbly)),
  async holes() {
    for (const vertices of [20_000, 100_000])
      await benchPair('More holes', [perforated(vertices, 3), perforated(vertices, 200)]);
  },
  async shapes() {
    await benchPair('A cone of ten times the triangles', [cone(5000), cone(50_000)]);
    await benchPair('A sieve of ten times the holes', [sieve(20), sieve(64)]);
    for (const triangles of [5000, 50_000]) {
      const { report, mebibytes } = timeCommand(save(cone(triangles)), 2, ['remesh', '--vertices', '2000']);
      const cost = `${round(report.seconds.remesh as number)} s, ${Math.round(mebibytes)} MiB`;
      console.log(`Remeshing the cone of ${triangles} to 2000 vertices: ${cost}.`);
    }
  },
  async scale() {
    const meshes = [
      await engine.sample('mask', { vertices: 200_000 }),
      await engine.sample('mask', { vertices: 2_000_000 }),
    ];
    await benchPair('Ten times the vertices', meshes);
    printTimings({ 'Chromium ×2': await inChromium(save(meshes[1]), 2) });
  },
};

try {
  console.log(
    `${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}. Seconds, median of ${runs}.`,
  );
  for (const name of values.only.split(',')) {
    if (!Object.hasOwn(parts, name)) throw new Error(`--only takes ${Object.keys(parts).join(', ')}.`);
    await parts[name]();
  }
} finally {
  await chromium.close();
  rmSync(folder, { recursive: true, force: true });
}
