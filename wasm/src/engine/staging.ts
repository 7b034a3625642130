// Carries a mapper's tables of μ to its worker. A brush sends one for each dab, and fresh memory costs several
// times as much as the copy into it, so one array serves them all. If that is shared, it is not copied again.

export class Staging {
  readonly #isShared: boolean;
  #spare: Float64Array | undefined;

  constructor(isShared: boolean) {
    this.#isShared = isShared;
  }

  readonly copy = (values: ArrayLike<number>): Float64Array => {
    const bytes = Float64Array.BYTES_PER_ELEMENT * values.length;
    const array =
      this.#spare?.byteLength === bytes
        ? this.#spare
        : new Float64Array(this.#isShared ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes));
    this.#spare = undefined;
    array.set(values);
    return array;
  };

  /** For an array that the worker has finished with. */
  release(array: Float64Array | undefined): void {
    this.#spare = array ?? this.#spare;
  }
}
