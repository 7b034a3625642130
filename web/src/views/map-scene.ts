import {
  BufferGeometry,
  DataTexture,
  DoubleSide,
  Matrix3,
  Mesh,
  PlaneGeometry,
  type Ray,
  Scene,
  ShaderMaterial,
  Vector2,
  Vector3,
  Vector4,
} from 'three';
import type { Anchor, MappedSurface, Spot } from '../geometry/mesh.ts';
import type { Pose } from '../geometry/pose.ts';
import type { Frame } from '../geometry/projection.ts';
import { domainTreeOf, surveyOf, treeOf } from '../geometry/survey.ts';
import { colourAt, parseColour, type Scale } from '../theme/scales.ts';
import { bakery, type Channel } from './bake.ts';
import { type Bounds, boundsOf, type Form, SQUARE } from './form.ts';
import { BACKDROP_FRAGMENT, BACKDROP_VERTEX } from './glsl/backdrop.ts';
import { LINE_FRAGMENT, LINE_VERTEX } from './glsl/lines.ts';
import { MESH_FRAGMENT, MESH_VERTEX } from './glsl/mesh.ts';
import { lineGeometry, type Polyline } from './lines.ts';
import { MeshBuffers } from './mesh-buffers.ts';
import { PATTERNS, type TextureSettings } from './patterns.ts';
import { peelOf } from './peel.ts';
import { type Pictures, TextureUniforms } from './texture.ts';

/** One value per triangle, shown on a scale from `min` to `max` in place of the texture. */
export interface Colouring {
  values: ArrayLike<number>;
  scale: Scale;
  min: number;
  max: number;
}

/** A colour laid over the texture, with a strength from 0 to 1 for each triangle. */
export interface Wash {
  strengths: ArrayLike<number>;
  colour: string;
  /** How far the whole texture fades, so that the colour stands out. */
  pallor: number;
}

/** What changed: the camera's home, the domain's form, the picture, or only the spot that is pointed at. */
export type SceneChange = 'pose' | 'form' | 'picture' | 'spot';

const PALETTE_SIZE = 256;

function unculled<T extends Mesh>(mesh: T): T {
  // The vertex shader moves the points, so the bounds that three.js would compute say nothing.
  mesh.frustumCulled = false;
  return mesh;
}

/** The mean at each vertex of the triangles about it. */
function atVertices({ positions, triangles }: MappedSurface, values: ArrayLike<number>): Float32Array {
  const [sums, counts] = [new Float32Array(positions.length / 3), new Float32Array(positions.length / 3)];
  for (let corner = 0; corner < triangles.length; corner++) {
    sums[triangles[corner]] += values[(corner / 3) | 0];
    counts[triangles[corner]]++;
  }
  for (let vertex = 0; vertex < sums.length; vertex++) sums[vertex] /= counts[vertex];
  return sums;
}

/** A mapped surface and how it is dressed. Any number of views show one scene, which links them. */
export class MapScene {
  readonly root = new Scene();
  readonly #texture = new TextureUniforms();
  readonly #palette = new DataTexture(new Uint8Array(4 * PALETTE_SIZE), PALETTE_SIZE, 1);
  /** Each view sets these before it draws. */
  readonly viewUniforms = {
    morph: { value: 0 },
    plane: { value: new Matrix3() },
    viewport: { value: new Vector2() },
    pixelRatio: { value: 1 },
  };
  readonly #look = {
    tint: { value: 0 },
    palette: { value: this.#palette },
    washColour: { value: new Vector3() },
    pallor: { value: 0 },
    wireframe: { value: false },
    unlit: { value: false },
    relief: { value: false },
    front: { value: new Matrix3() },
    peels: { value: false },
    charts: { value: null as DataTexture | null },
    brush: { value: new Vector4(0, 0, 0, 0) },
  };
  readonly #mesh = new Mesh(
    new BufferGeometry(),
    new ShaderMaterial({
      vertexShader: MESH_VERTEX,
      fragmentShader: MESH_FRAGMENT,
      uniforms: { ...this.viewUniforms, ...this.#texture.uniforms, ...this.#look },
      side: DoubleSide,
    }),
  );
  readonly #lineMaterial = new ShaderMaterial({
    vertexShader: LINE_VERTEX,
    fragmentShader: LINE_FRAGMENT,
    uniforms: { ...this.viewUniforms, peels: this.#look.peels, globe: this.#texture.uniforms.globe },
    transparent: true,
    depthWrite: false,
  });
  readonly #backdrop = new Mesh(
    new PlaneGeometry(2, 2),
    new ShaderMaterial({
      vertexShader: BACKDROP_VERTEX,
      fragmentShader: BACKDROP_FRAGMENT,
      uniforms: { ...this.viewUniforms, ...this.#texture.uniforms },
      transparent: true,
      depthWrite: false,
    }),
  );
  readonly #layers = new Map<string, Mesh>();
  readonly #listeners = new Set<(change: SceneChange) => void>();
  #shown: { surface: MappedSurface; pose: Pose; buffers: MeshBuffers } | null = null;
  #form: Form = 'square';
  #bounds = SQUARE;
  #colouring: Colouring | null = null;
  #wash: Wash | null = null;
  #spot: Spot | null = null;

  constructor() {
    this.root.add(unculled(this.#mesh), unculled(this.#backdrop));
  }

  get surface(): MappedSurface | null {
    return this.#shown?.surface ?? null;
  }

  get pose(): Pose | null {
    return this.#shown?.pose ?? null;
  }

  get form(): Form {
    return this.#form;
  }

  get bounds(): Bounds {
    return this.#bounds;
  }

  get spot(): Spot | null {
    return this.#spot;
  }

  /** The user's pictures, while they are shown. */
  get pictures(): Pictures | null {
    return this.#texture.pictures;
  }

  get decalFrame(): Frame | null {
    return this.#texture.frame;
  }

  /** Returns a function that stops the listening. */
  listen(listener: (change: SceneChange) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /**
   * Shows a map. Given the same `positions` and `triangles` arrays as before, only the UVs are sent to the GPU.
   * With `keepPose`, the cameras stay where they are although the mesh is another. Lines must be set again.
   */
  setMap(surface: MappedSurface, { keepPose = false, form = 'square' as Form } = {}): void {
    const [before, formBefore] = [this.#shown, this.#form];
    this.#form = form;
    this.#bounds = boundsOf(form, surface);
    this.#texture.layOn(form, this.#bounds);
    this.#look.peels.value = form === 'charts';
    this.#forgetPeel();
    if (before?.surface.positions === surface.positions && before.surface.triangles === surface.triangles) {
      before.surface = surface;
      before.buffers.setMap(surface);
    } else {
      this.#spot = null;
      this.setWash(null);
      this.setColouring(null);
      this.#upload(surface, keepPose && before ? before.pose : surveyOf(surface).get('pose'));
      this.#emit(this.pose === before?.pose ? 'spot' : 'pose');
    }
    if (form !== formBefore) this.#emit('form');
    this.#emit('picture');
  }

  setTexture(settings: Partial<TextureSettings>, pictures: Pictures | null = null): void {
    this.#texture.set(settings, pictures);
    if (this.#shown) this.#texture.cast(this.#shown.surface, this.#shown.pose);
    this.#emit('picture');
  }

  /** `unlit` is for the surface, and `relief` for the domain. */
  setLight({ unlit, relief }: { unlit: boolean; relief: boolean }): void {
    this.#look.unlit.value = unlit;
    this.#look.relief.value = relief;
    this.#emit('picture');
  }

  setWash(wash: Wash | null): void {
    if (!this.#shown || wash === this.#wash) return;
    this.#wash = wash;
    this.#look.pallor.value = wash?.pallor ?? 0;
    if (wash) this.#look.washColour.value.fromArray(parseColour(wash.colour)).divideScalar(255);
    this.#shown.buffers.setValues('wash', wash && atVertices(this.#shown.surface, wash.strengths));
    this.#emit('picture');
  }

  /** Call it before each drawing. */
  prepare(flatness: number): void {
    const isFitted = this.#texture.uniforms.pattern.value === PATTERNS.indexOf('fitted');
    const hasBackdrop = this.#form === 'charts' || (this.#form === 'square' && isFitted);
    this.#backdrop.visible = hasBackdrop && flatness > 0.9 && !this.#colouring;
    if (flatness > 0 && flatness < 1) this.#preparePeel();
  }

  #preparePeel(): void {
    if (!this.#shown || !this.#look.peels.value || this.#look.charts.value) return;
    const { indices, texture } = peelOf(this.#shown.surface, this.#shown.pose);
    this.#shown.buffers.setValues('chartIndex', indices);
    this.#look.charts.value = texture;
  }

  bakery(channel: Channel, height: number): ReturnType<typeof bakery> {
    const mesh = this.surface && this.decalFrame && { surface: this.surface, geometry: this.#mesh.geometry };
    return bakery(this.#texture.uniforms, channel, mesh, height);
  }

  setColouring(colouring: Colouring | null): void {
    this.#colouring = colouring;
    // Patches let the texture show through a little; a measure must match its legend.
    this.#look.tint.value = colouring ? (colouring.scale.categorical ? 0.75 : 1) : 0;
    if (colouring) this.#shade(colouring);
    this.#emit('picture');
  }

  setWireframe(wireframe: boolean): void {
    this.#look.wireframe.value = wireframe;
    if (
      this.#shown &&
      this.#shown.buffers.perCorner !== MeshBuffers.wantsCorners(this.#shown.surface, wireframe)
    ) {
      this.#upload(this.#shown.surface, this.#shown.pose);
      this.setColouring(this.#colouring);
      this.setWash(this.#wash && { ...this.#wash });
    }
    this.#emit('picture');
  }

  /** Replaces the lines of one layer. Layers are drawn in the order in which they were first named. */
  setLines(layer: string, lines: readonly Polyline[]): void {
    if (!this.pose) return;
    let mesh = this.#layers.get(layer);
    if (!mesh) {
      mesh = unculled(new Mesh(undefined, this.#lineMaterial));
      mesh.renderOrder = this.#layers.size;
      this.#layers.set(layer, mesh);
      this.root.add(mesh);
    }
    if (!mesh.visible && lines.length === 0) return;
    mesh.geometry.dispose();
    mesh.geometry = lineGeometry(lines, this.pose);
    mesh.visible = lines.length > 0;
    this.#emit('picture');
  }

  /** Rings the part of the surface within `radius` of a point, in the mesh's own units. */
  setFootprint(at: Anchor | null, radius = 0): void {
    const brush = new Vector4(0, 0, 0, 0);
    if (at && this.pose) brush.set(...this.inPose(at).toArray(), radius / this.pose.radius);
    if (brush.equals(this.#look.brush.value)) return;
    this.#look.brush.value = brush;
    this.#emit('picture');
  }

  setSpot(spot: Spot | null): void {
    if (spot === this.#spot) return;
    this.#spot = spot;
    this.#emit('spot');
  }

  /** Where a point of the mesh is drawn. */
  inPose([x, y, z]: Anchor): Vector3 {
    const point = new Vector3(x, y, z);
    return this.pose ? point.sub(this.pose.centre).divideScalar(this.pose.radius) : point;
  }

  /** The spot that a ray meets, on the surface as drawn, or on its domain. */
  pick(ray: Ray, flat: boolean): Spot | null {
    if (!this.#shown) return null;
    const { surface, pose } = this.#shown;
    const own = ray.clone();
    if (!flat) own.origin.multiplyScalar(pose.radius).add(pose.centre);
    else if (!surface.sphere) own.origin.add(new Vector3(1, 1, 0)).divideScalar(2);
    return (flat ? domainTreeOf : treeOf)(surface).raycast(own);
  }

  dispose(): void {
    this.#forgetPeel();
    for (const mesh of [this.#mesh, this.#backdrop, ...this.#layers.values()]) mesh.geometry.dispose();
    for (const held of [
      this.#mesh.material,
      this.#backdrop.material,
      this.#lineMaterial,
      this.#palette,
      this.#texture,
    ]) {
      held.dispose();
    }
  }

  #forgetPeel(): void {
    this.#look.charts.value?.dispose();
    this.#look.charts.value = null;
  }

  #upload(surface: MappedSurface, pose: Pose): void {
    const buffers = new MeshBuffers(surface, pose, this.#look.wireframe.value);
    buffers.setMap(surface);
    this.#mesh.geometry.dispose();
    this.#mesh.geometry = buffers.geometry;
    this.#shown = { surface, pose, buffers };
    this.#look.front.value = pose.plane;
    this.#texture.cast(surface, pose);
    this.#forgetPeel();
  }

  #shade({ values, scale, min, max }: Colouring): void {
    const last = PALETTE_SIZE - 1;
    for (let i = 0; i <= last; i++) {
      this.#palette.image.data?.set([...colourAt(scale, scale.categorical ? i : i / last), 255], 4 * i);
    }
    this.#palette.needsUpdate = true;
    const shades = new Uint8Array(values.length);
    for (let t = 0; t < shades.length; t++) {
      const fraction = Math.min(Math.max((values[t] - min) / (max - min), 0), 1);
      shades[t] = scale.categorical ? values[t] % PALETTE_SIZE : last * fraction + 0.5;
    }
    this.#shown?.buffers.setShades(shades);
  }

  #emit(change: SceneChange): void {
    for (const listener of this.#listeners) listener(change);
  }
}
