// A flat shape with lobes and three irregular holes.

import { blob, type Shape } from './shape.ts';

export const amoeba: Shape = {
  loops: [
    blob([0, 0], 0.88, [2, 0.06, 0.6], [3, 0.09, 2.2], [5, 0.14, -1.3], [7, 0.035, 0.9]),
    blob([-0.3, 0.25], 0.17, [2, 0.2, -1.6], [3, 0.16, 0.4]),
    blob([0.38, 0.1], 0.15, [2, 0.12, 2.4], [4, 0.15, 0.8]),
    blob([-0.06, -0.38], 0.15, [2, 0.32, 0.5], [3, 0.12, -1.7]),
  ],
  lift: (u, v) => [u, v, 0],
};
