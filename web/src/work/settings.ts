/** Format version 1 of what a link and a project file hold. Fields may be added; none may change its meaning. */
import { samples } from 'circlet';
import * as v from 'valibot';
import { BRUSH_MODES } from '../paint/stroke.ts';
import { PATTERNS } from '../views/patterns.ts';

export const FORMAT_VERSION = 1;
export const COLOURS = ['texture', 'mu', 'error', 'area', 'patch'] as const;
export const MOST_PATCHES = 256;
export const MOST_VERTICES = 2_000_000;

const real = v.pipe(v.number(), v.finite());
const within = (least: number, most: number) => v.pipe(real, v.minValue(least), v.maxValue(most));
const whole = (least: number, most = 2 ** 31 - 1) => v.pipe(within(least, most), v.integer());
const pair = v.pipe(v.tuple([real, real]), v.readonly());
const inDisk = v.pipe(
  pair,
  v.check((z) => Math.hypot(...z) < 1, 'Expected a point inside the unit disk'),
);
const flag = (initially: boolean) => v.optional(v.boolean(), initially);

const stroke = v.object({
  mode: v.picklist(BRUSH_MODES),
  mu: inDisk,
  radius: v.pipe(real, v.gtValue(0)),
  points: v.pipe(
    v.array(real),
    v.check((points) => points.length % 3 === 0, 'Expected three numbers for each point'),
    v.readonly(),
  ),
});

const schema = v.object({
  sample: v.optional(v.picklist(samples.map(({ id }) => id)), 'mask'),
  vertices: v.optional(whole(100, MOST_VERTICES), 10_000),
  fillTinyHoles: flag(false),
  punch: v.optional(v.array(v.object({ triangle: whole(0), radius: v.pipe(real, v.minValue(0)) })), []),
  openAt: v.optional(v.array(whole(0)), []),
  /** A vertex on each loop that is to be outer. Unlike a loop's number, it holds when a hole is punched. */
  outer: v.optional(v.array(whole(0)), []),
  /** A formula; empty for 0. */
  mu: v.optional(v.string(), ''),
  strokes: v.optional(v.array(stroke), []),
  fade: v.optional(within(0, 1), 1),
  target: v.optional(v.picklist(['circles', 'free']), 'circles'),
  /** 0 leaves the choice to the engine. */
  patches: v.optional(whole(0, MOST_PATCHES), 0),
  refine: flag(false),
  /** The Möbius map, with `angle`. */
  centre: v.optional(inDisk, [0, 0]),
  angle: v.optional(real, 0),
  /** The vertices of the new mesh; 0 for the mesh itself. */
  remesh: v.optional(whole(0, MOST_VERTICES), 0),
  texture: v.optional(v.picklist(PATTERNS), 'checker'),
  textureScale: v.optional(within(0.01, 100), 1),
  textureAngle: v.optional(real, 0),
  textureOffset: v.optional(pair, [0, 0]),
  colour: v.optional(v.picklist(COLOURS), 'texture'),
  wireframe: flag(false),
  glyphs: flag(false),
  folds: flag(true),
  repairs: flag(false),
});

export type Settings = v.InferOutput<typeof schema>;

export const DEFAULT_SETTINGS: Settings = v.parse(schema, {});

/** Checks settings that come from outside, and fills in what they leave out. `source` begins the message. */
export function parseSettings(version: unknown, settings: unknown, source: string): Settings {
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new Error(`${source} has format version ${version}, and needs a newer Circlet than this one.`);
  }
  if (version !== FORMAT_VERSION) throw new Error(`${source} has no valid format version.`);
  const parsed = v.safeParse(schema, settings, { abortEarly: true });
  if (parsed.success) return parsed.output;
  const [issue] = parsed.issues;
  throw new Error(`${source} has a bad value for “${v.getDotPath(issue) ?? 'settings'}”. ${issue.message}.`);
}
