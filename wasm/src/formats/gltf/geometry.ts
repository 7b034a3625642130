// A document with the geometry alone, checked against its buffers before the library allocates for it.

import type { GLTF, JSONDocument } from '@gltf-transform/core';
import { checkFileSize } from '../../engine/inputs.ts';
import type { SiblingReader } from '../gltf.ts';
import { type Container, itemOf, loadBuffer, malformed } from './container.ts';

export const draco = 'KHR_draco_mesh_compression';
export const meshopt = 'EXT_meshopt_compression';

type Range = Pick<GLTF.IBufferView, 'buffer' | 'byteOffset' | 'byteLength'>;
type Packed = Range & { count: number; byteStride: number };
type DracoSource = { bufferView: number; attributes: Record<string, number> };

const componentBytes: Record<number, number> = { 5120: 1, 5121: 1, 5122: 2, 5123: 2, 5125: 4, 5126: 4 };

const isCount = (value: unknown) => Number.isSafeInteger(value) && (value as number) >= 0;

/** Copies what the primitives use from the file's JSON into a new one, numbering it afresh. */
export class Geometry {
  readonly extensions = new Set<string>();
  readonly #source: GLTF.IGLTF;
  readonly #accessors: GLTF.IAccessor[] = [];
  readonly #accessorNumbers = new Map<string, number>();
  readonly #views: GLTF.IBufferView[] = [];
  readonly #viewNumbers = new Map<number, number>();
  readonly #ranges: Range[] = [];
  readonly #primitives: GLTF.IMeshPrimitive[] = [];
  #unpackedBytes = 0;

  constructor(source: GLTF.IGLTF) {
    this.#source = source;
  }

  /** Returns the primitive's place in the document's one mesh. */
  add({ attributes, indices, extensions }: GLTF.IMeshPrimitive): number {
    const packed = extensions?.[draco] as DracoSource | undefined;
    const primitive: GLTF.IMeshPrimitive = {
      attributes: { POSITION: this.#accessor(attributes.POSITION, 'VEC3') },
      indices: indices === undefined ? undefined : this.#accessor(indices, 'SCALAR'),
    };
    if (packed) {
      this.extensions.add(draco);
      const { POSITION } = packed.attributes;
      primitive.extensions = {
        [draco]: { bufferView: this.#view(packed.bufferView), attributes: { POSITION } },
      };
    }
    return this.#primitives.push(primitive) - 1;
  }

  async document(container: Container, readSibling?: SiblingReader): Promise<JSONDocument> {
    const resources: Record<string, Uint8Array> = {};
    for (const { buffer, byteOffset = 0, byteLength } of this.#ranges) {
      resources[`b${buffer}`] ??= await loadBuffer(container, buffer, readSibling);
      const size = resources[`b${buffer}`].length;
      if (!isCount(byteOffset) || !isCount(byteLength) || byteOffset + byteLength > size) {
        malformed(
          `A view runs to byte ${byteOffset + byteLength} of buffer ${buffer}, which has ${size}: it is truncated.`,
        );
      }
    }
    const buffers = (this.#source.buffers ?? []).map((_, index) => {
      // Typed arrays need an aligned start, which a view into a larger array may lack.
      const bytes = resources[`b${index}`] ?? new Uint8Array();
      resources[`b${index}`] = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
      return { uri: `b${index}`, byteLength: bytes.length };
    });
    const json = {
      asset: { version: '2.0' },
      extensionsUsed: [...this.extensions],
      extensionsRequired: [...this.extensions],
      buffers,
      bufferViews: this.#views,
      accessors: this.#accessors,
      meshes: [{ primitives: this.#primitives }],
    };
    return { json, resources: resources as JSONDocument['resources'] };
  }

  #view(index: number): number {
    const known = this.#viewNumbers.get(index);
    if (known !== undefined) return known;
    const { extensions, ...view } = itemOf(this.#source.bufferViews, index, 'buffer view');
    const packed = (extensions?.[meshopt] ?? extensions?.KHR_meshopt_compression) as Packed | undefined;
    if (packed) {
      this.extensions.add(meshopt);
      this.#unpackedBytes += packed.count * packed.byteStride;
      checkFileSize(this.#unpackedBytes);
    }
    this.#ranges.push(packed ?? view);
    this.#viewNumbers.set(index, this.#views.length);
    return this.#views.push(packed ? { ...view, extensions: { [meshopt]: packed } } : view) - 1;
  }

  /** Takes the view of `count` items of `size` bytes. */
  #items<Place extends { bufferView?: number; byteOffset?: number }>(
    place: Place,
    count: number,
    size: number,
  ): Place {
    if (place.bufferView === undefined) return place;
    const bufferView = this.#view(place.bufferView);
    const { byteLength, byteStride = size } = this.#views[bufferView];
    const { byteOffset = 0 } = place;
    if (
      ![count, byteOffset, byteStride].every(isCount) ||
      byteOffset + (count - 1) * byteStride + size > byteLength
    ) {
      malformed(
        `The count of ${count} is larger than buffer view ${place.bufferView}, of ${byteLength} bytes, could hold.`,
      );
    }
    return { ...place, bufferView };
  }

  #accessor(index: number, type: 'VEC3' | 'SCALAR'): number {
    const known = this.#accessorNumbers.get(`${type}${index}`);
    if (known !== undefined) return known;
    const source = itemOf(this.#source.accessors, index, 'accessor');
    const size = componentBytes[source.componentType] * (type === 'VEC3' ? 3 : 1);
    if (source.type !== type || !size || !isCount(source.count)) {
      malformed(`Accessor ${index} of the glTF file is not a list of ${type} values.`);
    }
    const accessor = this.#items({ ...source }, source.count, size);
    if (source.sparse) {
      const { count, indices, values } = source.sparse;
      accessor.sparse = {
        count: Math.min(count, source.count),
        indices: this.#items(indices, count, componentBytes[indices.componentType]),
        values: this.#items(values, count, size),
      };
    }
    this.#accessorNumbers.set(`${type}${index}`, this.#accessors.length);
    return this.#accessors.push(accessor) - 1;
  }
}
