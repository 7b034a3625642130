import { fittingTargets } from 'circlet';
import { RotateCcw } from 'lucide-preact';
import type { FunctionComponent } from 'preact';
import { useMemo } from 'preact/hooks';
import { OUTLINES } from '../../geometry/outline.ts';
import { outlineOf } from '../../mapping/options.ts';
import { formatShare } from '../../widgets/format.ts';
import type { Work } from '../../work/work.ts';
import { useStudio } from '../context.ts';
import { Button, Choice, Group, Slider, TurnSlider } from '../controls.tsx';
import { chooseDomain, DOMAINS, type DomainToolName, targetsFor } from '../domains.ts';
import { DOMAIN_TOOLS } from '../tools/domain.ts';
import { DomainOptions } from './domain-options.tsx';
import { PinControls } from './pins.tsx';

function Turn() {
  const studio = useStudio();
  return <TurnSlider angle={studio.work.angle} onInput={(angle) => studio.edit({ angle }, 'angle')} />;
}

const sizeSlider = (label: string, name: 'holeSize' | 'regionSize', most: number) => () => {
  const size = useStudio()[name];
  const onInput = (value: number) => {
    size.value = value;
  };
  return (
    <Slider
      label={label}
      value={size.value}
      range={[0.01, most, 0.01]}
      text={formatShare(size.value)}
      onInput={onInput}
    />
  );
};

function Corners() {
  const isPolygon = useStudio().work.target === 'polygon';
  return (
    <p class="hint">
      Drag a corner along the boundary.{' '}
      {isPolygon
        ? 'Click the boundary to add one, or a corner to remove it.'
        : 'The side from A to B lies at the bottom.'}
    </p>
  );
}

function Shapes() {
  const studio = useStudio();
  const present = JSON.stringify(outlineOf(studio.work));
  return (
    <>
      <div class="chips">
        {Object.entries(OUTLINES).map(([name, outline]) => (
          <Button
            key={name}
            label={name}
            pressed={JSON.stringify(outline) === present}
            onClick={() => studio.edit({ outline })}
          />
        ))}
      </div>
      <Turn />
    </>
  );
}

const TOOL_CONTROLS: Partial<Record<DomainToolName, FunctionComponent>> = {
  move: Turn,
  turn: Turn,
  spin: Turn,
  corners: Corners,
  shape: Shapes,
  pin: PinControls,
  punch: sizeSlider('Hole size', 'holeSize', 0.3),
  whole: sizeSlider('Size', 'regionSize', 0.6),
};

function Tools() {
  const studio = useStudio();
  const [tool, offered] = [studio.toolInHand.value, studio.toolsOffered.value];
  const { hint, reset } = DOMAIN_TOOLS[tool];
  const [label, change] = reset;
  const isSet = Object.entries(change).some(
    ([field, value]) => JSON.stringify(studio.work[field as keyof Work]) !== JSON.stringify(value),
  );
  const action = (
    <Button
      label={label}
      icon={RotateCcw}
      look="link"
      disabled={!isSet}
      onClick={() => studio.edit(change)}
    />
  );
  const Controls = TOOL_CONTROLS[tool];
  return (
    <Group title="Tool" action={action}>
      <Choice
        label="Tool"
        look={offered.length > 4 ? 'wrapped' : ''}
        value={tool}
        options={offered.map((name) => [name, DOMAIN_TOOLS[name].name])}
        onChange={(name) => {
          studio.domainTool.value = name;
        }}
      />
      {hint && <p class="hint">{hint}</p>}
      {Controls && <Controls />}
    </Group>
  );
}

function DomainChoice() {
  const studio = useStudio();
  const { target } = studio.work;
  const surface = studio.mapped?.opened.mapper.surface;
  const fitting = useMemo(() => (surface ? fittingTargets(surface) : []), [surface]);
  const targets = targetsFor(studio.work, surface, fitting);
  const tile = (name: Work['target']) => (
    <>
      <svg class="domain-picture" viewBox="0 0 40 40" aria-hidden="true">
        <path d={DOMAINS[name].picture} />
      </svg>
      {DOMAINS[name].name}
    </>
  );
  return (
    <Group title="Map onto">
      <Choice
        label="Map onto"
        look="tiles"
        value={target}
        options={targets.map((name) => [name, tile(name)])}
        onChange={(name) => chooseDomain(studio, name)}
      />
      <p class="hint">{DOMAINS[target].hint}</p>
    </Group>
  );
}

export function DomainPanel() {
  return (
    <>
      <DomainChoice />
      <Tools />
      <DomainOptions />
    </>
  );
}
