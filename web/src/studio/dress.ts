/** Keeps the scene dressed as the work says: texture, colours and lines. */
import { computed, effect, signal } from '@preact/signals';
import type { MapResult } from 'circlet';
import { centroidSpot } from '../geometry/mesh.ts';
import { mappedTriangle } from '../mapping/reading.ts';
import type { Polyline } from '../views/lines.ts';
import { boundaryLines, foldLines, glyphSites, glyphs, repairLines } from '../views/marks.ts';
import type { Attachment, Work } from '../work/work.ts';
import type { Studio } from './studio.ts';

/** Every WebGL 2 device that is in use holds a texture of this side. */
const MOST_IMAGE_SIDE = 4096;

export async function decodeImage({ name, data }: Attachment): Promise<ImageBitmap> {
  const bitmap = await createImageBitmap(data, { premultiplyAlpha: 'none' }).catch(() => {
    throw new Error(`${name} is not an image that this browser can read. PNG, JPEG and WebP always work.`);
  });
  const shrink = MOST_IMAGE_SIDE / Math.max(bitmap.width, bitmap.height);
  if (shrink >= 1) return bitmap;
  const [resizeWidth, resizeHeight] = [bitmap.width, bitmap.height].map((side) =>
    Math.ceil(shrink * side - 1e-6),
  );
  const options = { resizeWidth, resizeHeight, resizeQuality: 'high', premultiplyAlpha: 'none' } as const;
  return createImageBitmap(bitmap, options).finally(() => bitmap.close());
}

/** One field of the work, so that an effect does not run for changes to the others. */
function field<Name extends keyof Work>(studio: Studio, name: Name) {
  return computed(() => studio.work[name]);
}

function dressTexture(studio: Studio): void {
  const file = field(studio, 'image');
  const bitmap = signal<ImageBitmap | null>(null);
  effect(() => {
    const wanted = file.value;
    const hold = (decoded: ImageBitmap | null) => {
      const old = bitmap.peek();
      if (wanted === file.peek()) bitmap.value = decoded;
      (wanted === file.peek() ? old : decoded)?.close();
    };
    if (wanted) void studio.chore('Reading the image', async () => hold(await decodeImage(wanted)));
    else hold(null);
  });
  const [pattern, scale] = [field(studio, 'texture'), field(studio, 'textureScale')];
  const [angle, offset] = [field(studio, 'textureAngle'), field(studio, 'textureOffset')];
  effect(() => {
    const [x, y] = offset.value;
    studio.scene.setTexture(
      { pattern: pattern.value, scale: scale.value, angle: angle.value, x, y },
      bitmap.value,
    );
  });
}

function dressColours(studio: Studio): void {
  effect(() => {
    const [measure, mapped] = [studio.measure.value, studio.mapped];
    if (!measure || !mapped?.remeshed) return studio.scene.setColouring(measure);
    const length = mapped.remeshed.triangles.length / 3;
    const values = Float32Array.from(
      { length },
      (_, t) => measure.values[mappedTriangle(mapped, centroidSpot(t))],
    );
    studio.scene.setColouring({ ...measure, values });
  });
}

function dressLines(studio: Studio): void {
  const layer = (name: string, isOn: { value: boolean }, lines: (result: MapResult) => Polyline[]) =>
    effect(() => studio.scene.setLines(name, studio.mapped && isOn.value ? lines(studio.mapped.result) : []));
  const surface = computed(() => studio.mapped?.result.surface);
  const sites = computed(() => surface.value && glyphSites(surface.value, studio.scene.pose?.area ?? 1));

  layer('loops', { value: true }, (result) => boundaryLines(result, result.surface.loops));
  layer('glyphs', field(studio, 'glyphs'), (result) => (sites.value ? glyphs(result, sites.value) : []));
  layer('repairs', field(studio, 'repairs'), (result) => repairLines(result, result.surface.marks));
  layer('folds', field(studio, 'folds'), (result) =>
    result.report.folds > 0 ? foldLines(result, result.muAchieved) : [],
  );
}

export function dress(studio: Studio): void {
  dressTexture(studio);
  dressColours(studio);
  dressLines(studio);
  const wireframe = field(studio, 'wireframe');
  effect(() => studio.scene.setWireframe(wireframe.value));
}
