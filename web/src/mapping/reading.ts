/**
 * Reading a map at a spot of the mesh on screen. Up to four meshes lie on one another there: the input, the opened
 * surface that repair made of it, the map's own cut or subdivided one, and the remeshed one.
 */

import type { Complex } from 'circlet';
import { Vector3 } from 'three';
import { multiply, polar } from '../geometry/complex.ts';
import { reframed } from '../geometry/frames.ts';
import { anchorAt, centroidSpot, type Spot, stretch } from '../geometry/mesh.ts';
import { entryOf, inChart } from './chart.ts';
import type { Mapped } from './compute.ts';
import { nearestTriangle, triangleBeneath } from './remeshed.ts';

/** The triangle of the map's surface under a spot. */
export function mappedTriangle({ result, remeshed }: Mapped, spot: Spot): number {
  return remeshed ? triangleBeneath(result, remeshed, spot) : spot.triangle;
}

/** The triangle of the opened surface in which one of the map's lies. */
function openedTriangle({ result, opened: { mapper } }: Mapped, t: number): number {
  const { surface } = mapper;
  if (result.surface === surface) return t;
  return nearestTriangle(surface, result, centroidSpot(t));
}

/** The nearest vertex of the input. It has the same number on the map's surface. */
export function inputVertexAt(mapped: Mapped, spot: Spot): number | null {
  const { positions, triangles, sourceVertex } = mapped.opened.mapper.surface;
  const t = openedTriangle(mapped, mappedTriangle(mapped, spot));
  const point = new Vector3().fromArray(anchorAt(mapped.remeshed ?? mapped.result, spot));
  const gap = (vertex: number) => new Vector3().fromArray(positions, 3 * vertex).distanceTo(point);
  const corners = [...triangles.subarray(3 * t, 3 * t + 3)].filter((vertex) => sourceVertex[vertex] >= 0);
  return corners.length > 0 ? sourceVertex[corners.sort((a, b) => gap(a) - gap(b))[0]] : null;
}

/** μ asked and achieved, in the frame of the reference chart. Without a μ, the map serves as its own chart. */
export function muAt(mapped: Mapped, spot: Spot): { asked: Complex; achieved: Complex } {
  const t = mappedTriangle(mapped, spot);
  const { result, opened } = mapped;
  const read = (table: Float64Array) => {
    if (!opened.chart) return multiply(entryOf(table, t), polar(1, 2 * stretch(result, t).turn || 0));
    const s = openedTriangle(mapped, t);
    return inChart(opened.chart, reframed(entryOf(table, t), result, t, opened.mapper.surface, s), s);
  };
  return { asked: read(result.muAsked), achieved: read(result.muAchieved) };
}
