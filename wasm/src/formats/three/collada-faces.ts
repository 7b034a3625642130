// three.js's Collada loader passes over strips and fans, takes only the last <p> of a list, splits every quad at its
// second corner, and loses a polygon whose first corners are in line. So each list of faces is first rewritten as
// a <polylist> of triangles.

import type { Document, Element } from '@xmldom/xmldom';
import { malformed } from '../file.ts';
import { splitFace, withJoints } from './polygons.ts';

/** The indices of one corner, one for each offset of the list's inputs. */
type Corner = string[];

const within = (parent: Element | Document, name: string) => [...parent.getElementsByTagName(name)];
const wordsOf = (element: Element | undefined) => element?.textContent?.match(/\S+/g) ?? [];
const inputOf = (parent: Element, semantic: string) =>
  within(parent, 'input').find((input) => input.getAttribute('semantic') === semantic);

function chunks<T>(items: T[], sizeOf: (k: number) => number): T[][] {
  const out: T[][] = [];
  for (let at = 0; at < items.length; ) {
    const size = sizeOf(out.length);
    if (!(Number.isInteger(size) && size >= 0 && at + size <= items.length))
      malformed('A list of faces in the Collada file does not fit its counts.');
    out.push(items.slice(at, at + size));
    at += size;
  }
  return out;
}

/** From the corners of one <p> to its faces. `counts` is the list's <vcount>. */
const facesOf: Record<string, (corners: Corner[], counts: number[]) => Corner[][]> = {
  polylist: (corners, counts) => chunks(corners, (k) => counts[k]),
  polygons: (corners) => [corners],
  trifans: (corners) => corners.slice(2).map((corner, k) => [corners[0], corners[k + 1], corner]),
  tristrips: (corners) =>
    corners.slice(2).map((corner, k) => [corners[k + (k % 2)], corners[k + 1 - (k % 2)], corner]),
};

function positionsOf(mesh: Element): number[] {
  const address = inputOf(mesh, 'POSITION')?.getAttribute('source');
  const source = within(mesh, 'source').find((own) => `#${own.getAttribute('id')}` === address);
  return wordsOf(source && within(source, 'float_array')[0]).map(Number);
}

function rewrite(document: Document, list: Element, positions: number[]): void {
  const inputs = within(list, 'input');
  const offsetOf = (input: Element | undefined) => Number(input?.getAttribute('offset') ?? 0);
  const stride = 1 + Math.max(0, ...inputs.map(offsetOf));
  const vertexAt = offsetOf(inputOf(list, 'VERTEX'));
  const counts = wordsOf(within(list, 'vcount')[0]).map(Number);
  const faces = within(list, 'p')
    .flatMap((p) =>
      facesOf[list.nodeName](
        chunks(wordsOf(p), () => stride),
        counts,
      ),
    )
    .filter((face) => face.length >= 3)
    .flatMap((face) => {
      const vertices = face.map((corner) => Number(corner[vertexAt]));
      return withJoints(splitFace(vertices, positions)).map((triangle) => triangle.map((k) => face[k]));
    });
  const next = document.createElement('polylist');
  next.setAttribute('count', `${faces.length}`);
  next.setAttribute('material', list.getAttribute('material') ?? '');
  for (const input of inputs) next.appendChild(input);
  next.appendChild(document.createElement('vcount')).textContent = faces.map((face) => face.length).join(' ');
  next.appendChild(document.createElement('p')).textContent = faces.flat(2).join(' ');
  if (faces.length > 0) list.parentNode?.insertBefore(next, list);
  list.parentNode?.removeChild(list);
}

/** The loader takes as many numbers as it is told to, whether they are there or not. */
export function checkCounts(document: Document): void {
  // A matrix takes 16.
  const mostStride = 64;
  for (const accessor of within(document, 'accessor')) {
    const stride = Number(accessor.getAttribute('stride'));
    if (stride > mostStride) malformed(`An accessor of the Collada file has a stride of ${stride} numbers.`);
  }
  for (const weights of within(document, 'vertex_weights')) {
    const pairs = wordsOf(within(weights, 'vcount')[0]).reduce(
      (sum, count) => sum + Math.abs(Number(count)),
      0,
    );
    if (2 * pairs > wordsOf(within(weights, 'v')[0]).length)
      malformed('A skin of the Collada file has fewer weights than it counts.');
  }
}

export function rewriteFaces(document: Document): void {
  if (within(document, 'ph').length > 0)
    malformed('The Collada file has polygons with holes, which are not read. Export it again as triangles.');
  for (const mesh of within(document, 'mesh')) {
    const lists = Object.keys(facesOf).flatMap((name) => within(mesh, name));
    const positions = lists.length > 0 ? positionsOf(mesh) : [];
    for (const list of lists) rewrite(document, list, positions);
  }
}
