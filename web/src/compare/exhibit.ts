/** One layout as three.js draws it: on the surface, and laid flat. */
import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  HemisphereLight,
  LineBasicMaterial,
  LineLoop,
  type Material,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  OrthographicCamera,
  Scene,
  type Texture,
  Vector2,
} from 'three';
import type { Drawing, Sheet } from './drawings.ts';

/** With more triangles than this, their edges would hide the texture. */
const MOST_OUTLINED = 20_000;
const PLAIN = 0xcfcabf;
const INK = 0x1c2130;

function geometryOf(corners: Float32Array, { uv, index, groups }: Sheet): BufferGeometry {
  return Object.assign(new BufferGeometry(), { groups })
    .setIndex(new BufferAttribute(index, 1))
    .setAttribute('position', new BufferAttribute(corners, 3))
    .setAttribute('uv', new BufferAttribute(uv, 2));
}

/** Draws with the texture of each triangle's image. */
class Painted extends Mesh<BufferGeometry, Material[]> {
  readonly #Kind: typeof MeshBasicMaterial | typeof MeshLambertMaterial;

  constructor(geometry: BufferGeometry, Kind: typeof MeshBasicMaterial | typeof MeshLambertMaterial) {
    super(geometry, []);
    this.#Kind = Kind;
    this.frustumCulled = false;
  }

  /** `bare` serves the triangles that have no image. */
  paint(textures: readonly (Texture | null)[], bare: Texture | null = null): this {
    for (const material of this.material) material.dispose();
    this.material = [bare, ...textures].map(
      (map) => new this.#Kind({ map, color: map ? 0xffffff : PLAIN, side: DoubleSide }),
    );
    return this;
  }
}

export function flatScene(sheet: Sheet, textures: readonly (Texture | null)[]): Scene {
  return new Scene().add(new Painted(geometryOf(sheet.flat, sheet), MeshBasicMaterial).paint(textures));
}

export class Exhibit {
  readonly solid = new Scene();
  readonly flat = new Scene();
  readonly flatCamera: OrthographicCamera;
  readonly light = new HemisphereLight(0xffffff, 0x60646e, Math.PI);
  readonly #meshes: Painted[];

  constructor(drawing: Drawing) {
    const [solid, flat] = [geometryOf(drawing.solid, drawing), geometryOf(drawing.flat, drawing)];
    solid.setAttribute('normal', new BufferAttribute(drawing.normals, 4, true));
    this.#meshes = [new Painted(solid, MeshLambertMaterial), new Painted(flat, MeshBasicMaterial)];
    this.solid.add(this.#meshes[0], this.light);

    const square = [0, 1, 3, 2].map((k) => new Vector2(k & 1, k >> 1));
    this.flat.add(
      new LineLoop(new BufferGeometry().setFromPoints(square), new LineBasicMaterial({ color: 0x8b8f99 })),
    );
    this.flat.add(this.#meshes[1]);
    if (drawing.index.length / 3 <= MOST_OUTLINED) {
      const edges = { color: INK, wireframe: true, transparent: true, opacity: 0.08, depthTest: false };
      this.flat.add(new Mesh(flat, new MeshBasicMaterial(edges)));
    }
    const { x, y, half } = drawing.square;
    this.flatCamera = new OrthographicCamera(x - half, x + half, y + half, y - half, -1, 1);
  }

  paint(textures: readonly (Texture | null)[], bare: Texture | null): void {
    for (const mesh of this.#meshes) mesh.paint(textures, bare);
  }
}
