import { modulus } from '../geometry/complex.ts';
import { reframed } from '../geometry/frames.ts';
import { readTriangle, type Surface } from '../geometry/mesh.ts';
import { entryOf } from './chart.ts';

/** A map's μ as a μ file: for each triangle of the input, the mean over those that lie in it. A fold counts as 0. */
export function muTable(
  map: Surface & { mu: Float64Array; sourceTriangle: Int32Array },
  input: Surface,
): Blob {
  const areas = new Float64Array(input.triangles.length / 3);
  const sums = new Float64Array(2 * areas.length);
  map.sourceTriangle.forEach((s, t) => {
    const [mu, area] = [entryOf(map.mu, t), readTriangle(map, t).getArea()];
    if (s < 0 || !(modulus(mu) < 1)) return;
    const [re, im] = reframed(mu, map, t, input, s);
    areas[s] += area;
    sums[2 * s] += area * re;
    sums[2 * s + 1] += area * im;
  });
  const rows = Array.from(areas, (area, s) => entryOf(sums, s).map((sum) => (sum / area || 0).toFixed(6)));
  return new Blob([`re,im\n${rows.join('\n')}\n`]);
}
