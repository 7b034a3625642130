import { batch, computed, signal } from '@preact/signals';
import { type Engine, samples } from 'circlet';
import type { Mapped } from '../mapping/compute.ts';
import { measureOf } from '../mapping/measures.ts';
import { Session } from '../mapping/session.ts';
import type { Stroke } from '../paint/stroke.ts';
import { MapScene } from '../views/map-scene.ts';
import type { MapView } from '../views/map-view.ts';
import type { History } from '../work/history.ts';
import { sameUpTo, type Work } from '../work/work.ts';

export type PanelName = 'texture' | 'distortion' | 'domain' | 'quality' | 'remesh';
export type DialogName = 'open' | 'export' | 'report' | 'timeline' | 'help';
export type DomainTool = 'move' | 'outer' | 'punch' | 'open';

export interface BrushSettings {
  mode: Stroke['mode'];
  /** The direction of greatest stretch, in radians: half the argument of μ. */
  direction: number;
  strength: number;
  size: number;
}

export function meshTitle({ meshFiles, sample }: Work): string {
  return meshFiles[0]?.name ?? samples.find(({ id }) => id === sample)?.title ?? sample;
}

/** The state of the page: the work with its history, its map, and what is open. Components read and change it. */
export class Studio {
  readonly scene = new MapScene();
  readonly views = signal<Partial<Record<MapView['kind'], MapView>>>({});
  readonly engine: Promise<Engine>;
  readonly history: History<Work>;
  readonly session: Session;
  readonly kiosk: boolean;

  readonly panel = signal<PanelName | null>(null);
  readonly dialog = signal<DialogName | null>(null);
  readonly brush = signal<BrushSettings>({ mode: 'paint', direction: 0, strength: 0.45, size: 0.22 });
  readonly domainTool = signal<DomainTool>('move');
  /** The radius of a new hole, as a fraction of the mesh's. */
  readonly holeSize = signal(0.08);

  readonly error = signal<string | null>(null);
  /** Whether the card that tells about a newly opened mesh is up. */
  readonly introducing = signal(false);
  /** Something that the user should know, though nothing has failed. */
  readonly remark = signal<string | null>(null);
  /** What the page is busy with, other than a map. */
  readonly chores = signal<readonly { label: string }[]>([]);
  readonly offlineReady = signal(false);
  /** Whether the user has changed anything in this visit. */
  readonly touched = signal(false);

  readonly state = computed(() => {
    const isBusy = this.session.job.value !== null || this.chores.value.length > 0;
    if (isBusy) return this.mapped ? 'working' : 'loading';
    return this.error.value === null && this.mapped ? 'mapped' : 'error';
  });
  readonly #colour = computed(() => this.work.colour);
  readonly measure = computed(() => this.mapped && measureOf(this.mapped.result, this.#colour.value));

  constructor(engine: Promise<Engine>, history: History<Work>, kiosk: boolean) {
    this.engine = engine;
    this.history = history;
    this.kiosk = kiosk;
    this.session = new Session(engine, history, {
      show: (mapped, last) => this.#show(mapped, last),
      fail: (error) => this.report(error),
    });
  }

  get work(): Work {
    return this.history.present;
  }

  get mapped(): Mapped | null {
    return this.session.mapped.value;
  }

  /** Changes that name the same gesture are one step of undo, until `history.seal()`. */
  edit(change: Partial<Work>, gesture?: string): void {
    const { work } = this;
    if (Object.entries(change).every(([field, value]) => work[field as keyof Work] === value)) return;
    batch(() => {
      this.error.value = null;
      this.touched.value = true;
      this.history.push({ ...work, ...change }, gesture);
    });
  }

  travel(direction: 'undo' | 'redo'): void {
    batch(() => {
      this.error.value = null;
      this.touched.value = true;
      this.history[direction]();
    });
  }

  report(error: unknown): void {
    this.error.value = error instanceof Error ? error.message : String(error);
  }

  /** Runs something that takes a while, and shows its failure. */
  async chore(label: string, task: () => Promise<void>): Promise<void> {
    const chore = { label };
    this.chores.value = [...this.chores.peek(), chore];
    try {
      await task();
    } catch (error) {
      this.report(error);
    }
    this.chores.value = this.chores.peek().filter((other) => other !== chore);
  }

  #show({ work, result, remeshed }: Mapped, last: Mapped | null): void {
    const isSameMesh = last !== null && sameUpTo('mesh', last.work, work);
    this.scene.setMap(remeshed ?? result, { keepPose: isSameMesh });
    if (!isSameMesh) this.introducing.value = work.meshFiles.length > 0 && last !== null;
  }
}
