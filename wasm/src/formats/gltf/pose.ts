// Where a viewer shows a primitive's vertices before any animation plays: morphed, then skinned or moved by its node.

import type { GLTF } from '@gltf-transform/core';
import { malformed } from '../file.ts';
import { type Matrix, mirrors, transform } from '../matrix.ts';
import type { GltfData } from './data.ts';
import type { Instance } from './scene.ts';
import { realsOf, type Values } from './values.ts';

export interface Posed {
  positions: Float64Array;
  mirrored: boolean;
}

type Influences = { joints: ArrayLike<number>; weights: Float64Array }[];

async function morph(
  data: GltfData,
  { targets = [] }: GLTF.IMeshPrimitive,
  weights: number[],
  positions: Float64Array,
) {
  for (const [k, { POSITION }] of targets.entries()) {
    if (!weights[k] || POSITION === undefined) continue;
    const moves = realsOf(await data.accessor(POSITION, 'VEC3'));
    for (let i = 0; i < Math.min(moves.length, positions.length); i++) positions[i] += weights[k] * moves[i];
  }
}

async function influencesOf(
  data: GltfData,
  primitive: GLTF.IMeshPrimitive,
  vertices: number,
): Promise<Influences> {
  const sets: Influences = [];
  for (;;) {
    const joints = await data.attribute(primitive, `JOINTS_${sets.length}`, 'VEC4');
    const weights = await data.attribute(primitive, `WEIGHTS_${sets.length}`, 'VEC4');
    if (!joints || !weights) return sets;
    if (Math.min(joints.count, weights.count) < vertices)
      malformed('A skinned glTF mesh has fewer joints or weights than vertices.');
    sets.push({ joints: joints.array, weights: realsOf(weights) });
  }
}

/** Linear blend skinning. Weights are scaled to a sum of 1, and a vertex without any follows its first joint. */
function skin(positions: Float64Array, sets: Influences, { joints = [], mesh }: Instance): Posed {
  const blend = new Array<number>(16);
  const jointAt = (set: Influences[number], i: number): Matrix =>
    joints[set.joints[i]] ??
    malformed(`A vertex of glTF mesh ${mesh} follows joint ${set.joints[i]}, which its skin does not have.`);
  let mirrored = 0;
  for (let v = 0; 3 * v < positions.length; v++) {
    blend.fill(0);
    let total = 0;
    for (const set of sets) {
      for (let i = 4 * v; i < 4 * v + 4; i++) {
        if (!(set.weights[i] > 0)) continue;
        const joint = jointAt(set, i);
        for (let k = 0; k < 16; k++) blend[k] += set.weights[i] * joint[k];
        total += set.weights[i];
      }
    }
    const matrix = total > 0 ? blend.map((entry) => entry / total) : jointAt(sets[0], 4 * v);
    transform(matrix, positions, 3 * v, 3 * v + 3);
    mirrored += mirrors(matrix) ? 1 : -1;
  }
  return { positions, mirrored: mirrored > 0 };
}

/** Primitives of one instance that have the same key have the same vertices. */
export function poseKey(
  { attributes, targets = [] }: GLTF.IMeshPrimitive,
  { weights, joints }: Instance,
): string {
  const moves = targets.filter((_, k) => weights?.[k]).map(({ POSITION }) => POSITION);
  const influences = Object.entries(attributes).filter(([name]) => joints && /^(JOINTS|WEIGHTS)_/.test(name));
  return JSON.stringify([attributes.POSITION, moves, influences.sort()]);
}

export async function pose(
  data: GltfData,
  primitive: GLTF.IMeshPrimitive,
  instance: Instance,
): Promise<Posed> {
  const positions = realsOf((await data.attribute(primitive, 'POSITION', 'VEC3')) as Values);
  await morph(data, primitive, instance.weights ?? [], positions);
  const sets = instance.joints ? await influencesOf(data, primitive, positions.length / 3) : [];
  if (sets.length > 0) return skin(positions, sets, instance);
  return { positions: transform(instance.matrix, positions), mirrored: mirrors(instance.matrix) };
}
