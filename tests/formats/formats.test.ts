// Each format and archive beyond the core's, and the damaged files that can be read all the same.

import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { createEngine, type Mesh } from 'circlet';
import { strFromU8, strToU8, zipSync } from 'fflate';
import { afterAll, describe, expect, test } from 'vitest';
import { circlet, corpus, scratchFolder, succeed } from '../support/workspace.ts';
import { cornersOf, farthestApart, fixture, fixturePath } from './support.ts';

const require = createRequire(import.meta.url);
const folder = scratchFolder();
const engine = await createEngine({ threads: 1 });
afterAll(() => engine.close());

const obj = fixture('quad-model.obj');
const model = await engine.read(obj);
const rows = (values: ArrayLike<number>) =>
  Array.from({ length: values.length / 3 }, (_, k) => Array.from(values).slice(3 * k, 3 * k + 3));

/** Its volume and the centre of that, which tell of its size, place and winding, however its quads are split. */
function solidOf(mesh: Mesh): number[] {
  const sums = [0, 0, 0, 0];
  const corners = rows(cornersOf(mesh));
  for (let k = 0; k < corners.length; k += 3) {
    const [a, b, c] = corners.slice(k, k + 3);
    const volume =
      [0, 1, 2].reduce(
        (sum, i) => sum + a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
        0,
      ) / 6;
    sums[3] += volume;
    for (const i of [0, 1, 2]) sums[i] += (volume * (a[i] + b[i] + c[i])) / 4;
  }
  return [sums[0] / sums[3], sums[1] / sums[3], sums[2] / sums[3], Math.cbrt(sums[3])];
}

const meshXml = `<mesh><vertices>${rows(model.positions)
  .map(([x, y, z]) => `<vertex x="${x}" y="${y}" z="${z}"/>`)
  .join('')}</vertices><triangles>${rows(model.triangles)
  .map(([a, b, c]) => `<triangle v1="${a}" v2="${b}" v3="${c}"/>`)
  .join('')}</triangles></mesh>`;

/** As slicers write it, with the mesh in a part of its own. The two transforms undo each other. */
const threeMf = (component = 'p:path="/3D/Objects/a.model" objectid="1"') =>
  zipSync({
    '_rels/.rels': strToU8('<Relationships><Relationship Target="/3D/main.model"/></Relationships>'),
    '3D/Objects/a.model': strToU8(`<model><resources><object id="1">${meshXml}</object></resources></model>`),
    '3D/main.model': strToU8(`<?xml version="1.0"?><model xmlns:p="p"><resources><object id="2"><components>
      <component ${component} transform="0 1 0 -1 0 0 0 0 1 5 0 0"/></components></object></resources>
      <build><item objectid="2" transform="0 -1 0 1 0 0 0 0 1 0 5 0"/></build></model>`),
  });

const colladaOf = (positions: ArrayLike<number>, kind: string, faces: string, rest = '') =>
  strToU8(`<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1"><asset><unit meter="0.5"/></asset>
<library_geometries><geometry id="g"><mesh><source id="s"><float_array id="a">${Array.from(positions).join(' ')}</float_array>
<technique_common><accessor source="#a" stride="3"/></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#s"/></vertices>
<${kind} count="108"><input semantic="VERTEX" source="#v" offset="0"/>${faces}</${kind}>
</mesh></geometry></library_geometries>
${rest}<library_visual_scenes><visual_scene id="w"><node id="n"><scale sid="size">2 2 2</scale><instance_geometry url="#g"/></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#w"/></scene></COLLADA>`);

const collada = (rest = '') =>
  colladaOf(model.positions, 'triangles', `<p>${model.triangles.join(' ')}</p>`, rest);

/** On a dart of area 1, whose vertex 2 is its notch, and a triangle of area 2 beside it. */
const flatCollada = (kind: string, ...lists: string[]) =>
  colladaOf(
    [0, 0, 0, 2, 0, 0, 0.5, 0.5, 0, 0, 2, 0, 0, -2, 0],
    kind,
    lists.map((list) => `<p>${list}</p>`).join(''),
  );

async function drc(): Promise<Uint8Array> {
  const draco = await require('draco3d').createEncoderModule();
  const [builder, mesh, out] = [new draco.MeshBuilder(), new draco.Mesh(), new draco.DracoInt8Array()];
  builder.AddFacesToMesh(mesh, 108, model.triangles);
  builder.AddFloatAttributeToMesh(mesh, draco.POSITION, 56, 3, Float32Array.from(model.positions));
  return new Uint8Array(new draco.Encoder().EncodeMeshToDracoBuffer(mesh, out)).map((_, k) =>
    out.GetValue(k),
  );
}

const vtk =
  strToU8(`# vtk DataFile Version 3.0\nblock\nASCII\nDATASET POLYDATA\nPOINTS 56 float\n${model.positions.join(' ')}
POLYGONS 108 432\n${rows(model.triangles)
    .map((row) => `3 ${row.join(' ')}`)
    .join('\n')}\n`);

await succeed(
  folder,
  'tar',
  '-czf',
  'made.tgz',
  '-C',
  fixturePath('..'),
  'fixtures/quad-model.mtl',
  'fixtures/quad-model.obj',
);

const files: [string, string, Uint8Array][] = [
  ['model.fbx', 'fbx', fixture('quad-model.fbx')],
  ['model.3mf', '3mf', threeMf()],
  ['model.dae', 'collada', collada()],
  ['model.vtk', 'vtk', vtk],
  ['model.drc', 'draco', await drc()],
  ['model.mat', 'matlab', fixture('quad-model.mat')],
  ['structure.mat', 'matlab', fixture('quad-model-structure.mat')],
  ['model.obj.gz', 'obj', gzipSync(obj)],
  ['model.fbx.gz', 'fbx', gzipSync(fixture('quad-model.fbx'))],
  ['model.tgz', 'obj', readFileSync(join(folder, 'made.tgz'))],
  [
    'model.zip',
    'obj',
    zipSync({ '__MACOSX/a/._m.obj': strToU8('x'), 'a/read me.txt': strToU8('x'), 'a/m.OBJ': obj }),
  ],
  ['nested.zip', '3mf', zipSync({ 'source/model.3mf': threeMf() })],
];

describe.each(files)('%s', (name, format, bytes) => {
  test('is the same closed model as the OBJ, to the library and the command', async () => {
    const mesh = await engine.read(bytes);
    expect([mesh.origin?.format, mesh.origin?.warnings, mesh.positions.length / 3]).toEqual([format, [], 56]);
    expect(farthestApart(solidOf(mesh), solidOf(model))).toBeLessThan(0.02);
    writeFileSync(join(folder, name), bytes);
    const { stdout, stderr } = await circlet(folder, 'info', name, '--json');
    expect([stderr, JSON.parse(stdout)]).toMatchObject(['', { triangles: 108, parts: 1, closedParts: 1 }]);
  });

  test('is refused as malformed when cut short', () =>
    expect(engine.read(bytes.slice(0, bytes.length / 2))).rejects.toMatchObject({ code: 'malformed-file' }));
});

test("UVs and images come from FBX, and from an OBJ's materials in its archive", async () => {
  const names = ['quad-model.obj', 'quad-model.mtl', 'stripes.png'];
  const archive = zipSync(Object.fromEntries(names.map((name) => [`folder/${name}`, fixture(name)])));
  for (const bytes of [archive, fixture('quad-model.fbx')]) {
    const { textures, cornerUv } = await engine.read(bytes, { textures: true });
    expect(textures?.images).toEqual([fixture('stripes.png')]);
    expect(textures?.image.filter((image) => image === 0).length).toBe(66);
    expect(cornerUv?.filter((number) => number >= 0 && number <= 1).length).toBe(6 * 108);
  }
});

const textFbx = (corners: string) =>
  `; FBX 7.4.0 project file\nFBXHeaderExtension:  {\n\tFBXVersion: 7400\n}\nObjects:  {\n\tGeometry: 1, "Geometry::g", "Mesh" {
\t\tVertices: *12 {\n\t\t\ta: 0,0,0,1,0,0,1,1,0,0,1,0\n\t\t}\n\t\tPolygonVertexIndex: *4 {\n\t\t\ta: ${corners}\n\t\t}\n\t}
\tModel: 2, "Model::m", "Mesh" {\n\t}\n}\nConnections:  {\n\tC: "OO",2,0\n\tC: "OO",1,2\n}\n`;

test('the polygons of an FBX or Collada file are known', async () => {
  const given = [
    fixture('quad-model.fbx'),
    strToU8(textFbx('0,1,2,-4').replaceAll('\n', '  \r\n')),
    flatCollada('polygons', '0 1 2 3'),
    strToU8(textFbx('0,1,-3,0,2,-4')),
    collada(),
  ];
  const meshes = await Promise.all(given.map((bytes) => engine.read(bytes)));
  expect(meshes.map(({ polygon }) => polygon && [...polygon])).toEqual([
    [...(model.polygon ?? [])],
    [0, 0],
    [0, 0],
    undefined,
    undefined,
  ]);
  for (const { origin, polygon } of meshes)
    expect(origin?.extras.includes('polygons')).toBe(polygon !== undefined);
});

test('no seam of an atlas crosses a quad of an FBX file', async () => {
  const { polygon = [] } = await engine.read(fixture('quad-model.fbx'));
  const { surface } = await engine.map(fixture('quad-model.fbx'), { target: 'atlas' });
  const vertices = new Map<number, Set<number>>();
  surface.triangles.forEach((v, corner) => {
    const face = polygon[surface.sourceTriangle[Math.floor(corner / 3)]];
    vertices.set(face, (vertices.get(face) ?? new Set<number>()).add(v));
  });
  expect([...vertices.values()].map(({ size }) => size)).toEqual(Array(54).fill(4));
});

test('a concave Collada polygon is read whole, though its first corners are in line', async () => {
  const outline = [0, 0, 0, 1, 0, 0, 2, 0, 0, 2, 0, 1, 1, 0, 1, 1, 0, 2, 0, 0, 2];
  for (const order of ['0 1 2 3 4 5 6', '2 1 0 6 5 4 3']) {
    const mesh = await engine.read(colladaOf(outline, 'polygons', `<p>${order}</p>`));
    const corners = rows(cornersOf(mesh));
    const areas = [...(mesh.polygon ?? [])].map((_, t) => {
      const [a, b, c] = corners.slice(3 * t);
      return ((b[0] - a[0]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[0] - a[0])) / (order[0] === '0' ? 2 : -2);
    });
    expect([new Set(mesh.polygon).size, areas.reduce((a, b) => a + b), Math.min(...areas) > 0]).toEqual([
      1,
      3,
      true,
    ]);
  }
});

test.each([
  ['polygons', ['0 1 2 3', '0 4 1']],
  ['polygons', ['1 2 3 0', '0 4 1']],
  ['trifans', ['0 4 1 2 3']],
  ['tristrips', ['4 1 0 2 3']],
])('every face of Collada <%s> is read, and none is turned over', async (kind, lists) => {
  const corners = rows(cornersOf(await engine.read(flatCollada(kind, ...lists))));
  const signed = [0, 3, 6].map((k) => {
    const [a, b, c] = corners.slice(k);
    return ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
  });
  expect([corners.length, signed.sort()]).toEqual([9, [0.5, 0.5, 2]]);
});

test('Collada is read with decimal commas, and an instanced node keeps its own transform', async () => {
  const text = new TextDecoder().decode(collada());
  expect(cornersOf(await engine.read(strToU8(text.replace(/(?<!version="[\d.]*)\.(?=\d)/g, ','))))).toEqual(
    cornersOf(await engine.read(collada())),
  );
  const twice = text.replace('</visual_scene>', '<node id="m"><instance_node url="#n"/></node>$&');
  const corners = cornersOf(await engine.read(strToU8(twice)));
  expect(corners.slice(9 * 108)).toEqual(corners.slice(0, 9 * 108));
});

test('a fault beside the shape does not stop an FBX or Collada file', async () => {
  const layer = (name: string, values: string) =>
    strToU8(
      textFbx('0,1,2,-4').replace(
        '\t\tVertices',
        `\t\tLayerElement${name}: 0 {\n\t\t\tReferenceInformationType: "IndexToDirect"\n\t\t\t${values}: *1 {\n\t\t\t\ta: 0,0\n\t\t\t}\n\t\t}\n$&`,
      ),
    );
  const empty = '<library_images><image id="i"/></library_images>';
  const meshes = await Promise.all(
    [layer('Color', 'Colors'), layer('UV', 'UV'), collada(empty)].map((bytes) => engine.read(bytes)),
  );
  expect(meshes.map(({ triangles }) => triangles.length / 3)).toEqual([2, 2, 108]);
  const shapeAlone = [expect.stringContaining('Only the shape')];
  expect(meshes.map(({ origin }) => origin?.warnings)).toEqual([[], shapeAlone, shapeAlone]);
});

test('an archive with several meshes says which one was read', async () => {
  const { origin } = await engine.read(zipSync({ 'a.obj': obj, 'b.vtk': vtk }));
  expect(origin?.warnings).toEqual([expect.stringMatching(/read "a.obj", and not "b.vtk"/)]);
});

/** An archive whose directory claims 2 GB, which is as much as Deflate could pack into it. */
function boastful(): Uint8Array {
  const bytes = Buffer.from(zipSync({ 'a.obj': randomBytes(2.5e6) }));
  bytes.writeUint32LE(2e9, bytes.lastIndexOf('PK\x01\x02') + 24);
  return bytes;
}

function damagedAfter(mark: string, offset: number, bytes: Uint8Array): Uint8Array {
  const copy = Buffer.from(bytes);
  copy[copy.indexOf(mark) + mark.length + offset] ^= 0x41;
  return copy;
}

test.each([
  ['more than the limit', boastful()],
  ['"a.obj" is damaged', damagedAfter('\nv ', 0, zipSync({ 'a.obj': obj }, { level: 0 }))],
  ['the FBX file is damaged', damagedAfter('Verticesd', 3, fixture('quad-model.fbx'))],
  ['Byte 40: the FBX file is damaged', fixture('quad-model.fbx').fill(0, 27, 31)],
  ['a part that it needs is missing', damagedAfter('geometry url="#', 0, collada())],
  ['holds no mesh that Circlet reads, only "a.txt", "b.png"', zipSync({ 'a.txt': obj, 'b.png': obj })],
  ['an OpenCTM (CTM) file. Open it in MeshLab', zipSync({ 'a.ctm': strToU8('OCTM'), 'b.png': obj })],
  ['a stride of 3000000000', strToU8(strFromU8(collada()).replace('stride="3', '$&000000000'))],
  ['times over', [1, 2, 3, 4, 5].reduce((bytes) => new Uint8Array(gzipSync(bytes)), obj)],
  ['without end', threeMf('objectid="2"')],
  ['polygons with holes', colladaOf([0, 0, 0], 'polygons', '<ph/>')],
  ['-v7', strToU8('MATLAB 7.3 MAT-file'.padEnd(600))],
  ['version 6100', strToU8('; FBX 6.1.0 project file\nFBXHeaderExtension: {\n FBXVersion: 6100\n}')],
  ['compressed with bzip2. Unpack', strToU8('BZh91AY&SY\0\0')],
])('a file that cannot be read is refused with: %s', (cause, bytes) =>
  expect(engine.read(bytes)).rejects.toThrow(cause),
);

test('unpacking stops once the allowance is spent', async () => {
  const { Allowance, inflate } = await import('../../wasm/src/formats/archive.ts');
  const allowance = new Allowance();
  allowance.spend(Allowance.most - 1e6);
  await expect(inflate(gzipSync(new Uint8Array(3e6)), 'gzip', allowance)).rejects.toMatchObject({
    code: 'too-large',
  });
});

const models = join(corpus, '../models');
test.skipIf(!existsSync(models))("other people's FBX, Collada and 3MF files match their twins", async () => {
  const read = (name: string) => engine.read(readFileSync(join(models, name)));
  // Their quads are split differently, so the two ducks share only their vertices.
  const ducks = [await read('trimesh-duck.dae'), await read('khronos-Duck.glb')];
  const [dae, glb] = ducks.map(({ positions }) =>
    [0, 1, 2].flatMap((axis) =>
      [Math.min, Math.max].map((end) => end(...positions.filter((_, i) => i % 3 === axis))),
    ),
  );
  expect(farthestApart(dae, glb)).toBeLessThan(1e-5);
  expect(ducks[0].triangles.length).toBe(ducks[1].triangles.length);
  const topology = async (name: string) => {
    const { parts, closedParts, genus } = (await engine.open(await read(name))).surface.info;
    return { parts, closedParts, genus };
  };
  expect(await topology('trimesh-featuretype.3MF')).toEqual(await topology('trimesh-featuretype.STL'));
  expect(await topology('assimp-box.fbx')).toEqual({ parts: 1, closedParts: 1, genus: 0 });
});

test.each([
  [
    't-junction-box.stl',
    { parts: 1, closedParts: 1, genus: 0 },
    ['welded-vertices', 'opened-parts', 't-junctions'],
    6,
  ],
  [
    'stacked-boxes.stl',
    { parts: 2, closedParts: 2, genus: 0 },
    ['welded-vertices', 'non-manifold-edges', 'opened-parts'],
    17,
  ],
  ['touching-sheets-opposite-winding.obj', { parts: 2, loops: 2 }, [], 1],
])(
  '%s is mended, and saved work still gets what it was made on',
  async (name, topology, repairs, partsBefore) => {
    const { surface, report } = await engine.map(fixture(name));
    expect([surface.info, report]).toMatchObject([topology, { status: 'ok', folds: 0 }]);
    expect(report.repairs.map(({ kind }) => kind)).toEqual(repairs);
    expect((await engine.open(fixture(name), { legacy: true })).surface.info.parts).toBe(partsBefore);
  },
);

test.each([
  ['obj-nan-unused-vertex.obj', /^Line 458: a vertex is NaN/],
  ['stl-wrong-count.stl', /declares \d+ triangles, and has room for 288/],
])('%s is mapped, with a warning', async (name, warning) => {
  const { report } = await engine.map(fixture(name));
  expect([report.status, report.triangles, report.warnings[0]]).toEqual([
    'ok',
    288,
    expect.stringMatching(warning),
  ]);
  for (const args of [['info'], ['map', '-o', 'out.obj']]) {
    const { status, stderr } = await circlet(folder, ...args, fixturePath(name));
    expect([status, stderr]).toEqual([0, expect.stringContaining(`warning: ${report.warnings[0]}`)]);
  }
});

test('a blank line in a table that is too short is named', async () => {
  writeFileSync(join(folder, 'patches.csv'), `0\n\n${'0\n'.repeat(106)}`);
  const { stderr } = await circlet(
    folder,
    'map',
    fixturePath('quad-model.obj'),
    '--partition',
    'patches.csv',
    '-o',
    'out.obj',
  );
  expect(stderr).toContain('patches.csv: Line 2: the row is empty');
  await expect(engine.readMu(strToU8('0 0\n\n0 0'), { triangles: 3 })).rejects.toThrow('Line 2');
});
