/** The studio's controls, as plain elements. */
import { prefersReducedMotion } from '../../src/theme/theme.ts';
import { element } from './dom.ts';

export function button(label: string, onClick: () => void): HTMLButtonElement {
  return Object.assign(element('button', 'button', label), { type: 'button', onclick: onClick });
}

/** The handler of a control that sets one field of a figure's state. */
export function setter<State, Name extends keyof State>(state: State, name: Name, then?: () => void) {
  return (value: State[Name]) => {
    state[name] = value;
    then?.();
  };
}

interface SliderOptions {
  min: number;
  max: number;
  step: number;
  value: number;
}

export function slider(label: string, range: SliderOptions, onInput: (value: number) => void): HTMLElement {
  const input = Object.assign(element('input'), { type: 'range', ariaLabel: label }, range);
  const shown = element('span');
  const show = () => shown.replaceChildren(input.valueAsNumber.toFixed(range.step < 1 ? 2 : 0));
  input.oninput = () => {
    show();
    onInput(input.valueAsNumber);
  };
  show();
  return element('label', 'slider', element('span', '', label), input, shown);
}

let groups = 0;

/** A row of radio buttons, of which the first is chosen. */
export function choice<Value>(
  label: string,
  options: Record<string, Value>,
  onChange: (value: Value) => void,
): HTMLElement {
  const name = `choice-${groups++}`;
  const labels = Object.entries(options).map(([text, value], i) => {
    const state = { type: 'radio', name, checked: i === 0, onclick: () => onChange(value) };
    return element('label', '', Object.assign(element('input'), state), text);
  });
  return Object.assign(element('fieldset', 'segments', ...labels), { ariaLabel: label });
}

/** Steps through a computation, by hand or by itself. It never starts unasked. */
export class Stepper {
  readonly element: HTMLElement;
  readonly #input = Object.assign(element('input'), { type: 'range', min: '0', max: '0', ariaLabel: 'Step' });
  readonly #play = button('Play', () => (this.#timer ? this.stop() : this.#start()));
  readonly #caption = element('p', 'step-caption');
  readonly #show: (step: number) => string;
  #timer = 0;
  #steps = 0;

  /** `show` draws a step, and returns what to say of it. */
  constructor(show: (step: number) => string) {
    this.#show = show;
    const nudge = (label: string, sign: string, by: number) =>
      Object.assign(
        button(sign, () => this.seek(this.step + by)),
        { ariaLabel: label },
      );
    this.#input.oninput = () => this.seek(this.step);
    this.#caption.ariaLive = 'polite';
    const row = [this.#play, nudge('Previous step', '‹', -1), this.#input, nudge('Next step', '›', 1)];
    this.element = element('div', 'stepper', ...row, this.#caption);
  }

  get step(): number {
    return Number(this.#input.value);
  }

  /** Takes a new computation. A stepper that stood at the end stays at the end. */
  load(steps: number, step = this.step > 0 && this.step === this.#steps - 1 ? steps - 1 : this.step): void {
    this.#steps = steps;
    this.#input.max = String(steps - 1);
    this.seek(step);
  }

  seek(step: number): void {
    this.stop();
    this.#go(step);
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#timer = 0;
    this.#play.textContent = 'Play';
    this.#caption.ariaLive = 'polite';
  }

  #go(step: number): void {
    if (this.#steps === 0) return;
    this.#input.value = String(step);
    this.#caption.textContent = this.#show(this.step);
    this.#input.ariaValueText = `${this.step} of ${this.#steps - 1}`;
  }

  #start(): void {
    if (this.step === this.#steps - 1) this.#go(0);
    this.#play.textContent = 'Pause';
    this.#caption.ariaLive = 'off';
    const pause = prefersReducedMotion() ? 1200 : Math.min(900, Math.max(160, 10_000 / this.#steps));
    this.#timer = window.setInterval(() => {
      this.#go(this.step + 1);
      if (this.step >= this.#steps - 1) this.stop();
    }, pause);
  }
}
