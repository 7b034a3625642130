/** Draws the file's own UVs and a map's side by side, through one WebGL context and one camera. */

import type { FileMesh, MapResult } from 'circlet';
import {
  type Camera,
  CanvasTexture,
  OrthographicCamera,
  RepeatWrapping,
  type Scene,
  SRGBColorSpace,
  type Texture,
} from 'three';
import { tasksFor } from '../background/background.ts';
import { bare } from '../geometry/survey.ts';
import { decodeImage } from '../picture/decode.ts';
import { type GestureHandler, watchKeys, watchPointers } from '../views/gestures.ts';
import { Rig } from '../views/rig.ts';
import { Screen } from '../views/screen.ts';
import type { Drawings } from './drawings.ts';
import { Exhibit, flatScene } from './exhibit.ts';

export type Coat = 'checker' | 'own';

/** For the file's UVs, and then for the new ones. */
export type Canvases = { solid: HTMLCanvasElement; flat: HTMLCanvasElement }[];

const TEXTURE_SIDE = 2048;
const CHECKER_CELLS = 20;
/** A transferred texture is spread by each of these many texels, so that filtering finds colour beyond a seam. */
const BLEED_STEPS = [1, 2, 4];

function drawn(
  width: number,
  height: number,
  draw: (pen: CanvasRenderingContext2D) => void,
): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const pen = canvas.getContext('2d');
  if (pen) draw(pen);
  return canvas;
}

const textureOf = (canvas: HTMLCanvasElement): Texture =>
  Object.assign(new CanvasTexture(canvas), {
    colorSpace: SRGBColorSpace,
    wrapS: RepeatWrapping,
    wrapT: RepeatWrapping,
    anisotropy: 8,
  });

function checker(): HTMLCanvasElement {
  const cell = 64;
  return drawn(cell * CHECKER_CELLS, cell * CHECKER_CELLS, (pen) => {
    for (let k = 0; k < CHECKER_CELLS ** 2; k++) {
      const [row, column] = [Math.floor(k / CHECKER_CELLS), k % CHECKER_CELLS];
      pen.fillStyle = (row + column) % 2 === 0 ? '#f9f4e7' : '#2966b8';
      pen.fillRect(cell * column, cell * row, cell, cell);
    }
  });
}

/** Null for an image that the browser cannot decode, such as TGA. */
async function imageOf(bytes: Uint8Array): Promise<HTMLCanvasElement | null> {
  const bitmap = await decodeImage({ name: '', data: new Blob([new Uint8Array(bytes)]) }).catch(() => null);
  if (!bitmap) return null;
  const canvas = drawn(bitmap.width, bitmap.height, (pen) => pen.drawImage(bitmap, 0, 0));
  bitmap.close();
  return canvas;
}

export class Comparison {
  readonly #screen: Screen;
  readonly #rig = new Rig();
  readonly #exhibits: Exhibit[];
  readonly #canvases: Canvases;
  readonly #ending = new AbortController();
  readonly #checker = textureOf(checker());
  readonly #images: (Texture | null)[];
  /** The file's texture, as the new UVs must have it to look the same. Null if there is none. */
  readonly transferred: HTMLCanvasElement | null = null;
  #carried: Texture | undefined;
  #frame = 0;

  /** `host` is where a missing WebGL is told. */
  static async open(
    mesh: FileMesh,
    map: MapResult,
    host: HTMLElement,
    canvases: Canvases,
  ): Promise<Comparison> {
    const images = await Promise.all((mesh.textures?.images ?? []).map(imageOf));
    const drawings = await (await tasksFor(mesh)).drawingsOf(
      { ...bare(mesh), cornerUv: mesh.cornerUv ?? [], image: mesh.textures?.image },
      { ...bare(map), uv: map.uv, sourceTriangle: map.surface.sourceTriangle },
    );
    return new Comparison(
      drawings,
      images.map((image) => image && textureOf(image)),
      host,
      canvases,
    );
  }

  private constructor(
    { home, own, next, transfer }: Drawings,
    images: (Texture | null)[],
    host: HTMLElement,
    canvases: Canvases,
  ) {
    this.#images = images;
    this.#canvases = canvases;
    this.#screen = new Screen(host, () => this.#redraw());
    this.#exhibits = [new Exhibit(own), new Exhibit(next)];
    this.#rig.reset(home);
    if (transfer && images.some(Boolean)) this.transferred = this.#bake(flatScene(transfer, images));
    const { signal } = this.#ending;
    const resizing = new ResizeObserver(() => this.#redraw());
    signal.addEventListener('abort', () => resizing.disconnect());
    for (const { solid } of canvases) {
      resizing.observe(solid);
      watchPointers(solid, this.#gestures(), signal);
      watchKeys(solid, this.#gestures(), signal);
    }
  }

  show(coat: Coat): void {
    const [own, next] = this.#exhibits;
    if (coat === 'own' && this.transferred) {
      own.paint(this.#images, null);
      this.#carried ??= textureOf(this.transferred);
      next.paint([this.#carried], null);
    } else {
      own.paint(
        this.#images.map(() => this.#checker),
        this.#checker,
      );
      next.paint([this.#checker], null);
    }
    this.#redraw();
  }

  /** All that is on the GPU goes with the context. */
  dispose(): void {
    this.#ending.abort();
    cancelAnimationFrame(this.#frame);
    this.#screen.dispose();
  }

  #bake(scene: Scene): HTMLCanvasElement | null {
    const picture = this.#screen.draw(
      scene,
      new OrthographicCamera(0, 1, 1, 0, -1, 1),
      TEXTURE_SIDE,
      TEXTURE_SIDE,
    );
    if (!picture) return null;
    return drawn(TEXTURE_SIDE, TEXTURE_SIDE, (pen) => {
      pen.drawImage(picture, 0, 0);
      pen.globalCompositeOperation = 'destination-over';
      for (const step of BLEED_STEPS) {
        for (const [x, y] of [
          [step, 0],
          [-step, 0],
          [0, step],
          [0, -step],
        ])
          pen.drawImage(pen.canvas, x, y);
      }
      pen.fillStyle = '#808080';
      pen.fillRect(0, 0, TEXTURE_SIDE, TEXTURE_SIDE);
    });
  }

  #gestures(): GestureHandler {
    const rig = this.#rig;
    const moving =
      <Args extends unknown[]>(move: (...args: Args) => void) =>
      (...args: Args) => {
        move(...args);
        this.#redraw();
      };
    const ignore = () => {};
    return {
      ...{ hover: ignore, drag: ignore, release: ignore, click: ignore, cursor: ignore },
      press: () => false,
      pinch: () => null,
      turn: moving((dx, dy) => rig.orbit(dx, dy)),
      pan: moving((dx, dy) => rig.pan(dx, dy)),
      zoom: moving((factor, { x, y }) => rig.zoom(factor, x, y)),
      reset: moving(() => rig.reset()),
    };
  }

  #redraw(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => {
      for (const [k, { solid, flat }] of this.#canvases.entries()) {
        const exhibit = this.#exhibits[k];
        this.#rig.size.set(solid.clientWidth || 1, solid.clientHeight || 1);
        const camera = this.#rig.aim();
        exhibit.light.position.set(-0.4, 0.6, 1).applyQuaternion(camera.quaternion);
        this.#drawInto(solid, exhibit.solid, camera);
        this.#drawInto(flat, exhibit.flat, exhibit.flatCamera);
      }
    });
  }

  #drawInto(canvas: HTMLCanvasElement, scene: Scene, camera: Camera): void {
    [canvas.width, canvas.height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.max(1, Math.round(side * devicePixelRatio)),
    );
    const picture = this.#screen.draw(scene, camera, canvas.width, canvas.height);
    if (picture) canvas.getContext('2d')?.drawImage(picture, 0, 0);
  }
}
