// The options that shape the domain: --corners, --angles, --outline and --hole.

import { suggestCorners } from '../domains/corners.ts';
import { readWith } from '../native/module.ts';
import type { MapRequest } from '../native/options.ts';
import type { MapOptions, Target } from '../types/map.ts';
import { integerOf, numberOf, UsageError, type Values } from './arguments.ts';
import { naming, openFile } from './disk.ts';
import type { Input } from './input.ts';

const targetsOf = {
  corners: ['rectangle', 'polygon'],
  angles: ['polygon'],
  outline: ['outline'],
  hole: ['annulus'],
} satisfies Record<string, Target[]>;

/** All that can be known without a file. */
export function domainOptions(values: Values): MapOptions {
  for (const [option, targets] of Object.entries<string[]>(targetsOf)) {
    const takesIt = targets.includes(values.target ?? '');
    if (option in values && !takesIt)
      throw new UsageError(`--${option} needs --target ${targets.join(' or ')}.`);
  }
  if (targetsOf.corners.some((target) => target === values.target) && values.corners === undefined)
    throw new UsageError(
      `--target ${values.target} needs --corners: boundary vertices such as 0,9,99,90, or auto.`,
    );
  if (values.target === 'outline' && values.outline === undefined)
    throw new UsageError('--target outline needs --outline FILE, with one "u v" in each row.');
  const corners =
    values.corners === 'auto'
      ? undefined
      : values.corners?.split(',').map((text) => integerOf('A corner', text.trim(), 0));
  if (values.target === 'rectangle' && corners && corners.length !== 4)
    throw new UsageError(`A rectangle needs 4 corners, and --corners has ${corners.length}.`);
  return {
    corners,
    angles: values.angles?.split(',').map((text) => numberOf('--angles', text) as number),
    hole: values.hole === undefined ? undefined : integerOf('--hole', values.hole, 0),
  };
}

/** Adds what needs the mesh, or another file. */
export function withDomain(
  { module, model }: Input,
  request: MapRequest,
  { corners, outline }: Values,
): MapRequest {
  const result = { ...request };
  if (corners === 'auto')
    result.corners = Int32Array.from(suggestCorners(model.surface(), request.angles.length || 4));
  if (outline !== undefined)
    result.outline = naming(outline, () => readWith(openFile(outline), module.readOutline));
  return result;
}
