import { ImagePlus, RotateCcw } from 'lucide-preact';
import type { Decal } from '../../picture/decal.ts';
import { wraps } from '../../views/form.ts';
import { isPicture } from '../../views/patterns.ts';
import { formatShare } from '../../widgets/format.ts';
import type { Work } from '../../work/work.ts';
import { useStudio } from '../context.ts';
import { Button, Check, Choice, FileButton, Group, Slider, TurnSlider } from '../controls.tsx';
import { chooseDomain, DOMAINS, takesPins } from '../domains.ts';
import { openFiles } from '../opening.ts';
import { BASE_COLOURS, PLAIN_PLACEMENT, REPEATED_PLACEMENT } from '../pictures.ts';
import type { Studio } from '../studio.ts';
import { DECAL_SIZES } from '../tools/decal.ts';
import { PinControls } from './pins.tsx';

const PATTERNS: [Work['texture'], string][] = [
  ['checker', 'Checker'],
  ['grid', 'Grid'],
  ['polar', 'Polar'],
  ['circles', 'Circles'],
  ['chart', 'UV chart'],
];

const LAYOUTS: [Work['texture'], string][] = [
  ['decal', 'Decal'],
  ['image', 'Repeat'],
  ['fitted', 'Fit'],
];

const showsPicture = ({ texture, image }: Work) => image !== null && isPicture(texture);

/** A picture has a placement of its own, which would not suit a pattern or another layout. */
function choose(studio: Studio, texture: Work['texture']): void {
  const leaving = [studio.work.texture, texture].some(isPicture) ? PLAIN_PLACEMENT : {};
  // Pins are set by the picture's own features, which relief would darken.
  const relief = studio.work.relief && texture !== 'fitted';
  studio.edit({
    texture,
    relief,
    colour: 'texture',
    ...(texture === 'image' ? REPEATED_PLACEMENT : leaving),
  });
}

function PatternPlacement() {
  const studio = useStudio();
  const { textureScale, textureAngle, target } = studio.work;
  return (
    <div>
      <Slider
        label="Scale"
        value={Math.log2(textureScale)}
        range={[-5, 3, 0.05]}
        text={`${textureScale.toFixed(2)}×`}
        onInput={(power) => studio.edit({ textureScale: Number((2 ** power).toPrecision(4)) }, 'scale')}
      />
      {!wraps(DOMAINS[target].form) && (
        <TurnSlider angle={textureAngle} onInput={(angle) => studio.edit({ textureAngle: angle }, 'turn')} />
      )}
    </div>
  );
}

function DecalPlacement({ decal }: { decal: Decal }) {
  const studio = useStudio();
  const radius = studio.scene.pose?.radius ?? 1;
  return (
    <div>
      <Slider
        label="Size"
        value={Math.log2(decal.size / radius)}
        range={[Math.log2(DECAL_SIZES[0]), Math.log2(DECAL_SIZES[1]), 0.02]}
        text={formatShare(decal.size / radius)}
        onInput={(power) => studio.edit({ decal: { ...decal, size: radius * 2 ** power } }, 'size')}
      />
      <TurnSlider
        angle={decal.angle}
        onInput={(angle) => studio.edit({ decal: { ...decal, angle } }, 'turn')}
      />
    </div>
  );
}

/** Pins hold on to the texture, so the picture is placed before the first of them. */
function FittedPlacement() {
  const studio = useStudio();
  const { work, mapped } = studio;
  if (wraps(DOMAINS[work.target].form)) return <p class="hint">It goes once round.</p>;
  if (!takesPins(work)) return <PatternPlacement />;
  return (
    <>
      <PinControls />
      {work.pins.length === 0 && <PatternPlacement />}
      {work.target === 'circles' && Boolean(mapped?.result.report.holes) && (
        <p class="hint">
          Holes stay round here. To let them follow the picture,{' '}
          <Button label="free the boundary" look="inline" onClick={() => chooseDomain(studio, 'free')} />.
        </p>
      )}
    </>
  );
}

function Placement() {
  const { texture, decal, target } = useStudio().work;
  if (texture === 'fitted') return <FittedPlacement />;
  if (texture === 'decal') {
    return (
      <>
        {decal && <DecalPlacement decal={decal} />}
        <p class="hint">
          Drag it, or click where it should go. Its corners, or two fingers, turn and scale it.
        </p>
      </>
    );
  }
  return (
    <>
      <PatternPlacement />
      <p class="hint">
        {wraps(DOMAINS[target].form)
          ? 'It goes round a whole number of times.'
          : 'Drag it in either view. The handle, or two fingers, turn and scale it.'}
      </p>
    </>
  );
}

function BaseColour() {
  const studio = useStudio();
  const { baseColour } = studio.work;
  return (
    <fieldset class="base-colours" aria-label="Base colour">
      <span aria-hidden="true">Base</span>
      {Object.entries(BASE_COLOURS).map(([name, colour]) => (
        <button
          key={name}
          type="button"
          aria-label={name}
          aria-pressed={colour === baseColour}
          style={{ background: colour }}
          onClick={() => studio.edit({ baseColour: colour })}
        />
      ))}
      <input
        type="color"
        aria-label="Any colour"
        title="Any colour"
        value={baseColour}
        onInput={(event) => studio.edit({ baseColour: event.currentTarget.value }, 'base')}
        onChange={() => studio.history.seal()}
      />
    </fieldset>
  );
}

function Picture() {
  const studio = useStudio();
  const { image, normalMap, roughnessMap, texture } = studio.work;
  const chooser = (label: string, look: string) => (
    <FileButton
      label={label}
      icon={ImagePlus}
      look={look}
      accept="image/*"
      multiple
      onFiles={(files) => openFiles(studio, files)}
    />
  );
  if (!image) {
    return (
      <Group title="Picture">
        {chooser('Use your picture', '')}
        <p class="hint">Or drop or paste one: a logo, a photograph, or a material’s maps together.</p>
      </Group>
    );
  }
  const maps = [normalMap && 'normal', roughnessMap && 'roughness'].filter(Boolean).join(' and ');
  return (
    <Group title="Picture" action={chooser('Use another', 'link')}>
      <Choice
        label="Picture"
        value={texture}
        options={LAYOUTS}
        onChange={(layout) => choose(studio, layout)}
      />
      {showsPicture(studio.work) && (
        <>
          <Placement />
          <BaseColour />
          {maps && <p class="hint">It has {maps} maps.</p>}
        </>
      )}
    </Group>
  );
}

function Patterns() {
  const studio = useStudio();
  const isShown = !showsPicture(studio.work);
  const tile = (pattern: string, name: string) => (
    <>
      <span class={`swatch ${pattern}`} aria-hidden="true" />
      {name}
    </>
  );
  const reset = (
    <Button label="Reset" icon={RotateCcw} look="link" onClick={() => studio.edit(PLAIN_PLACEMENT)} />
  );
  return (
    <Group title="Pattern" action={isShown && reset}>
      <Choice
        label="Pattern"
        look="tiles"
        value={studio.work.texture}
        options={PATTERNS.map(([pattern, name]) => [pattern, tile(pattern, name)])}
        onChange={(pattern) => choose(studio, pattern)}
      />
      {isShown && <PatternPlacement />}
      {isShown && studio.work.target !== 'sphere' && <p class="hint">Drag in the domain to move it.</p>}
    </Group>
  );
}

export function TexturePanel() {
  const { target, seams, uvSeams } = useStudio().work;
  return (
    <>
      <Picture />
      <Patterns />
      <Group title="Show">
        <div class="checks">
          <Check flag="unlit">Unlit surface</Check>
          <Check flag="relief">Relief in domain</Check>
          {(target === 'atlas' || seams.length > 0 || uvSeams) && <Check flag="seamLines">Seams</Check>}
        </div>
      </Group>
    </>
  );
}
