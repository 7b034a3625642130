// What to map onto, and the map that results.

import type { targets } from '../domains/target-list.generated.ts';
import type { Origin } from './file.ts';
import type { Circle, Complex, Mesh, Point3, Repair, Surface } from './mesh.ts';

/** μ as a function of z = x + iy in the reference chart. */
export type MuFunction = (x: number, y: number) => Complex;

/** μ as re, im for each triangle. */
export interface MuTable {
  /**
   * `face`: for each triangle of the input, laid flat with its first edge along the real axis.
   * `chart`: for each triangle of the repaired surface, in the frame of the reference chart.
   */
  frame: 'face' | 'chart';
  values: ArrayLike<number>;
}

/** The Beltrami coefficient: a formula such as `0.4*z^2`, a constant, a function, or a table. */
export type Mu = string | Complex | MuFunction | MuTable;

export type Target = keyof typeof targets;

export type Stage = 'repair' | 'partition' | 'flatten' | 'weld' | 'koebe' | 'fill' | 'correct' | 'check';

export interface Progress {
  stage: Stage | 'read' | 'remesh' | 'write';
  /** How much of the stage is done, from 0 to 1. */
  fraction: number;
}

/** What every long call takes. */
export interface TaskOptions {
  /** On abort the call rejects at once, with the code `cancelled`. */
  signal?: AbortSignal | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
}

/** The input vertex lands on this point of the unit square. */
export interface Pin {
  vertex: number;
  uv: Complex;
}

export interface MapOptions {
  /** Default: 0, a conformal map. */
  mu?: Mu | undefined;
  /** Default: `circles`. */
  target?: Target | undefined;
  /** For an atlas: from 0, for many seams and little stretch, to 1, for few seams and more. Default: 0.5. */
  stretch?: number | undefined;
  /** The least gap between two charts or disks, in texels. Default: 2. */
  padding?: number | undefined;
  /** The width of the texture in which `padding` is measured. Default: 1024. */
  resolution?: number | undefined;
  /** For a rectangle or a polygon: vertices of one loop of the mapper's surface, anticlockwise. The first side runs along u. */
  corners?: ArrayLike<number> | undefined;
  /** For a polygon: the inner angle at each corner, in degrees. Default: all equal. */
  angles?: ArrayLike<number> | undefined;
  /** For an outline: u, v for each point of a simple closed polygon in the unit square. */
  outline?: ArrayLike<number> | undefined;
  /** For an annulus: the loop of the mapper's surface that becomes its inner rim. Default: the longest hole. */
  hole?: number | undefined;
  /** Met exactly, with the least mean distortion, on circles, a free boundary or the atlas. */
  pins?: readonly Pin[] | undefined;
  /** Meet the pins with the least greatest distortion: the Teichmüller map. */
  extremal?: boolean | undefined;
  /** From 0, the default, to 1, at which every triangle has its share of the circle domain. */
  equalArea?: number | undefined;
  /** For dragging a pin: go on from the mapper's last map with pins, and stop as soon as they are met. */
  draft?: boolean | undefined;
  /** Default: chosen from the mesh. */
  patches?: number | undefined;
  /** One patch number for each input triangle, used instead of `patches`. */
  partition?: ArrayLike<number> | undefined;
  /** Spend more time for a lower error. */
  refine?: boolean | undefined;
  /** Subdivide where needed, until `areaError` is at most this and no boundary edge spans more than 15°. */
  tolerance?: number | undefined;
  /** The most triangles that `tolerance` may make of the surface. Default: 1,000,000. */
  maxTriangles?: number | undefined;
  /** Turn the domain, and the reference chart, to lie as the mesh does when seen from outside with y up. */
  upright?: boolean | undefined;
  /** z → e^(i·angle)·(z − centre)/(1 − conj(centre)·z), after the Möbius map of least area distortion. */
  motion?: { centre?: Complex | undefined; angle?: number | undefined } | undefined;
  /** Keep the steps that led to the map. */
  trace?: boolean | undefined;
}

/** Where formulas live: the xy-plane for a mesh that lies in it, else its conformal map into the unit disk. */
export interface Chart {
  /** x, y for each vertex of the repaired surface. */
  points: Float64Array;
  /** x, y for each triangle. */
  centroids: Float64Array;
  /** For each triangle, the angle α that its face frame makes in the chart: μ_chart = μ_face·e^(2iα). */
  angles: Float64Array;
  /** 1 for a triangle that runs clockwise in the chart. There, μ_chart = conj(μ_face)·e^(2iα). */
  mirrored: Uint8Array;
}

export type Recovery =
  'split-patch' | 'untangle' | 'another-cut' | 'fewer-patches' | 'descent' | 'free-boundary';

export interface Report {
  /** `degraded` if the map falls short of what was asked. The first warning then says how. */
  status: 'ok' | 'degraded';
  /** As reached. */
  target: Target;
  vertices: number;
  triangles: number;
  parts: number;
  holes: number;
  patches: number;
  threads: number;
  /** The mean over triangles of |μ achieved − μ asked|. */
  meanError: number;
  /** The same mean, weighted by area on the surface. */
  areaError: number;
  maxError: number;
  patchErrors: number[];
  folds: number;
  /** The worst distance of a boundary vertex from its circle, over the radius. */
  circularity: number;
  /** The most degrees that one boundary edge spans, on the circle that fits its loop best. */
  widestArc: number;
  /** The share of the surface whose texture is stretched or shrunk by at most 1.5, in every direction. */
  even: number;
  /** The share of the surface that gets under a quarter of the mean texels per unit of length. */
  starved: number;
  /** The length of the seams, over the square root of the surface's area. */
  seams: number;
  charts: number;
  /** The area of the UVs, over that of the square that bounds them. */
  coverage: number;
  /** The share of the covered texels, of 1024 × 1024, that two triangles cover. */
  overlap: number;
  /** Triangles that are folded or collapsed once their UVs are rounded as GLB stores them. */
  singlePrecisionFolds: number;
  /** In UV, one for each of `Surface.loops`. The radius is 0 for one that is not round. Empty for a free boundary. */
  circles: Circle[];
  /** In UV, for each part, the disk that stands for its unit disk. */
  disks: Circle[];
  /** With one hole: the q for which the domain is equivalent to the ring q < |w| < 1. */
  ringModulus: number | null;
  /** The width of a rectangle, or of an annulus's band, over its height. */
  modulus: number | null;
  /** In UV, those of a rectangle, a polygon or an outline. */
  corners: Complex[];
  /** On the sphere, each hole: its centre, and the angle from there to its rim, in radians. */
  caps: { centre: Point3; angle: number }[];
  /** If one was asked for. With `budget` the triangles ran out, and with `stalled` finer meshes did no better. */
  tolerance?: 'met' | 'budget' | 'stalled';
  repairs: Repair[];
  recoveries: Recovery[];
  /** The places in `pins` of those that were given up. The map meets the others, and is `degraded`. */
  unmetPins: number[];
  /** The gravest first, each with a remedy. A map that is `ok` may have some. */
  warnings: string[];
  /** `map` covers every stage. */
  seconds: Record<Stage | 'map', number>;
}

/** How well UVs carry a texture. */
export type TextureMeasures = Pick<
  Report,
  'even' | 'starved' | 'seams' | 'charts' | 'coverage' | 'overlap' | 'singlePrecisionFolds'
>;

/** One task that one thread did: a patch flattened or filled, a weld, a hole rounded, a correction. */
export interface Step {
  stage: Stage;
  thread: number;
  /** Seconds since the map was begun. */
  start: number;
  end: number;
  /**
   * The patches that the step moved, in one plane. A loop is x, y for each corner, the patch on its left.
   * `vertices` numbers each corner, alike in all steps.
   */
  outlines: { patch: number; loops: Float64Array[]; vertices: Int32Array[] }[];
  /** For a Koebe step: the loop rounded (else −1), and the worst circularity in its piece afterwards. */
  loop: number;
  circularity: number;
}

export interface TexturedMesh extends Mesh {
  /** u, v for each vertex, in [0,1]². Those of an annulus or a sphere reach beyond, where the texture repeats. */
  uv: Float64Array;
}

/** How a surface that `tolerance` made finer lies on the repaired one, whose vertices keep their numbers. */
export interface Subdivision {
  /** For each triangle, the one of the repaired surface that it lies in. */
  parentTriangle: Int32Array;
  /** For each new vertex, the two earlier ones that it lies midway between. A target's own cuts add more. */
  midpoints: Uint32Array;
}

/** Plain data, which stays valid whatever becomes of the engine. Its mesh is that of `surface`. */
export interface MapResult extends TexturedMesh {
  /** The mapper's, unless the target cuts its own. An atlas keeps one object while only μ and padding change. */
  surface: Surface;
  /** Only if `tolerance` split any triangle. `surface` is then the finer one. */
  subdivision?: Subdivision;
  report: Report;
  /** Only for the sphere: x, y, z on it for each vertex. The errors and areas below are measured there. */
  sphere?: Float64Array;
  /** If the mesh came from a file. */
  origin?: Origin;
  /** For each triangle, like all below. */
  patch: Int32Array;
  /** re, im in the face frame. */
  muAsked: Float64Array;
  /** re, im in the face frame. The modulus is 1 or more at a fold. */
  muAchieved: Float64Array;
  /** |μ achieved − μ asked|. */
  error: Float64Array;
  /** The natural logarithm of the triangle's share of the domain's area over its share of the surface's. */
  areaDistortion: Float64Array;
  /** In order of their end, for the largest part. Empty without `trace`. */
  steps: Step[];
}
