/** What the page has to know of a surface, whatever its map. Each fact is found once, when it is first needed. */
import type { MappedSurface, Reals, Surface } from './mesh.ts';
import { normalsOf } from './normals.ts';
import { type Pieces, piecesOf } from './pieces.ts';
import { type Pose, poseOf, revivedPose } from './pose.ts';
import { boundaryCorners, type Rim, rimsOf } from './rims.ts';
import { boxesOf, spatialOrder, TriangleTree } from './triangle-tree.ts';

export interface Facts {
  pose: Pose;
  normals: ReturnType<typeof normalsOf>;
  boundary: number[];
  rims: Rim[];
  pieces: Pieces;
  order: Uint32Array;
  boxes: Float64Array;
}

const inSpace = ({ positions, triangles }: Surface) =>
  ({ points: positions, dimension: 3, triangles }) as const;

const FINDERS: { [Name in keyof Facts]: (surface: Surface, survey: Survey) => Facts[Name] } = {
  pose: poseOf,
  normals: normalsOf,
  boundary: boundaryCorners,
  rims: (surface, survey) => rimsOf(surface, survey.get('boundary')),
  pieces: piecesOf,
  order: spatialOrder,
  boxes: (surface, survey) => boxesOf(inSpace(surface), survey.get('order')),
};

/** The arrays of a surface, without whatever else its object holds. */
export function bare({ positions, triangles, parents }: Surface): Surface {
  return { positions, triangles, parents: parents && { ...parents, surface: bare(parents.surface) } };
}

class Survey {
  readonly surface: Surface;
  readonly #facts: Partial<Facts> = {};

  constructor(surface: Surface) {
    this.surface = bare(surface);
  }

  knows(name: keyof Facts): boolean {
    return name in this.#facts;
  }

  get<Name extends keyof Facts>(name: Name): Facts[Name] {
    const fact = (this.#facts[name] as Facts[Name] | undefined) ?? FINDERS[name](this.surface, this);
    this.#facts[name] = fact;
    return fact;
  }

  /** Takes facts that another thread has found. */
  learn(facts: Partial<Facts>): void {
    Object.assign(this.#facts, facts, facts.pose && { pose: revivedPose(facts.pose) });
  }
}

const surveys = new WeakMap<Reals, Survey>();

export function surveyOf(surface: Surface): Survey {
  const known = surveys.get(surface.positions);
  // One that was made without the surface's parents would shade it in facets.
  if (known?.surface.triangles === surface.triangles && (known.surface.parents || !surface.parents))
    return known;
  const survey = new Survey(surface);
  surveys.set(surface.positions, survey);
  return survey;
}

export function treeOf(surface: Surface): TriangleTree {
  const survey = surveyOf(surface);
  return new TriangleTree(inSpace(surface), survey.get('order'), survey.get('boxes'));
}

const domainTrees = new WeakMap<Reals, TriangleTree>();

/** Over the unit sphere for a globe, and else over the UVs. */
export function domainTreeOf(surface: MappedSurface): TriangleTree {
  const { uv, sphere, triangles } = surface;
  const figure = { points: sphere ?? uv, dimension: sphere ? 3 : 2, triangles } as const;
  const tree = domainTrees.get(uv) ?? new TriangleTree(figure, surveyOf(surface).get('order'));
  domainTrees.set(uv, tree);
  return tree;
}
