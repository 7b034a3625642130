// The triangles of a glTF scene, as one mesh.

import type { GLTF } from '@gltf-transform/core';
import type { ReadOptions } from '../../types/file.ts';
import { Assembly, type Faces, type Vertices } from '../assembly.ts';
import { blaming, checkSize, type Reading, type SiblingReader } from '../file.ts';
import { itemOf, openContainer } from './container.ts';
import { GltfData } from './data.ts';
import { checkExtensions } from './extensions.ts';
import { extrasOf, ownImageOf, ownUvOf } from './looks.ts';
import { pose, poseKey } from './pose.ts';
import { type Instance, instancesOf } from './scene.ts';

export const mode = { list: 4, strip: 5, fan: 6 } as const;

/** Where in the mesh a primitive is, as the scene first shows it. */
export interface Placement {
  firstVertex: number;
  firstTriangle: number;
  triangles: number;
  /** If so, the last two corners of each triangle are swapped. */
  mirrored: boolean;
}

export interface Scene {
  data: GltfData;
  mesh: Reading;
  placements: Map<GLTF.IMeshPrimitive, Placement>;
}

const hasFaces = ({ attributes, mode: kind = mode.list }: GLTF.IMeshPrimitive) =>
  attributes.POSITION !== undefined && kind >= mode.list && kind <= mode.fan;

const triangleCount = (corners: number, kind: number = mode.list) =>
  kind === mode.list ? Math.floor(corners / 3) : Math.max(0, corners - 2);

/** Corner k of triangle t, as the specification orders them. */
function cornerOf(kind: number, t: number, k: number): number {
  if (kind === mode.list) return 3 * t + k;
  if (kind === mode.fan) return k === 2 ? 0 : t + 1 + k;
  return t + (k > 0 && t % 2 === 1 ? 3 - k : k);
}

function listTriangles(indices: ArrayLike<number> | undefined, vertices: number, kind: number = mode.list) {
  if (indices && kind === mode.list) return indices;
  const out = new Uint32Array(3 * triangleCount(indices?.length ?? vertices, kind));
  let size = 0;
  for (let t = 0; 3 * t < out.length; t++) {
    for (let k = 0; k < 3; k++)
      out[size + k] = indices ? indices[cornerOf(kind, t, k)] : cornerOf(kind, t, k);
    // In a strip, a repeated vertex only joins two runs, and is no face.
    const repeats =
      out[size] === out[size + 1] || out[size + 1] === out[size + 2] || out[size] === out[size + 2];
    if (kind !== mode.strip || !repeats) size += 3;
  }
  return out.subarray(0, size);
}

/** Sizes are checked here, from the counts that the file declares, before any mesh is decoded. */
async function planInstances(data: GltfData, options: ReadOptions): Promise<Instance[]> {
  const { json } = data;
  const countOf = (accessor: number) => itemOf(json.accessors, accessor, 'accessor').count;
  const instances: Instance[] = [];
  let [vertices, triangles] = [0, 0];
  for await (const instance of instancesOf(data, options)) {
    const primitives = itemOf(json.meshes, instance.mesh, 'mesh').primitives.filter(hasFaces);
    for (const accessor of new Set(primitives.map(({ attributes }) => attributes.POSITION)))
      vertices += countOf(accessor);
    for (const { attributes, indices, mode: kind } of primitives)
      triangles += Math.max(1, triangleCount(countOf(indices ?? attributes.POSITION), kind));
    checkSize(triangles, 'triangles');
    checkSize(vertices, 'vertices');
    if (primitives.length > 0) instances.push(instance);
  }
  return instances;
}

async function facesOf(
  data: GltfData,
  primitive: GLTF.IMeshPrimitive,
  vertices: number,
  options: ReadOptions,
): Promise<Faces> {
  const corners = listTriangles(await data.indices(primitive), vertices, primitive.mode);
  const uv = await ownUvOf(data, primitive);
  const image = uv && options.textures ? await ownImageOf(data, primitive) : undefined;
  return { corners, uvAt: uv && ((corner, axis) => uv[2 * corners[corner] + axis]), image };
}

async function assemble(data: GltfData, options: ReadOptions): Promise<Scene> {
  const assembly = new Assembly();
  const placements: Scene['placements'] = new Map();
  const known = new Map<GLTF.IMeshPrimitive, Faces>();
  for (const instance of await planInstances(data, options)) {
    const shared = new Map<string, { on: Vertices; mirrored: boolean }>();
    for (const primitive of itemOf(data.json.meshes, instance.mesh, 'mesh').primitives.filter(hasFaces)) {
      const key = poseKey(primitive, instance);
      let posed = shared.get(key);
      if (!posed) {
        const { positions, mirrored } = await pose(data, primitive, instance);
        posed = { on: assembly.addVertices(positions, `glTF mesh ${instance.mesh}`), mirrored };
        shared.set(key, posed);
      }
      const { on, mirrored } = posed;
      const faces = known.get(primitive) ?? (await facesOf(data, primitive, on.count, options));
      const firstTriangle = assembly.addFaces(on, { ...faces, mirrored });
      if (known.has(primitive)) continue;
      known.set(primitive, faces);
      placements.set(primitive, {
        firstVertex: on.first,
        firstTriangle,
        triangles: triangleCount(faces.corners.length),
        mirrored,
      });
    }
  }
  for (const extra of extrasOf(data.json)) assembly.extras.add(extra);
  if (data.json.meshes?.some((mesh) => mesh.primitives?.some((primitive) => !hasFaces(primitive))))
    assembly.extras.add('lines');
  return { data, mesh: assembly.finish('gltf', 'glTF'), placements };
}

export function readScene(bytes: Uint8Array, sibling: SiblingReader, options: ReadOptions): Promise<Scene> {
  return blaming('glTF file', () => {
    const data = new GltfData(openContainer(bytes), sibling);
    if (!options.legacy) checkExtensions(data.json);
    return assemble(data, options);
  });
}
