// Checks callers' options, and copies them into the shapes that the binding reads.

import { targetNames } from '../domains/targets.ts';
import { CircletError } from '../errors.ts';
import { parseFormula } from '../formula/formula.ts';
import type { MapOptions, Mu, MuFunction, MuTable } from '../types/map.ts';
import type { Complex, RepairOptions } from '../types/mesh.ts';
import type { NativeMapOptions, NativeRepairOptions } from './module.ts';

const largestInteger = 2 ** 31 - 1;

/** μ as a formula is kept as text, to be evaluated beside the chart. */
export type MapRequest = NativeMapOptions & { formula: string | undefined };

export function checkInteger(name: string, value: unknown, least: number, most = largestInteger): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  const range =
    most < largestInteger || Number(value) > most ? `from ${least} to ${most}` : `of ${least} or more`;
  throw new CircletError('invalid-option', `${name} must be a whole number ${range}, not ${String(value)}.`);
}

export function checkNumber(name: string, value: unknown, least: number, most: number): number {
  if (typeof value === 'number' && value >= least && value <= most) return value;
  throw new CircletError(
    'invalid-option',
    `${name} must be a number from ${least} to ${most}, not ${String(value)}.`,
  );
}

export function checkChoice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new CircletError(
    'invalid-option',
    `${name} must be one of ${choices.join(', ')}, not "${String(value)}".`,
  );
}

function checkIndices(name: string, values: ArrayLike<number>): Int32Array {
  return Int32Array.from(values, (value) => checkInteger(name, value, 0));
}

function seamRequest({
  seams = [],
  uvSeams,
  seamless = [],
}: RepairOptions): Pick<NativeRepairOptions, 'seams' | 'uvSeams' | 'seamless'> {
  if (seams?.length % 2 !== 0)
    throw new CircletError(
      'invalid-option',
      'seams needs two vertex numbers for each seam, in one flat list.',
    );
  return {
    seams: checkIndices("A seam's vertex", seams),
    uvSeams: Boolean(uvSeams),
    seamless: checkIndices('A seamless triangle', seamless),
  };
}

export function repairRequest(options: RepairOptions): NativeRepairOptions {
  const welds = ['auto', 'always', 'never'];
  const punch = (options.punch ?? []).map(({ triangle, radius }) => {
    if (radius >= 0 && radius < Infinity)
      return { triangle: checkInteger('A punched triangle', triangle, 0), radius };
    throw new CircletError('invalid-option', `A punched hole needs a radius of 0 or more, not ${radius}.`);
  });
  return {
    weld: welds.indexOf(checkChoice('weld', options.weld ?? 'auto', welds)),
    fillTinyHoles: Boolean(options.fillTinyHoles),
    punch,
    openAt: checkIndices('openAt', options.openAt ?? []),
    outer: checkIndices('outer', [options.outer ?? []].flat()),
    ...seamRequest(options),
    keep: Boolean(options.keep),
    legacy: Boolean(options.legacy),
  };
}

function motionRequest(motion: MapOptions['motion']): { centre: Complex; angle: number } {
  const { centre: [x, y] = [0, 0], angle = 0 } = motion ?? {};
  if (Math.hypot(x, y) < 1 && Number.isFinite(angle)) return { centre: [x, y], angle };
  throw new CircletError(
    'invalid-option',
    'A motion needs a centre inside the unit disk, and a finite angle.',
  );
}

function packingRequest(options: MapOptions): { padding: number; resolution: number } {
  const resolution = checkInteger('resolution', options.resolution ?? 1024, 8);
  return { padding: checkNumber('padding', options.padding ?? 2, 0, resolution / 4), resolution };
}

function toleranceRequest({ tolerance, maxTriangles }: MapOptions): {
  tolerance: number;
  maxTriangles: number;
} {
  if (tolerance !== undefined && !(Number.isFinite(tolerance) && tolerance > 0))
    throw new CircletError('invalid-option', `tolerance must be a number above 0, not ${String(tolerance)}.`);
  return {
    tolerance: tolerance ?? 0,
    maxTriangles: checkInteger('maxTriangles', maxTriangles ?? 1_000_000, 1, 8_000_000),
  };
}

function domainRequest(options: MapOptions): Pick<MapRequest, 'corners' | 'angles' | 'outline' | 'hole'> {
  const { corners = [], angles = [], outline = [], hole } = options;
  if (outline?.length % 2 !== 0)
    throw new CircletError('invalid-option', 'outline needs u and v for each point, in one flat list.');
  return {
    corners: checkIndices('A corner', corners),
    angles: Float64Array.from(angles, (angle) => checkNumber("A corner's angle", angle, 1, 359)),
    outline: Float64Array.from(outline, (value) => checkNumber("An outline's u or v", value, 0, 1)),
    hole: hole === undefined ? -1 : checkInteger('hole', hole, 0),
  };
}

function fitRequest(options: MapOptions): Pick<MapRequest, 'pins' | 'extremal' | 'equalArea' | 'draft'> {
  const pins = options.pins ?? [];
  if (!Array.isArray(pins) || pins.some((pin) => pin?.uv?.length !== 2))
    throw new CircletError('invalid-option', 'pins must be a list of { vertex, uv: [u, v] }.');
  const rows = pins.flatMap(({ vertex, uv }) => [
    checkInteger("A pin's vertex", vertex, 0),
    checkNumber(`The u of the pin of vertex ${vertex}`, uv[0], 0, 1),
    checkNumber(`The v of the pin of vertex ${vertex}`, uv[1], 0, 1),
  ]);
  return {
    pins: Float64Array.from(rows),
    extremal: Boolean(options.extremal),
    equalArea: checkNumber('equalArea', options.equalArea ?? 0, 0, 1),
    draft: Boolean(options.draft),
  };
}

type Copy = (values: ArrayLike<number>) => Float64Array;

function muRequest(
  mu: Exclude<Mu, MuFunction> | undefined,
  copy: Copy,
): Pick<MapRequest, 'mu' | 'faceFrame' | 'formula'> {
  const conformal = { mu: undefined, faceFrame: false, formula: undefined };
  if (mu === undefined) return conformal;
  if (typeof mu === 'string') {
    parseFormula(mu);
    return mu.trim() === '0' ? conformal : { ...conformal, formula: mu };
  }
  if (Array.isArray(mu) && mu.length === 2 && mu.every(Number.isFinite)) {
    return mu[0] === 0 && mu[1] === 0 ? conformal : { ...conformal, formula: `${mu[0]} + ${mu[1]}*i` };
  }
  const { frame, values } = Object(mu) as MuTable;
  if ((frame === 'face' || frame === 'chart') && values?.length % 2 === 0) {
    return { ...conformal, mu: copy(values), faceFrame: frame === 'face' };
  }
  throw new CircletError(
    'invalid-mu',
    'μ must be a formula, a finite pair [re, im], a function, or {frame, values} with two numbers for each triangle.',
  );
}

/** A function cannot cross to a worker, so it is left for the caller to tabulate. */
export function mapRequest(
  options: MapOptions,
  copy: Copy = (values) => new Float64Array(values),
): MapRequest {
  if (options.partition?.length === 0) throw new CircletError('invalid-option', 'The partition is empty.');
  return {
    ...muRequest(typeof options.mu === 'function' ? undefined : options.mu, copy),
    ...motionRequest(options.motion),
    ...domainRequest(options),
    ...packingRequest(options),
    ...fitRequest(options),
    ...toleranceRequest(options),
    stretch: checkNumber('stretch', options.stretch ?? 0.5, 0, 1),
    target: checkChoice('target', options.target ?? 'circles', targetNames),
    patches: options.patches === undefined ? 0 : checkInteger('patches', options.patches, 1),
    partition: options.partition && checkIndices('A patch number', options.partition),
    refine: Boolean(options.refine),
    upright: Boolean(options.upright),
    trace: Boolean(options.trace),
  };
}

export function tabulate(mu: MuFunction, centroids: Float64Array): Float64Array {
  const values = new Float64Array(centroids.length);
  for (let k = 0; k < centroids.length; k += 2) {
    const value = mu(centroids[k], centroids[k + 1]);
    values[k] = value[0];
    values[k + 1] = value[1];
  }
  return values;
}
