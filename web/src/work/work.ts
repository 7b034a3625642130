import { samples } from 'circlet';
import { DEFAULT_SETTINGS, type Settings } from './settings.ts';

export interface Attachment {
  name: string;
  data: Blob;
}

/** All that the user has made. It is never changed in place, so one step of undo is one of these. */
export interface Work extends Settings {
  /** Tells one piece of work from another. It lasts through changes, until another mesh or link is opened. */
  id: string;
  /** While this is set, the first map decides between circles and an atlas, and writes that into `target`. */
  choosesTarget: boolean;
  /** The user's mesh, then the buffers, materials and images that it refers to. Empty for a sample. */
  meshFiles: readonly Attachment[];
  /** Takes the place of the formula. */
  muFile: Attachment | null;
  image: Attachment | null;
  /** These lie as the image does. */
  normalMap: Attachment | null;
  roughnessMap: Attachment | null;
}

export const DEFAULT_WORK: Work = {
  ...DEFAULT_SETTINGS,
  id: '',
  choosesTarget: false,
  meshFiles: [],
  muFile: null,
  image: null,
  normalMap: null,
  roughnessMap: null,
};

export const PADDING = 4;

/** What new work starts from. The defaults differ from it, since they must keep old links as they were. */
export const FRESH_WORK: Work = { ...DEFAULT_WORK, padding: PADDING, subdivide: true };

export function newId(): string {
  return crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
}

export function meshTitle({ meshFiles, sample }: Work): string {
  return meshFiles[0]?.name ?? samples.find(({ id }) => id === sample)?.title ?? sample;
}

/** Whether the user's picture lies once, in a place of its own. */
export function showsPlacedPicture({ texture, image }: Work): boolean {
  return image !== null && (texture === 'decal' || texture === 'fitted');
}

/** The fields on which each step from the file to the picture depends, beside those of the steps before it. */
const INPUTS = {
  mesh: ['meshFiles', 'sample', 'vertices', 'up', 'legacyMesh'],
  repair: ['fillTinyHoles', 'punch', 'openAt', 'seams', 'seamless', 'uvSeams'],
  surface: ['outer'],
  base: ['mu', 'muFile'],
  domain: [
    'strokes',
    'fade',
    'target',
    'choosesTarget',
    'stretch',
    'padding',
    'resolution',
    'patches',
    'refine',
    'subdivide',
    'centre',
    'angle',
    'corners',
    'outline',
    'equalArea',
    'extremal',
  ],
  map: ['pins'],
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

/** The look of one work on the mesh and map of another. A decal's place belongs to its mesh. */
export function withMapOf(look: Work, map: Work): Work {
  const { decal } = sameUpTo('mesh', look, map) ? look : map;
  const fields = Object.fromEntries(fieldsUpTo('remesh').map((field) => [field, map[field]]));
  return { ...look, ...fields, id: map.id, decal };
}
