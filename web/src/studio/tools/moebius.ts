/** Sliding and turning the domain by hand. */
import type { Circle, Complex, MapResult } from 'circlet';
import { add, argument, modulus, scale, shorten, subtract, wrapAngle } from '../../geometry/complex.ts';
import { translateMotion } from '../../geometry/moebius.ts';
import type { Tool } from '../../views/map-view.ts';
import { round, roundPoint } from '../../work/rounding.ts';
import type { Work } from '../../work/work.ts';
import type { Studio } from '../studio.ts';

import { dragging } from './grip.ts';

/** Further out, nearly all of the surface would crowd against the rim. */
const MOST_CENTRE = 0.9;

/** A point of the plane, in the coordinates of one part's own unit disk. */
function inDisk({ centre, radius }: Circle, z: Complex): Complex {
  return scale(subtract(scale(add(z, [1, 1]), 0.5), centre), 1 / radius);
}

function moved(
  { disks, target }: MapResult['report'],
  work: Work,
  start: Complex,
  end: Complex,
): Partial<Work> {
  const disk = disks.reduce((best, next) =>
    modulus(inDisk(next, start)) < modulus(inDisk(best, start)) ? next : best,
  );
  const [from, to] = [inDisk(disk, start), inDisk(disk, end)];
  if (target === 'free' || modulus(from) > 0.97) {
    return { angle: round(wrapAngle(work.angle + argument(to) - argument(from))) };
  }
  const { centre, angle } = translateMotion(work, from, shorten(to, 0.97));
  return { centre: roundPoint(shorten(centre, MOST_CENTRE)), angle: round(angle) };
}

/** The grabbed point follows the pointer. From outside the disk, the drag turns it. */
export function moebiusTool(studio: Studio): Tool {
  return {
    cursor: 'move',
    ...dragging(studio, ({ z: start }) => {
      const { work, mapped } = studio;
      if (!start || !mapped) return null;
      return ({ z }) => z && studio.edit(moved(mapped.result.report, work, start, z), 'drag');
    }),
  };
}
