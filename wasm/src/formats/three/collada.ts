// Collada, through three.js's loader.

import { DOMParser, type Document, onErrorStopParsing } from '@xmldom/xmldom';
import { type Object3D, TextureLoader } from 'three';
import { ColladaLoader } from 'three/addons/loaders/ColladaLoader.js';
import { TGALoader } from 'three/addons/loaders/TGALoader.js';
import type { ReadOptions } from '../../types/file.ts';
import {
  blaming,
  decodeText,
  findImage,
  malformed,
  type Reading,
  type SiblingReader,
  unescapeUri,
} from '../file.ts';
import { checkCounts, rewriteFaces } from './collada-faces.ts';
import { flatten } from './flatten.ts';
import { addressBook, lending, orShapeAlone } from './stand-ins.ts';

/** The elements that move no vertex at rest. */
const besideShape =
  /^(bind_material|(library|instance)_(animation|camera|effect|image|joint|kinematics|light|material|physics))/;

const numeric = /^(float_array|matrix|bind_shape_matrix|translate|rotate|scale)$/;

/** Mends what the loader would misread without a word. */
function mend(document: Document): void {
  // Blanks part the numbers, so a comma is a decimal one, as 3ds Max writes it in much of Europe.
  const pointed = (text: string | null) => text?.replace(/(?<=\d),(?=\d)/g, '.') ?? '';
  for (const element of [...document.getElementsByTagName('*')]) {
    const { nodeName, parentNode } = element;
    if (numeric.test(nodeName) && element.textContent?.includes(','))
      element.textContent = pointed(element.textContent);
    if (nodeName === 'unit' && element.hasAttribute('meter'))
      element.setAttribute('meter', pointed(element.getAttribute('meter')));
    // An instance that is its parent's only child would lose its own transform.
    if (nodeName === 'instance_node') parentNode?.appendChild(document.createElement('node'));
  }
  // The loader needs one, and takes the first.
  document.documentElement?.appendChild(document.createElement('asset'));
}

function sceneOf(document: Document): Object3D {
  const { load } = addressBook();
  // Only kinematics use selectors.
  Object.assign(document.documentElement ?? {}, { querySelector: () => null });
  class Parsed {
    parseFromString = () => document;
  }
  const result = lending(
    [
      [globalThis, { DOMParser: Parsed }],
      [TextureLoader.prototype, { load }],
      [TGALoader.prototype, { load }],
    ],
    () => new ColladaLoader().parse('<COLLADA/>', ''),
  );
  return result?.scene ?? malformed('The Collada file has no scene.');
}

export function readCollada(
  bytes: Uint8Array,
  sibling: SiblingReader,
  options: ReadOptions,
): Promise<Reading> {
  const imageAt = async (address: string) =>
    options.textures ? findImage(sibling, unescapeUri(address)) : undefined;
  return blaming('Collada file', async () => {
    const parser = new DOMParser({ onError: onErrorStopParsing });
    const document = parser.parseFromString(decodeText(bytes).trimStart(), 'application/xml');
    checkCounts(document);
    mend(document);
    rewriteFaces(document);
    const { scene, warnings } = orShapeAlone(
      () => sceneOf(document),
      () => {
        for (const element of [...document.getElementsByTagName('*')]) {
          if (besideShape.test(element.nodeName)) element.parentNode?.removeChild(element);
        }
      },
    );
    const assembly = await flatten(scene, imageAt);
    return assembly.finish('collada', 'Collada', warnings);
  });
}
