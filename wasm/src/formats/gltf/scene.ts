// Which meshes the scene shows, and where.

import { type GLTF, MathUtils, type mat4, type vec3, type vec4 } from '@gltf-transform/core';
import { itemOf, malformed } from './container.ts';

export interface Instance {
  mesh: number;
  /** In columns. */
  matrix: number[];
}

const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

const product = (a: number[], b: number[]) =>
  identity.map((_, i) => [0, 1, 2, 3].reduce((sum, k) => sum + a[4 * k + (i % 4)] * b[i - (i % 4) + k], 0));

function localMatrix(node: GLTF.INode): number[] {
  const { translation = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1] } = node;
  return (
    node.matrix ??
    MathUtils.compose(translation as vec3, rotation as vec4, scale as vec3, [...identity] as mat4)
  );
}

function rootsOf(json: GLTF.IGLTF): number[] {
  if (json.scenes?.length) return itemOf(json.scenes, json.scene ?? 0, 'scene').nodes ?? [];
  const children = new Set(json.nodes?.flatMap((node) => node.children ?? []));
  return [...(json.nodes ?? []).keys()].filter((node) => !children.has(node));
}

/** Depth first. A file that places no mesh is a library of them, and gives each as it is. */
export function instancesOf(json: GLTF.IGLTF): Instance[] {
  const instances: Instance[] = [];
  const seen = new Set<number>();
  const waiting = rootsOf(json).map((index) => ({ index, parent: identity }));
  waiting.reverse();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const node = itemOf(json.nodes, next.index, 'node');
    if (seen.has(next.index))
      malformed(`Node ${next.index} of the glTF file has two parents, or is in a cycle.`);
    seen.add(next.index);
    const matrix = product(next.parent, localMatrix(node));
    if (!matrix.every(Number.isFinite)) malformed(`The transform of node ${next.index} is not finite.`);
    if (node.mesh !== undefined) instances.push({ mesh: node.mesh, matrix });
    for (const index of [...(node.children ?? [])].reverse()) waiting.push({ index, parent: matrix });
  }
  return instances.length > 0
    ? instances
    : (json.meshes ?? []).map((_, mesh) => ({ mesh, matrix: identity }));
}

export function mirrors(m: number[]): boolean {
  const minor = (a: number, b: number) => m[4 + a] * m[8 + b] - m[4 + b] * m[8 + a];
  return m[0] * minor(1, 2) + m[1] * minor(2, 0) + m[2] * minor(0, 1) < 0;
}
