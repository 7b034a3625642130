// The zipper and the weld on outlines of your own, one step at a time.

import type { Complex } from './mesh.ts';

export interface PlaneShape {
  /** A simple counterclockwise polygon of 3 to 500 corners. */
  outline: readonly Complex[];
  /** Up to 10,000 points inside it, which go through the same maps. */
  carried?: readonly Complex[] | undefined;
}

export interface UnzipOptions {
  /** The point inside that goes to 0, with a positive derivative there. Default: 0. */
  centre?: Complex | undefined;
  /** Give a frame for each step, and not only the last. */
  trace?: boolean | undefined;
}

/** A shape with x, y for each point. */
export interface FlatShape {
  outline: Float64Array;
  carried: Float64Array;
}

/** Where every point lies after one step. The point at infinity has huge coordinates. */
export interface Frame {
  /** `disk` ends the zipper and `close` a weld. The other frames lie in the upper half-plane. */
  step: 'unzip' | 'square' | 'disk' | 'arrange' | 'zip' | 'bridge' | 'close';
  /** In the order in which they were given. */
  shapes: FlatShape[];
}
