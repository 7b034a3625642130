/** Format version 1 of what a link and a project file hold. Fields may be added; none may change its meaning. */
import { samples } from 'circlet';
import * as v from 'valibot';
import { BRUSH_MODES } from '../paint/stroke.ts';
import { PATTERNS } from '../views/patterns.ts';

export const FORMAT_VERSION = 1;
export const COLOURS = ['texture', 'asked', 'mu', 'error', 'area', 'patch'] as const;
export const RESOLUTIONS = [1024, 2048, 4096] as const;
const MOST_PATCHES = 256;
export const MOST_HANDLES = 100;
const MOST_VERTICES = 2_000_000;

const real = v.pipe(v.number(), v.finite());
const within = (least: number, most: number) => v.pipe(real, v.minValue(least), v.maxValue(most));
const whole = (least: number, most = 2 ** 31 - 1) => v.pipe(within(least, most), v.integer());
const pair = v.pipe(v.tuple([real, real]), v.readonly());
const inDisk = v.pipe(
  pair,
  v.check((z) => Math.hypot(...z) < 1, 'a point inside the unit disk'),
);
const share = within(0, 1);
const list = <Item extends v.GenericSchema>(item: Item) => v.pipe(v.array(item), v.readonly());
const flag = (initially: boolean) => v.optional(v.boolean(), initially);

const dabs = {
  radius: v.pipe(real, v.gtValue(0)),
  points: v.pipe(
    v.array(real),
    v.check((points) => points.length % 3 === 0, 'three numbers for each point'),
    v.readonly(),
  ),
};

const stroke = v.object({ mode: v.picklist(BRUSH_MODES), mu: inDisk, ...dabs });

const triple = v.pipe(v.tuple([real, real, real]), v.readonly());

const decal = v.pipe(
  v.object({ centre: triple, normal: triple, up: triple, size: v.pipe(real, v.gtValue(0)), angle: real }),
  v.check(
    ({ normal: [x, y, z], up: [a, b, c] }) => Math.hypot(y * c - z * b, z * a - x * c, x * b - y * a) > 1e-6,
    'a decal whose “up” lies across its “normal”',
  ),
);

const schema = v.object({
  sample: v.optional(v.picklist(samples.map(({ id }) => id)), 'mask'),
  vertices: v.optional(whole(100, MOST_VERTICES), 10_000),
  /** The axis that is up in the mesh's file. */
  up: v.optional(v.picklist(['y', 'z']), 'y'),
  /** Work from release 0.1 names the parts of its file as that release read and mended it. */
  legacyMesh: flag(true),
  fillTinyHoles: flag(false),
  punch: v.optional(v.array(v.object({ triangle: whole(0), radius: v.pipe(real, v.minValue(0)) })), []),
  openAt: v.optional(v.array(whole(0)), []),
  /** Each is a list of input vertices, joined by the straightest ways. */
  seams: v.optional(list(list(whole(0))), []),
  /** Strokes that no seam may cross. */
  seamless: v.optional(list(v.object(dabs)), []),
  uvSeams: flag(false),
  /** A vertex on each loop that is to be outer. Unlike a loop's number, it holds when a hole is punched. */
  outer: v.optional(v.array(whole(0)), []),
  /** A formula; empty for 0. */
  mu: v.optional(v.string(), ''),
  strokes: v.optional(v.array(stroke), []),
  fade: v.optional(share, 1),
  target: v.optional(
    v.picklist(['circles', 'atlas', 'free', 'sphere', 'rectangle', 'annulus', 'polygon', 'outline']),
    'circles',
  ),
  stretch: v.optional(share, 0.5),
  /** In texels of a texture of side `resolution`. */
  padding: v.nullish(within(0, 64), null),
  resolution: v.optional(v.picklist(RESOLUTIONS), 2048),
  /** 0 leaves the choice to the engine. */
  patches: v.optional(whole(0, MOST_PATCHES), 0),
  refine: flag(false),
  /** Whether a map that is too coarse is followed by one of a subdivided surface. */
  subdivide: flag(false),
  /** Of a rectangle or a polygon. Empty leaves them to the engine. */
  corners: v.optional(list(whole(0)), []),
  outline: v.optional(
    v.pipe(
      v.array(v.pipe(v.tuple([share, share, v.boolean()]), v.readonly())),
      v.maxLength(MOST_HANDLES),
      v.readonly(),
    ),
    [],
  ),
  pins: v.optional(
    list(v.object({ vertex: whole(0), uv: v.pipe(v.tuple([share, share]), v.readonly()) })),
    [],
  ),
  extremal: flag(false),
  equalArea: v.optional(share, 0),
  /** The Möbius map, with `angle`. */
  centre: v.optional(inDisk, [0, 0]),
  angle: v.optional(real, 0),
  /** The vertices of the new mesh; 0 for the mesh itself. */
  remesh: v.optional(whole(0, MOST_VERTICES), 0),
  texture: v.optional(v.picklist(PATTERNS), 'checker'),
  textureScale: v.optional(within(0.01, 100), 1),
  textureAngle: v.optional(real, 0),
  textureOffset: v.optional(pair, [0, 0]),
  /** Null until the picture has been given a place. */
  decal: v.nullish(decal, null),
  baseColour: v.optional(
    v.pipe(v.string(), v.regex(/^#[\da-f]{6}$/i, 'a colour such as #e3d9c8')),
    '#ffffff',
  ),
  unlit: flag(false),
  relief: flag(false),
  field: flag(false),
  colour: v.optional(v.picklist(COLOURS), 'texture'),
  wireframe: flag(false),
  glyphs: flag(false),
  seamLines: flag(true),
  folds: flag(true),
  repairs: flag(false),
});

export type Settings = v.InferOutput<typeof schema>;

export const DEFAULT_SETTINGS: Settings = v.parse(schema, {});

/** The closed samples are made for an atlas. */
export function usualTarget(sample: unknown): Settings['target'] {
  return sample === 'bear' || sample === 'flange' ? 'atlas' : 'circles';
}

const KINDS: Record<string, string> = {
  number: 'a number',
  finite: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  string: 'text',
  array: 'a list',
  tuple: 'a list of numbers',
};

/** What is wrong with a value, in plain words. */
function complaint({ type, expected, input, message }: v.BaseIssue<unknown>): string {
  const bound = expected?.replace(/^[<>=]+/, '');
  const wanted = {
    ...KINDS,
    min_value: `at least ${bound}`,
    max_value: `at most ${bound}`,
    max_length: `a list of at most ${bound}`,
    gt_value: `above ${bound}`,
    picklist: `one of ${expected?.replace(/[()"]/g, '').replaceAll(' |', ',')}`,
  }[type];
  if (type === 'check' || type === 'regex') return `It must be ${message}.`;
  if (!wanted || input === undefined) return 'A part of it is missing.';
  const given = typeof input === 'object' ? '' : `, not “${String(input).slice(0, 40)}”`;
  return `It must be ${wanted}${given}.`;
}

/** Checks settings that come from outside, and fills in what they leave out. `source` begins the message. */
export function parseSettings(version: unknown, settings: unknown, source: string): Settings {
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new Error(`${source} has format version ${version}, and needs a newer Circlet than this one.`);
  }
  if (version !== FORMAT_VERSION) throw new Error(`${source} has no valid format version.`);
  const parsed = v.safeParse(schema, settings, { abortEarly: true });
  if (parsed.success) return parsed.output;
  const [issue] = parsed.issues;
  throw new Error(
    `${source} has a bad value for “${v.getDotPath(issue) ?? 'settings'}”. ${complaint(issue)}`,
  );
}
