import { useState } from 'preact/hooks';
import { SITE } from '../../hosting/site.ts';
import { KIOSK_CONTROLS, type KioskControl, PLAIN_KIOSK } from '../../work/kiosk.ts';
import { studioLink } from '../../work/link.ts';
import { useStudio } from '../context.ts';
import { Button, Group, Tile } from '../controls.tsx';
import { runExport } from '../exports/download.ts';
import { PROJECT_EXPORT } from '../exports/files.ts';

/** What a link offers as a kiosk, or null for a link to the whole studio. */
type Offer = readonly KioskControl[] | null;

function KioskControls({
  offer,
  onChange,
}: {
  offer: readonly KioskControl[];
  onChange(offer: Offer): void;
}) {
  const toggled = (name: KioskControl) =>
    KIOSK_CONTROLS.filter((other) => offer.includes(other) !== (other === name));
  return (
    <fieldset class="chips" aria-label="The kiosk offers">
      <span class="hint">It offers</span>
      {KIOSK_CONTROLS.map((name) => (
        <Button
          key={name}
          label={name[0].toUpperCase() + name.slice(1)}
          pressed={offer.includes(name)}
          onClick={() => onChange(toggled(name))}
        />
      ))}
    </fieldset>
  );
}

export function Sharing() {
  const studio = useStudio();
  const { work } = studio;
  const [link, setLink] = useState<{ address: string; offer: Offer; isCopied: boolean } | null>(null);
  const isOwnMesh = work.meshFiles.length > 0;
  const leftOut = [work.image && 'your picture', work.muFile && 'your μ file'].filter(Boolean);

  async function copy(offer: Offer) {
    const address =
      SITE + studioLink(work, { kiosk: offer && { controls: offer, view: studio.enlarged.value } });
    try {
      await navigator.clipboard.writeText(address);
      setLink({ address, offer, isCopied: true });
    } catch {
      setLink({ address, offer, isCopied: false });
    }
  }

  return (
    <Group title="Keep and share">
      <div class="tiles-grid">
        <Tile {...PROJECT_EXPORT} onClick={() => runExport(studio, PROJECT_EXPORT)} />
        <Tile
          title="Copy link"
          detail="This sample and its settings"
          disabled={isOwnMesh}
          onClick={() => copy(null)}
        />
        <Tile
          title="Copy kiosk link"
          detail="For a slide or an iframe"
          disabled={isOwnMesh}
          onClick={() => copy(link?.offer ?? PLAIN_KIOSK.controls)}
        />
      </div>
      {isOwnMesh && <p class="hint">A link cannot hold your own mesh. Share the project file instead.</p>}
      {!isOwnMesh && leftOut.length > 0 && (
        <p class="hint">A link leaves out {leftOut.join(' and ')}. The project file holds everything.</p>
      )}
      {link?.offer && <KioskControls offer={link.offer} onChange={copy} />}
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
