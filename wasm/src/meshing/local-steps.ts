// The four steps of incremental remeshing (Botsch and Kobbelt, 2004), done in the plane. No step lets a
// triangle turn over there, so the mesh keeps its topology and stays a map.

import type { EditableMesh } from './editable-mesh.ts';
import { centreOfFan } from './fan-centre.ts';
import { next, none, previous } from './half-edges.ts';
import { edgeLength, type Ground, isUpright, type Site, span } from './site.ts';

/** No boundary edge grows beyond this share of its loop, so that a small hole stays a hole. */
const longestSpan = 0.26;

export function midpoint(mesh: EditableMesh, ground: Ground, edge: number): Site | undefined {
  const a = mesh.from(edge);
  const b = mesh.to(edge);
  if (mesh.twins[edge] === none) return ground.onBoundary(a.loop, (a.along + span(a, b) / 2) % 1);
  const u = (a.u + b.u) / 2;
  const v = (a.v + b.v) / 2;
  return ground.inside(u, v, a) ?? ground.inside(u, v, b);
}

export function splitEdges(mesh: EditableMesh, ground: Ground, chosen: (edge: number) => boolean): void {
  const staysUpright = (edge: number, site: Site) =>
    edge === none ||
    (isUpright(mesh.from(edge), site, mesh.opposite(edge)) &&
      isUpright(site, mesh.to(edge), mesh.opposite(edge)));
  mesh.forEachEdge((edge) => {
    const site = chosen(edge) ? midpoint(mesh, ground, edge) : undefined;
    if (site && staysUpright(edge, site) && staysUpright(mesh.twins[edge], site)) mesh.split(edge, site);
  });
}

/** An inner edge between two vertices of one loop may bridge the end of a cut, or cross a hole's circle. */
export function splitChords(mesh: EditableMesh, ground: Ground): void {
  const isChord = (edge: number) =>
    mesh.twins[edge] !== none && mesh.from(edge).loop !== none && mesh.from(edge).loop === mesh.to(edge).loop;
  // A split moves one side of each triangle to a new place, which a later pass reaches.
  for (let pass = 0; pass < 3; pass++) splitEdges(mesh, ground, isChord);
}

function canMerge(mesh: EditableMesh, edge: number, gone: number, kept: Site, longest: number): boolean {
  const site = mesh.sites[gone];
  if (site.pinned || (site.loop !== none && mesh.twins[edge] !== none)) return false;
  const fan = mesh.fan(gone);
  if (site.loop !== none) {
    const before = mesh.opposite(fan[fan.length - 1]);
    if (span(before, site) + span(site, mesh.to(fan[0])) > longestSpan) return false;
  }
  return fan.every((spoke) => {
    const b = mesh.to(spoke);
    const c = mesh.opposite(spoke);
    if (b === kept || c === kept) return true;
    return isUpright(kept, b, c) && edgeLength(kept, b) < longest && edgeLength(kept, c) < longest;
  });
}

export function collapseEdges(mesh: EditableMesh, shortest: number, longest: number): void {
  mesh.forEachEdge((edge) => {
    if (edgeLength(mesh.from(edge), mesh.to(edge)) >= shortest) return;
    const a = mesh.corners[edge];
    const b = mesh.corners[next(edge)];
    const gone = canMerge(mesh, edge, a, mesh.to(edge), longest)
      ? a
      : canMerge(mesh, edge, b, mesh.from(edge), longest)
        ? b
        : none;
    if (gone !== none && mesh.keepsTopology(edge)) mesh.collapse(edge, gone);
  });
}

/** The cosine of the angle at `apex`. */
function cosine(apex: Site, a: Site, b: Site, base: number): number {
  const p = edgeLength(apex, a);
  const q = edgeLength(apex, b);
  return (p * p + q * q - base * base) / (2 * p * q);
}

/** Flips each edge whose opposite angles sum to more than π. Returns how many it flipped. */
export function flipEdges(mesh: EditableMesh): number {
  let flips = 0;
  mesh.forEachEdge((edge) => {
    const twin = mesh.twins[edge];
    if (twin === none) return;
    const a = mesh.from(edge);
    const b = mesh.to(edge);
    const c = mesh.opposite(edge);
    const d = mesh.opposite(twin);
    const base = edgeLength(a, b);
    if (!(cosine(c, a, b, base) + cosine(d, a, b, base) < -1e-6)) return;
    if ((c.loop !== none && c.loop === d.loop) || !isUpright(a, d, c) || !isUpright(b, c, d)) return;
    if (mesh.neighbours(mesh.corners[previous(edge)]).includes(mesh.corners[previous(twin)])) return;
    mesh.flip(edge);
    flips++;
  });
  return flips;
}

/** Part of the way to the place on the boundary from which both neighbours are equally far. */
function slide(mesh: EditableMesh, ground: Ground, site: Site, fan: number[]): Site {
  const before = mesh.opposite(fan[fan.length - 1]);
  const after = mesh.to(fan[0]);
  const behind = edgeLength(before, site);
  const ahead = edgeLength(site, after);
  const lean = (ahead - behind) / (ahead + behind) || 0;
  const shift = (lean / 2) * (lean > 0 ? span(site, after) : span(before, site));
  return ground.onBoundary(site.loop, (site.along + shift + 1) % 1);
}

export function relaxVertices(mesh: EditableMesh, ground: Ground): void {
  mesh.sites.forEach((site, vertex) => {
    if (mesh.leaving[vertex] === none || site.pinned) return;
    const fan = mesh.fan(vertex);
    const moved = (site.loop === none ? centreOfFan : slide)(mesh, ground, site, fan);
    if (moved && fan.every((spoke) => isUpright(moved, mesh.to(spoke), mesh.opposite(spoke)))) {
      mesh.sites[vertex] = moved;
    }
  });
}
