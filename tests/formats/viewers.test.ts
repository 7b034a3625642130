// glTF as a viewer shows it, compared with three.js.

import { EXTMeshGPUInstancing, KHRTextureTransform } from '@gltf-transform/extensions';
import { createEngine } from 'circlet';
import { afterAll, expect, test } from 'vitest';
import { randomScene } from './scenes.ts';
import { cornersOf, edited, farthestApart, fixture, shownByThree, validate } from './support.ts';

const engine = await createEngine({ threads: 1 });
afterAll(() => engine.close());

const bent = await edited('character.glb', (document) => {
  const node = (name: string) =>
    document
      .getRoot()
      .listNodes()
      .find((own) => own.getName() === name);
  node('Chest')?.setRotation([0.6, 0, 0, 0.8]).setScale([1, 2, 1]);
  node('Armature')?.setScale([0.1, 0.1, 0.1]).setTranslation([1, 2, 3]);
  node('Body')?.setTranslation([50, 0, 0]).setWeights([0.75]);
});

const scattered = await edited('gpu-instances.glb', (document) => {
  const [node] = document.getRoot().listNodes();
  const column = (type: 'VEC3' | 'VEC4', array: Float32Array<ArrayBuffer> | Int16Array<ArrayBuffer>) =>
    document
      .createAccessor()
      .setType(type)
      .setArray(array)
      .setNormalized(type === 'VEC4');
  const copies = document
    .createExtension(EXTMeshGPUInstancing)
    .createInstancedMesh()
    .setAttribute('ROTATION', column('VEC4', Int16Array.of(0, 0, 0, 32767, 0, 19660, 0, 26214)))
    .setAttribute('SCALE', column('VEC3', Float32Array.of(1, 2, 3, -1, 1, 1)));
  node
    .setExtension('EXT_mesh_gpu_instancing', copies)
    .setTranslation([0, 7, 0])
    .setRotation([0, 0, 0.6, 0.8]);
});

test.each([
  ['a skin under a scaled armature', fixture('skinned-under-scaled-armature.glb'), 288],
  ['five GPU instances', fixture('gpu-instances.glb'), 5 * 288],
  ['instances that are turned and mirrored', scattered, 2 * 288],
  ['a character with a morph target', fixture('character.glb'), 108],
  ['a character whose joints and own node have moved', bent, 108],
])('%s lies where three.js draws it', async (_, bytes, triangles) => {
  const mesh = await engine.read(bytes);
  expect(mesh.triangles.length).toBe(3 * triangles);
  expect(farthestApart(cornersOf(mesh), await shownByThree(bytes))).toBeLessThan(1e-5);
});

/** Further GPU instances come in another order, so each triangle is held against the nearest. */
function worstMatch(corners: number[], others: number[]): number {
  const triangles = (all: number[]) =>
    Array.from({ length: all.length / 9 }, (_, t) => all.slice(9 * t, 9 * t + 9));
  const drawn = triangles(others);
  const misses = triangles(corners).map((own) =>
    Math.min(...drawn.map((other) => farthestApart(own, other))),
  );
  return corners.length === others.length ? Math.max(...misses) : Infinity;
}

test('random scenes lie where three.js draws them, and are kept valid and in place', async () => {
  for (let seed = 1; seed <= 8; seed++) {
    const bytes = await randomScene(seed);
    const drawn = await shownByThree(bytes);
    expect(worstMatch(cornersOf(await engine.read(bytes)), drawn), `seed ${seed}`).toBeLessThan(1e-4);
    const map = await engine.map(bytes, { keep: true, target: 'atlas' });
    const [kept] = await engine.write(map, { keep: true });
    expect(new Set(await validate(kept.bytes)), `seed ${seed}`).toEqual(new Set(await validate(bytes)));
    expect(await shownByThree(kept.bytes), `seed ${seed}`).toEqual(drawn);
  }
});

test('saved work gets the meshes that the first release read', async () => {
  expect((await engine.read(fixture('gpu-instances.glb'), { legacy: true })).triangles.length).toBe(3 * 288);
  const { positions } = await engine.read(fixture('skinned-under-scaled-armature.glb'), { legacy: true });
  expect(Math.max(...positions)).toBeCloseTo(0.01);
});

test("the file's own UVs are those that its texture is looked up with", async () => {
  const own = await engine.read(fixture('character.glb'), { textures: true });
  expect(own.textures?.images.length).toBe(1);
  expect(new Set(own.textures?.image)).toEqual(new Set([0, -1]));
  const tiled = await edited('character.glb', (document) => {
    const transform = document
      .createExtension(KHRTextureTransform)
      .createTransform()
      .setScale([2, 3])
      .setOffset([0.5, 0]);
    document
      .getRoot()
      .listMaterials()[0]
      .getBaseColorTextureInfo()
      ?.setExtension('KHR_texture_transform', transform);
  });
  const [u, v] = own.cornerUv ?? [];
  expect(
    farthestApart((await engine.read(tiled)).cornerUv?.slice(0, 2) ?? [], [2 * u + 0.5, 1 - 3 * (1 - v)]),
  ).toBeLessThan(1e-6);
});
