// A mesh in WebAssembly memory, and the synchronous steps that take it to a map.

import type { Facts } from '../formats/file.ts';
import { parseFormula } from '../formula/formula.ts';
import type { Chart, Progress, Report, Step, TexturedMesh } from '../types/map.ts';
import type { Mesh, Surface } from '../types/mesh.ts';
import type {
  CopyOut,
  Fields,
  FileSource,
  NativeModel,
  NativeModule,
  NativeRepairOptions,
} from './module.ts';
import { readWith, unwrap, withCallback } from './module.ts';
import { type MapRequest, tabulate } from './options.ts';
import type { MeshWriter } from './output.ts';

/** Throws to stop the work. */
export type Watcher = (stage: Progress['stage'], fraction: number) => void;

export class Model {
  readonly #native: NativeModel;

  constructor(module: NativeModule) {
    this.#native = new module.Model();
  }

  /** For the core's own formats. */
  read(source: FileSource): Facts {
    return readWith(source, (file) => this.#native.read(file));
  }

  assign(mesh: Mesh): void {
    unwrap(this.#native.assign(mesh));
  }

  /** As loaded. Repair uses it up. */
  mesh(): Mesh {
    return this.#native.mesh();
  }

  /** Returns the number of triangles as loaded. */
  repair(options: NativeRepairOptions): number {
    return unwrap(this.#native.repair(options));
  }

  surface(): Surface {
    return unwrap(this.#native.surface());
  }

  chart(upright: boolean, watch: Watcher): Omit<Chart, 'angles'> {
    return withCallback(watch, (progress) => this.#native.chart(upright, progress));
  }

  map(request: MapRequest, watch: Watcher): { report: Report; steps: Step[] } {
    const { formula, upright } = request;
    let { mu } = request;
    let tabulating = 0;
    const field = formula !== undefined && request.tolerance > 0 ? parseFormula(formula) : undefined;
    if (formula !== undefined && !field) {
      const { centroids } = this.chart(upright, watch);
      const start = performance.now();
      mu = tabulate(parseFormula(formula), centroids);
      tabulating = (performance.now() - start) / 1000;
    }
    const result = withCallback(watch, (progress) => this.#native.map({ ...request, mu, field }, progress));
    result.report.seconds.map += tabulating;
    return result;
  }

  /** Of the last map, like `write`. */
  fields(copy: CopyOut = (view) => view.slice()): Fields {
    return unwrap(this.#native.fields(copy));
  }

  /** The last map's own surface, with its UVs. */
  mapped(): Surface & TexturedMesh {
    return unwrap(this.#native.mapped());
  }

  /** The last map's surface is numbered 0 if `surface` gave it. Any other is copied, unless its number is `known`. */
  ownSurface(known: number): { surfaceNumber: number; ownSurface?: Surface } {
    const surfaceNumber = this.#native.surfaceNumber();
    if (surfaceNumber === 0 || surfaceNumber === known) return { surfaceNumber };
    const { uv: _, ...ownSurface } = this.mapped();
    return { surfaceNumber, ownSurface };
  }

  readonly write: MeshWriter = (options, sink) => this.#native.write(options, sink);

  delete(): void {
    this.#native.delete();
  }
}
