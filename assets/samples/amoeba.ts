// A flat shape with lobes and three irregular holes.

import { blob, type Shape } from './shape.ts';

export const amoeba: Shape = {
  loops: [
    blob([0, 0], 0.86, [2, 0.09, -0.7], [3, 0.06, 2.2], [6, 0.13, -1.3], [7, 0.06, 0.9], [5, 0.04, 0.3]),
    blob([-0.22, 0.06], 0.22, [2, 0.14, -2.2], [3, 0.17, 0.4]),
    blob([0.42, 0.27], 0.12, [2, 0.25, -0.9], [3, 0.1, 0.8]),
    blob([0.24, -0.3], 0.11, [2, 0.12, 0.5], [4, 0.11, -1.7]),
  ],
  lift: (u, v) => [u, v, 0],
};
