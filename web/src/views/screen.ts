import { type Camera, type Object3D, WebGLRenderer, WebGLRenderTarget } from 'three';
import type { Pixels } from '../picture/png.ts';

const NO_WEBGL =
  'This browser offers no WebGL 2, so the map cannot be drawn. Mapping and exporting still work. ' +
  'To see it, turn on hardware acceleration, or use another browser.';
const NO_PICTURE = 'A picture needs WebGL, which this browser does not offer now.';
const LOST = 'The graphics card was reset. Drawing again…';
/** How long to wait for the browser to restore a context, in milliseconds, before asking for a new one. */
const PATIENCE = 1500;

/** A WebGL canvas that outlives its context, and says in words when there is none. */
export class Screen {
  readonly #note = Object.assign(document.createElement('p'), { className: 'view-note', role: 'status' });
  readonly #host: HTMLElement;
  readonly #onReady: () => void;
  #renderer: WebGLRenderer | null = null;
  #retry = 0;

  /** `onReady` is called when the picture must be drawn again. */
  constructor(host: HTMLElement, onReady: () => void) {
    this.#host = host;
    this.#onReady = onReady;
    host.append(this.#note);
    this.#open();
  }

  get isOpen(): boolean {
    return this.#renderer !== null;
  }

  /** Draws at a size in device pixels. Returns the canvas, or nothing while there is no context. */
  draw(root: Object3D, camera: Camera, width: number, height: number): HTMLCanvasElement | null {
    const renderer = this.#renderer;
    if (!renderer || renderer.getContext().isContextLost()) return null;
    const canvas = renderer.domElement;
    if (canvas.width !== width || canvas.height !== height) renderer.setSize(width, height, false);
    renderer.render(root, camera);
    return canvas;
  }

  /** Draws aside from the canvas, and reads the picture without waiting for the GPU. `samples` smooth its edges. */
  async photograph(
    root: Object3D,
    camera: Camera,
    width: number,
    height: number,
    samples = 0,
  ): Promise<Pixels> {
    const renderer = this.#renderer;
    if (!renderer || renderer.getContext().isContextLost()) throw new Error(NO_PICTURE);
    const target = new WebGLRenderTarget(width, height, { samples });
    try {
      renderer.setRenderTarget(target);
      renderer.render(root, camera);
      renderer.setRenderTarget(null);
      const data = new Uint8Array(4 * width * height);
      await renderer.readRenderTargetPixelsAsync(target, 0, 0, width, height, data).catch(() => {
        throw new Error(NO_PICTURE);
      });
      return { data, width, height };
    } finally {
      target.dispose();
    }
  }

  dispose(): void {
    clearTimeout(this.#retry);
    const renderer = this.#renderer;
    this.#renderer = null;
    renderer?.domElement.remove();
    renderer?.dispose();
    // Browsers allow few contexts, and free one only when it is collected or lost.
    if (renderer && !renderer.getContext().isContextLost()) renderer.forceContextLoss();
  }

  #open(): void {
    this.dispose();
    const canvas = document.createElement('canvas');
    const context = canvas.getContext('webgl2', { antialias: true, alpha: true });
    this.#note.textContent = context ? '' : NO_WEBGL;
    if (!context) return;
    const renderer = new WebGLRenderer({ canvas, context, alpha: true });
    renderer.setClearColor(0, 0);
    renderer.sortObjects = false;
    this.#renderer = renderer;
    canvas.addEventListener('webglcontextlost', () => {
      if (this.#renderer !== renderer) return;
      this.#note.textContent = LOST;
      this.#retry = window.setTimeout(() => this.#reopen(), PATIENCE);
    });
    canvas.addEventListener('webglcontextrestored', () => this.#reopen());
    this.#host.prepend(canvas);
  }

  #reopen(): void {
    this.#open();
    this.#onReady();
  }
}
