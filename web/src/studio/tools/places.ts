/** The tools that choose a place by one click: a boundary, or a triangle. */
import type { MapResult } from 'circlet';
import { Line3, Vector3 } from 'three';
import { vertexAnchor } from '../../geometry/mesh.ts';
import { mappedTriangle } from '../../mapping/reading.ts';
import type { Pointing, Tool } from '../../views/map-view.ts';
import { loopColours, loopLine } from '../../views/marks.ts';
import { roundFor } from '../../work/rounding.ts';
import type { Work } from '../../work/work.ts';
import type { Studio } from '../studio.ts';

/** The loop that passes nearest to the pointer on screen. */
function nearestLoop(result: MapResult, { view, pixel }: Pointing): number {
  const pointer = new Vector3(pixel.x, pixel.y, 0);
  const distances = result.surface.loops.map(({ vertices }) => {
    const step = Math.ceil(vertices.length / 64);
    const corners = Array.from(
      vertices.filter((_, i) => i % step === 0),
      (vertex) => new Vector3(...view.pixelOf(vertexAnchor(result, vertex)).toArray(), 0),
    );
    const edges = corners.map((corner, i) => new Line3(corner, corners[(i + 1) % corners.length]));
    const gap = (edge: Line3) => edge.closestPointToPoint(pointer, true, new Vector3()).distanceTo(pointer);
    return Math.min(...edges.map((edge) => gap(edge) || edge.start.distanceTo(pointer)));
  });
  return distances.indexOf(Math.min(...distances));
}

export function outerTool(studio: Studio): Tool {
  const highlight = (at: Pointing | null) => {
    const result = studio.session.mapped.peek()?.result;
    if (!at || !result) return studio.scene.setLines('chosen', []);
    const { loops } = result.surface;
    const i = nearestLoop(result, at);
    studio.scene.setLines('chosen', [loopLine(result, loops[i], loopColours(loops)[i], 8)]);
  };
  return {
    cursor: 'pointer',
    hover: highlight,
    click(at) {
      if (!studio.mapped) return;
      const { loops } = studio.mapped.unsplit.surface;
      const i = nearestLoop(studio.mapped.unsplit, at);
      if (loops[i].outer) return;
      studio.edit({ outer: [...studio.work.outer, loops[i].vertices[0]], centre: [0, 0], angle: 0 });
      highlight(null);
    },
  };
}

/** A tool that changes the work at the input triangle that is clicked. */
export function placeTool(
  studio: Studio,
  size: () => number,
  change: (triangle: number, radius: number) => Partial<Work>,
): Tool {
  const meshRadius = () => studio.scene.pose?.radius ?? 1;
  const radius = () => roundFor(meshRadius())(size() * meshRadius());
  return {
    cursor: 'crosshair',
    hover: (at) => studio.scene.setFootprint(at?.anchor ?? null, radius()),
    click({ spot }) {
      if (!spot || !studio.mapped) return;
      const triangle = studio.mapped.result.surface.sourceTriangle[mappedTriangle(studio.mapped, spot)];
      if (triangle >= 0) studio.edit(change(triangle, radius()));
      else
        studio.remark.value =
          'That triangle fills a tiny hole, and is not part of your mesh. Choose one beside it.';
    },
  };
}
