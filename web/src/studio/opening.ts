/** Bringing things into the studio: samples, files, drops, pastes and links. */
import { signal } from '@preact/signals';
import type { SampleId } from 'circlet';
import { attachments, droppedFiles, takeIn } from '../work/intake.ts';
import { parseLink } from '../work/link.ts';
import { type Attachment, DEFAULT_WORK, type Work, withMapOf } from '../work/work.ts';
import { decodeImage } from './dress.ts';
import type { Studio } from './studio.ts';

/** Strokes, holes and the like belong to one mesh. The texture and the colours carry over. */
function openMesh(studio: Studio, mesh: Partial<Work>): void {
  // Remeshing turned the wireframe on.
  const wireframe = studio.work.wireframe && studio.work.remesh === 0;
  studio.edit({ ...withMapOf(studio.work, DEFAULT_WORK), wireframe, ...mesh });
  studio.domainTool.value = 'move';
}

export function openSample(studio: Studio, sample: SampleId, vertices: number): void {
  openMesh(studio, { sample, vertices });
}

export async function openImage(studio: Studio, image: Attachment): Promise<void> {
  (await decodeImage(image)).close();
  const { textureScale, textureAngle, textureOffset } = DEFAULT_WORK;
  studio.edit({ image, texture: 'image', colour: 'texture', textureScale, textureAngle, textureOffset });
}

export function openFiles(studio: Studio, files: Attachment[] | Promise<Attachment[]>): Promise<void> {
  studio.dialog.value = studio.remark.value = null;
  return studio.chore('Reading the file', async () => {
    const intake = await takeIn(await files);
    if (intake.kind === 'project') studio.edit(intake.work);
    else if (intake.kind === 'mesh') {
      openMesh(studio, { meshFiles: intake.files });
      if (intake.ignored.length === 0) return;
      studio.remark.value = `Circlet maps one mesh at a time, so it left out ${intake.ignored.join(', ')}.`;
    } else if (intake.kind === 'image') await openImage(studio, intake.file);
    else studio.edit({ muFile: intake.file, mu: '', fade: 1 });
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

/** Follows a link that is opened in a tab which already shows the studio. */
export function followLinks(studio: Studio): void {
  addEventListener('hashchange', () => {
    try {
      const settings = parseLink(location.hash);
      if (settings) studio.edit({ ...DEFAULT_WORK, ...settings });
    } catch (error) {
      studio.report(error);
    }
  });
}
