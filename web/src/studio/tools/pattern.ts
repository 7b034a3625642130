/** Moving, turning and scaling a pattern or a repeated picture by hand. */

import type { Complex } from 'circlet';
import { MathUtils } from 'three';
import {
  add,
  argument,
  divide,
  modulus,
  multiply,
  polar,
  subtract,
  wrapAngle,
} from '../../geometry/complex.ts';
import { type Anchor, anchorsAround, pointOf } from '../../geometry/mesh.ts';
import type { Pixel } from '../../views/gestures.ts';
import type { MapView, Pointing, Tool } from '../../views/map-view.ts';
import { isOnHandle, type Outline } from '../../views/overlay.ts';
import { round, roundPoint } from '../../work/rounding.ts';
import type { Work } from '../../work/work.ts';
import type { Studio } from '../studio.ts';
import { type Drag, dragging } from './grip.ts';

/** How far a pattern's handle is from its pivot, in pixels. */
const ARM = 64;

/** From one pixel to another, with y up. */
const arrow = (from: Pixel, to: Pixel): Complex => [to.x - from.x, from.y - to.y];

/** The pattern, scaled and turned `by` about a point of the plane, which then goes `to` another. */
function placed(work: Work, about: Complex, by: Complex, to: Complex): Partial<Work> {
  const textureScale = MathUtils.clamp(work.textureScale * modulus(by), 0.01, 100);
  const factor = polar(textureScale / work.textureScale, argument(by));
  return {
    textureScale: round(textureScale),
    textureAngle: round(wrapAngle(work.textureAngle + argument(by))),
    textureOffset: roundPoint(add(to, multiply(factor, subtract(work.textureOffset, about)))),
  };
}

/** Whether a step of the pointer went over a seam, where the plane's point leaps. */
function leaps({ scene }: Studio, from: Pointing, to: Pointing): boolean {
  if (to.view.flatness > 0) return false;
  if (!scene.surface || !from.spot || !from.anchor || !to.anchor) return true;
  const [reached] = anchorsAround(
    scene.surface,
    from.spot,
    pointOf(from.anchor).distanceTo(pointOf(to.anchor)),
    [0],
  );
  const gap = ([, , , u, v]: Anchor, other: Anchor) => Math.hypot(u - other[3], v - other[4]);
  return gap(to.anchor, from.anchor) > 3 * gap(reached, from.anchor);
}

/** Slides the pattern with the pointer, from where it was pressed. */
export function patternGrip(studio: Studio, start: Pointing, onMove?: Drag): Drag {
  let last = start;
  return (at) => {
    if (!at.z || !last.z) return;
    onMove?.(at);
    if (!leaps(studio, last, at)) studio.edit(placed(studio.work, last.z, [1, 0], at.z), 'pattern');
    last = at;
  };
}

/** Drag a pattern. With `hasHandle`, an arm stands where it was last held, and turns and scales it. */
export function patternTool(studio: Studio, hasHandle: boolean): Tool {
  let pivot: Pixel | null = null;
  let tip: Pixel | null = null;
  const pivotIn = ({ element }: MapView) =>
    pivot ?? { x: element.clientWidth / 2, y: element.clientHeight / 2 };
  const edit = (change: Partial<Work>) => studio.edit(change, 'pattern');

  function outline(view: MapView): Outline | null {
    if (!hasHandle) return null;
    const from = pivotIn(view);
    const [x, y] = polar(ARM, studio.work.textureAngle);
    const to = tip ?? { x: from.x + x, y: from.y - y };
    return { path: [from, to], handles: [to] };
  }

  const carry = ({ pixel }: Pointing) => {
    pivot = pixel;
  };

  function turning({ view, pixel }: Pointing): Drag {
    const [{ work }, from] = [studio, pivotIn(view)];
    const about = view.pointAt(from).z ?? work.textureOffset;
    return (at) => {
      tip = at.pixel;
      edit(placed(work, about, divide(arrow(from, at.pixel), arrow(from, pixel)), about));
    };
  }

  return {
    ...dragging(studio, (at) =>
      isOnHandle(outline(at.view), at.pixel) ? turning(at) : at.z && patternGrip(studio, at, carry),
    ),
    release() {
      tip = null;
      studio.history.seal();
    },
    outline,
    hidesProbe: true,
    cursorAt: (at) => (isOnHandle(outline(at.view), at.pixel) ? 'crosshair' : at.z ? 'move' : ''),
    pinch({ z }) {
      const { work } = studio;
      return hasHandle && z ? (_, by) => edit(placed(work, z, by, z)) : null;
    },
  };
}
