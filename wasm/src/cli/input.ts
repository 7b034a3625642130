// From the input file to a repaired mesh. The command calls the WebAssembly directly, not through a worker:
// it has nothing else to do meanwhile, and a large mesh is then never copied.

import { availableParallelism } from 'node:os';
import { defaultThreads, mostThreads } from '../engine/protocol.ts';
import { type Content, kindOf, startBytes } from '../formats/detect.ts';
import type { Facts } from '../formats/file.ts';
import { siblingReader } from '../formats/folder.ts';
import { contentOf, readContent } from '../formats/read.ts';
import type { PointMap } from '../meshing/point-map.ts';
import { openPointMap } from '../meshing/point-module.ts';
import { Model, type Watcher } from '../native/model.ts';
import {
  type FileSource,
  type NativeModule,
  type NativeRepairOptions,
  readWith,
  sourceOf,
} from '../native/module.ts';
import { repairRequest } from '../native/options.ts';
import { loadHere } from '../node/once.ts';
import type { Point3, RepairOptions } from '../types/mesh.ts';
import { asUsage, integerOf, UsageError, type Values } from './arguments.ts';
import { naming, openFile, readStart, refuse } from './disk.ts';

/** A triangle's number, or a point. */
type Place = number | Point3;

export interface Input {
  module: NativeModule;
  model: Model;
  /** As stored. */
  triangles: number;
  facts: Facts;
  /** Only with --keep. */
  content?: Content | undefined;
  readSeconds: number;
}

function placeOf(name: string, text: string): Place {
  if (!text.includes(',')) return integerOf(name, text, 0);
  const point = text.split(',').map((part) => (part.trim() ? Number(part) : Number.NaN));
  if (point.length === 3 && point.every(Number.isFinite)) return [point[0], point[1], point[2]];
  throw new UsageError(`${name} takes a triangle's number or a point X,Y,Z, not "${text}".`);
}

/** Checks the options at once. Points become triangles later, when there is a mesh. */
function repairPlan(values: Values) {
  const openAt = (values['open-at'] ?? []).map((text) => placeOf('--open-at', text));
  const punch = (values.punch ?? []).map((text) => {
    const [place, ...radius] = text.split(':');
    return { place: placeOf('--punch', place), radius: Number(radius.join(':')) };
  });
  const request = (triangleAt: (place: Place) => number) =>
    repairRequest({
      weld: values.weld as RepairOptions['weld'],
      fillTinyHoles: values['fill-tiny-holes'],
      keep: values.keep,
      uvSeams: values.seams === 'uv',
      outer: values.outer?.map((text) => integerOf('--outer', text, 0)),
      openAt: openAt.map(triangleAt),
      punch: punch.map(({ place, radius }) => ({ triangle: triangleAt(place), radius })),
    });
  request(() => 0);
  return request;
}

function triangleFinder(model: Model): (place: Place) => number {
  let points: PointMap | undefined;
  return (place) => {
    if (typeof place === 'number') return place;
    if (!points) {
      const mesh = model.mesh();
      points = openPointMap({ ...mesh, uv: new Float64Array((2 * mesh.positions.length) / 3) });
    }
    return points.toDomain(place).triangle;
  };
}

function seamTables(module: NativeModule, { seams, seamless }: Values): Partial<NativeRepairOptions> {
  const table = (path: string, read: NativeModule['readSeams']) =>
    naming(path, () => readWith(openFile(path), read));
  return {
    ...(seams !== undefined && seams !== 'uv' && { seams: table(seams, module.readSeams) }),
    ...(seamless !== undefined && { seamless: table(seamless, module.readTriangles) }),
  };
}

async function load(
  model: Model,
  source: FileSource,
  path: string,
  keep = false,
): Promise<Pick<Input, 'facts' | 'content'>> {
  if (!keep && kindOf(readStart(source, startBytes), source.size) === 'core')
    return { facts: model.read(source) };
  const content = await contentOf(readStart(source), siblingReader(path));
  const read = await readContent(content, (bytes) => model.read(sourceOf(bytes)), { keep });
  if ('positions' in read) model.assign(read);
  const { format, extras, warnings } = read;
  return { facts: { format, extras, warnings }, content: keep ? content : undefined };
}

export async function openInput(path: string, values: Values, watch: Watcher): Promise<Input> {
  const plan = asUsage(values, () => repairPlan(values));
  const threads = asUsage(values, () =>
    integerOf('--threads', values.threads ?? `${defaultThreads(availableParallelism())}`, 1, mostThreads),
  );
  const source = naming(path, () => openFile(path));
  watch('read', 0);
  const module = await loadHere(threads, source.size);
  const model = new Model(module);
  const start = performance.now();
  const file = await load(model, source, path, values.keep).catch((error) => refuse(path, error));
  const readSeconds = (performance.now() - start) / 1000;
  watch('repair', 0);
  const tables = seamTables(module, values);
  const triangles = naming(path, () => model.repair({ ...plan(triangleFinder(model)), ...tables }));
  return { module, model, triangles, ...file, readSeconds };
}
