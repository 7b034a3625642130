// The engine: checks each call's arguments, and queues it for the worker.

import { checkChoice, checkInteger, mapRequest, repairRequest } from '../native/options.ts';
import { samples } from '../samples.ts';
import type { Engine, EngineOptions, KeepOptions, TableOptions, WriteOptions } from '../types/engine.ts';
import type { FileMesh, ReadOptions } from '../types/file.ts';
import type { MapResult, TexturedMesh } from '../types/map.ts';
import type { MeshSource, RepairOptions } from '../types/mesh.ts';
import { type Call, Connection } from './connection.ts';
import { unzipArguments, weldArguments } from './explain.ts';
import { reading, writing } from './files.ts';
import { checkBytes, checkTextured, copyMesh, isBytes } from './inputs.ts';
import { createMapper, OpenMesh } from './mapper.ts';
import { defaultThreads, mostThreads, type Platform } from './protocol.ts';

export const checkVertices = (vertices: unknown) => checkInteger('vertices', vertices, 10, 4_000_000);

/** Checks and copies the arguments now, for a job that runs later. */
function opening(
  source: MeshSource,
  options: ReadOptions & RepairOptions,
): (call: Call) => Promise<OpenMesh> {
  const repair = repairRequest(options);
  const given = isBytes(source)
    ? reading(source, { ...options, textures: false })
    : { ...copyMesh(source), origin: (source as FileMesh).origin };
  return async (call) => {
    const { origin, ...mesh } = typeof given === 'function' ? await given(call) : given;
    return OpenMesh.open(call, mesh, repair, origin);
  };
}

const rowsOf = ({ triangles = 0 }: TableOptions = {}) => checkInteger('triangles', triangles, 0);

function engineOn(connection: Connection): Engine {
  const run = connection.run.bind(connection);
  return {
    get threads() {
      return connection.threads;
    },
    read: async (file, options = {}) => run(options, reading(file, options)),
    readMu: async (file, options) => ({
      frame: 'face',
      values: await run({}, (call) => call('readMu', checkBytes(file), rowsOf(options))),
    }),
    readPartition: (file, options) =>
      run({}, (call) => call('readPartition', checkBytes(file), rowsOf(options))),
    async sample(id, options = {}) {
      const known = samples.map((sample) => sample.id);
      const args = [checkChoice('The sample', id, known), checkVertices(options.vertices ?? 10_000)] as const;
      return run(options, (call) => call('sample', ...args));
    },
    async open(source, options = {}) {
      const open = opening(source, options);
      return run(options, async (call) => {
        const mesh = await open(call);
        return createMapper(connection, mesh, await mesh.surface(call));
      });
    },
    async map(source, options = {}) {
      const [request, mu] = [mapRequest(options), options.mu];
      const open = opening(source, options);
      return run(options, async (call) => {
        const mesh = await open(call);
        const result = await mesh.map(call, request, mu);
        await mesh.drop(call);
        return result;
      });
    },
    async remesh(map, options) {
      const args = [checkTextured(map), checkVertices(options?.vertices)] as const;
      return run(options, (call) => call('remesh', ...args));
    },
    async measure(mesh, options = {}) {
      const arrays = copyMesh(mesh);
      return run(options, (call) => call('measure', arrays));
    },
    write: async (mesh: TexturedMesh | MapResult, options: WriteOptions | KeepOptions) =>
      run(Object(options), writing(mesh, Object(options))),
    async unzip(shape, options = {}) {
      const args = unzipArguments(shape, options);
      return run({}, (call) => call('unzip', ...args));
    },
    async weld(a, b, pairs) {
      const args = weldArguments(a, b, pairs);
      return run({}, (call) => call('weld', ...args));
    },
    close: () => connection.close(),
  };
}

export async function startEngine(platform: Platform, options: EngineOptions): Promise<Engine> {
  const threads = checkInteger('threads', options.threads ?? defaultThreads(platform.cores), 1, mostThreads);
  const connection = new Connection(platform, threads, options);
  await connection.run({}, (call) => call('ready'));
  return engineOn(connection);
}
