// A mesh in WebAssembly memory, and the synchronous steps that take it to a map.

import { parseFormula } from '../formula/formula.ts';
import type { Chart, Progress, Report, Step } from '../types/map.ts';
import type { Mesh, MeshInfo, Surface } from '../types/mesh.ts';
import type { Fields, FileSource, NativeModel, NativeModule, NativeRepairOptions } from './module.ts';
import { readWith, unwrap, withCallback } from './module.ts';
import { type MapRequest, tabulate } from './options.ts';
import type { MeshWriter } from './output.ts';

/** Throws to stop the work. */
export type Watcher = (stage: Progress['stage'], fraction: number) => void;

export class Model {
  readonly #native: NativeModel;
  /** Work done toward the next map. */
  #seconds = 0;

  constructor(module: NativeModule) {
    this.#native = new module.Model();
  }

  load(source: FileSource | Mesh): void {
    if ('positions' in source) unwrap(this.#native.assign(source));
    else readWith(source, (file) => this.#native.read(file));
  }

  /** As loaded. Repair uses it up. */
  mesh(): Mesh {
    return this.#native.mesh();
  }

  repair(options: NativeRepairOptions): MeshInfo {
    return this.#timed(() => unwrap(this.#native.repair(options)));
  }

  surface(): Surface {
    return unwrap(this.#native.surface());
  }

  chart(upright: boolean, watch: Watcher): Omit<Chart, 'angles'> {
    return this.#timed(() => withCallback(watch, (progress) => this.#native.chart(upright, progress)));
  }

  map(request: MapRequest, watch: Watcher): { report: Report; steps: Step[] } {
    const { formula, upright } = request;
    let { mu } = request;
    if (formula !== undefined) {
      const { centroids } = this.chart(upright, watch);
      mu = this.#timed(() => tabulate(parseFormula(formula), centroids));
    }
    const result = this.#timed(() =>
      withCallback(watch, (progress) => this.#native.map({ ...request, mu }, progress)),
    );
    result.report.seconds.map = this.#seconds;
    this.#seconds = 0;
    return result;
  }

  /** Of the last map, like `write`. */
  fields(): Fields {
    return unwrap(this.#native.fields());
  }

  readonly write: MeshWriter = (options, sink) => this.#native.write(options, sink);

  delete(): void {
    this.#native.delete();
  }

  #timed<T>(work: () => T): T {
    const start = performance.now();
    const result = work();
    this.#seconds += (performance.now() - start) / 1000;
    return result;
  }
}
