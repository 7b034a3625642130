/** Bringing things into the studio: samples, files, drops, pastes and links. */
import { signal } from '@preact/signals';
import type { SampleId } from 'circlet';
import { stoodUp } from '../geometry/standing.ts';
import type { Region } from '../seams/edits.ts';
import { attachments, droppedFiles, takeIn } from '../work/intake.ts';
import { usualTarget } from '../work/settings.ts';
import {
  type Attachment,
  FRESH_WORK,
  newId,
  showsPlacedPicture,
  type Work,
  withMapOf,
} from '../work/work.ts';
import { openMaterial } from './pictures.ts';
import type { Studio } from './studio.ts';

/** Strokes, holes and the like belong to one mesh. The texture and the colours carry over. */
function openMesh(studio: Studio, mesh: Partial<Work>): void {
  // Remeshing turned the wireframe on.
  const wireframe = studio.work.wireframe && studio.work.remesh === 0;
  studio.edit({
    ...withMapOf(studio.work, FRESH_WORK),
    id: newId(),
    resolution: studio.work.resolution,
    decal: null,
    seamLines: !showsPlacedPicture(studio.work),
    wireframe,
    ...mesh,
  });
  studio.domainTool.value = null;
}

export function openSample(studio: Studio, sample: SampleId, vertices: number): void {
  openMesh(studio, { sample, vertices, target: usualTarget(sample) });
}

export function openRecent(studio: Studio, entry: string): Promise<void> {
  studio.dialog.value = null;
  return studio.chore('Opening', async () => {
    const work = await studio.store?.load(entry);
    if (!work) throw new Error('That work is no longer kept in this browser.');
    studio.edit(work);
  });
}

/** Stands the mesh up, or lays it back. Its strokes turn with it, and a decal finds a new place. */
export function toggleUp(studio: Studio): void {
  const { up: from, strokes, seamless } = studio.work;
  const up = from === 'y' ? 'z' : 'y';
  const turned = <Dabs extends Region>(dabs: Dabs) => ({
    ...dabs,
    points: [...stoodUp(dabs.points, from, up)],
  });
  studio.edit({ up, strokes: strokes.map(turned), seamless: seamless.map(turned), decal: null });
}

export function openFiles(studio: Studio, files: Attachment[] | Promise<Attachment[]>): Promise<void> {
  studio.dialog.value = studio.remark.value = null;
  return studio.chore('Reading the file', async () => {
    const intake = await takeIn(await files);
    if (intake.kind === 'project') studio.edit({ ...intake.work, id: newId() });
    else if (intake.kind === 'mesh') {
      openMesh(studio, { meshFiles: intake.files, legacyMesh: false, choosesTarget: true });
      if (intake.picture)
        await openMaterial(studio, { image: intake.picture, normalMap: null, roughnessMap: null });
      if (intake.ignored.length === 0) return;
      studio.remark.value = `Circlet maps one mesh at a time, so it left out ${intake.ignored.join(', ')}.`;
    } else if (intake.kind === 'image') {
      await openMaterial(studio, intake.material);
      if (intake.ignored.length === 0) return;
      studio.remark.value = `Circlet takes one picture, with its normal and roughness maps, so it left out ${intake.ignored.join(', ')}.`;
    } else studio.edit({ muFile: intake.file, mu: '', fade: 1 });
  });
}

/** Takes files dropped or pasted anywhere on the page. The signal tells whether some are being held over it. */
export function acceptFiles(studio: Studio) {
  const isOver = signal(false);
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files') ?? false;
  addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    isOver.value = true;
  });
  addEventListener('dragleave', (event) => {
    if (!event.relatedTarget) isOver.value = false;
  });
  addEventListener('drop', (event) => {
    isOver.value = false;
    if (!event.dataTransfer || !hasFiles(event)) return;
    event.preventDefault();
    void openFiles(studio, droppedFiles(event.dataTransfer));
  });
  addEventListener('paste', (event) => {
    const clipboard = event.clipboardData;
    const isTextForField =
      event.target instanceof HTMLInputElement && clipboard?.types.includes('text/plain');
    if (!clipboard?.files.length || isTextForField) return;
    event.preventDefault();
    void openFiles(studio, attachments(clipboard.files));
  });
  return isOver;
}
