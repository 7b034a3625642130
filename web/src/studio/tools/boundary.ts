/** Shaping the domain's boundary: choosing its corners, and dragging its outline. */
import type { Complex } from 'circlet';
import { vertexAnchor } from '../../geometry/mesh.ts';
import { type OutlineHandle, outlinePoints, POINTS_PER_SPAN } from '../../geometry/outline.ts';
import { cornersOf, outerVertices } from '../../mapping/corners.ts';
import { outlineOf } from '../../mapping/options.ts';
import type { MapView, Tool } from '../../views/map-view.ts';
import { type Handle, handleAt } from '../../views/overlay.ts';
import { MOST_HANDLES } from '../../work/settings.ts';
import type { Studio } from '../studio.ts';
import { type Grip, gripTool, uvAt } from './grip.ts';

/** How far from the boundary a click may be, in pixels. */
const RIM_REACH = 40;

/** Drag a corner along the boundary. A click moves a rectangle's nearest corner, and adds or removes a polygon's. */
export function cornerTool(studio: Studio): Tool {
  const current = () => (studio.mapped ? cornersOf(studio.work, studio.mapped.opened.mapper.surface) : []);
  const pixelsOf = (view: MapView, vertices: ArrayLike<number>) => {
    const result = studio.mapped?.result;
    return result ? Array.from(vertices, (vertex) => view.pixelOf(vertexAnchor(result, vertex))) : [];
  };
  const edit = (corners: number[]) => {
    if (new Set(corners).size === corners.length && corners.join() !== current().join())
      studio.edit({ corners }, 'corner');
  };
  return {
    ...gripTool(studio, ({ view, pixel }): Grip | null => {
      if (!studio.mapped) return null;
      const [corners, rim] = [current(), outerVertices(studio.mapped.opened.mapper.surface)];
      // As they lay at the press, since in the domain they move with each new map.
      const [onRim, held] = [pixelsOf(view, rim), pixelsOf(view, corners)];
      const isPolygon = studio.work.target === 'polygon';
      const i = handleAt(held, pixel);
      if (i >= 0) {
        return {
          drag: (at) => edit(corners.with(i, rim[handleAt(onRim, at.pixel, Infinity)])),
          click: () => isPolygon && corners.length > 3 && edit(corners.toSpliced(i, 1)),
        };
      }
      const vertex = rim[handleAt(onRim, pixel, RIM_REACH)];
      if (vertex === undefined) return null;
      return {
        click: () =>
          edit(isPolygon ? [...corners, vertex] : corners.with(handleAt(held, pixel, Infinity), vertex)),
      };
    }),
    outline: (view) => ({
      path: [],
      handles: pixelsOf(view, current()).map(({ x, y }, i) => ({
        x,
        y,
        label: String.fromCharCode(65 + (i % 26)),
      })),
    }),
  };
}

/** Drag a handle, or the outline itself for a new one. A click on a handle makes it a corner, or smooth again. */
export function outlineTool(studio: Studio): Tool {
  const pixelOf = (view: MapView, [u, v]: Complex | OutlineHandle) => view.pixelOf([0, 0, 0, u, v]);
  const outline = (view: MapView) => {
    const handles = outlineOf(studio.work);
    return {
      path: outlinePoints(handles).map((point) => pixelOf(view, point)),
      handles: handles.map(
        (handle): Handle => ({ ...pixelOf(view, handle), look: handle[2] ? 'corner' : '' }),
      ),
    };
  };
  const edit = (handles: OutlineHandle[]) => studio.edit({ outline: handles }, 'outline');
  return {
    ...gripTool(studio, ({ view, pixel }): Grip | null => {
      const [handles, shown] = [outlineOf(studio.work), outline(view)];
      const i = handleAt(shown.handles, pixel);
      if (i >= 0) {
        const [u, v, isCorner] = handles[i];
        return {
          drag: ({ z }) => z && edit(handles.with(i, [...uvAt(z), isCorner])),
          click: () => edit(handles.with(i, [u, v, !isCorner])),
        };
      }
      const span = Math.floor(handleAt(shown.path, pixel) / POINTS_PER_SPAN);
      if (span < 0 || handles.length >= MOST_HANDLES) return null;
      return { drag: ({ z }) => z && edit(handles.toSpliced(span + 1, 0, [...uvAt(z), false])) };
    }),
    outline,
  };
}
