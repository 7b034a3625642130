import type { Complex } from 'circlet';

export const add = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];
export const subtract = (a: Complex, b: Complex): Complex => [a[0] - b[0], a[1] - b[1]];
export const scale = (a: Complex, factor: number): Complex => [factor * a[0], factor * a[1]];
export const conjugate = (a: Complex): Complex => [a[0], -a[1]];
export const multiply = (a: Complex, b: Complex): Complex => [
  a[0] * b[0] - a[1] * b[1],
  a[0] * b[1] + a[1] * b[0],
];
export const divide = (a: Complex, b: Complex): Complex => scale(multiply(a, conjugate(b)), modulus(b) ** -2);
export const modulus = (a: Complex): number => Math.hypot(a[0], a[1]);
export const argument = (a: Complex): number => Math.atan2(a[1], a[0]);
export const polar = (radius: number, angle: number): Complex => [
  radius * Math.cos(angle),
  radius * Math.sin(angle),
];

/** The same direction, no longer than `limit`. */
export const shorten = (a: Complex, limit: number): Complex => scale(a, Math.min(1, limit / modulus(a)));

/** The same angle, between −π and π. */
export const wrapAngle = (angle: number): number => argument(polar(1, angle));

/** K, the ratio of the axes of the ellipse that a circle becomes. */
export const dilatation = (mu: Complex): number => (1 + modulus(mu)) / (1 - modulus(mu));
