// Which targets a surface can be mapped onto.

import type { Target } from '../types/map.ts';
import type { Surface } from '../types/mesh.ts';
import { targetNames, targets } from './targets.ts';

/** The targets that do not refuse this surface, which is a mapper's. */
export function fittingTargets({ info, loops, part }: Surface): Target[] {
  const isOnePart = part.every((number) => number === 0);
  const slits = info.repairs.find(({ kind }) => kind === 'opened-parts')?.count ?? 0;
  const refuses: Partial<Record<Target, boolean>> = {
    rectangle: loops.every(({ vertices }) => vertices.length < 4),
    annulus: loops.length - slits < 2,
    sphere: info.genus > 0 || !info.orientable,
  };
  return targetNames.filter((name) => (isOnePart || targets[name].takes === 'AnyMesh') && !refuses[name]);
}
