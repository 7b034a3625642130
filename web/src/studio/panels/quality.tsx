import { FOLD_COLOUR, REPAIR_COLOUR } from '../../theme/scales.ts';
import { useStudio } from '../context.ts';
import { Check, Choice, Group } from '../controls.tsx';
import { Legend } from '../stage/legend.tsx';

const COLOURS = [
  ['texture', 'Texture'],
  ['mu', '|μ|'],
  ['error', 'Error'],
  ['area', 'Area'],
  ['patch', 'Patches'],
] as const;

function Key({ colour }: { colour: string }) {
  return <span class="key" style={{ background: colour }} />;
}

export function QualityPanel() {
  const studio = useStudio();
  const measure = studio.measure.value;
  return (
    <>
      <Group title="Colour by" look="wide">
        <Choice
          label="Colour by"
          value={studio.work.colour}
          options={COLOURS}
          onChange={(colour) => studio.edit({ colour })}
        />
        {measure ? (
          <Legend measure={measure} />
        ) : (
          <p class="hint legend">
            See how strongly each triangle is stretched, how far that is from what was asked, how much it
            grows or shrinks, or which patch flattened it.
          </p>
        )}
      </Group>
      <Group title="Show" look="narrow">
        <div class="checks">
          <Check flag="wireframe">Wireframe</Check>
          <Check flag="glyphs">Ellipses</Check>
          <Check flag="folds">
            Folds <Key colour={FOLD_COLOUR} />
          </Check>
          <Check flag="repairs">
            Repairs <Key colour={REPAIR_COLOUR} />
          </Check>
        </div>
      </Group>
    </>
  );
}
