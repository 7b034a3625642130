import { type Camera, type Object3D, WebGLRenderer } from 'three';

const NO_WEBGL =
  'This browser offers no WebGL 2, so the map cannot be drawn. Mapping and exporting still work. ' +
  'To see it, turn on hardware acceleration, or use another browser.';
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
