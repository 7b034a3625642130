import type { Complex } from 'circlet';
import { formatComplex } from './format.ts';
import { setAttributes, svgElement } from './svg.ts';

export interface MuDiskOptions {
  label: string;
  value?: Complex;
  /** The largest |μ| that can be chosen. */
  limit?: number;
  onInput(mu: Complex): void;
  /** Called when a drag ends, and after each key. */
  onCommit?(): void;
}

const STEPS: Record<string, Complex> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** SVG attributes of an ellipse about `x`, `y`, stretched as μ stretches, with the longer half axis `size`. */
export function ellipseOf([re, im]: Complex, x: number, y: number, size: number) {
  const modulus = Math.min(Math.hypot(re, im), 1);
  const degrees = (-90 * Math.atan2(im, re)) / Math.PI;
  return {
    rx: size,
    ry: (size * (1 - modulus)) / (1 + modulus),
    transform: `translate(${x} ${y}) rotate(${degrees})`,
  };
}

function backdrop(): SVGElement[] {
  const samples = Array.from({ length: 8 }, (_, i) => {
    const [re, im] = [Math.cos((Math.PI * i) / 4), Math.sin((Math.PI * i) / 4)];
    return svgElement('ellipse', {
      class: 'sample',
      ...ellipseOf([0.45 * re, 0.45 * im], 76 * re, -76 * im, 12),
    });
  });
  return [
    svgElement('circle', { class: 'face', r: 100 }),
    svgElement('path', { class: 'rule', d: 'M-58 0H58M0 -58V58' }),
    svgElement('circle', { class: 'rule', r: 50 }),
    ...samples,
  ];
}

/** The unit disk as a control: its handle is a value of μ, and has the shape of that value's ellipse. */
export class MuDisk {
  readonly element: SVGSVGElement;
  readonly #handle = svgElement('ellipse', { class: 'handle' });
  readonly #arm = svgElement('line', { class: 'arm' });
  readonly #options: MuDiskOptions;
  #value: Complex = [0, 0];

  constructor(options: MuDiskOptions) {
    this.#options = options;
    const attributes = { class: 'mu-disk', viewBox: '-104 -104 208 208', tabindex: 0, role: 'slider' };
    const element = svgElement('svg', attributes, ...backdrop(), this.#arm, this.#handle);
    setAttributes(element, { 'aria-label': options.label, 'aria-valuemin': 0, 'aria-valuemax': 1 });
    this.element = element;
    element.addEventListener('pointerdown', (event) => {
      element.setPointerCapture(event.pointerId);
      this.#follow(event);
    });
    element.addEventListener(
      'pointermove',
      (event) => element.hasPointerCapture(event.pointerId) && this.#follow(event),
    );
    element.addEventListener('lostpointercapture', () => options.onCommit?.());
    element.addEventListener('keydown', (event) => this.#onKey(event));
    this.value = options.value ?? [0, 0];
  }

  get value(): Complex {
    return this.#value;
  }

  set value(mu: Complex) {
    this.#value = mu;
    const [x, y] = [100 * mu[0], -100 * mu[1]];
    setAttributes(this.#handle, ellipseOf(mu, x, y, 13 + 12 * Math.hypot(...mu)));
    setAttributes(this.#arm, { x2: x, y2: y });
    setAttributes(this.element, {
      'aria-valuenow': Math.hypot(...mu).toFixed(2),
      'aria-valuetext': formatComplex(mu),
    });
  }

  #choose(re: number, im: number): void {
    const shrink = Math.min(1, (this.#options.limit ?? 0.8) / Math.hypot(re, im));
    const round = (value: number) => Math.round(100 * shrink * value) / 100 + 0;
    this.value = [round(re), round(im)];
    this.#options.onInput(this.#value);
  }

  #follow({ clientX, clientY }: PointerEvent): void {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.element.getScreenCTM()?.inverse());
    // The centre catches the handle, so that the conformal map is easy to hit.
    if (Math.hypot(x, y) < 5) this.#choose(0, 0);
    else this.#choose(x / 100, -y / 100);
  }

  #onKey(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    const size = event.shiftKey ? 0.01 : 0.05;
    if (step) this.#choose(this.#value[0] + size * step[0], this.#value[1] + size * step[1]);
    else if (event.key === 'Home' || event.key === '0') this.#choose(0, 0);
    else return;
    event.preventDefault();
    this.#options.onCommit?.();
  }
}
