/** The PNG images that are drawn for an export. */

import { transfer } from 'comlink';
import { background } from '../../background/background.ts';
import type { SurfaceMaps } from '../../picture/embed.ts';
import type { Pixels } from '../../picture/png.ts';
import type { Channel } from '../../views/bake.ts';
import type { MapView } from '../../views/map-view.ts';
import { RESOLUTIONS } from '../../work/settings.ts';
import type { Studio } from '../studio.ts';

const PICTURE_SIDE = 2048;

const encode = async (pixels: Pixels) => (await background()).pngOf(transfer(pixels, [pixels.data.buffer]));

export function viewOf(studio: Studio, kind: MapView['kind']): MapView {
  const view = studio.views.value[kind];
  if (!view) throw new Error('The view is not ready yet.');
  return view;
}

/** How many texels the texture's side needs for the user's picture to keep its own pixels. */
function neededSide({ scene, work }: Studio): number {
  const { pictures, decalFrame, surface, pose } = scene;
  if (!pictures || !surface || !pose) return 0;
  const { width, height } = pictures.colour;
  if (!decalFrame) return Math.min(width, height) / work.textureScale;
  // The map is taken to spread the surface evenly over half of the square.
  return (width / (2 * decalFrame.half.x)) * Math.sqrt(2 * pose.area);
}

/** Up to which v a texture must reach. A band may be higher than the UV square, and is then squeezed into it. */
export const textureHeight = ({ scene }: Studio) => Math.max(scene.bounds.half[1], 1);

export function bakeTexture(studio: Studio, channel: Channel, height: number): Promise<Blob> {
  const { target, resolution } = studio.work;
  // An atlas's padding is counted in texels of just this side.
  const isTooCoarse = target !== 'atlas' && neededSide(studio) > 1.5 * resolution;
  const side = isTooCoarse ? Math.min(2 * resolution, Math.max(...RESOLUTIONS)) : resolution;
  return viewOf(studio, 'domain').bakeTexture(side, channel, height).then(encode);
}

export async function bakeMaps(studio: Studio, height: number): Promise<SurfaceMaps> {
  const maps: SurfaceMaps = {};
  for (const channel of ['normal', 'roughness'] as const) {
    if (studio.scene.pictures?.[channel]) maps[channel] = await bakeTexture(studio, channel, height);
  }
  return maps;
}

export function viewPicture(studio: Studio, kind: MapView['kind']): Promise<Blob> {
  return viewOf(studio, kind).picture(PICTURE_SIDE).then(encode);
}
