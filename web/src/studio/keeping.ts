/** What the studio opens on, and keeping the work for the next visit. */
import { effect, signal } from '@preact/signals';
import { History } from '../work/history.ts';
import { parseLink, studioLink } from '../work/link.ts';
import { WorkStore } from '../work/storage.ts';
import { DEFAULT_WORK, sameUpTo, type Work } from '../work/work.ts';
import type { Studio } from './studio.ts';

export interface Start {
  history: History<Work>;
  store: WorkStore | null;
  /** Why the link or the kept work could not be opened. */
  failure?: unknown;
}

/** A link comes before the work that was kept, which is then one step of undo away. A kiosk keeps nothing. */
export async function start(kiosk: boolean): Promise<Start> {
  let store: WorkStore | null = null;
  const steps: Work[] = [];
  let failure: unknown;
  try {
    store = kiosk ? null : new WorkStore();
    const kept = await store?.load();
    if (kept) steps.push(kept);
  } catch (error) {
    // A browser that blocks storage has lost nothing yet. It is told when there is something to keep.
    if (!(error instanceof DOMException)) failure = error;
  }
  try {
    const linked = parseLink(location.hash);
    if (linked) steps.push({ ...DEFAULT_WORK, ...linked });
  } catch (error) {
    failure = error;
  }
  return { history: new History(steps.pop() ?? DEFAULT_WORK, steps), store, failure };
}

function isLinkedFromAddress(work: Work): boolean {
  try {
    const linked = parseLink(location.hash);
    const hasFiles = work.meshFiles.length > 0 || work.image || work.muFile;
    return linked !== null && !hasFiles && studioLink(linked) === studioLink(work);
  } catch {
    return false;
  }
}

/**
 * Keeps each change once it has been mapped, so that a file which fails is not what the next visit opens.
 * Returns whether everything so far is kept.
 */
export function keepWork(studio: Studio, store: WorkStore | null) {
  const settled = signal(studio.work);
  const isSaving = signal(false);
  let hasWarned = false;

  async function save(work: Work): Promise<void> {
    isSaving.value = true;
    try {
      await store?.save(work);
      // Otherwise a reload would open the link again, and not what has been made of it.
      if (store && location.hash && !isLinkedFromAddress(work))
        history.replaceState(null, '', location.href.split('#')[0]);
    } catch {
      if (!hasWarned)
        studio.remark.value = 'This browser will not keep your work. To keep it, export a project file.';
      hasWarned = true;
    }
    settled.value = work;
    isSaving.value = false;
  }

  effect(() => {
    const { work, mapped } = studio;
    if (isSaving.value || work === settled.value || studio.state.value !== 'mapped') return;
    // What the studio fell back on is not the user's doing, and must not replace their work.
    if (mapped && sameUpTo('remesh', mapped.work, work) && studio.touched.value) void save(work);
  });
  return () => settled.value === studio.work;
}
