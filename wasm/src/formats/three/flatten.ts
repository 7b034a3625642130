// A three.js scene as one mesh, posed as three.js would draw it.

import {
  type Line,
  type Mesh,
  type MeshBasicMaterial,
  type Object3D,
  type Points,
  type SkinnedMesh,
  Vector3,
} from 'three';
import type { Extra } from '../../types/file.ts';
import { Assembly } from '../assembly.ts';
import { checkSize } from '../file.ts';
import { withoutJoints } from './polygons.ts';

/** Gives the content of the image at an address, if it is wanted and can be had. */
export type ImageFinder = (address: string) => Promise<Uint8Array | undefined>;

/** The loaders give each corner a vertex of its own. Those at one place in one object were one in the file. */
function mergedVertices(mesh: Mesh): { positions: Float64Array; vertexOf: Uint32Array } {
  const { count } = mesh.geometry.attributes.position;
  // Up to half of them are joints.
  checkSize(Math.ceil(count / 6), 'triangles');
  const numbers = new Map<string, number>();
  const positions: number[] = [];
  const point = new Vector3();
  const vertexOf = new Uint32Array(count).map((_, corner) => {
    const { x, y, z } = mesh.getVertexPosition(corner, point).applyMatrix4(mesh.matrixWorld);
    const key = `${x} ${y} ${z}`;
    if (!numbers.has(key)) {
      numbers.set(key, numbers.size);
      checkSize(positions.push(x, y, z) / 3, 'vertices');
    }
    return numbers.get(key) as number;
  });
  return { positions: Float64Array.from(positions), vertexOf };
}

function extrasOf(mesh: Mesh, materials: MeshBasicMaterial[]): Extra[] {
  const { attributes, morphAttributes } = mesh.geometry;
  const found: [Extra, unknown][] = [
    ['normals', attributes.normal],
    ['colours', attributes.color],
    ['materials', materials.some(({ name }) => name && name !== '__DEFAULT')],
    ['textures', materials.some(({ map }) => map)],
    ['skins', (mesh as SkinnedMesh).isSkinnedMesh],
    ['morph-targets', morphAttributes.position?.length],
  ];
  return found.filter(([, isThere]) => isThere).map(([extra]) => extra);
}

async function addMesh(assembly: Assembly, mesh: Mesh, findImage: ImageFinder): Promise<void> {
  const { index, attributes, groups } = mesh.geometry;
  // Some programs number their only set of UVs 1.
  const uv = [attributes.uv, attributes.uv1].find((set) => set?.count === attributes.position.count);
  const materials = [mesh.material].flat() as MeshBasicMaterial[];
  const { positions, vertexOf } = mergedVertices(mesh);
  const vertices = assembly.addVertices(positions, `the object ${JSON.stringify(mesh.name)}`);
  const all = index ? Uint32Array.from(index.array) : vertexOf.map((_, corner) => corner);
  const isGrouped = materials.length > 1 && groups.reduce((sum, { count }) => sum + count, 0) === all.length;
  for (const { start, count, materialIndex = 0 } of isGrouped
    ? groups
    : [{ start: 0, count: all.length, materialIndex: 0 }]) {
    const { corners: own, continues } = withoutJoints(
      all.subarray(start, start + count),
      attributes.position,
    );
    const address = materials[materialIndex]?.map?.userData.address;
    assembly.addFaces(vertices, {
      corners: own.map((corner) => vertexOf[corner]),
      continues,
      mirrored: mesh.matrixWorld.determinant() < 0,
      uvAt: uv && ((corner, axis) => uv.getComponent(own[corner], axis)),
      image: address && (await findImage(address)),
    });
  }
  for (const extra of extrasOf(mesh, materials)) assembly.extras.add(extra);
}

export async function flatten(scene: Object3D, findImage: ImageFinder): Promise<Assembly> {
  const assembly = new Assembly();
  const meshes: Mesh[] = [];
  scene.updateMatrixWorld(true);
  scene.traverse((object) => {
    if ((object as Mesh).isMesh && (object as Mesh).geometry.attributes.position) meshes.push(object as Mesh);
    if ((object as Line).isLine || (object as Points).isPoints) assembly.extras.add('lines');
  });
  const images = new Map<string, ReturnType<ImageFinder>>();
  const once: ImageFinder = (address) =>
    images.get(address) ?? (images.set(address, findImage(address)).get(address) as ReturnType<ImageFinder>);
  for (const mesh of meshes) await addMesh(assembly, mesh, once);
  if (meshes.length > 1) assembly.extras.add('scene');
  if (scene.animations.some(({ tracks }) => tracks.length > 0)) assembly.extras.add('animations');
  return assembly;
}
