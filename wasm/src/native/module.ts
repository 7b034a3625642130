// The WebAssembly module, as wasm/binding defines it.

import { CircletError, type ErrorCode } from '../errors.ts';
import type { Facts } from '../formats/file.ts';
import type { FlatShape, Frame } from '../types/explain.ts';
import type {
  Chart,
  MapResult,
  MuFunction,
  Report,
  Stage,
  Step,
  Target,
  TexturedMesh,
  TextureMeasures,
} from '../types/map.ts';
import type { Complex, Mesh, Surface } from '../types/mesh.ts';

/** What a call that can fail returns. */
export type Outcome<T> = T | { failure: { code: ErrorCode; message: string } };

/** Callbacks must not throw into C++. They return false to stop it. */
export type Callback<Args extends unknown[]> = (...args: Args) => boolean;

export interface NativeFile {
  size: number;
  fill: Callback<[Uint8Array]>;
}

export interface NativeRepairOptions {
  weld: number;
  fillTinyHoles: boolean;
  punch: { triangle: number; radius: number }[];
  openAt: Int32Array;
  outer: Int32Array;
  seams: Int32Array;
  uvSeams: boolean;
  seamless: Int32Array;
  keep: boolean;
  legacy: boolean;
}

export interface NativeMapOptions {
  mu: Float64Array | undefined;
  faceFrame: boolean;
  /** In place of `mu`, for triangles that are yet to be made. It must not throw. */
  field?: MuFunction | undefined;
  target: Target;
  patches: number;
  partition: Int32Array | undefined;
  refine: boolean;
  /** 0 for none. */
  tolerance: number;
  maxTriangles: number;
  upright: boolean;
  stretch: number;
  padding: number;
  resolution: number;
  corners: Int32Array;
  angles: Float64Array;
  outline: Float64Array;
  /** −1 for the default. */
  hole: number;
  /** vertex, u, v for each. */
  pins: Float64Array;
  extremal: boolean;
  equalArea: number;
  draft: boolean;
  centre: Complex;
  angle: number;
  trace: boolean;
}

export interface NativeWriteOptions {
  format: string;
  name: string;
  flat: boolean;
  materialFile: string;
  texture: Uint8Array | undefined;
}

/** The core's ParametricSurface. Its functions must not throw. */
export interface NativeShape {
  loops: number;
  boundary(loop: number, along: number): readonly number[];
  lift(u: number, v: number): readonly number[];
  outline: Uint32Array;
  pointsPerLoop: number;
}

/** Takes a view into WebAssembly memory, and returns an array of its own. */
export type CopyOut = (view: Float64Array | Int32Array) => Float64Array | Int32Array;

export type Fields = Pick<
  MapResult,
  'uv' | 'sphere' | 'patch' | 'muAsked' | 'muAchieved' | 'error' | 'areaDistortion' | 'subdivision'
>;

export type WritableMesh = TexturedMesh & Partial<Fields & Pick<Surface, 'storedTriangles' | 'sourceVertex'>>;

/** What it takes to carry a map back to the faces of its file. */
export type MappedSurface = TexturedMesh &
  Pick<Surface, 'sourceTriangle' | 'storedTriangles' | 'marks' | 'info'>;

/** What a kept file changes beside its UVs. */
export interface KeptCounts {
  splitFaces: number;
  addedVertices: number;
  movedUvs: number;
}

/** As in circlet/keep.h, flattened. */
export interface FaceUvs extends Omit<KeptCounts, 'addedVertices'> {
  uv: Float64Array;
  corners: Int32Array;
  /** Seven numbers each: the source triangle, three vertices and three UVs. */
  pieces: Int32Array;
  addedVertices: Int32Array;
  addedWeights: Float64Array;
}

export interface NativeModel {
  read(file: NativeFile): Outcome<Facts>;
  assign(mesh: Mesh): Outcome<void>;
  mesh(): Mesh;
  repair(options: NativeRepairOptions): Outcome<number>;
  surface(): Outcome<Surface>;
  chart(upright: boolean, progress: Callback<[Stage, number]>): Outcome<Omit<Chart, 'angles'>>;
  map(
    options: NativeMapOptions,
    progress: Callback<[Stage, number]>,
  ): Outcome<{ report: Report; steps: Step[] }>;
  fields(copy: CopyOut): Outcome<Fields>;
  surfaceNumber(): number;
  mapped(): Outcome<Surface & TexturedMesh>;
  write(options: NativeWriteOptions, sink: Callback<[Uint8Array]>): Outcome<void>;
  delete(): void;
}

export interface NativeModule {
  Model: new () => NativeModel;
  startThreads(threads: number): void;
  readMu(file: NativeFile, triangles: number): Outcome<Float64Array>;
  readPartition(file: NativeFile, triangles: number): Outcome<Int32Array>;
  readSeams(file: NativeFile): Outcome<Int32Array>;
  readPins(file: NativeFile): Outcome<Float64Array>;
  readOutline(file: NativeFile): Outcome<Float64Array>;
  readTriangles(file: NativeFile): Outcome<Int32Array>;
  unzipShape(shape: FlatShape, x: number, y: number, trace: boolean): Outcome<Frame[]>;
  weldShapes(a: FlatShape, b: FlatShape, pairs: Int32Array): Outcome<Frame[]>;
  remesh(map: TexturedMesh, vertices: number, progress: Callback<[number]>): Outcome<TexturedMesh>;
  meshShape(shape: NativeShape, vertices: number, progress: Callback<[number]>): Outcome<Mesh>;
  measureCorners(mesh: Mesh): Outcome<TextureMeasures>;
  carryBack(mesh: Mesh, map: MappedSurface): Outcome<FaceUvs>;
  writeKept(file: NativeFile, map: MappedSurface, sink: Callback<[Uint8Array]>): Outcome<KeptCounts>;
  material(textureFile: string): Outcome<string>;
  writeArrays(mesh: WritableMesh, options: NativeWriteOptions, sink: Callback<[Uint8Array]>): Outcome<void>;
}

export function unwrap<T>(outcome: Outcome<T>): T {
  if (typeof outcome === 'object' && outcome !== null && 'failure' in outcome) {
    throw new CircletError(outcome.failure.code, outcome.failure.message);
  }
  return outcome;
}

/** Makes a native call whose callback may throw: C++ is asked to stop, and the error is thrown once it has. */
export function withCallback<Args extends unknown[], T>(
  callback: (...args: Args) => void,
  call: (callback: Callback<Args>) => Outcome<T>,
): T {
  const thrown: unknown[] = [];
  const outcome = call((...args) => {
    try {
      callback(...args);
    } catch (error) {
      thrown.push(error);
    }
    return thrown.length === 0;
  });
  if (thrown.length > 0) throw thrown[0];
  return unwrap(outcome);
}

/** A file that is read only once there is room for it in WebAssembly memory. */
export interface FileSource {
  size: number;
  /** Fills `target` from the start of the file. */
  copyTo(target: Uint8Array): void;
}

export function sourceOf(bytes: Uint8Array): FileSource {
  return { size: bytes.length, copyTo: (target) => target.set(bytes.subarray(0, target.length)) };
}

export function readWith<T>(source: FileSource, read: (file: NativeFile) => Outcome<T>): T {
  return withCallback(source.copyTo, (fill) => read({ size: source.size, fill }));
}
