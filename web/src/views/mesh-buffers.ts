import { BufferAttribute, BufferGeometry } from 'three';
import type { MappedSurface, Surface } from '../geometry/mesh.ts';
import { type Pose, positionsIn } from '../geometry/pose.ts';
import { surveyOf } from '../geometry/survey.ts';

/**
 * A surface on the GPU. With `perCorner`, each triangle has vertices of its own, which sharp creases, exact colours
 * per triangle and the wireframe need; without, a mesh of millions takes a quarter of the memory.
 */
export class MeshBuffers {
  readonly geometry = new BufferGeometry();
  readonly perCorner: boolean;
  readonly #surface: Surface;
  readonly #count: number;

  static wantsCorners(surface: Surface, wireframe: boolean): boolean {
    return wireframe || surveyOf(surface).get('normals').perCorner;
  }

  constructor(surface: Surface, pose: Pose, wireframe: boolean) {
    this.perCorner = MeshBuffers.wantsCorners(surface, wireframe);
    this.#surface = surface;
    this.#count = this.perCorner ? surface.triangles.length : surface.positions.length / 3;
    if (!this.perCorner) this.geometry.setIndex(new BufferAttribute(surface.triangles, 1));
    this.#set('position', positionsIn(pose, surface), 3);
    this.geometry.setAttribute('normal', new BufferAttribute(this.#normals(), 4, true));
    this.geometry.setAttribute('shade', new BufferAttribute(new Float32Array(this.#count), 1));
  }

  setMap({ uv, sphere }: MappedSurface): void {
    this.#set('uv', uv, 2);
    this.#set('onSphere', sphere ?? null, 3);
  }

  /** Gives each triangle an entry of the palette. */
  setShades(shades: Uint8Array): void {
    const attribute = this.geometry.attributes.shade;
    const [{ array }, { triangles }, { perCorner }] = [attribute, this.#surface, this];
    for (let i = 0; i < triangles.length; i++) array[perCorner ? i : triangles[i]] = shades[(i / 3) | 0];
    attribute.needsUpdate = true;
  }

  setValues(name: 'wash' | 'chartIndex', values: ArrayLike<number> | null): void {
    this.#set(name, values, 1);
  }

  /** Sets an attribute from `size` values for each vertex, or to zero. It takes no memory until it is first given values. */
  #set(name: string, values: ArrayLike<number> | null, size: number): void {
    if (!this.geometry.hasAttribute(name)) {
      if (!values) return;
      this.geometry.setAttribute(name, new BufferAttribute(new Float32Array(size * this.#count), size));
    }
    const attribute = this.geometry.attributes[name];
    const [{ array }, { triangles }] = [attribute, this.#surface];
    attribute.needsUpdate = true;
    if (!values) array.fill(0);
    else if (!this.perCorner) array.set(values);
    else {
      for (let i = 0; i < triangles.length; i++) {
        for (let k = 0; k < size; k++) array[size * i + k] = values[size * triangles[i] + k];
      }
    }
  }

  #normals(): Int8Array {
    const { values, perCorner } = surveyOf(this.#surface).get('normals');
    if (perCorner === this.perCorner) return values;
    const [words, corners] = [new Uint32Array(values.buffer), this.#surface.triangles.slice()];
    for (let i = 0; i < corners.length; i++) corners[i] = words[corners[i]];
    return new Int8Array(corners.buffer);
  }
}
