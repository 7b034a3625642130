// A face in relief on an egg, with holes for the eyes and the mouth. v runs from the chin at −1 to the top of
// the forehead at 1, and u across.

import { bell, bump, type Curve, rise, type Shape } from './shape.ts';

const eye = { u: 0.335, v: 0.2, width: 0.16, height: 0.066, slant: 0.1 };
const mouth = { v: -0.5, width: 0.22, height: 0.05, smile: 1.05 };

const outline: Curve = (angle) => {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [0.86 * cos * (1 + 0.13 * sin + 0.06 * sin * sin), sin];
};

/** An ellipse drawn out to rounded points at its two ends. */
const almond = (angle: number) => Math.sin(angle) * (0.85 + 0.15 * Math.sin(angle) ** 2);

/** The height of the line through an eye's corners, at a distance `du` outward from its centre. */
const eyeLine = (du: number) => eye.v + eye.slant * du - 0.55 * du * du;
const mouthLine = (u: number) => mouth.v + mouth.smile * u * u;

function eyeHole(side: number): Curve {
  return (angle) => {
    const du = eye.width * Math.cos(angle);
    return [side * eye.u + du, eyeLine(side * du) + eye.height * almond(angle)];
  };
}

const mouthHole: Curve = (angle) => {
  const u = mouth.width * Math.cos(angle);
  return [u, mouthLine(u) + mouth.height * almond(angle)];
};

function nose(u: number, v: number): number {
  const bridge = 0.17 * bump(u, v + 0.16, 0.088, 0.33) + 0.03 * bump(u, v - 0.24, 0.08, 0.16);
  const tip = 0.055 * bump(u, v + 0.14, 0.085, 0.09);
  const wings = 0.06 * (bump(u - 0.11, v + 0.19, 0.052, 0.065) + bump(u + 0.11, v + 0.19, 0.052, 0.065));
  return (bridge + tip + wings) * rise(v + 0.245 - 1.2 * u * u * bell(u, 0.3), 0.045);
}

/** One eye's socket, lids and brow, and the cheek below. `u` runs outward. */
function side(u: number, v: number): number {
  const du = u - eye.u;
  const fromCentre = Math.hypot(du / eye.width, (v - eyeLine(du)) / (1.25 * eye.height));
  const socket = -0.075 * bump(du + 0.04, v - eye.v - 0.02, 0.22, 0.16);
  const lids = 0.045 * rise(1.5 - fromCentre, 0.3);
  const brow = 0.03 * bell(v - 0.43 + 1.0 * (du - 0.01) ** 2, 0.06) * bell(du * du, 0.055);
  const cheek = 0.06 * bump(u - 0.42, v + 0.14, 0.21, 0.19);
  const dimple = -0.026 * bump(u - 0.27, v - mouthLine(0.25), 0.07, 0.09);
  return socket + lids + brow + cheek + dimple;
}

function lipsAndChin(u: number, v: number): number {
  const dv = v - mouthLine(u);
  const taper = bell(u, 0.24);
  const upper = 0.05 * bell(dv - 0.072 * taper + 0.014 * bell(u, 0.035), 0.04);
  const lower = 0.06 * bell(dv + 0.08 * taper, 0.048);
  const philtrum = -0.012 * bump(u, v + 0.35, 0.03, 0.06);
  const muzzle = 0.05 * bump(u, v - mouth.v - 0.04, 0.3, 0.2);
  return (upper + lower) * bell(u, 0.19) + philtrum + muzzle + 0.09 * bump(u, v + 0.82, 0.2, 0.13);
}

export const mask: Shape = {
  loops: [outline, eyeHole(-1), eyeHole(1), mouthHole],
  lift(u, v) {
    const relief = nose(u, v) + side(u, v) + side(-u, v) + lipsAndChin(u, v);
    // Wrapped around an egg, the face turns away toward its rim without growing steep over the plane.
    const arc = Math.hypot(1.42 * u, 1.08 * v) || 1e-9;
    const shrink = Math.sin(arc) / arc;
    return [1.16 * u * shrink, 1.2 * v * shrink, 0.72 * Math.cos(arc) + relief - 0.45];
  },
};
