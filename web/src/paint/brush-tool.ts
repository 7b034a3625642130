import type { Complex } from 'circlet';
import type { Anchor } from '../geometry/mesh.ts';
import type { Pixel } from '../views/gestures.ts';
import type { MapScene } from '../views/map-scene.ts';
import type { Pointing, Tool } from '../views/map-view.ts';
import { roundFor } from '../work/rounding.ts';
import type { Stroke } from './stroke.ts';

export interface Brush {
  mode: Stroke['mode'];
  mu: Complex;
  /** The brush's radius, as a fraction of the mesh's. */
  size: number;
}

export interface BrushListener {
  brush(): Brush;
  /** Receives the whole stroke so far, each time that it grows. */
  onStroke(stroke: Stroke, isNew: boolean): void;
  onEnd?(): void;
}

/** Dabs lie this fraction of the radius apart. */
const SPACING = 0.2;
/** A quick move is followed in steps of this many pixels, so that it leaves no gaps. */
const PIXEL_STEP = 6;

/** Paints on either view. A drag that starts beside the mesh is left to move the view. */
export function brushTool(scene: MapScene, listener: BrushListener): Tool {
  let stroke: Stroke | null = null;
  let last: Pixel = { x: 0, y: 0 };
  const meshRadius = () => scene.pose?.radius ?? 1;

  function extend(current: Stroke, anchor: Anchor | null): Stroke {
    if (!anchor) return current;
    const point = anchor.slice(0, 3).map(roundFor(meshRadius()));
    const gap = Math.hypot(...current.points.slice(-3).map((value, i) => value - point[i]));
    const isDue = current.points.length === 0 || gap >= SPACING * current.radius;
    return isDue ? { ...current, points: [...current.points, ...point] } : current;
  }

  function drag({ view, pixel }: Pointing): void {
    if (!stroke) return;
    const before = stroke;
    const steps = Math.ceil(Math.hypot(pixel.x - last.x, pixel.y - last.y) / PIXEL_STEP);
    for (let step = 1; step <= steps; step++) {
      const t = step / steps;
      const between = { x: last.x + t * (pixel.x - last.x), y: last.y + t * (pixel.y - last.y) };
      stroke = extend(stroke, view.pointAt(between).anchor);
    }
    last = pixel;
    if (stroke !== before) listener.onStroke(stroke, false);
  }

  return {
    cursor: 'crosshair',
    hover: (at) => scene.setFootprint(at?.anchor ?? null, listener.brush().size * meshRadius()),
    press({ anchor, pixel }) {
      if (!anchor) return false;
      const { mode, mu, size } = listener.brush();
      stroke = extend({ mode, mu, radius: roundFor(meshRadius())(size * meshRadius()), points: [] }, anchor);
      last = pixel;
      listener.onStroke(stroke, true);
      return true;
    },
    drag,
    release() {
      stroke = null;
      listener.onEnd?.();
    },
  };
}
