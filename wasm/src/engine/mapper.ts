// A mapper: a mesh that its worker has open, or can open again.

import type { NativeRepairOptions } from '../native/module.ts';
import { type MapRequest, mapRequest, tabulate } from '../native/options.ts';
import type { Mapper } from '../types/engine.ts';
import type { Origin } from '../types/file.ts';
import type { Chart, MapOptions, MapResult } from '../types/map.ts';
import type { Mesh, Surface } from '../types/mesh.ts';
import type { Call, Connection } from './connection.ts';
import { Staging } from './staging.ts';

let nextKey = 0;

/** The angle in the chart of each triangle's first edge, which is the real axis of its face frame. */
function frameAngles({ triangles }: Mesh, points: Float64Array): Float64Array {
  return new Float64Array(triangles.length / 3).map((_, triangle) => {
    const from = 2 * triangles[3 * triangle];
    const to = 2 * triangles[3 * triangle + 1];
    return Math.atan2(points[to + 1] - points[from + 1], points[to] - points[from]);
  });
}

export class OpenMesh {
  readonly #key: number;
  readonly #open: (call: Call) => Promise<void>;
  readonly #origin: Origin | undefined;
  readonly #charts = new Map<boolean, Chart>();
  #surface: Surface | undefined;
  /** The last other surface that a map lay on, and the number by which the open model knows it. */
  #own: { number: number; surface: Surface } | undefined;

  private constructor(key: number, open: (call: Call) => Promise<void>, origin?: Origin) {
    this.#key = key;
    this.#open = open;
    this.#origin = origin;
  }

  static async open(call: Call, mesh: Mesh, repair: NativeRepairOptions, origin?: Origin): Promise<OpenMesh> {
    const key = nextKey++;
    const open = (call: Call) => call('open', key, mesh, repair);
    await open(call);
    return new OpenMesh(key, open, origin);
  }

  /** The core makes its usual cuts only when they are asked for. */
  async surface(call: Call): Promise<Surface> {
    this.#surface ??= await this.#whileOpen(call, () => call('surface', this.#key));
    return this.#surface;
  }

  async chart(call: Call, upright: boolean): Promise<Chart> {
    let chart = this.#charts.get(upright);
    if (!chart) {
      const plane = await this.#whileOpen(call, () => call('chart', this.#key, upright));
      chart = { ...plane, angles: frameAngles(await this.surface(call), plane.points) };
      this.#charts.set(upright, chart);
    }
    return chart;
  }

  async map(call: Call, request: MapRequest, mu: MapOptions['mu']): Promise<MapResult> {
    if (typeof mu === 'function')
      request.mu = tabulate(mu, (await this.chart(call, request.upright)).centroids);
    const { surfaceNumber, ownSurface, ...result } = await this.#whileOpen(call, () =>
      call('map', this.#key, request, this.#own?.number ?? 0),
    );
    if (ownSurface) this.#own = { number: surfaceNumber, surface: ownSurface };
    const surface = this.#own?.number === surfaceNumber ? this.#own.surface : await this.surface(call);
    const origin = this.#origin;
    result.report.warnings.unshift(...(origin?.warnings ?? []));
    return {
      positions: surface.positions,
      triangles: surface.triangles,
      surface,
      ...(origin && { origin }),
      ...result,
    };
  }

  drop(call: Call): Promise<void> {
    return call('drop', this.#key);
  }

  async #whileOpen<T>(call: Call, attempt: () => Promise<T | undefined>): Promise<T> {
    const result = await attempt();
    if (result) return result;
    this.#own = undefined;
    await this.#open(call);
    // Tells the new model that maps on this surface need no copy of it.
    if (this.#surface) await call('surface', this.#key);
    return (await attempt()) as T;
  }
}

export function createMapper(connection: Connection, mesh: OpenMesh, surface: Surface): Mapper {
  const staging = new Staging(connection.shared);
  return {
    surface,
    chart: (options = {}) => connection.run(options, (call) => mesh.chart(call, Boolean(options.upright))),
    async map(options = {}) {
      const { mu } = options;
      const request = mapRequest(options, staging.copy);
      const table = request.mu;
      const result = await connection.run(options, (call) => mesh.map(call, request, mu));
      staging.release(table);
      return result;
    },
  };
}
