import type { Complex } from 'circlet';
import { Matrix3, Plane, type Ray, type Vector2, Vector3 } from 'three';
import { type Anchor, anchorAt, anchorsAround, fullTurn, type Spot } from '../geometry/mesh.ts';
import type { Frame } from '../geometry/projection.ts';
import type { Pixels } from '../picture/png.ts';
import { setAttributes, svgElement } from '../widgets/svg.ts';
import type { Channel } from './bake.ts';
import { inDomain } from './form.ts';
import {
  type GestureHandler,
  type Pinch,
  type Pixel,
  watchKeys,
  watchPointers,
  watchWheel,
} from './gestures.ts';
import type { MapScene, SceneChange } from './map-scene.ts';
import { type Outline, Overlay } from './overlay.ts';
import { FLAT_HOME, Rig } from './rig.ts';
import { Screen } from './screen.ts';

/** What lies under the pointer. */
export interface Pointing {
  view: MapView;
  pixel: Pixel;
  spot: Spot | null;
  /** The spot's place in space and in the unit square. */
  anchor: Anchor | null;
  /** The point of the unit disk's plane: anywhere in a flat view, and otherwise on the mesh. */
  z: Complex | null;
}

/** What the main button does in a view. Whatever a tool leaves, navigates. */
export interface Tool {
  /** A CSS cursor. */
  cursor?: string;
  /** The cursor over one place, where that differs. */
  cursorAt?(at: Pointing): string;
  hidesProbe?: boolean;
  outline?(view: MapView): Outline | null;
  hover?(at: Pointing | null): void;
  /** Returns whether the tool takes the drag. */
  press?(at: Pointing): boolean;
  drag?(at: Pointing): void;
  release?(): void;
  /** Another tool takes its place. */
  putDown?(): void;
  click?(at: Pointing): void;
  /** Returns what follows two fingers, if the tool takes them. */
  pinch?(middle: Pointing, fingers: Pointing[]): Pinch<Pointing> | null;
}

export interface ViewOptions {
  kind: 'surface' | 'domain';
  /** What a screen reader calls it. */
  label: string;
  /** For a view within a page that scrolls: the wheel then zooms only with Control held. */
  embedded?: boolean;
}

const KEYS =
  'Arrows move the cursor, Space presses, Shift and arrows move the view, plus and minus zoom, 0 resets.';
const PROBE_PIXELS = 17;
/** As a share of the domain's height. */
const HEADROOM = 0.06;
/** In radii of the mesh. */
const HIDING_DEPTH = 0.05;

/** One picture of a scene: the surface in space, or its domain. It draws only when something has changed. */
export class MapView {
  readonly kind: ViewOptions['kind'];
  readonly scene: MapScene;
  readonly element = document.createElement('div');
  readonly #rig = new Rig();
  readonly #screen: Screen;
  readonly #probe = svgElement('path', { class: 'view-probe' });
  readonly #cursor = svgElement('path', { class: 'view-cursor' });
  readonly #overlay = new Overlay();
  readonly #ending = new AbortController();
  #tool: Tool = {};
  #frame = 0;
  #isStale = false;

  /** Fills `host`, which must be given a size. */
  constructor(host: HTMLElement, scene: MapScene, { kind, label, embedded = false }: ViewOptions) {
    this.kind = kind;
    this.scene = scene;
    const { element } = this;
    Object.assign(element, { className: 'view', tabIndex: 0, role: 'application', ariaLabel: label });
    element.setAttribute('aria-description', KEYS);
    element.append(
      svgElement('svg', { 'aria-hidden': 'true' }, this.#overlay.element, this.#probe, this.#cursor),
    );
    host.append(element);
    this.#screen = new Screen(element, () => this.#invalidate());
    this.#rig.flatness = kind === 'domain' ? 1 : 0;

    const { signal } = this.#ending;
    const handler = this.#gestures();
    watchPointers(element, handler, signal);
    watchWheel(element, handler, signal, embedded);
    watchKeys(element, handler, signal);
    // At once, and not in the next frame, which would show the old picture stretched.
    const observer = new ResizeObserver(() => {
      this.#rig.size.set(element.clientWidth || 1, element.clientHeight || 1);
      this.#isStale = true;
      this.#draw();
    });
    observer.observe(element);
    signal.addEventListener('abort', () => observer.disconnect());
    signal.addEventListener(
      'abort',
      scene.listen((change) => this.#onChange(change)),
    );
    this.resetCamera();
  }

  /** False where the browser has no WebGL. */
  get canDraw(): boolean {
    return this.#screen.isOpen;
  }

  set tool(tool: Tool | null) {
    this.#tool.hover?.(null);
    this.#tool.putDown?.();
    this.#tool = tool ?? {};
    this.element.style.cursor = this.#tool.cursor ?? '';
    this.drawMarks();
  }

  /** From 0, the surface in space, to 1, flat in its domain. */
  get flatness(): number {
    return this.#rig.flatness;
  }

  set flatness(flatness: number) {
    this.#rig.flatness = flatness;
    this.#invalidate();
  }

  resetCamera(): void {
    this.#rig.reset(this.#orbits ? this.scene.pose?.home : FLAT_HOME);
    this.#invalidate();
  }

  /** What the camera sees, in the mesh's units. */
  sight(): Frame {
    const sight = this.#rig.sight();
    const { centre, radius } = this.scene.pose ?? { centre: new Vector3(), radius: 1 };
    sight.centre.multiplyScalar(radius).add(centre);
    sight.half.multiplyScalar(radius);
    return sight;
  }

  pointAt(pixel: Pixel): Pointing {
    const { flatness } = this.#rig;
    const ray = this.#rig.rayThrough(pixel.x, pixel.y);
    const flat = flatness === 1 ? this.#intoPlane(ray) : null;
    const spot = flat || flatness === 0 ? this.scene.pick(flat ?? ray, flat !== null) : null;
    const anchor = spot && this.scene.surface && anchorAt(this.scene.surface, spot);
    const isPlane = this.scene.form !== 'globe';
    const inPlane = isPlane && flat?.intersectPlane(new Plane(new Vector3(0, 0, 1)), new Vector3());
    const z: Complex | null = inPlane
      ? [inPlane.x, inPlane.y]
      : anchor && [2 * anchor[3] - 1, 2 * anchor[4] - 1];
    return { view: this, pixel, spot, anchor, z };
  }

  pixelOf(anchor: Anchor): Vector2 {
    const flat = inDomain(this.scene.form, anchor[3], anchor[4]).applyMatrix3(this.#plane());
    return this.#rig.pixelOf(this.scene.inPose(anchor).lerp(flat, this.#rig.flatness));
  }

  /** Whether other parts of the surface stand before a point of it. */
  hides(anchor: Anchor): boolean {
    if (this.#rig.flatness > 0) return false;
    const seen = this.pointAt(this.pixelOf(anchor)).anchor;
    return seen !== null && this.scene.inPose(seen).distanceTo(this.scene.inPose(anchor)) > HIDING_DEPTH;
  }

  /** Has what the tool shows drawn anew in the next frame. A change to the scene does so by itself. */
  drawMarks(): void {
    this.#frame ||= requestAnimationFrame(() => this.#draw());
  }

  /** What the view shows, on a clear ground, with this many pixels along its longer side. */
  picture(longSide: number): Promise<Pixels> {
    const { size, camera } = this.#rig;
    const [width, height] = this.#prepare(longSide / Math.max(size.x, size.y));
    return this.#screen.photograph(this.scene.root, camera, width, height, 4);
  }

  /** The texture over the unit square, or up to v = `height`, from the shader that draws it on screen. */
  bakeTexture(side: number, channel: Channel = 'colour', height = 1): Promise<Pixels> {
    const { root, dispose } = this.scene.bakery(channel, height);
    return this.#screen.photograph(root, this.#rig.camera, side, side).finally(dispose);
  }

  dispose(): void {
    this.#ending.abort();
    cancelAnimationFrame(this.#frame);
    this.#screen.dispose();
    this.element.remove();
  }

  get #orbits(): boolean {
    return this.kind === 'surface' || this.scene.form === 'globe';
  }

  #plane(): Matrix3 {
    return (
      (this.kind === 'surface' && this.scene.form !== 'globe' && this.scene.pose?.plane) || new Matrix3()
    );
  }

  #intoPlane(ray: Ray): Ray {
    const inverse = this.#plane().clone().transpose();
    ray.origin.applyMatrix3(inverse);
    ray.direction.applyMatrix3(inverse);
    return ray;
  }

  #onChange(change: SceneChange): void {
    if (change === 'pose' || (change === 'form' && this.kind === 'domain')) this.resetCamera();
    else if (change === 'picture') this.#invalidate();
    else this.drawMarks();
  }

  #gestures(): GestureHandler {
    const point = (pixel: Pixel | null, isDragging = false) => {
      const at = pixel && this.pointAt(pixel);
      this.scene.setSpot(this.#tool.hidesProbe ? null : (at?.spot ?? null));
      this.#tool.hover?.(at);
      if (at && this.#tool.cursorAt && !isDragging) this.element.style.cursor = this.#tool.cursorAt(at);
      return at;
    };
    const moving =
      <Arguments extends unknown[]>(move: (...values: Arguments) => void) =>
      (...values: Arguments) => {
        move(...values);
        this.#invalidate();
      };
    return {
      hover: point,
      press: (pixel) => this.#tool.press?.(this.pointAt(pixel)) ?? false,
      drag: (pixel) => {
        const at = point(pixel, true);
        if (at) this.#tool.drag?.(at);
      },
      release: () => {
        this.#tool.release?.();
        this.drawMarks();
      },
      pinch: (middle, fingers) => {
        const follow = this.#tool.pinch?.(
          this.pointAt(middle),
          fingers.map((pixel) => this.pointAt(pixel)),
        );
        return follow ? (pixel, by) => follow(this.pointAt(pixel), by) : null;
      },
      click: (pixel) => this.#tool.click?.(this.pointAt(pixel)),
      turn: moving((dx, dy) => this.#rig[this.#orbits ? 'orbit' : 'pan'](dx, dy)),
      pan: moving((dx, dy) => this.#rig.pan(dx, dy)),
      zoom: moving((factor, { x, y }) => this.#rig.zoom(factor, x, y)),
      reset: () => this.resetCamera(),
      cursor: (at) => this.#cursor.setAttribute('d', at ? `M${at.x - 9} ${at.y}h18m-9 -9v18` : ''),
    };
  }

  #aim(): void {
    const { form, bounds } = this.scene;
    // A domain with corners keeps clear of the view's title, and charts need room as they peel off.
    const headroom = form === 'square' || form === 'globe' ? 0 : HEADROOM * bounds.half[1];
    const room = form === 'charts' ? 1 + (1 - this.#rig.flatness) : 1;
    this.#rig.flat = {
      centre: new Vector3(bounds.centre[0], bounds.centre[1] + headroom, 0).applyMatrix3(this.#plane()),
      half: [room * bounds.half[0], room * (bounds.half[1] + headroom)],
    };
    this.#rig.aim();
  }

  #invalidate(): void {
    this.#aim();
    this.#isStale = true;
    this.drawMarks();
  }

  #draw(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    // A view that is hidden, or not yet laid out, has the least size.
    if (this.#rig.size.x === 1 || this.#rig.size.y === 1) return;
    this.#aim();
    if (this.#isStale && this.scene.surface)
      this.#screen.draw(this.scene.root, this.#rig.camera, ...this.#prepare(Math.min(devicePixelRatio, 2)));
    this.#isStale = false;
    this.#overlay.show(this.#tool.outline?.(this) ?? null);
    this.#drawProbe();
  }

  /** Readies the scene for this view, and returns the picture's size. */
  #prepare(pixelRatio: number): [width: number, height: number] {
    const uniforms = this.scene.viewUniforms;
    const { size, flatness } = this.#rig;
    this.scene.prepare(flatness);
    uniforms.morph.value = flatness;
    uniforms.plane.value = this.#plane();
    uniforms.viewport.value.copy(size);
    uniforms.pixelRatio.value = pixelRatio;
    return [Math.round(size.x * pixelRatio), Math.round(size.y * pixelRatio)];
  }

  /** A small circle of the surface about the spot, as this view sees it, magnified to a fixed size. */
  #drawProbe(): void {
    const { surface, spot, pose } = this.scene;
    let path = '';
    if (surface && spot && pose && !this.#tool.hidesProbe) {
      const centre = this.pixelOf(anchorAt(surface, spot));
      const ring = anchorsAround(surface, spot, 1e-5 * pose.radius, fullTurn(32));
      const offsets = ring.map((anchor) => this.pixelOf(anchor).sub(centre));
      const pixels = Math.min(PROBE_PIXELS, this.#rig.size.y / 22);
      const scale = pixels / Math.max(...offsets.map((offset) => offset.length()));
      const corners = offsets.map(({ x, y }) => `${centre.x + scale * x} ${centre.y + scale * y}`);
      if (Number.isFinite(scale)) path = `M${corners.join('L')}ZM${centre.x - 0.5} ${centre.y}h1`;
      this.#probe.classList.toggle('behind', offsets[0].cross(offsets[8]) > 0);
    }
    setAttributes(this.#probe, { d: path });
  }
}
