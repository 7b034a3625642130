// FBX, through three.js's loader.

import { ShapeUtils } from 'three';
import { FBXLoader } from 'three/addons/loaders/FBXLoader.js';
import type { Extra, ReadOptions } from '../../types/file.ts';
import {
  blaming,
  decodeDataUri,
  decodeText,
  findImage,
  malformed,
  type Reading,
  type SiblingReader,
} from '../file.ts';
import { hide, isBinary } from './fbx-nodes.ts';
import { checkSizes } from './fbx-sizes.ts';
import { flatten } from './flatten.ts';
import { withJoints } from './polygons.ts';
import { lending, offlineManager, orShapeAlone } from './stand-ins.ts';

/** Nodes that the loader would take time over, or stumble on, though nothing here needs them. */
const unneeded: [name: string, Extra][] = [
  ['LayerElementColor', 'colours'],
  ['LayerElementNormal', 'normals'],
  ['AnimationCurve', 'animations'],
];

const besideShape = [
  'LayerElementUV',
  'LayerElementMaterial',
  'Material',
  'Texture',
  'Video',
  'NodeAttribute',
];

/** A copy. The loader takes text with its lines as the format's own library writes them. */
function plainBytes(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  if (isBinary(bytes)) return new Uint8Array(bytes);
  const lines = decodeText(bytes).split(/\r+\n?|\n/);
  // The loader refuses text that happens to have certain letters at certain places near its start.
  return new TextEncoder().encode([';'.repeat(256), ...lines.map((line) => line.trimEnd())].join('\n'));
}

function checkVersion(bytes: Uint8Array): void {
  const version = isBinary(bytes)
    ? bytes[23] + 256 * bytes[24]
    : Number(/FBXVersion: *(\d+)/.exec(decodeText(bytes.subarray(0, 8192)))?.[1]);
  if (version < 7000)
    malformed(
      `The file is FBX version ${version}, from before 2011. Export it again as FBX 7 or GLB, or convert it with Autodesk's FBX Converter.`,
    );
}

export function readFbx(bytes: Uint8Array, sibling: SiblingReader, options: ReadOptions): Promise<Reading> {
  checkVersion(bytes);
  if (isBinary(bytes)) checkSizes(bytes);
  const embedded = new Map<string, Blob>();
  const createObjectURL = (blob: Blob) => `blob:${embedded.set(`blob:${embedded.size + 1}`, blob).size}`;
  const imageAt = async (address: string) => {
    if (!options.textures) return undefined;
    const blob = embedded.get(address);
    if (blob) return new Uint8Array(await blob.arrayBuffer());
    return address.startsWith('data:') ? decodeDataUri(address) : findImage(sibling, address);
  };
  return blaming('FBX file', async () => {
    // A camera asks for the window's size.
    const window = { innerWidth: 1, innerHeight: 1 };
    const plain = plainBytes(bytes);
    const extras = unneeded.filter(([name]) => hide(plain, name)).map(([, extra]) => extra);
    const ears = ShapeUtils.triangulateShape;
    const triangulateShape: typeof ears = (contour, holes) => withJoints(ears(contour, holes));
    const parse = () =>
      lending(
        [
          [globalThis, { window }],
          [URL, { createObjectURL }],
          [ShapeUtils, { triangulateShape }],
        ],
        () => new FBXLoader(offlineManager()).parse(plain.buffer, ''),
      );
    const { scene, warnings } = orShapeAlone(parse, () => {
      for (const name of besideShape) hide(plain, name);
    });
    const assembly = await flatten(scene, imageAt);
    for (const extra of extras) assembly.extras.add(extra);
    return assembly.finish('fbx', 'FBX', warnings);
  });
}
