// What a sample is, and the few curves and bumps that the samples are sculpted from.

export type Point = [u: number, v: number];

/** A smooth closed curve, counterclockwise as the angle goes from 0 to 2π. */
export type Curve = (angle: number) => Point;

/** A surface over a region of the plane, which can be meshed at any resolution. */
export interface Shape {
  /** The outer loop, then the holes. */
  loops: Curve[];
  lift(u: number, v: number): [x: number, y: number, z: number];
}

/** A wave around a curve: how often it repeats, its share of the radius, and its phase. */
export type Ripple = [frequency: number, amplitude: number, phase: number];

export function blob([u, v]: Point, radius: number, ...ripples: Ripple[]): Curve {
  return (angle) => {
    const swell = ripples.reduce(
      (sum, [n, amplitude, phase]) => sum + amplitude * Math.cos(n * angle + phase),
      1,
    );
    return [u + radius * swell * Math.cos(angle), v + radius * swell * Math.sin(angle)];
  };
}

/** A bell of height 1 at 0, which has fallen to 1/e at ±width. */
export const bell = (offset: number, width: number) => Math.exp((-offset * offset) / (width * width));

export const bump = (du: number, dv: number, width: number, height = width) =>
  Math.exp((-du * du) / (width * width) - (dv * dv) / (height * height));

/** A smooth rise from 0 to 1 around 0. */
export const rise = (offset: number, width: number) => 1 / (1 + Math.exp((-2 * offset) / width));
