// The part of the unit sphere within 77° of +z, by stereographic projection.

import { blob, type Shape } from './shape.ts';

export const cap: Shape = {
  loops: [blob([0, 0], 0.8)],
  lift(u, v) {
    const scale = 2 / (1 + u * u + v * v);
    return [scale * u, scale * v, scale - 1];
  },
};
