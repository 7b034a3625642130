// The atlas beside xatlas, which the package watlas builds as WebAssembly. Both are timed from arrays to UVs.

import { createEngine, type Mesh } from 'circlet';
import * as watlas from 'watlas';
import { round } from './figures.ts';

async function timed<T>(work: () => T | Promise<T>): Promise<[seconds: number, result: T]> {
  const start = performance.now();
  const result = await work();
  return [(performance.now() - start) / 1000, result];
}

/** With its defaults, and one texel of padding. Its vertices are fetched later, outside its time. */
function runXatlas({ positions, triangles }: Mesh): watlas.Atlas {
  const atlas = new watlas.Atlas();
  atlas.addMesh({
    vertexPositionData: new Float32Array(positions),
    vertexCount: positions.length / 3,
    vertexPositionStride: 12,
    indexData: triangles,
    indexCount: triangles.length,
  });
  atlas.generate({}, { padding: 1 });
  return atlas;
}

function takeCornerUv(atlas: watlas.Atlas): Float64Array {
  const mesh = atlas.getMesh(0);
  const corners = new Uint32Array(mesh.indexCount);
  mesh.getIndexArray(corners);
  const uv = Array.from({ length: mesh.vertexCount }, (_, vertex) => mesh.getVertex(vertex).uv);
  atlas.delete();
  return Float64Array.from([...corners].flatMap((vertex) => uv[vertex]));
}

export async function benchAtlas(inputs: AsyncIterable<[string, Mesh]>): Promise<void> {
  const engine = await createEngine({ threads: 2 });
  await watlas.Initialize();
  // V8 optimises both while they map this.
  const first = await engine.sample('mask', { vertices: 5000 });
  runXatlas(first).delete();
  await engine.map(first, { target: 'atlas' });
  const rows: Record<string, Record<string, number>> = {};
  for await (const [name, mesh] of inputs) {
    const [seconds, { report }] = await timed(() => engine.map(mesh, { target: 'atlas' }));
    const [peerSeconds, atlas] = await timed(() => runXatlas(mesh));
    const peer = await engine.measure({ ...mesh, cornerUv: takeCornerUv(atlas) });
    rows[name] = {
      vertices: mesh.positions.length / 3,
      seconds: round(seconds),
      'xatlas’s': round(peerSeconds),
      '× as fast': round(peerSeconds / seconds),
      even: round(report.even),
      'seams over xatlas’s': round(report.seams / peer.seams),
      'coverage over xatlas’s': round(report.coverage / peer.coverage),
    };
  }
  const all = Object.values(rows);
  const median = (key: string) => {
    const sorted = all.map((row) => row[key]).sort((a, b) => a - b);
    return round((sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2);
  };
  console.log('\nThe atlas on two threads, and xatlas on its one');
  console.table({
    ...rows,
    median: Object.fromEntries(Object.keys(all[0]).map((key) => [key, median(key)])),
  });
}

export async function benchAtlasScale(meshes: Mesh[]): Promise<void> {
  const engine = await createEngine({ threads: 2 });
  await engine.map(meshes[0], { target: 'atlas' });
  console.log('\nThe atlas of ever more vertices, on two threads');
  let before = Number.NaN;
  for (const mesh of meshes) {
    const [seconds, { report }] = await timed(() => engine.map(mesh, { target: 'atlas' }));
    const growth = Number.isNaN(before) ? '' : `, ${round(seconds / before)}× the last`;
    console.log(
      `${mesh.positions.length / 3}: ${round(seconds)} s${growth}; ${report.status}, even ${round(report.even)}.`,
    );
    before = seconds;
  }
}
