/** A curve drawn by hand, made fit for the zipper. */
import type { Complex } from 'circlet';
import { bounds, crossing, distance, gridInside, type Line, resample, signedArea } from '../kit/curves.ts';
import type { Plane } from '../kit/plane.ts';

export const CORNERS = 36;

/** A counterclockwise outline with evenly spaced corners. Throws what is wrong, in words for the reader. */
export function outlineOf(stroke: Line): Complex[] {
  if (bounds(stroke).reach < 0.15)
    throw new Error('That is too small to be a shape. Draw a large loop in one stroke.');
  // A hand often runs on past its starting point, so a little of the end may be dropped.
  const tries = [1, 0.96, 0.92, 0.88].map((share) =>
    resample(stroke.slice(0, Math.ceil(share * stroke.length)), CORNERS),
  );
  const outline = tries.find((loop) => !crossing(loop));
  const isThin = Math.abs(signedArea(outline ?? tries[0])) < 0.03;
  // The loops of a figure of eight cancel in its area, but its ends meet, which a line's do not.
  if (isThin && (outline || distance(stroke[0], stroke[stroke.length - 1]) > bounds(stroke).reach)) {
    throw new Error('That curve encloses almost nothing. Draw a loop with some room inside.');
  }
  if (!outline)
    throw new Error('That curve crosses itself, so it has no single inside. Draw a loop that does not.');
  return signedArea(outline) > 0 ? outline : outline.reverse();
}

/** The point inside that is farthest from the corners. */
export function middleOf(outline: Line): Complex {
  const room = (z: Complex) => Math.min(...outline.map((corner) => distance(corner, z)));
  return gridInside(outline, 0.05, 0.05)
    .flat()
    .reduce((best, z) => (room(z) > room(best) ? z : best), outline[0]);
}

/** A mouse or pen draws at any time. A finger scrolls the page until the returned function is called. */
export function watchDrawing(plane: Plane, onGrow: (stroke: Line) => void, onEnd: (stroke: Line) => void) {
  const { element } = plane;
  let stroke: Complex[] | undefined;
  element.style.cursor = 'crosshair';
  element.onpointerdown = (event) => {
    if (event.pointerType === 'touch' && !element.classList.contains('drawing')) return;
    element.setPointerCapture(event.pointerId);
    stroke = [plane.pointAt(event)];
  };
  element.onpointermove = (event) => {
    const point = plane.pointAt(event);
    if (!stroke || distance(point, stroke[stroke.length - 1]) < 0.02) return;
    stroke.push(point);
    onGrow(stroke);
  };
  element.onpointerup = element.onpointercancel = () => {
    element.classList.remove('drawing');
    if (stroke) onEnd(stroke);
    stroke = undefined;
  };
  return () => element.classList.add('drawing');
}
