import type { Complex } from 'circlet';

export const BRUSH_MODES = ['paint', 'erase', 'smooth'] as const;

/** A stroke is kept as points in space, so it outlasts any change to the triangles: a new hole, say. */
export interface Stroke {
  mode: (typeof BRUSH_MODES)[number];
  /** The μ that `paint` lays down, in the frame of the reference chart. */
  mu: Complex;
  /** In the mesh's own units, as are the points. */
  radius: number;
  /** x, y, z of each dab. */
  points: readonly number[];
}
