// The repaired meshes that a worker keeps. Each mapper holds its own input and reopens it if it was dropped
// here, which is why callers have nothing to free.

import type { Model } from '../native/model.ts';

const mostModels = 12;
const mostTriangles = 1_000_000;

export class ModelCache {
  /** The least recently used comes first. */
  readonly #entries = new Map<number, { model: Model; triangles: number }>();

  get(key: number): Model | undefined {
    const entry = this.#entries.get(key);
    if (!entry) return undefined;
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    return entry.model;
  }

  /** Makes room first, so that a large mesh has the memory to itself. */
  add(key: number, triangles: number, open: () => Model): void {
    let total = [...this.#entries.values()].reduce((sum, entry) => sum + entry.triangles, triangles);
    for (const [oldKey, entry] of this.#entries) {
      if (total <= mostTriangles && this.#entries.size < mostModels) break;
      total -= entry.triangles;
      this.remove(oldKey);
    }
    this.#entries.set(key, { model: open(), triangles });
  }

  remove(key: number): void {
    this.#entries.get(key)?.model.delete();
    this.#entries.delete(key);
  }
}
