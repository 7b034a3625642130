import { DEFAULT_SETTINGS, type Settings } from './settings.ts';

export interface Attachment {
  name: string;
  data: Blob;
}

/** All that the user has made. It is never changed in place, so one step of undo is one of these. */
export interface Work extends Settings {
  /** The user's mesh, then the buffers that it refers to. Empty for a sample. */
  meshFiles: readonly Attachment[];
  /** Takes the place of the formula. */
  muFile: Attachment | null;
  image: Attachment | null;
}

export const DEFAULT_WORK: Work = { ...DEFAULT_SETTINGS, meshFiles: [], muFile: null, image: null };

/** The fields on which each step from the file to the picture depends, beside those of the steps before it. */
const INPUTS = {
  mesh: ['meshFiles', 'sample', 'vertices'],
  repair: ['fillTinyHoles', 'punch', 'openAt'],
  surface: ['outer'],
  base: ['mu', 'muFile'],
  map: ['strokes', 'fade', 'target', 'patches', 'refine', 'centre', 'angle'],
  remesh: ['remesh'],
} as const satisfies Record<string, (keyof Work)[]>;

type StepName = keyof typeof INPUTS;

function fieldsUpTo(step: StepName): (keyof Work)[] {
  const names = Object.keys(INPUTS) as StepName[];
  return names.slice(0, names.indexOf(step) + 1).flatMap((name) => INPUTS[name]);
}

/** Whether two works give the same result up to and including a step. */
export function sameUpTo(step: StepName, a: Work, b: Work): boolean {
  return fieldsUpTo(step).every((field) => a[field] === b[field]);
}

/** The look of one work on the mesh and map of another. */
export function withMapOf(look: Work, map: Work): Work {
  return { ...look, ...Object.fromEntries(fieldsUpTo('remesh').map((field) => [field, map[field]])) };
}
