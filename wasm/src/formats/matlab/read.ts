// A mesh as MATLAB programs hold it: a matrix v of vertices, and a matrix f of faces that counts from 1.

import { Assembly, type Faces } from '../assembly.ts';
import { blaming, checkSize, malformed, quoted, type Reading } from '../file.ts';
import { splitQuad } from '../quad.ts';
import { type Variable, variablesOf } from './variables.ts';

/** The likeliest first. */
const vertexNames = ['v', 'vertices', 'vertex', 'verts', 'vert', 'points', 'pts', 'nodes', 'node', 'p', 'x'];
const faceNames = ['f', 'faces', 'face', 'triangles', 'tri', 'triv', 'tris', 'connectivitylist', 'elem', 't'];

/** A matrix with a row for each item, whichever way it was stored. */
interface Table {
  count: number;
  width: number;
  at(item: number, k: number): number;
}

/** `widths` are the numbers that an item may have, the likeliest first. */
function tableOf(variable: Variable, widths: number[]): Table {
  const { name, rows, columns } = variable;
  const width = widths.find((size) => size === columns || size === rows);
  if (width === undefined)
    malformed(
      `The MATLAB variable ${quoted(name)} is ${rows} by ${columns}, but must have ${widths.join(' or ')} columns.`,
    );
  checkSize((rows * columns) / width, 'vertices');
  const numbers = variable.numbers();
  return width === columns
    ? { count: rows, width, at: (item, k) => numbers[k * rows + item] }
    : { count: columns, width, at: (item, k) => numbers[item * rows + k] };
}

function positionsOf(variable: Variable, named: (name: string) => Variable | undefined): Float64Array {
  const { rows, columns, name, isComplex } = variable;
  const isList = Math.min(rows, columns) === 1;
  // A flat mesh may be a list of complex numbers, and some data sets keep X, Y and Z apart.
  if (isList && (isComplex || (/x$/i.test(name) && named('y')))) {
    checkSize(rows * columns, 'vertices');
    const axes = isComplex
      ? [variable.numbers(), variable.numbers(1)]
      : ['x', 'y', 'z'].map((axis) => named(axis)?.numbers());
    return new Float64Array(3 * rows * columns).map((_, i) =>
      axes[i % 3] ? (axes[i % 3]?.[Math.floor(i / 3)] ?? Number.NaN) : 0,
    );
  }
  const { count, width, at } = tableOf(variable, columns === 2 ? [2] : [3, 2]);
  return new Float64Array(3 * count).map((_, i) => (i % 3 < width ? at(Math.floor(i / 3), i % 3) : 0));
}

/** As `patch` takes them, a row of four is a quad, or a triangle that ends in NaN. Other languages count from 0. */
function facesOf(variable: Variable, positions: Float64Array): Faces {
  const { count, width, at } = tableOf(
    variable,
    variable.columns === 4 && variable.rows !== 3 ? [4] : [3, 4],
  );
  const vertices = positions.length / 3;
  const all = variable.numbers();
  const base = all.includes(0) && !all.includes(vertices) ? 0 : 1;
  const corners: number[] = [];
  const continues: boolean[] = [];
  for (let face = 0; face < count; face++) {
    const own = [0, 1, 2, 3]
      .slice(0, width === 4 && !Number.isNaN(at(face, 3)) ? 4 : 3)
      .map((k) => at(face, k) - base);
    const stray = own.find((v) => !(Number.isInteger(v) && v >= 0 && v < vertices));
    if (stray !== undefined)
      malformed(
        `Face ${face + 1} in ${quoted(variable.name)} has the vertex index ${stray + base}, which is out of range: there are ${vertices} vertices.`,
      );
    const triangles = own.length === 3 ? [[0, 1, 2]] : splitQuad(own, positions);
    corners.push(...triangles.flat().map((k) => own[k]));
    continues.push(...triangles.map((_, t) => t > 0));
  }
  return { corners, continues };
}

function meshIn(variables: Variable[]): Reading {
  const ownerOf = ({ name }: Variable) => name.slice(0, name.lastIndexOf('.') + 1);
  for (const owner of [...new Set(variables.map(ownerOf))].sort((a, b) => a.length - b.length)) {
    const named = (name: string) =>
      variables.find((variable) => variable.name === owner + name) ??
      variables.find((variable) => variable.name.toLowerCase() === owner.toLowerCase() + name);
    const [v, f] = [vertexNames, faceNames].map((names) =>
      names.map(named).find((found) => found && found.rows * found.columns > 1),
    );
    if (!v || !f) continue;
    const assembly = new Assembly();
    const positions = positionsOf(v, named);
    const faces = facesOf(f, positions);
    assembly.addFaces(assembly.addVertices(positions, quoted(v.name)), faces);
    return assembly.finish('matlab', 'MATLAB');
  }
  const held = variables
    .slice(0, 8)
    .map(({ name, rows, columns }) => `${quoted(name)} (${rows} by ${columns})`);
  return malformed(
    `The MATLAB file must hold the vertices as v and the faces as f. Its numeric matrices are: ${held.join(', ') || 'none'}.`,
  );
}

export const readMatlab = (bytes: Uint8Array): Promise<Reading> =>
  blaming('MATLAB file', async () => meshIn(await variablesOf(bytes)));
