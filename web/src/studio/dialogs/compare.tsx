/** The UVs that the file came with, beside the new ones. */
import type { FileMesh, TextureMeasures } from 'circlet';
import { Download } from 'lucide-preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Coat, Comparison } from '../../compare/comparison.ts';
import { standingMesh } from '../../mapping/opened.ts';
import { formatCount } from '../../widgets/format.ts';
import { useStudio } from '../context.ts';
import { Button, Choice } from '../controls.tsx';
import { runExport } from '../exports/download.ts';
import { Dialog } from './dialog.tsx';

const SIDES = ['The file’s UVs', 'The new UVs'];

const COATS = [
  ['own', 'Its texture'],
  ['checker', 'Checker'],
] as const;

const percent = (share: number) => `${(100 * share).toFixed(share > 0 && share < 0.01 ? 1 : 0)}%`;

const MEASURES: [name: string, meaning: string, text: (measures: TextureMeasures) => string][] = [
  ['Even', 'the surface that is stretched by at most 1.5', ({ even }) => percent(even)],
  ['Starved', 'the surface that gets under a quarter of the resolution', ({ starved }) => percent(starved)],
  ['Charts', 'separate pieces', ({ charts }) => formatCount(charts)],
  ['Seams', 'their length, over the root of the area', ({ seams }) => seams.toFixed(1)],
  ['Coverage', 'the charts’ area, over their square’s', ({ coverage }) => percent(coverage)],
  ['Overlap', 'the texels that are used twice', ({ overlap }) => percent(overlap)],
];

function Measures({ columns }: { columns: (TextureMeasures | undefined)[] }) {
  return (
    <table class="figures">
      <thead>
        <tr>
          <th scope="col">Measure</th>
          <th scope="col">Old</th>
          <th scope="col">New</th>
        </tr>
      </thead>
      <tbody>
        {MEASURES.map(([name, meaning, text]) => (
          <tr key={name}>
            <th scope="row">
              {name} <span class="hint">· {meaning}</span>
            </th>
            {columns.map((measures, k) => (
              <td key={SIDES[k]}>{measures ? text(measures) : '…'}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function textureHint({ textures, origin }: FileMesh, comparison: Comparison): string {
  if (comparison.transferred) return 'The file’s texture is redrawn for the new UVs.';
  if (textures) return 'This browser cannot show the file’s texture.';
  return origin?.extras.includes('materials')
    ? 'No texture came with the file. If it has one, open them together.'
    : '';
}

export function CompareDialog() {
  const studio = useStudio();
  const { mapped } = studio;
  const root = useRef<HTMLDivElement | null>(null);
  const host = useRef<HTMLDivElement | null>(null);
  const [coat, setCoat] = useState<Coat>('own');
  const [shown, setShown] = useState<{ comparison: Comparison; own: TextureMeasures; hint: string }>();

  useEffect(() => {
    if (!mapped?.opened.mesh.cornerUv) return;
    const ending = new AbortController();
    const { signal } = ending;
    async function open({ work, unsplit }: NonNullable<typeof mapped>) {
      const engine = await studio.engine;
      const [mesh, { Comparison }] = await Promise.all([
        standingMesh(engine, work, { textures: true, signal }),
        import('../../compare/comparison.ts'),
      ]);
      const own = await engine.measure(mesh, { signal });
      const canvases = [...(root.current?.querySelectorAll('figure') ?? [])].map((figure) => {
        const [solid, flat] = figure.querySelectorAll('canvas');
        return { solid, flat };
      });
      if (!host.current) return;
      const comparison = await Comparison.open(mesh, unsplit, host.current, canvases);
      if (signal.aborted) return comparison.dispose();
      signal.addEventListener('abort', () => comparison.dispose());
      setShown({ comparison, own, hint: textureHint(mesh, comparison) });
    }
    open(mapped).catch((error) => {
      if (signal.aborted) return;
      studio.dialog.value = null;
      studio.report(error);
    });
    return () => ending.abort();
  }, [studio, mapped]);
  useEffect(() => shown?.comparison.show(coat), [shown, coat]);

  const transferred = shown?.comparison.transferred;
  const save = () =>
    runExport(studio, {
      title: 'Texture',
      make: async ({ name }) => ({
        name: `${name}-own-texture.png`,
        data: await new Promise<Blob>((resolve) =>
          transferred?.toBlob((blob) => resolve(blob ?? new Blob())),
        ),
      }),
    });
  return (
    <Dialog title="Old and new UVs" look="broad">
      <div ref={root} class="comparison" aria-busy={!shown}>
        {SIDES.map((side) => (
          <figure key={side}>
            <figcaption>{side}</figcaption>
            <canvas tabIndex={0} aria-label={`${side}, on the surface. Shift and the arrow keys turn it.`} />
            <canvas aria-label={`${side}, laid flat`} />
          </figure>
        ))}
        <div ref={host} class="comparison-screen" />
      </div>
      {shown?.hint && (
        <div class="comparison-coat">
          {transferred && <Choice label="Show" value={coat} options={COATS} onChange={setCoat} />}
          <p class="hint">{shown.hint}</p>
          {transferred && <Button label="Save it" icon={Download} onClick={save} />}
        </div>
      )}
      <Measures columns={[shown?.own, mapped?.unsplit.report]} />
    </Dialog>
  );
}

/** Only for a file that has UVs of its own. */
export function CompareButton({ look = '' }: { look?: string }) {
  const { mapped, dialog } = useStudio();
  const open = () => {
    dialog.value = 'compare';
  };
  return mapped?.opened.mesh.cornerUv ? (
    <Button label="Compare with its own UVs" look={look} onClick={open} />
  ) : null;
}
