import { useState } from 'preact/hooks';
import { SITE } from '../../hosting/site.ts';
import { studioLink } from '../../work/link.ts';
import { useStudio } from '../context.ts';
import { Group } from '../controls.tsx';
import { type Export, MESH_EXPORTS, PICTURE_EXPORTS, PROJECT_EXPORT, runExport } from '../exports.ts';
import { Dialog } from './dialog.tsx';

function Tile({
  title,
  detail,
  disabled,
  onClick,
}: {
  title: string;
  detail: string;
  disabled?: boolean;
  onClick(): void;
}) {
  return (
    <button type="button" class="tile" disabled={disabled} onClick={onClick}>
      <strong>{title}</strong>
      <span>{detail}</span>
    </button>
  );
}

function Downloads({ exports }: { exports: Export[] }) {
  const studio = useStudio();
  return exports.map((item) => <Tile key={item.title} {...item} onClick={() => runExport(studio, item)} />);
}

function Sharing() {
  const { work } = useStudio();
  const [link, setLink] = useState<{ address: string; isCopied: boolean } | null>(null);
  const isOwnMesh = work.meshFiles.length > 0;
  const leftOut = [work.texture === 'image' && 'your image', work.muFile && 'your μ file'].filter(Boolean);

  async function copy(kiosk: boolean) {
    const address = SITE + studioLink(work, { kiosk });
    try {
      await navigator.clipboard.writeText(address);
      setLink({ address, isCopied: true });
    } catch {
      setLink({ address, isCopied: false });
    }
  }

  return (
    <Group title="Keep and share">
      <div class="tiles-grid">
        <Downloads exports={[PROJECT_EXPORT]} />
        <Tile
          title="Copy link"
          detail="This sample and its settings"
          disabled={isOwnMesh}
          onClick={() => copy(false)}
        />
        <Tile
          title="Copy kiosk link"
          detail="For a slide or an iframe"
          disabled={isOwnMesh}
          onClick={() => copy(true)}
        />
      </div>
      {isOwnMesh && <p class="hint">A link cannot hold your own mesh. Share the project file instead.</p>}
      {!isOwnMesh && leftOut.length > 0 && (
        <p class="hint">A link leaves out {leftOut.join(' and ')}. The project file holds everything.</p>
      )}
      {link && (
        <div class="row">
          <input
            class="field grow"
            aria-label="Link"
            readOnly
            value={link.address}
            onFocus={(event) => event.currentTarget.select()}
          />
          <span role="status">{link.isCopied ? 'Copied' : 'Copy it from here'}</span>
        </div>
      )}
    </Group>
  );
}

export function ExportDialog() {
  const { mapped } = useStudio();
  return (
    <Dialog title="Export">
      {mapped?.result.report.status === 'degraded' && (
        <p class="shortfall">This map falls short of what was asked. {mapped.result.report.warnings[0]}</p>
      )}
      <Group title={mapped?.remeshed ? 'The remeshed surface' : 'The mapped mesh'}>
        <div class="tiles-grid">
          <Downloads exports={MESH_EXPORTS} />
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
