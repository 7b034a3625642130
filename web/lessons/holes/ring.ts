/** A disk with one round hole, mapped by the engine and compared with the exact answer. */
import type { Circle, Complex } from 'circlet';
import { add, argument, modulus, polar, scale, shorten } from '../../src/geometry/complex.ts';
import { applyMotion } from '../../src/geometry/moebius.ts';
import { formatComplex } from '../../src/widgets/format.ts';
import { slider } from '../kit/controls.ts';
import { inDisk, type Line, pointsOf, range } from '../kit/curves.ts';
import { sharedEngine } from '../kit/engine.ts';
import type { Figure } from '../kit/figure.ts';
import { Plane } from '../kit/plane.ts';

const SPOKES = 144;
const RINGS = 24;
/** The hole stays this far from the rim. */
const NECK = 0.08;

const vertex = (ring: number, spoke: number) => ring * SPOKES + (spoke % SPOKES);

const TRIANGLES = range(RINGS * SPOKES).flatMap((i) => {
  const [ring, spoke] = [Math.floor(i / SPOKES), i % SPOKES];
  const [a, b] = [vertex(ring, spoke), vertex(ring, spoke + 1)];
  return [a, a + SPOKES, b + SPOKES, a, b + SPOKES, b];
});

/** Rings from the hole out to the rim, closer together where they are smaller. */
function meshPoints({ centre, radius }: Circle): Complex[] {
  return range((RINGS + 1) * SPOKES).map((i) => {
    const size = radius ** (1 - Math.floor(i / SPOKES) / RINGS);
    return add(scale(centre, (1 - size) / (1 - radius)), polar(size, (2 * Math.PI * i) / SPOKES));
  });
}

/** The point that a Möbius map must bring to 0 to centre the hole. */
function centringPoint(centre: Complex, radius: number): Complex {
  const d = modulus(centre);
  const sum = 1 + d * d - radius * radius;
  return polar((2 * d) / (sum + Math.sqrt(sum * sum - 4 * d * d)), argument(centre));
}

function painter(plane: Plane): (points: Line) => void {
  const [drawRing, drawGrid, drawHole] = [
    plane.loops('cool wash'),
    plane.lines('cool fine'),
    plane.loops('warm bold'),
  ];
  return (points) => {
    const ring = (i: number) => range(SPOKES + 1).map((spoke) => points[vertex(i, spoke)]);
    const spoke = (i: number) => range(RINGS + 1).map((k) => points[vertex(k, i)]);
    drawRing(ring(0), ring(RINGS));
    drawGrid(...range(RINGS / 3).map((i) => ring(3 * i)), ...range(SPOKES / 4).map((i) => spoke(4 * i)));
    drawHole(ring(0));
  };
}

export function ring(frame: Figure): void {
  const [region, image] = [new Plane('A disk with a hole to drag'), new Plane('The round ring')];
  const [drawRegion, drawImage] = [painter(region), painter(image)];
  const tell = frame.numbers('c', 'q computed', 'q exact');
  let hole: Circle = { centre: [0.4, 0.2], radius: 0.25 };

  const update = frame.live(async () => {
    const { centre, radius } = hole;
    const positions = meshPoints(hole).flatMap(([x, y]) => [x, y, 0]);
    const engine = await sharedEngine();
    const { uv, report, surface } = await engine.map({ positions, triangles: TRIANGLES }, { upright: true });
    const inner = report.circles[surface.loops.findIndex(({ outer }) => !outer)];
    if (!inner || report.ringModulus === null) throw new Error(report.warnings.join(' '));
    const motion = { centre: centringPoint(inDisk(inner.centre), 2 * inner.radius), angle: 0 };
    drawImage(pointsOf(uv).map((point) => applyMotion(motion, inDisk(point))));
    const exact = Math.exp(-Math.acosh((1 + radius ** 2 - modulus(centre) ** 2) / (2 * radius)));
    tell(formatComplex(centre), report.ringModulus.toFixed(4), exact.toFixed(4));
  });
  function move(centre: Complex, radius = hole.radius): Complex {
    hole = { centre: shorten(centre, 1 - NECK - radius), radius };
    drawRegion(meshPoints(hole));
    update();
    return hole.centre;
  }
  const place = region.handle('Centre of the hole', move(hole.centre), move, 'warm');
  frame.panel('The region', region.element);
  frame.panel('Its round ring', image.element);
  frame.controls.append(
    slider('Radius r', { min: 0.1, max: 0.7, step: 0.05, value: hole.radius }, (radius) =>
      place(move(hole.centre, radius)),
    ),
  );
}
