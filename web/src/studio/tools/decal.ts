/** Moving, turning and scaling a decal by hand. */

import type { Complex } from 'circlet';
import { MathUtils, Vector2, Vector3 } from 'three';
import { argument, divide, modulus, wrapAngle } from '../../geometry/complex.ts';
import { pointOf, readTriangle } from '../../geometry/mesh.ts';
import { type Frame, frameMatrix } from '../../geometry/projection.ts';
import type { Decal } from '../../picture/decal.ts';
import { movedDecal } from '../../picture/placing.ts';
import type { Pixel } from '../../views/gestures.ts';
import type { MapView, Pointing, Tool } from '../../views/map-view.ts';
import { isOnHandle, type Outline } from '../../views/overlay.ts';
import type { Studio } from '../studio.ts';
import { type Drag, dragging } from './grip.ts';

/** Half of a decal's longer side, as a share of the mesh's radius. */
export const DECAL_SIZES = [2 ** -6, 2] as const;
const CORNERS = [
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
];

function pixelIn(view: MapView, frame: Frame, x: number, y: number): Vector2 {
  return view.pixelOf([...new Vector3(x, y, 0).applyMatrix4(frameMatrix(frame)).toArray(), 0, 0]);
}

/** A pixel as a point of the decal's plane, up to a scale. */
function inPlaneOf(view: MapView, frame: Frame, pixel: Pixel): Complex {
  const centre = pixelIn(view, frame, 0, 0);
  const right = pixelIn(view, frame, 1, 0).sub(centre).divideScalar(frame.half.x);
  const up = pixelIn(view, frame, 0, 1).sub(centre).divideScalar(frame.half.y);
  const offset = new Vector2(pixel.x, pixel.y).sub(centre);
  return [offset.cross(up), right.cross(offset)];
}

/** In the domain there is no viewer, so one is put before the triangle. */
function sightAt(studio: Studio, { view, spot }: Pointing): Frame {
  const sight = view.sight();
  if (view.flatness === 0 || !spot || !studio.scene.surface) return sight;
  const normal = readTriangle(studio.scene.surface, spot.triangle).getNormal(new Vector3());
  const right = (Math.abs(normal.y) > 0.9 ? new Vector3(0, 0, -normal.y) : new Vector3(0, 1, 0))
    .cross(normal)
    .normalize();
  return { ...sight, normal, right, up: normal.clone().cross(right) };
}

/** Drag the decal, or click where it should go. Its corners, or two fingers, turn and scale it. */
export function decalTool(studio: Studio): Tool {
  const { scene } = studio;
  const edit = (decal: Decal) => studio.edit({ decal }, 'decal');
  const changed = (decal: Decal, by: Complex): Decal => {
    const radius = scene.pose?.radius ?? 1;
    const size = radius * MathUtils.clamp((decal.size * modulus(by)) / radius, ...DECAL_SIZES);
    return { ...decal, size, angle: wrapAngle(decal.angle + argument(by)) };
  };
  const moveTo = (decal: Decal, at: Pointing) =>
    at.anchor && scene.surface
      ? movedDecal(scene.surface, sightAt(studio, at), decal, pointOf(at.anchor))
      : null;
  const isOver = ({ anchor }: Pointing) => {
    const local =
      anchor && scene.decalFrame && pointOf(anchor).applyMatrix4(frameMatrix(scene.decalFrame).invert());
    return Boolean(local?.toArray().every((value) => Math.abs(value) <= 1));
  };

  function outline(view: MapView): Outline | null {
    const frame = scene.decalFrame;
    if (!frame || view.flatness > 0 || frame.normal.dot(view.sight().normal) < 0.15) return null;
    const handles = CORNERS.map(([x, y]) => pixelIn(view, frame, x, y));
    return { path: handles, handles };
  }

  /** Keeps the decal's centre as far from the pointer, on screen, as it was. */
  function carrying({ view, pixel }: Pointing, frame: Frame) {
    const offset = view.flatness > 0 ? new Vector2() : pixelIn(view, frame, 0, 0).sub(pixel);
    return (decal: Decal, at: Pointing) => {
      const now = studio.work.decal ?? decal;
      return (
        moveTo(decal, view.pointAt(offset.clone().add(at.pixel))) ?? {
          ...now,
          size: decal.size,
          angle: decal.angle,
        }
      );
    };
  }

  function begin(start: Pointing): Drag | null {
    const [{ decal }, frame] = [studio.work, scene.decalFrame];
    if (!decal || !frame) return null;
    if (isOnHandle(outline(start.view), start.pixel)) {
      const from = inPlaneOf(start.view, frame, start.pixel);
      return ({ view, pixel }) => edit(changed(decal, divide(inPlaneOf(view, frame, pixel), from)));
    }
    const carry = carrying(start, frame);
    return isOver(start) ? (at) => edit(carry(decal, at)) : null;
  }

  return {
    ...dragging(studio, begin),
    outline,
    hidesProbe: true,
    cursorAt: (at) => (isOnHandle(outline(at.view), at.pixel) ? 'crosshair' : isOver(at) ? 'move' : ''),
    click(at) {
      const decal = studio.work.decal && moveTo(studio.work.decal, at);
      if (decal) studio.edit({ decal });
    },
    pinch(middle, fingers) {
      const [{ decal }, frame] = [studio.work, scene.decalFrame];
      if (!decal || !frame || ![middle, ...fingers].some(isOver)) return null;
      const carry = carrying(middle, frame);
      return (at, by) => edit(carry(changed(decal, by), at));
    },
  };
}
