/** A shaded picture of a surface in the colours of its patches. It needs no WebGL, and suits a mesh of any size. */
import type { MapResult } from 'circlet';
import { colourAt, SCALES } from '../../src/theme/scales.ts';
import { range } from '../kit/curves.ts';
import { element } from '../kit/dom.ts';

const SIZE = 840;

/** Pixels to the right and down, and height toward the eye. */
type Point = [x: number, y: number, z: number];

/** Looks along the surface's thinnest axis. */
function projection({ positions, triangles }: MapResult): (vertex: number) => Point {
  const spans = [0, 1, 2].map((axis) => {
    let [least, most] = [Infinity, -Infinity];
    for (const vertex of triangles) {
      least = Math.min(least, positions[3 * vertex + axis]);
      most = Math.max(most, positions[3 * vertex + axis]);
    }
    return { middle: (least + most) / 2, extent: most - least };
  });
  const extents = spans.map(({ extent }) => extent);
  const z = extents.lastIndexOf(Math.min(...extents));
  const [x, y] = [z === 0 ? 2 : 0, z === 1 ? 2 : 1];
  const scale = SIZE / (1.1 * Math.max(...extents));
  return (vertex) => {
    const along = (axis: number) => scale * (positions[3 * vertex + axis] - spans[axis].middle);
    // Seen from +x or +y, the z axis runs backward.
    return [SIZE / 2 + (z === 0 ? -1 : 1) * along(x), SIZE / 2 + (z === 1 ? 1 : -1) * along(y), along(z)];
  };
}

function paint(image: ImageData, heights: Float32Array, [a, b, c]: Point[], colour: readonly number[]): void {
  const [[bx, by, bz], [cx, cy, cz]] = [b, c].map(([x, y, z]) => [x - a[0], y - a[1], z - a[2]]);
  const area = bx * cy - by * cx;
  const light = 0.55 + (0.45 * Math.abs(area)) / Math.hypot(by * cz - bz * cy, bz * cx - bx * cz, area);
  const rgba = [...colour.map((value) => light * value), 255];
  for (let y = Math.ceil(Math.min(a[1], b[1], c[1])); y <= Math.max(a[1], b[1], c[1]); y++) {
    for (let x = Math.ceil(Math.min(a[0], b[0], c[0])); x <= Math.max(a[0], b[0], c[0]); x++) {
      const s = ((x - a[0]) * cy - (y - a[1]) * cx) / area;
      const t = ((y - a[1]) * bx - (x - a[0]) * by) / area;
      const height = a[2] + s * bz + t * cz;
      if (!(Math.min(s, t, 1 - s - t) > -1e-9 && height > heights[y * SIZE + x])) continue;
      heights[y * SIZE + x] = height;
      image.data.set(rgba, 4 * (y * SIZE + x));
    }
  }
}

export function cutSurface(map: MapResult): HTMLCanvasElement {
  const project = projection(map);
  const image = new ImageData(SIZE, SIZE);
  const heights = new Float32Array(SIZE * SIZE).fill(-Infinity);
  const colours = range(map.report.patches).map((patch) => colourAt(SCALES.patches, patch));
  map.patch.forEach((patch, t) => {
    const corners = [0, 1, 2].map((k) => project(map.triangles[3 * t + k]));
    paint(image, heights, corners, colours[patch]);
  });
  const canvas = Object.assign(element('canvas', 'timeline-surface'), {
    width: SIZE,
    height: SIZE,
    role: 'img',
    ariaLabel: 'The surface in patches',
  });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}
