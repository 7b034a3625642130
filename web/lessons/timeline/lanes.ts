/** Which thread did what, and when: a row for each thread, and a bar for each step. */
import type { Step } from 'circlet';
import { element } from '../kit/dom.ts';

const STAGES = {
  partition: 'Cut',
  flatten: 'Flatten',
  weld: 'Weld',
  koebe: 'Round',
  fill: 'Fill',
  correct: 'Correct',
};

export const milliseconds = (seconds: number) => `${(1000 * seconds).toFixed(seconds < 0.1 ? 1 : 0)} ms`;

export class Lanes {
  readonly element = element('div', 'lanes');
  readonly #bars: HTMLElement[];
  readonly #cursor = element('div', 'lanes-cursor');
  readonly #steps: readonly Step[];
  readonly #total: number;

  /** `onSeek` is told how many steps had ended at the time that is pointed at. */
  constructor(steps: readonly Step[], threads: number, onSeek: (count: number) => void) {
    this.#steps = steps;
    this.#total = steps[steps.length - 1].end;
    const rows = Array.from({ length: Math.max(threads, ...steps.map(({ thread }) => thread + 1)) }, () =>
      element('div', 'lane'),
    );
    this.#bars = steps.map(({ stage, thread, start, end }) => {
      const bar = rows[thread].appendChild(element('div', `stage-${stage}`));
      Object.assign(bar.style, { left: this.#share(start), width: this.#share(end - start) });
      return bar;
    });
    const tracks = element('div', 'lanes-tracks', ...rows, this.#cursor);
    const seek = ({ clientX }: PointerEvent) => {
      const { left, width } = tracks.getBoundingClientRect();
      const time = (this.#total * (clientX - left)) / width;
      const gap = (count: number) => Math.abs((steps[count - 1]?.end ?? 0) - time);
      onSeek(steps.reduce((best, _, i) => (gap(i + 1) < gap(best) ? i + 1 : best), 0));
    };
    tracks.onpointerdown = (event) => {
      tracks.setPointerCapture(event.pointerId);
      seek(event);
    };
    tracks.onpointermove = (event) => tracks.hasPointerCapture(event.pointerId) && seek(event);
    const key = Object.entries(STAGES)
      .filter(([name]) => steps.some(({ stage }) => stage === name))
      .map(([name, word]) => element('span', '', element('i', `stage-${name}`), word));
    this.element.append(
      element('div', 'lanes-names', ...rows.map((_, i) => element('span', '', `Thread ${i + 1}`))),
      tracks,
      element('div', 'lanes-axis', element('span', '', '0'), element('span', '', milliseconds(this.#total))),
      element('div', 'lanes-key', ...key),
    );
  }

  show(count: number): void {
    for (const [i, bar] of this.#bars.entries()) {
      bar.classList.toggle('ahead', i >= count);
      bar.classList.toggle('current', i === count - 1);
    }
    this.#cursor.style.left = this.#share(this.#steps[count - 1]?.end ?? 0);
  }

  #share(seconds: number): string {
    return `${(100 * seconds) / this.#total}%`;
  }
}
