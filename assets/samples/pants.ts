// Three tubes that meet in a fork. Each ray from the fork meets the surface once, and the rays are laid in
// the plane by stereographic projection from the waist.

import { blob, type Shape } from './shape.ts';

/** Each tube's axis lies in the xy-plane, at `tilt` from straight down. Long legs would map to holes too small to see. */
const waist = { tilt: Math.PI, radius: 0.6, length: 0.42 };
const legs = [-0.68, 0.68].map((tilt) => ({ tilt, radius: 0.4, length: 1.1 }));
const tubes = [waist, ...legs];

/** The higher, the tighter the fillets between the tubes. */
const blending = 4;

/** The circle of the rays that reach a tube's end. */
function cuff({ tilt, radius, length }: typeof waist) {
  const spread = Math.atan(radius / length);
  const [from, to] = [Math.tan((tilt - spread) / 2), Math.tan((tilt + spread) / 2)];
  return blob([(from + to) / 2, 0], Math.abs(to - from) / 2);
}

export const pants: Shape = {
  loops: tubes.map(cuff),
  lift(u, v) {
    const scale = 2 / (1 + u * u + v * v);
    const [x, y, z] = [scale * u, 1 - scale, scale * v];
    let sum = 0;
    for (const { tilt, radius } of tubes) {
      const along = x * Math.sin(tilt) - y * Math.cos(tilt);
      // Behind the fork a tube fades out, instead of ending in a ball that would bulge through the others.
      sum += (radius / Math.sqrt(1 - along * Math.abs(along))) ** blending;
    }
    const reach = sum ** (1 / blending);
    return [reach * x, reach * y + 0.2, reach * z];
  },
};
