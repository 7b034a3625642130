/** Adds to the files that the engine has written what shades them as on screen: normals, and a material's maps. */
import type { Attachment } from '../work/work.ts';

/** PNG images of the UV square. */
export type SurfaceMaps = Partial<Record<'normal' | 'roughness', Blob>>;

interface TextureUse {
  index: number;
  texCoord?: number | undefined;
}

/** What is read and changed of a glTF file. All else passes through. */
interface Gltf {
  meshes: { primitives: { attributes: { NORMAL: number } }[] }[];
  accessors: { bufferView: number }[];
  buffers: { byteLength: number }[];
  bufferViews: { buffer: number; byteOffset?: number; byteLength: number }[];
  images: { bufferView?: number; mimeType?: string }[];
  textures: { source?: number; sampler?: number | undefined }[];
  materials: {
    normalTexture?: TextureUse;
    pbrMetallicRoughness?: {
      baseColorTexture?: TextureUse;
      metallicRoughnessTexture?: TextureUse;
      metallicFactor?: number;
      roughnessFactor?: number;
    };
  }[];
}

const padding = (size: number, byte: number) => new Uint8Array((4 - (size % 4)) % 4).fill(byte);

function packGlb(gltf: Gltf, binary: Blob): Blob {
  const text = new Blob([JSON.stringify(gltf)]);
  const json = new Blob([text, padding(text.size, 0x20)]);
  const words = (...values: number[]) => new Uint32Array(values);
  return new Blob([
    'glTF',
    words(2, 28 + json.size + binary.size, json.size),
    'JSON',
    json,
    words(binary.size),
    'BIN\0',
    binary,
  ]);
}

async function unpackGlb(glb: Blob): Promise<{ gltf: Gltf; binary: Blob }> {
  const [jsonSize] = new Uint32Array(await glb.slice(12, 16).arrayBuffer());
  return { gltf: JSON.parse(await glb.slice(20, 20 + jsonSize).text()), binary: glb.slice(28 + jsonSize) };
}

/** Replaces the normals of its one mesh. */
export async function glbWithNormals(glb: Blob, normals: Float32Array<ArrayBuffer>): Promise<Blob> {
  const { gltf, binary } = await unpackGlb(glb);
  const { bufferView } = gltf.accessors[gltf.meshes[0].primitives[0].attributes.NORMAL];
  const { byteOffset = 0, byteLength } = gltf.bufferViews[bufferView];
  return packGlb(
    gltf,
    new Blob([binary.slice(0, byteOffset), normals, binary.slice(byteOffset + byteLength)]),
  );
}

/** The maps go on every material that has `colour` for its texture. */
export async function glbWithMaps(glb: Blob, colour: Blob, maps: SurfaceMaps): Promise<Blob> {
  let { gltf, binary } = await unpackGlb(glb);
  const sizeOf = ({ source = -1 }) => gltf.bufferViews[gltf.images[source]?.bufferView ?? -1]?.byteLength;
  const painted = gltf.textures.findLastIndex((texture) => sizeOf(texture) === colour.size);
  const append = (image: Blob) => {
    const bufferView =
      gltf.bufferViews.push({ buffer: 0, byteOffset: binary.size, byteLength: image.size }) - 1;
    binary = new Blob([binary, image, padding(image.size, 0)]);
    const source = gltf.images.push({ bufferView, mimeType: 'image/png' }) - 1;
    return gltf.textures.push({ source, sampler: gltf.textures[painted].sampler }) - 1;
  };
  const [normal, roughness] = [maps.normal, maps.roughness].map((image) => image && append(image));
  for (const material of gltf.materials) {
    const pbr = material.pbrMetallicRoughness;
    if (pbr?.baseColorTexture?.index !== painted) continue;
    const { texCoord } = pbr.baseColorTexture;
    if (normal !== undefined) material.normalTexture = { index: normal, texCoord };
    if (roughness === undefined) continue;
    Object.assign(pbr, {
      metallicRoughnessTexture: { index: roughness, texCoord },
      metallicFactor: 0,
      roughnessFactor: 1,
    });
  }
  gltf.buffers[0].byteLength = binary.size;
  return packGlb(gltf, binary);
}

/** An OBJ's files, with the maps as further files that each of its materials names. */
export async function objWithMaps(files: readonly Attachment[], maps: SurfaceMaps): Promise<Attachment[]> {
  const library = files.find(({ name }) => name.endsWith('.mtl'));
  if (!library) return [...files];
  const added = Object.entries(maps).map(([kind, data]) => ({
    statement: kind === 'normal' ? 'norm' : 'map_Pr',
    name: library.name.replace(/\.mtl$/, `-${kind}.png`),
    data,
  }));
  const lines = added.map(({ statement, name }) => `\n${statement} ${name}`).join('');
  const data = new Blob([(await library.data.text()).replace(/^map_Kd .*$/gm, (line) => line + lines)]);
  return [...files.map((file) => (file === library ? { name: file.name, data } : file)), ...added];
}
