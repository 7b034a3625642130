import { batch, computed, signal } from '@preact/signals';
import type { Engine, Pin } from 'circlet';
import { type Mapped, shownSurface } from '../mapping/compute.ts';
import { measureOf } from '../mapping/measures.ts';
import { Session } from '../mapping/session.ts';
import type { Stroke } from '../paint/stroke.ts';
import { MapScene } from '../views/map-scene.ts';
import type { MapView } from '../views/map-view.ts';
import { messageOf } from '../widgets/format.ts';
import type { History } from '../work/history.ts';
import type { Kiosk, KioskControl, PANEL_NAMES } from '../work/kiosk.ts';
import type { WorkStore } from '../work/storage.ts';
import { FRESH_WORK, sameUpTo, type Work } from '../work/work.ts';
import { type DomainToolName, domainOf, toolsFor } from './domains.ts';

export type PanelName = (typeof PANEL_NAMES)[number];
export type DialogName = 'open' | 'export' | 'compare' | 'report' | 'timeline' | 'help';

export interface BrushSettings {
  mode: Stroke['mode'];
  /** The direction of greatest stretch, in radians: half the argument of μ. */
  direction: number;
  strength: number;
  size: number;
}

/** A phone, either way up. The style sheets have the same bounds. */
const SMALL_SCREEN = '(width < 720px) or (height < 520px)';

function matches(query: string) {
  const media = matchMedia(query);
  const matching = signal(media.matches);
  media.addEventListener('change', () => {
    matching.value = media.matches;
  });
  return matching;
}

/** The state of the page: the work with its history, its map, and what is open. Components read and change it. */
export class Studio {
  readonly scene = new MapScene();
  readonly views = signal<Partial<Record<MapView['kind'], MapView>>>({});
  readonly engine: Promise<Engine>;
  readonly history: History<Work>;
  readonly session: Session;
  readonly store: WorkStore | null;
  readonly kiosk: Kiosk | null;

  readonly panel = signal<PanelName | null>(null);
  readonly dialog = signal<DialogName | null>(null);
  readonly brush = signal<BrushSettings>({ mode: 'paint', direction: 0, strength: 0.45, size: 0.22 });
  /** The tool that the user chose. While the domain does not offer it, its first is in hand. */
  readonly domainTool = signal<DomainToolName | null>(null);
  readonly toolsOffered = computed(() => toolsFor(this.work, this.mapped?.opened.mapper.surface));
  readonly toolInHand = computed(() => {
    const offered = this.toolsOffered.value;
    return offered.find((name) => name === this.domainTool.value) ?? offered[0];
  });
  /** The radius of a new hole, as a fraction of the mesh's. */
  readonly holeSize = signal(0.08);
  readonly regionSize = signal(0.22);
  /** The one end of a pin that waits for its other. */
  readonly loosePin = signal<Partial<Pin> | null>(null);
  readonly chosenPin = signal(0);

  /** The view that the user has given the whole stage. */
  readonly enlarged = signal<MapView['kind'] | null>(null);
  readonly #isSmall = matches(SMALL_SCREEN);
  /** Whether a panel leaves room for one view only. */
  readonly isCramped = computed(() => this.#isSmall.value && this.panel.value !== null);
  readonly filling = computed(() => {
    const worksInDomain =
      this.panel.value === 'domain' && ['move', 'turn', 'spin', 'shape'].includes(this.toolInHand.value);
    const forPanel = worksInDomain || this.loosePin.value?.vertex !== undefined ? 'domain' : 'surface';
    return this.enlarged.value ?? (this.isCramped.value ? forPanel : null);
  });
  readonly isWelcoming = computed(() => !this.kiosk && this.work === FRESH_WORK && this.panel.value === null);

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

  constructor(engine: Promise<Engine>, history: History<Work>, store: WorkStore | null, kiosk: Kiosk | null) {
    this.engine = engine;
    this.history = history;
    this.store = store;
    this.kiosk = kiosk;
    this.enlarged.value = kiosk?.view ?? null;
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

  /** One field of the work, so that an effect does not run for changes to the others. */
  field<Name extends keyof Work>(name: Name) {
    return computed(() => this.work[name]);
  }

  offers(control: KioskControl): boolean {
    return this.kiosk?.controls.includes(control) ?? true;
  }

  showPanel(name: PanelName | null): void {
    if (name && !this.offers(name)) return;
    batch(() => {
      // A swap that the panel's want of room brought about ends with it.
      if (this.isCramped.value && !this.kiosk?.view) this.enlarged.value = null;
      this.panel.value = name;
      this.introducing.value = false;
    });
    this.scene.setSpot(null);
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
    this.error.value = messageOf(error);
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

  #show(mapped: Mapped, last: Mapped | null): void {
    const { work } = mapped;
    this.scene.setMap(shownSurface(mapped), {
      keepPose: last !== null && sameUpTo('mesh', last.work, work),
      form: domainOf(mapped).form,
    });
    if (last && last.work.meshFiles !== work.meshFiles) this.introducing.value = work.meshFiles.length > 0;
  }
}
