// A vertex of a mesh that lives in the plane and is measured on a surface.

import { none } from './half-edges.ts';

/** Fields that start as doubles keep the JavaScript engine from compiling the loops over them twice. */
export class Site {
  /** In the plane. */
  u = Number.NaN;
  v = Number.NaN;
  /** On the surface. */
  x = Number.NaN;
  y = Number.NaN;
  z = Number.NaN;
  /** The Beltrami coefficient of the map from the plane to the surface, where its stretch is to be kept. */
  muRe = -0;
  muIm = -0;
  /** The least factor by which lengths in the plane grow on the surface, or 0 if that is not known. */
  scale = -0;
  /** On the boundary: which loop, and how far along it, from 0 to 1. */
  loop = none;
  along = -0;
  /** A corner of the boundary, which stays where it is. */
  pinned = false;
  /** Where the ground found this site, to start from next time. */
  triangle = none;

  constructor(u: number, v: number, x: number, y: number, z: number) {
    this.u = u;
    this.v = v;
    this.x = x;
    this.y = y;
    this.z = z;
  }
}

/** A surface over a region of the plane. */
export interface Ground {
  /** The site over a point not far from `near`, if there is one. */
  inside(u: number, v: number, near: Site): Site | undefined;
  onBoundary(loop: number, along: number): Site;
}

// `**` is a library call, several times slower.
const square = (x: number) => x * x;

export function distance(a: Site, b: Site): number {
  return Math.sqrt(square(a.x - b.x) + square(a.y - b.y) + square(a.z - b.z));
}

/**
 * The distance on the surface, less the stretch that μ gives to this direction. A mesh whose edges all
 * have one such length is equilateral in the plane, and has triangles of one area on the surface.
 */
export function edgeLength(a: Site, b: Site): number {
  const re = (a.muRe + b.muRe) / 2;
  const im = (a.muIm + b.muIm) / 2;
  const du = b.u - a.u;
  const dv = b.v - a.v;
  const planar = (du * du + dv * dv) * (1 - re * re - im * im);
  const stretched = square(du + re * du + im * dv) + square(dv + im * du - re * dv);
  // The two sides of a cut, or of a thin sheet, are close in space but not along the surface.
  const least = 0.8 * Math.min(a.scale, b.scale) * Math.sqrt(du * du + dv * dv);
  return Math.max(distance(a, b), least) * (stretched > 0 ? Math.sqrt(planar / stretched) : 1);
}

/** Twice the signed area in the plane. */
export function turn(a: Site, b: Site, c: Site): number {
  return (b.u - a.u) * (c.v - a.v) - (b.v - a.v) * (c.u - a.u);
}

/** Whether the triangle runs counterclockwise in the plane by more than rounding could account for. */
export function isUpright(a: Site, b: Site, c: Site): boolean {
  return (
    turn(a, b, c) > 1e-9 * (square(b.u - a.u) + square(b.v - a.v) + square(c.u - a.u) + square(c.v - a.v))
  );
}

export function surfaceArea(a: Site, b: Site, c: Site): number {
  const px = b.x - a.x;
  const py = b.y - a.y;
  const pz = b.z - a.z;
  const qx = c.x - a.x;
  const qy = c.y - a.y;
  const qz = c.z - a.z;
  return Math.sqrt(square(py * qz - pz * qy) + square(pz * qx - px * qz) + square(px * qy - py * qx)) / 2;
}

/** The share of their loop that lies from `a` forward to `b`. */
export const span = (a: Site, b: Site) => (b.along - a.along + 1) % 1;
