import type { Progress } from 'circlet';

export const STAGE_NAMES: Record<Progress['stage'], string> = {
  read: 'Reading the mesh',
  repair: 'Repairing',
  partition: 'Cutting the surface',
  flatten: 'Flattening the pieces',
  weld: 'Welding',
  koebe: 'Rounding the holes',
  fill: 'Filling in',
  correct: 'Smoothing the seams',
  check: 'Checking',
  remesh: 'Remeshing',
  write: 'Writing',
};
