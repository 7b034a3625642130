import { useStudio } from '../context.ts';
import { Button, Group, Tile } from '../controls.tsx';
import { runExport } from '../exports/download.ts';
import { type Export, keptExport, MESH_EXPORTS, PICTURE_EXPORTS } from '../exports/files.ts';
import { CompareButton } from './compare.tsx';
import { Dialog } from './dialog.tsx';
import { Sharing } from './sharing.tsx';

function Downloads({ exports, foremost }: { exports: Export[]; foremost?: Export | false }) {
  const studio = useStudio();
  return exports.map((item) => (
    <Tile
      key={item.title}
      {...item}
      look={item === foremost ? 'foremost' : ''}
      onClick={() => runExport(studio, item)}
    />
  ));
}

export function ExportDialog() {
  const studio = useStudio();
  const { mapped } = studio;
  const kept = mapped && keptExport(mapped);
  // Someone who has placed a picture wants it on the model, and her own file does not carry it.
  const hasPicture = studio.scene.pictures !== null;
  return (
    <Dialog title="Export">
      {mapped?.result.report.status === 'degraded' && (
        <p class="shortfall">This map falls short of what was asked. {mapped.result.report.warnings[0]}</p>
      )}
      {kept && (
        <Group title="Your file" action={<CompareButton look="link" />}>
          <Tile {...kept} look={hasPicture ? '' : 'foremost'} onClick={() => runExport(studio, kept)} />
          {mapped.result !== mapped.unsplit && (
            <p class="hint">
              It keeps its own faces, while all below is subdivided as the views are. For a texture that
              matches it,{' '}
              <Button
                label="turn subdivision off"
                look="inline"
                onClick={() => studio.edit({ subdivide: false })}
              />
              .
            </p>
          )}
        </Group>
      )}
      <Group
        title={
          mapped?.remeshed
            ? 'The remeshed surface'
            : hasPicture
              ? 'With your picture'
              : kept
                ? 'Its triangles alone'
                : 'The mapped mesh'
        }
      >
        <div class="tiles-grid">
          <Downloads exports={MESH_EXPORTS} foremost={hasPicture && MESH_EXPORTS[0]} />
        </div>
      </Group>
      <Group title="Pictures">
        <div class="tiles-grid four">
          <Downloads exports={PICTURE_EXPORTS} />
        </div>
      </Group>
      <Sharing />
    </Dialog>
  );
}
