/** The lines and handles that a tool draws over a view, in its pixels. */
import { setAttributes, svgElement } from '../widgets/svg.ts';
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

function handleElement({ label, look = '' }: Handle): SVGElement {
  const shape = look.includes('corner')
    ? svgElement('path', { d: 'M-6 -6h12v12h-12Z' })
    : svgElement('circle', { r: label ? '8' : '6' });
  const text = label ? [svgElement('text', {}, label)] : [];
  return svgElement('g', { class: `view-handle ${look}` }, shape, ...text);
}

/** Shows one outline after another. A handle keeps its element while it only moves. */
export class Overlay {
  readonly #line = svgElement('path', { class: 'view-outline' });
  readonly #handles = svgElement('g');
  readonly element = svgElement('g', {}, this.#line, this.#handles);
  #kinds = '';

  show(outline: Outline | null): void {
    const { path = [], handles = [] } = outline ?? {};
    const kinds = JSON.stringify(handles.map(({ label, look }) => [label, look]));
    if (kinds !== this.#kinds) this.#handles.replaceChildren(...handles.map(handleElement));
    this.#kinds = kinds;
    setAttributes(this.#line, {
      d: path.length > 0 ? `M${path.map(({ x, y }) => `${x} ${y}`).join('L')}Z` : '',
    });
    for (const [i, { x, y }] of handles.entries())
      setAttributes(this.#handles.children[i], { transform: `translate(${x} ${y})` });
  }
}
