/** Making an export, and handing it to the browser. */
import { type Attachment, meshTitle, type Work } from '../../work/work.ts';
import type { Studio } from '../studio.ts';
import type { Export } from './files.ts';

function download({ name, data }: Attachment): void {
  // Without a type of its own, a browser would add ".zip" or ".txt" to the name.
  const href = URL.createObjectURL(data.slice(0, data.size, 'application/octet-stream'));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // The download reads the address after this function has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The mesh's name without its ending, in letters that any file system takes. */
function stemOf(work: Work): string {
  if (work.meshFiles.length === 0) return work.sample;
  const stem = meshTitle(work)
    .replace(/(\.[^.]*)?\.gz$|\.[^.]*$/i, '')
    .replace(/[^\p{L}\p{N}._-]+/gu, '_')
    .replace(/^\.+/, '');
  return stem.slice(0, 100) || 'mesh';
}

export function runExport(studio: Studio, { title, make }: Pick<Export, 'title' | 'make'>): Promise<void> {
  studio.dialog.value = null;
  return studio.chore(`Exporting: ${title}`, async () => {
    const { mapped } = studio;
    if (!mapped) return;
    // The last word keeps an export from taking the name of the file that it came from.
    const name = `${stemOf(mapped.work)}-${mapped.remeshed ? 'remeshed' : 'mapped'}`;
    download(await make({ studio, mapped, name }));
  });
}
