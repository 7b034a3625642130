import { ImagePlus, RotateCcw } from 'lucide-preact';
import type { TextureSettings } from '../../views/patterns.ts';
import { formatDegrees } from '../../widgets/format.ts';
import { copyOf } from '../../work/intake.ts';
import { DEFAULT_WORK } from '../../work/work.ts';
import { useStudio } from '../context.ts';
import { Button, Choice, FileButton, Group, Slider } from '../controls.tsx';
import { openImage } from '../opening.ts';

const NAMES: [TextureSettings['pattern'], string][] = [
  ['checker', 'Checker'],
  ['grid', 'Grid'],
  ['polar', 'Polar'],
  ['circles', 'Circles'],
  ['chart', 'UV chart'],
  ['image', 'Image'],
];

const DEGREE = Math.PI / 180;

function Patterns() {
  const studio = useStudio();
  const { texture, image } = studio.work;
  const options = NAMES.filter(([pattern]) => pattern !== 'image' || image).map(([pattern, name]) => {
    const tile = (
      <>
        <span class={`swatch ${pattern}`} aria-hidden="true" />
        {name}
      </>
    );
    return [pattern, tile] as const;
  });
  const chooser = (
    <FileButton
      label="Use your image"
      icon={ImagePlus}
      look="link"
      accept="image/*"
      onFiles={([file]) =>
        studio.chore('Reading the image', async () => openImage(studio, await copyOf(file)))
      }
    />
  );
  return (
    <Group title="Pattern" look="wide" action={chooser}>
      <Choice
        label="Pattern"
        look="tiles"
        value={texture}
        options={options}
        onChange={(pattern) => studio.edit({ texture: pattern, colour: 'texture' })}
      />
    </Group>
  );
}

function Placement() {
  const studio = useStudio();
  const { textureScale, textureAngle } = studio.work;
  const reset = () =>
    studio.edit({ textureScale: 1, textureAngle: 0, textureOffset: DEFAULT_WORK.textureOffset });
  return (
    <Group title="Placement" action={<Button label="Reset" icon={RotateCcw} look="link" onClick={reset} />}>
      <Slider
        label="Scale"
        value={Math.log2(textureScale)}
        range={[-4, 3, 0.05]}
        text={`${textureScale.toFixed(2)}×`}
        onInput={(power) => studio.edit({ textureScale: Number((2 ** power).toPrecision(4)) }, 'scale')}
      />
      <Slider
        label="Turn"
        value={textureAngle / DEGREE}
        range={[-180, 180, 1]}
        text={formatDegrees(textureAngle)}
        onInput={(degrees) => studio.edit({ textureAngle: degrees * DEGREE }, 'turn')}
      />
      <p class="hint">Drag in the domain to move it. Drop or paste an image.</p>
    </Group>
  );
}

export function TexturePanel() {
  return (
    <>
      <Patterns />
      <Placement />
    </>
  );
}
