/** Drawing and erasing seams, and keeping regions whole. Each stroke is mapped once it ends, since a cut is slow. */

import { type Anchor, vertexAnchor } from '../../geometry/mesh.ts';
import { inputVertexAt } from '../../mapping/reading.ts';
import { brushTool } from '../../paint/brush-tool.ts';
import { erased, type Region } from '../../seams/edits.ts';
import { SEAM_COLOUR, SEAMLESS_COLOUR } from '../../theme/scales.ts';
import type { Pixel } from '../../views/gestures.ts';
import type { Pointing, Tool } from '../../views/map-view.ts';
import type { Work } from '../../work/work.ts';
import type { Studio } from '../studio.ts';

/** A drawn seam is held at a vertex about every so many pixels, and runs straight between them. */
const WAYPOINT_PIXELS = 36;
/** The eraser's radius, as a share of the mesh's. */
const ERASER = 0.06;

interface Waypoint {
  /** Of the input. */
  vertex: number;
  anchor: Anchor;
  pixel: Pixel;
}

function waypointAt({ mapped }: Studio, { spot, anchor, pixel }: Pointing): Waypoint | null {
  if (!mapped || !spot || !anchor) return null;
  const vertex = inputVertexAt(mapped, spot);
  if (vertex === null) return null;
  // The vertex may lie on a seam already, and so elsewhere in the domain.
  const [x, y, z] = vertexAnchor(mapped.result, vertex);
  return { vertex, anchor: [x, y, z, anchor[3], anchor[4]], pixel };
}

/** Dots and not a line, which in the domain would leap from chart to chart. */
function showTrail({ scene }: Studio, anchors: readonly Anchor[], colour: string): void {
  const dots = (dotColour: string, width: number) =>
    anchors.map((anchor) => ({ points: [anchor], colour: dotColour, width }));
  scene.setLines('chosen', [...dots('#ffffff', 9), ...dots(colour, 6)]);
}

/** Drag along the seam, or click its two ends. */
export function drawSeamTool(studio: Studio): Tool {
  let waypoints: Waypoint[] = [];
  let trail: Anchor[] = [];
  let latest: Waypoint | null = null;
  const extend = (next: Waypoint | null) => {
    if (next && next.vertex !== waypoints.at(-1)?.vertex) waypoints.push(next);
  };
  const clear = () => {
    [waypoints, trail] = [[], []];
    showTrail(studio, trail, SEAM_COLOUR);
  };
  return {
    cursor: 'crosshair',
    hidesProbe: true,
    hover(at) {
      const next = at && waypointAt(studio, at);
      showTrail(studio, next ? [...trail, next.anchor] : trail, SEAM_COLOUR);
    },
    press(at) {
      latest = waypointAt(studio, at);
      extend(latest);
      if (latest) trail.push(latest.anchor);
      return latest !== null;
    },
    drag(at) {
      latest = waypointAt(studio, at) ?? latest;
      if (at.anchor) trail.push(at.anchor);
      const { x, y } = waypoints[waypoints.length - 1].pixel;
      if (Math.hypot(at.pixel.x - x, at.pixel.y - y) > WAYPOINT_PIXELS) extend(latest);
    },
    release() {
      extend(latest);
      if (waypoints.length < 2) return showTrail(studio, trail, SEAM_COLOUR);
      studio.edit({ seams: [...studio.work.seams, waypoints.map(({ vertex }) => vertex)] });
      clear();
    },
    putDown: clear,
  };
}

function regionTool(
  studio: Studio,
  size: () => number,
  colour: string,
  change: (region: Region) => Partial<Work>,
): Tool {
  let region: Region | null = null;
  let trail: Anchor[] = [];
  const brush = brushTool(studio.scene, {
    brush: () => ({ mode: 'paint', mu: [0, 0], size: size() }),
    onStroke({ radius, points }) {
      region = { radius, points };
    },
    onEnd() {
      trail = [];
      showTrail(studio, trail, colour);
      if (region) studio.edit(change(region));
    },
  });
  return {
    ...brush,
    hidesProbe: true,
    drag(at) {
      brush.drag?.(at);
      if (at.anchor) trail.push(at.anchor);
      showTrail(studio, trail, colour);
    },
  };
}

export function eraseSeamTool(studio: Studio): Tool {
  return regionTool(
    studio,
    () => ERASER,
    '#1c2130',
    (stroke) => {
      const { mapped, work } = studio;
      const change = mapped ? erased(work, stroke, mapped.opened.mesh, mapped.result) : {};
      // Only an atlas chooses its seams, so only there can one be driven away.
      return change.seamless && work.target !== 'atlas' ? {} : change;
    },
  );
}

export function keepWholeTool(studio: Studio): Tool {
  return regionTool(
    studio,
    () => studio.regionSize.peek(),
    SEAMLESS_COLOUR,
    (region) => ({ seamless: [...studio.work.seamless, region] }),
  );
}
