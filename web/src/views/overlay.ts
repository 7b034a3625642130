/** The lines and handles that a tool draws over a view, in its pixels. */
import { svgElement } from '../widgets/svg.ts';
import type { Pixel } from './gestures.ts';

export interface Handle extends Pixel {
  /** A digit or two, written in it. */
  label?: string;
  /** Classes of `.view-handle`: `corner`, `chosen`, `unmet`, `hidden`. */
  look?: string;
}

/** A closed line, and handles. */
export interface Outline {
  path: readonly Pixel[];
  handles: readonly Handle[];
}

/** How near a press must be to take a handle, in pixels. */
const REACH = 18;

/** The number of the handle that a press takes, or −1. */
export function handleAt(handles: readonly Pixel[], { x, y }: Pixel, reach = REACH): number {
  let [best, least] = [-1, reach];
  handles.forEach((handle, i) => {
    const distance = Math.hypot(handle.x - x, handle.y - y);
    if (distance < least) [best, least] = [i, distance];
  });
  return best;
}

export const isOnHandle = (outline: Outline | null, pixel: Pixel) =>
  handleAt(outline?.handles ?? [], pixel) >= 0;

function handleElement({ x, y, label, look = '' }: Handle): SVGElement {
  const shape = look.includes('corner')
    ? svgElement('path', { d: 'M-6 -6h12v12h-12Z' })
    : svgElement('circle', { r: label ? '8' : '6' });
  const text = label ? [svgElement('text', {}, label)] : [];
  return svgElement('g', { class: `view-handle ${look}`, transform: `translate(${x} ${y})` }, shape, ...text);
}

export function outlineElements({ path, handles }: Outline): SVGElement[] {
  const d = path.length > 0 ? `M${path.map(({ x, y }) => `${x} ${y}`).join('L')}Z` : '';
  return [svgElement('path', { class: 'view-outline', d }), ...handles.map(handleElement)];
}
