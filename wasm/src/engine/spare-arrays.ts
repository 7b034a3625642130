// The arrays for the result of a brush's next dab. The first write to fresh memory costs far more than the copy, so
// it is made between dabs, while the page draws and the worker is idle.

import type { CopyOut } from '../native/module.ts';

type Numbers = Parameters<CopyOut>[0];

/** Larger maps are too slow to follow a brush, and their spares would only take room. */
const mostBytes = 4 * 2 ** 20;

export class SpareArrays {
  readonly #spares: Numbers[] = [];

  /** Runs `work`, and afterwards prepares arrays like those that it copied out. */
  lend<T>(work: (copy: CopyOut) => T): T {
    const spares = this.#spares.splice(0);
    return work((view) => {
      const [Kind, { length }] = [view.constructor as new (length: number) => Numbers, view];
      if (view.byteLength <= mostBytes) setTimeout(() => this.#spares.push(new Kind(length).fill(0)));
      const index = spares.findIndex((spare) => spare instanceof Kind && spare.length === length);
      const array = index < 0 ? new Kind(length) : spares.splice(index, 1)[0];
      array.set(view);
      return array;
    });
  }
}
