// The objects of a scene, joined into one checked mesh.

import { CircletError } from '../errors.ts';
import type { Extra, MeshFormat } from '../types/file.ts';
import { checkSize, malformed, type Reading } from './file.ts';

export interface Vertices {
  first: number;
  count: number;
  /** Names their object in a message, as in "glTF mesh 2". */
  name: string;
  positions: Float64Array;
}

export interface Faces {
  /** Three for each triangle, counted within their own vertices. */
  corners: ArrayLike<number>;
  /** For each triangle, whether it is part of the same polygon as the one before. */
  continues?: readonly boolean[] | undefined;
  /** Whether to swap the last two corners of each, which keeps its front side under a mirror. */
  mirrored?: boolean | undefined;
  /** Gives u and v, with v up, by a corner's place in `corners`. */
  uvAt?: ((corner: number, axis: number) => number) | undefined;
  /** The image that the UVs refer to. */
  image?: Uint8Array | undefined;
}

const cornerFrom = (k: number, { mirrored }: Faces) => (mirrored && k % 3 > 0 ? k + 3 - 2 * (k % 3) : k);

export class Assembly {
  readonly extras = new Set<Extra>();
  readonly #vertices: Vertices[] = [];
  readonly #faces: { faces: Faces; on: Vertices; first: number }[] = [];
  #vertexCount = 0;
  #triangleCount = 0;

  addVertices(positions: Float64Array, name: string): Vertices {
    const vertices = { first: this.#vertexCount, count: positions.length / 3, name, positions };
    this.#vertexCount += vertices.count;
    checkSize(this.#vertexCount, 'vertices');
    this.#vertices.push(vertices);
    return vertices;
  }

  /** Returns the number of the first triangle. */
  addFaces(on: Vertices, faces: Faces): number {
    const first = this.#triangleCount;
    this.#triangleCount += Math.floor(faces.corners.length / 3);
    checkSize(this.#triangleCount, 'triangles');
    this.#faces.push({ faces, on, first });
    return first;
  }

  /** `title` names the format in a message. */
  finish(format: MeshFormat, title: string, warnings: string[] = []): Reading {
    if (this.#triangleCount === 0) {
      const isLoose = this.#vertexCount > 0 || this.extras.has('lines');
      const cause = isLoose ? 'is a point cloud or a set of lines: it has no faces' : 'holds no mesh';
      throw new CircletError('invalid-mesh', `The ${title} file ${cause}.`);
    }
    const positions = new Float64Array(3 * this.#vertexCount);
    for (const vertices of this.#vertices) positions.set(vertices.positions, 3 * vertices.first);
    const triangles = this.#triangles();
    const cornerUv = this.#cornerUv();
    if (cornerUv) this.extras.add('uvs');
    const polygon = this.#polygon();
    if (polygon) this.extras.add('polygons');
    return {
      positions,
      triangles,
      ...(polygon && { polygon }),
      cornerUv,
      textures: this.#textures(),
      format,
      extras: [...this.extras],
      warnings: [...warnings, ...settleLostVertices(positions, triangles)],
    };
  }

  #triangles(): Uint32Array {
    const triangles = new Uint32Array(3 * this.#triangleCount);
    for (const { faces, on, first } of this.#faces) {
      for (let k = 0; k < faces.corners.length - (faces.corners.length % 3); k++) {
        const v = faces.corners[cornerFrom(k, faces)];
        if (!(Number.isInteger(v) && v >= 0 && v < on.count))
          malformed(`Vertex index ${v} of ${on.name} is out of range: it has ${on.count} vertices.`);
        if (isLost(on.positions, v)) malformed(`Vertex ${v} of ${on.name} is NaN or infinite.`);
        triangles[3 * first + k] = on.first + v;
      }
    }
    return triangles;
  }

  #polygon(): Int32Array | undefined {
    if (!this.#faces.some(({ faces }) => faces.continues?.includes(true))) return undefined;
    const polygon = new Int32Array(this.#triangleCount);
    let number = -1;
    for (const { faces, first } of this.#faces) {
      for (let t = 0; 3 * t + 2 < faces.corners.length; t++)
        polygon[first + t] = faces.continues?.[t] ? number : ++number;
    }
    return polygon;
  }

  #cornerUv(): Float64Array | undefined {
    if (!this.#faces.some(({ faces }) => faces.uvAt)) return undefined;
    const uv = new Float64Array(6 * this.#triangleCount).fill(Number.NaN);
    for (const { faces, first } of this.#faces) {
      for (let i = 0; faces.uvAt && i < 6 * Math.floor(faces.corners.length / 3); i++)
        uv[6 * first + i] = faces.uvAt(cornerFrom(i >> 1, faces), i & 1);
    }
    return uv;
  }

  #textures(): Reading['textures'] {
    const images = [...new Set(this.#faces.flatMap(({ faces }) => faces.image ?? []))];
    if (images.length === 0) return undefined;
    const image = new Int32Array(this.#triangleCount).fill(-1);
    for (const { faces, first } of this.#faces) {
      if (faces.image) image.fill(images.indexOf(faces.image), first, first + faces.corners.length / 3);
    }
    // Copies, which hold none of the rest of the file.
    return { images: images.map((bytes) => new Uint8Array(bytes)), image };
  }
}

const isLost = (positions: Float64Array, v: number) =>
  !Number.isFinite(positions[3 * v] + positions[3 * v + 1] + positions[3 * v + 2]);

/** Puts unused vertices that are no points on the surface, as the core's readers do. Returns a warning if any was. */
function settleLostVertices(positions: Float64Array, triangles: Uint32Array): string[] {
  let lost = 0;
  for (let v = 0; 3 * v < positions.length; v++) {
    if (!isLost(positions, v)) continue;
    positions.copyWithin(3 * v, 3 * triangles[0], 3 * triangles[0] + 3);
    lost++;
  }
  const which =
    lost === 1
      ? 'A vertex is NaN or infinite. No face uses it, so it was'
      : `${lost} vertices are NaN or infinite. No face uses them, so they were`;
  return lost === 0 ? [] : [`${which} passed over. Delete loose vertices to mend the file.`];
}
