// Hills around seven lakes. The ground levels off toward each shore, so that the shores lie flat.

import { blob, bump, type Curve, type Point, type Ripple, type Shape } from './shape.ts';

const lakes: { centre: Point; radius: number; ripples: Ripple[] }[] = [
  {
    centre: [0.03, -0.06],
    radius: 0.14,
    ripples: [
      [2, 0.2, 0.9],
      [3, 0.1, 2],
    ],
  },
  {
    centre: [-0.62, 0.14],
    radius: 0.11,
    ripples: [
      [2, 0.2, 2.6],
      [3, 0.1, 0],
    ],
  },
  {
    centre: [-0.3, 0.68],
    radius: 0.08,
    ripples: [
      [2, 0.18, -0.6],
      [3, 0.08, 1],
    ],
  },
  {
    centre: [0.58, 0.62],
    radius: 0.1,
    ripples: [
      [2, 0.16, 1.4],
      [3, 0.12, -1],
    ],
  },
  {
    centre: [0.68, -0.1],
    radius: 0.08,
    ripples: [
      [2, 0.2, 3],
      [3, 0.06, 0.4],
    ],
  },
  {
    centre: [0.36, -0.66],
    radius: 0.11,
    ripples: [
      [2, 0.24, -0.5],
      [3, 0.1, 2.8],
    ],
  },
  {
    centre: [-0.58, -0.6],
    radius: 0.1,
    ripples: [
      [2, 0.15, 1.2],
      [3, 0.12, 0.6],
    ],
  },
];

const hills: [u: number, v: number, width: number, height: number][] = [
  [0.1, 0.46, 0.27, 0.44],
  [-0.24, 0.28, 0.18, 0.16],
  [-0.2, -0.46, 0.23, 0.3],
  [0.42, 0.2, 0.19, 0.2],
  [-0.68, 0.6, 0.22, 0.22],
  [0.74, -0.5, 0.22, 0.2],
  [-0.76, -0.24, 0.2, 0.17],
  [0.36, -0.3, 0.16, 0.14],
];

const roundedSquare: Curve = (angle) => {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const radius = (cos ** 6 + sin ** 6) ** (-1 / 6);
  return [radius * cos, radius * sin];
};

function height(u: number, v: number): number {
  let ground = 0.07;
  for (const hill of hills) ground += hill[3] * bump(u - hill[0], v - hill[1], hill[2]);
  const ridges = Math.sin(13 * u + 2.2 * Math.sin(7 * v)) * Math.sin(11 * v + 1.8 * Math.sin(8 * u + 1));
  ground *= 1 + 0.09 * ridges;
  for (const { centre, radius } of lakes) {
    const squared = ((u - centre[0]) ** 2 + (v - centre[1]) ** 2) / (1.9 * radius) ** 2;
    ground *= squared ** 2 / (1 + squared ** 2);
  }
  return ground;
}

export const landscape: Shape = {
  loops: [roundedSquare, ...lakes.map(({ centre, radius, ripples }) => blob(centre, radius, ...ripples))],
  lift: (u, v) => [u, v, height(u, v)],
};
