// What a worker can be asked to do.

import { joinBytes, type Reading } from '../formats/file.ts';
import { contentOf, readContent } from '../formats/read.ts';
import { remesh } from '../meshing/remesh.ts';
import { Model, type Watcher } from '../native/model.ts';
import type { MappedSurface, NativeModule, NativeRepairOptions, WritableMesh } from '../native/module.ts';
import { readWith, sourceOf, unwrap } from '../native/module.ts';
import type { MapRequest } from '../native/options.ts';
import { type PlannedFile, planFiles, type WriteRequest } from '../native/output.ts';
import type { OutputFile, SampleId } from '../types/engine.ts';
import type { Origin, ReadOptions } from '../types/file.ts';
import type { TexturedMesh } from '../types/map.ts';
import type { Bytes, Mesh } from '../types/mesh.ts';
import { bytesOf } from './inputs.ts';
import { ModelCache } from './model-cache.ts';
import { SpareArrays } from './spare-arrays.ts';

export type Operations = ReturnType<typeof createOperations>;

function openModel(module: NativeModule, mesh: Mesh, repair: NativeRepairOptions): Model {
  const model = new Model(module);
  try {
    model.assign(mesh);
    model.repair(repair);
    return model;
  } catch (error) {
    model.delete();
    throw error;
  }
}

function readInCore(module: NativeModule, bytes: Uint8Array): Reading {
  const model = new Model(module);
  try {
    return { ...model.read(sourceOf(bytes)), ...model.mesh() };
  } finally {
    model.delete();
  }
}

const openFile = async (file: Bytes, { files = {} }: ReadOptions) =>
  contentOf(await bytesOf(file), async (path) =>
    Object.hasOwn(files, path) ? bytesOf(files[path]) : undefined,
  );

function collect(file: PlannedFile, watch: Watcher): OutputFile {
  const pieces: Uint8Array[] = [];
  file.produce((piece) => {
    watch('write', 0);
    pieces.push(new Uint8Array(piece));
  });
  const { name, type, note } = file;
  return { name, type, bytes: joinBytes(pieces), ...(note && { note }) };
}

/** `surface`, `chart` and `map` give undefined if the model under `key` has been dropped. */
export function createOperations(module: NativeModule, watch: Watcher) {
  const models = new ModelCache();
  const spares = new SpareArrays();
  // A table of μ is what a brush sends.
  const fieldsOf = (model: Model, { mu }: MapRequest) =>
    mu ? spares.lend((copy) => model.fields(copy)) : model.fields();
  return {
    ready() {},
    async read(file: Bytes, options: ReadOptions) {
      watch('read', 0);
      return readContent(await openFile(file, options), (bytes) => readInCore(module, bytes), options);
    },
    readMu: async (file: Bytes, rows: number) =>
      readWith(sourceOf(await bytesOf(file)), (table) => module.readMu(table, rows)),
    readPartition: async (file: Bytes, rows: number) =>
      readWith(sourceOf(await bytesOf(file)), (table) => module.readPartition(table, rows)),
    sample: async (id: SampleId, vertices: number) =>
      (await import('../meshing/sample.ts')).generateSample(module, id, vertices, watch),
    open(key: number, mesh: Mesh, repair: NativeRepairOptions) {
      watch('repair', 0);
      models.add(key, mesh.triangles.length / 3, () => openModel(module, mesh, repair));
    },
    surface: (key: number) => models.get(key)?.surface(),
    chart: (key: number, upright: boolean) => models.get(key)?.chart(upright, watch),
    map(key: number, request: MapRequest, knownSurface: number) {
      const model = models.get(key);
      return (
        model && {
          ...model.map(request, watch),
          ...fieldsOf(model, request),
          ...model.ownSurface(knownSurface),
        }
      );
    },
    unzip: (...args: Parameters<NativeModule['unzipShape']>) => unwrap(module.unzipShape(...args)),
    weld: (...args: Parameters<NativeModule['weldShapes']>) => unwrap(module.weldShapes(...args)),
    measure: (mesh: Mesh) => unwrap(module.measureCorners(mesh)),
    drop: (key: number) => models.remove(key),
    remesh: (mesh: TexturedMesh, vertices: number) => remesh(module, mesh, vertices, watch),
    write: (mesh: WritableMesh, request: WriteRequest) =>
      planFiles(module, (options, sink) => module.writeArrays(mesh, options, sink), request).map((file) =>
        collect(file, watch),
      ),
    async writeKept(map: MappedSurface, origin: Origin, format: string, name: string) {
      watch('write', 0);
      const { planKept } = await import('../formats/keep.ts');
      const { file, options } = origin;
      const request = { facts: origin, content: await openFile(file, options), options, format, name };
      return (await planKept(module, map, request)).map((planned) => collect(planned, watch));
    },
  };
}
