/** How a map was made, step by step. The last lesson and the studio both show this. */
import './timeline.css';
import type { MapResult } from 'circlet';
import { cssColourAt, SCALES } from '../../src/theme/scales.ts';
import { svgElement } from '../../src/widgets/svg.ts';
import { Stepper } from '../kit/controls.ts';
import type { Line } from '../kit/curves.ts';
import { element } from '../kit/dom.ts';
import { Plane } from '../kit/plane.ts';
import { cutSurface } from './cut-surface.ts';
import { describeCut, describeStep, piecesAfter, turnedLoops } from './history.ts';
import { Lanes, milliseconds } from './lanes.ts';

type Patches = [patch: number, loops: Line[]][];

function picture(label: string, patches: Patches, classOf: (patch: number) => string): SVGSVGElement {
  const plane = new Plane(label);
  plane.fit(patches.flatMap(([, loops]) => loops.flat()));
  for (const [patch, loops] of patches) {
    const path = svgElement('path', { class: classOf(patch), d: plane.pathOf(loops, 'Z') });
    path.style.color = cssColourAt(SCALES.patches, patch);
    plane.element.append(path);
  }
  return plane.element;
}

export class Timeline {
  readonly #root = element('div', 'timeline');
  readonly #pieces = element('div', 'timeline-pieces');
  readonly #stepper = new Stepper((count) => this.#show(count));
  readonly #result: MapResult;
  readonly #lanes: Lanes | undefined;

  /** `result` must have been made with `trace`. */
  constructor(host: HTMLElement, result: MapResult) {
    this.#result = result;
    host.append(this.#root);
    const { steps, report } = result;
    if (steps.length === 0) {
      this.#root.append('This map was made without a record of its steps.');
      return;
    }
    this.#lanes = new Lanes(steps, report.threads, (count) => this.#stepper.seek(count));
    const titled = (title: string, content: Element) => element('div', '', element('p', '', title), content);
    const pictures = [
      titled('The surface, cut', cutSurface(result)),
      titled('The pieces, flat', this.#pieces),
    ];
    this.#root.append(
      element('div', 'timeline-pictures', ...pictures),
      this.#stepper.element,
      this.#lanes.element,
    );
    // It opens where the patches are flat and still apart, which shows best what the method is about.
    const firstWeld = steps.findIndex(({ stage }) => stage === 'weld');
    this.#stepper.load(steps.length + 1, firstWeld < 0 ? steps.length : firstWeld);
  }

  dispose(): void {
    this.#stepper.stop();
    this.#root.remove();
  }

  #show(count: number): string {
    const { steps } = this.#result;
    const step = steps[count - 1];
    const patchesOf = (some: typeof steps) =>
      new Set(some.flatMap((s) => s.outlines.map(({ patch }) => patch)));
    const moved = patchesOf(step ? [step] : []);
    const filled = patchesOf(steps.slice(0, count).filter(({ stage }) => stage === 'fill'));
    const classOf = (patch: number) =>
      `patch${filled.has(patch) ? ' filled' : ''}${moved.has(patch) ? ' moved' : ''}`;
    const pictures = piecesAfter(steps, count).map((piece, i) =>
      picture(`Piece ${i + 1}`, turnedLoops(piece, steps), classOf),
    );
    this.#pieces.style.setProperty('--across', String(Math.ceil(Math.sqrt(pictures.length)) || 1));
    this.#pieces.replaceChildren(...pictures);
    this.#lanes?.show(count);
    if (!step) return `${describeCut(this.#result)} Nothing is flat yet.`;
    const when = `Thread ${step.thread + 1}, for ${milliseconds(step.end - step.start)}.`;
    return `${describeStep(step, this.#result)} ${when}`;
  }
}
