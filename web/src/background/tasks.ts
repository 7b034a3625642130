/** All that takes long on a large mesh or file, and is not the engine's. `background.ts` says where it runs. */

import { proxy, transfer } from 'comlink';
import { partedAtCreases } from '../geometry/creases.ts';
import type { Surface } from '../geometry/mesh.ts';
import { type Facts, surveyOf } from '../geometry/survey.ts';
import { muTable } from '../mapping/mu-table.ts';
import { trianglesBeneath } from '../mapping/remeshed.ts';
import { MuLayers } from '../paint/layers.ts';
import { pngOf } from '../picture/png.ts';
import { regionTriangles } from '../seams/edits.ts';
import type { Attachment } from '../work/work.ts';

type Drawings = typeof import('../compare/drawings.ts').drawingsOf;

/** The buffers of the typed arrays in an object, and in the objects that it holds. */
function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return value instanceof Object && !Array.isArray(value) ? Object.values(value).flatMap(buffersIn) : [];
}

/** From a worker, its arrays are moved and not copied. */
const moved = <T>(value: T): T => transfer(value, [...new Set(buffersIn(value))]);

export const tasks = {
  isReady: () => true,
  survey: (surface: Surface, names: (keyof Facts)[]): Partial<Facts> =>
    moved(Object.fromEntries(names.map((name) => [name, surveyOf(surface).get(name)]))),
  muLayers: (surface: Surface) => proxy(new MuLayers(surface)),
  partedAtCreases: (surface: Surface, uv: Float64Array) => moved(partedAtCreases(surface, uv)),
  muTable,
  trianglesBeneath,
  regionTriangles,
  pngOf,
  drawingsOf: async (...given: Parameters<Drawings>) =>
    moved((await import('../compare/drawings.ts')).drawingsOf(...given)),
  zip: async (files: readonly Attachment[]) => (await import('../work/zip.ts')).zip(files),
  unzip: async (file: Attachment) => (await import('../work/zip.ts')).unzip(file),
};
