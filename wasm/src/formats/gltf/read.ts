// The triangles of a glTF scene, as one mesh. glTF-Transform decodes the accessors.

import { type Accessor, type GLTF, Logger, type Primitive, WebIO } from '@gltf-transform/core';
import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import { CircletError, toCircletError } from '../../errors.ts';
import type { Mesh } from '../../types/mesh.ts';
import { limits, type SiblingReader } from '../gltf.ts';
import { itemOf, malformed, openContainer } from './container.ts';
import { draco, Geometry, meshopt } from './geometry.ts';
import { type Instance, instancesOf, mirrors } from './scene.ts';

const mode = { list: 4, strip: 5, fan: 6 };

/** A primitive where one node puts it. */
interface Piece {
  instance: Instance;
  mode: number;
  place: number;
}

function checkSize(count: number, what: 'vertices' | 'triangles'): void {
  if (count <= limits[what]) return;
  const message = `The mesh is too large: it has at least ${count} ${what}, and the limit is ${limits[what]}.`;
  throw new CircletError('too-large', message);
}

/** Sizes are checked here, from the counts that the file declares. */
function planPieces(json: GLTF.IGLTF, geometry: Geometry): Piece[] {
  const pieces: Piece[] = [];
  const places = new Map<GLTF.IMeshPrimitive, number>();
  const countOf = (accessor: number) => itemOf(json.accessors, accessor, 'accessor').count;
  let [vertices, triangles, others] = [0, 0, 0];
  for (const instance of instancesOf(json)) {
    const counted = new Set<number>();
    for (const primitive of itemOf(json.meshes, instance.mesh, 'mesh').primitives) {
      const { attributes, indices, mode: kind = mode.list } = primitive;
      if (attributes.POSITION === undefined || kind < mode.list || kind > mode.fan) {
        others++;
        continue;
      }
      const place = places.get(primitive) ?? geometry.add(primitive);
      places.set(primitive, place);
      pieces.push({ instance, mode: kind, place });
      if (!counted.has(attributes.POSITION)) vertices += countOf(attributes.POSITION);
      counted.add(attributes.POSITION);
      triangles += Math.max(1, triangleCount(countOf(indices ?? attributes.POSITION), kind));
      checkSize(triangles, 'triangles');
      checkSize(vertices, 'vertices');
    }
  }
  if (pieces.length > 0) return pieces;
  const cause = others > 0 ? 'is a point cloud or a set of lines: it has no faces' : 'holds no mesh';
  throw new CircletError('invalid-mesh', `The glTF file ${cause}.`);
}

const triangleCount = (corners: number, kind: number) =>
  kind === mode.list ? Math.floor(corners / 3) : Math.max(0, corners - 2);

/** Only `readJSON` is called, which takes every resource from its argument. */
async function decoderFor(extensions: Set<string>): Promise<WebIO> {
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  if (extensions.has(draco)) {
    const { dracoDecoder } = await import('./draco.ts');
    io.registerExtensions([KHRDracoMeshCompression]).registerDependencies({
      'draco3d.decoder': await dracoDecoder(),
    });
  }
  if (extensions.has(meshopt)) {
    const { MeshoptDecoder } = await import('meshoptimizer/decoder');
    await MeshoptDecoder.ready;
    io.registerExtensions([EXTMeshoptCompression]).registerDependencies({
      'meshopt.decoder': MeshoptDecoder,
    });
  }
  return io;
}

function placeVertices(accessor: Accessor, { matrix: m, mesh }: Instance, out: Float64Array): void {
  const p = [0, 0, 0];
  for (let v = 0; v < accessor.getCount(); v++) {
    accessor.getElement(v, p);
    if (!Number.isFinite(p[0] + p[1] + p[2]))
      malformed(`Vertex ${v} of glTF mesh ${mesh} is NaN or infinite.`);
    for (let k = 0; k < 3; k++) out[3 * v + k] = m[k] * p[0] + m[4 + k] * p[1] + m[8 + k] * p[2] + m[12 + k];
  }
}

/** Corner k of triangle t, as the specification orders them. */
function cornerOf(kind: number, t: number, k: number): number {
  if (kind === mode.list) return 3 * t + k;
  if (kind === mode.fan) return k === 2 ? 0 : t + 1 + k;
  return t + (k > 0 && t % 2 === 1 ? 3 - k : k);
}

function trianglesOf(primitive: Primitive, vertices: number, piece: Piece): Uint32Array {
  const indices = primitive.getIndices()?.getArray();
  const out = new Uint32Array(3 * triangleCount(indices?.length ?? vertices, piece.mode));
  const order = mirrors(piece.instance.matrix) ? [0, 2, 1] : [0, 1, 2];
  let size = 0;
  for (let t = 0; 3 * t < out.length; t++) {
    for (let k = 0; k < 3; k++) {
      const corner = cornerOf(piece.mode, t, order[k]);
      const vertex = indices ? indices[corner] : corner;
      if (!(vertex >= 0 && vertex < vertices)) {
        malformed(
          `Vertex index ${vertex} of glTF mesh ${piece.instance.mesh} is out of range: it has ${vertices} vertices.`,
        );
      }
      out[size + k] = vertex;
    }
    // In a strip, a repeated vertex only joins two runs, and is no face.
    const repeats =
      out[size] === out[size + 1] || out[size + 1] === out[size + 2] || out[size] === out[size + 2];
    if (piece.mode !== mode.strip || !repeats) size += 3;
  }
  return out.subarray(0, size);
}

/** Primitives of one node that share their positions share their vertices. */
function joinPieces(pieces: Piece[], primitives: Primitive[]): Mesh {
  const starts = new Map<Instance, Map<Accessor, number>>();
  let [vertices, corners] = [0, 0];
  const faces = pieces.map((piece) => {
    const accessor = primitives[piece.place].getAttribute('POSITION') as Accessor;
    const own = starts.get(piece.instance) ?? new Map<Accessor, number>();
    const start = own.get(accessor) ?? vertices;
    if (!own.has(accessor)) vertices += accessor.getCount();
    starts.set(piece.instance, own.set(accessor, start));
    const list = trianglesOf(primitives[piece.place], accessor.getCount(), piece).map((v) => v + start);
    corners += list.length;
    // Compressed data may hold more than its accessors declare.
    checkSize(vertices, 'vertices');
    checkSize(corners / 3, 'triangles');
    return { list, at: corners - list.length };
  });
  const mesh = { positions: new Float64Array(3 * vertices), triangles: new Uint32Array(corners) };
  for (const { list, at } of faces) mesh.triangles.set(list, at);
  for (const [instance, own] of starts) {
    for (const [accessor, start] of own)
      placeVertices(accessor, instance, mesh.positions.subarray(3 * start));
  }
  return mesh;
}

export async function readScene(bytes: Uint8Array, readSibling?: SiblingReader): Promise<Mesh> {
  try {
    const container = openContainer(bytes);
    const geometry = new Geometry(container.json);
    const pieces = planPieces(container.json, geometry);
    const source = await geometry.document(container, readSibling);
    const document = await (await decoderFor(geometry.extensions)).readJSON(source);
    return joinPieces(pieces, document.getRoot().listMeshes()[0].listPrimitives());
  } catch (error) {
    const named = toCircletError(error);
    if (named.code !== 'engine-failed') throw named;
    return malformed(`The glTF file is malformed: ${error instanceof Error ? error.message : error}`);
  }
}
