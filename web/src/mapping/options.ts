/** What the engine is asked for, by a work. */
import type { MapOptions, RepairOptions, Surface } from 'circlet';
import { OUTLINES, type OutlineHandle, outlinePoints } from '../geometry/outline.ts';
import { seamPairs } from '../seams/edits.ts';
import { PADDING, type Work } from '../work/work.ts';
import { cornersOf } from './corners.ts';

/** Work that names no padding is older than the setting, and its disks lie as they did. */
export function paddingOf({ padding, target }: Work): number {
  return padding ?? (target === 'atlas' ? PADDING : 0);
}

export function outlineOf({ outline }: Work): readonly OutlineHandle[] {
  return outline.length >= 3 ? outline : OUTLINES.Egg;
}

/** Any file may be exported as it came, so its cuts follow its polygons. Older work stays as it was. */
const mending = ({ meshFiles, legacyMesh }: Work) =>
  meshFiles.length > 0 && { legacy: legacyMesh, keep: !legacyMesh };

/** All but the regions, which must first be found on the mesh. */
export function repairOptions(work: Work): RepairOptions {
  const { fillTinyHoles, punch, openAt, seams, uvSeams } = work;
  return {
    ...mending(work),
    fillTinyHoles,
    punch,
    openAt,
    uvSeams,
    seams: seamPairs(seams).flat(),
  };
}

const packing = (work: Work): MapOptions => ({ padding: paddingOf(work), resolution: work.resolution });
const pinning = ({ pins, extremal }: Work): MapOptions => (pins.length > 0 ? { pins, extremal } : {});
const spinning = ({ refine, angle }: Work): MapOptions => ({ refine, motion: { angle } });
const cornering = (work: Work, surface: Surface): MapOptions => ({
  refine: work.refine,
  corners: cornersOf(work, surface),
});

function welding(work: Work): MapOptions {
  const { patches, refine, centre, angle } = work;
  return {
    patches: patches || undefined,
    refine,
    motion: { centre, angle },
    ...packing(work),
    ...pinning(work),
  };
}

const BY_TARGET: Record<Work['target'], (work: Work, surface: Surface) => MapOptions> = {
  circles: (work) => ({
    ...welding(work),
    ...(work.equalArea > 0 && { equalArea: work.equalArea, extremal: false }),
  }),
  free: welding,
  atlas: (work) => ({ stretch: work.stretch, ...packing(work), ...pinning(work), extremal: false }),
  sphere: spinning,
  annulus: spinning,
  rectangle: cornering,
  polygon: cornering,
  outline: (work) => ({ ...spinning(work), outline: outlinePoints(outlineOf(work)).flat() }),
};

/** All but μ. A setting that the domain has no use for stays in the work, and is left out here. */
export function mapOptions(work: Work, surface: Surface): MapOptions {
  return { target: work.target, upright: true, ...BY_TARGET[work.target](work, surface) };
}
