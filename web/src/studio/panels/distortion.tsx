import { type Complex, parseFormula } from 'circlet';
import { FileDown, FileUp, Trash2, X } from 'lucide-preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { modulus, polar } from '../../geometry/complex.ts';
import { findsMu } from '../../mapping/finer.ts';
import { formatDegrees, formatShare } from '../../widgets/format.ts';
import { ellipseOf, MuDisk } from '../../widgets/mu-disk.ts';
import { copyOf } from '../../work/intake.ts';
import { DEFAULT_WORK } from '../../work/work.ts';
import { useStudio } from '../context.ts';
import { Button, Check, Choice, FileButton, Group, Slider } from '../controls.tsx';
import { runExport } from '../exports/download.ts';
import { MU_EXPORT } from '../exports/files.ts';
import type { BrushSettings } from '../studio.ts';
import { FormulaField } from './formula.tsx';
import { constantFormula, PRESETS, presetVariable } from './presets.ts';

const MODES = [
  ['paint', 'Paint'],
  ['erase', 'Erase'],
  ['smooth', 'Smooth'],
] as const;

const DEGREE = Math.PI / 180;

function BrushTip({ mode, strength, direction }: BrushSettings) {
  const mu = polar(mode === 'paint' ? strength : 0, 2 * direction);
  return (
    <svg class="brush-tip" viewBox="-20 -20 40 40" aria-hidden="true">
      <ellipse {...ellipseOf(mu, 0, 0, 18)} />
    </svg>
  );
}

function Brush() {
  const studio = useStudio();
  const brush = studio.brush.value;
  const set = (change: Partial<BrushSettings>) => {
    studio.brush.value = { ...brush, ...change };
  };
  const clear = (
    <Button
      label="Clear strokes"
      icon={Trash2}
      look="link"
      disabled={studio.work.strokes.length === 0}
      onClick={() => studio.edit({ strokes: [] })}
    />
  );
  return (
    <Group title="Paint on either view" action={clear}>
      <div class="row">
        <Choice
          label="Brush"
          look="grow"
          value={brush.mode}
          options={MODES}
          onChange={(mode) => set({ mode })}
        />
        <BrushTip {...brush} />
      </div>
      <div>
        <Slider
          label="Direction"
          value={brush.direction / DEGREE}
          range={[0, 180, 1]}
          text={formatDegrees(brush.direction)}
          disabled={brush.mode !== 'paint'}
          onInput={(degrees) => set({ direction: degrees * DEGREE })}
        />
        <Slider
          label="Strength"
          value={brush.strength}
          range={[0.05, 0.8, 0.01]}
          text={brush.strength.toFixed(2)}
          disabled={brush.mode !== 'paint'}
          onInput={(strength) => set({ strength })}
        />
        <Slider
          label="Size"
          value={brush.size}
          range={[0.04, 0.6, 0.01]}
          text={formatShare(brush.size)}
          onInput={(size) => set({ size })}
        />
      </div>
      <div class="checks">
        <Check flag="field">Show strokes and μ as a field</Check>
      </div>
    </Group>
  );
}

/** The value of a formula that is the same everywhere, or else null. */
function constantOf(text: string): Complex | null {
  try {
    const formula = parseFormula(text.trim() || '0');
    const [a, b] = [formula(0.31, 0.17), formula(-0.53, -0.29)];
    return a[0] === b[0] && a[1] === b[1] && modulus(a) < 1 ? a : null;
  } catch {
    return null;
  }
}

function ConstantDisk() {
  const studio = useStudio();
  const host = useRef<HTMLDivElement | null>(null);
  const disk = useMemo(() => {
    const onInput = (mu: Complex) => studio.edit({ mu: constantFormula(mu), muFile: null }, 'constant');
    return new MuDisk({ label: 'Constant μ', onInput, onCommit: () => studio.history.seal() });
  }, [studio]);
  useEffect(() => host.current?.append(disk.element), [disk]);
  const constant = studio.work.muFile ? null : constantOf(studio.work.mu);
  disk.value = constant ?? [0, 0];
  return <div ref={host} class={`constant ${constant ? '' : 'unused'}`} />;
}

function Presets() {
  const studio = useStudio();
  const { mu, muFile, strokes, fade } = studio.work;
  const z = presetVariable(studio.mapped?.result.surface.info.inPlane ?? false, studio.scene.pose);
  const isFitted = studio.mapped !== null && findsMu(studio.mapped.options);
  const unfitted = isFitted && { pins: DEFAULT_WORK.pins, equalArea: 0 };
  return (
    <div class="chips">
      <Button
        label="Conformal"
        pressed={!muFile && !mu && strokes.length === 0 && !isFitted}
        onClick={() => studio.edit({ mu: '', muFile: null, strokes: DEFAULT_WORK.strokes, ...unfitted })}
      />
      {PRESETS.map(([name, formula]) => (
        <Button
          key={name}
          label={name}
          pressed={!muFile && mu === formula(z)}
          onClick={() => studio.edit({ mu: formula(z), muFile: null, fade: fade || 1 })}
        />
      ))}
    </div>
  );
}

export function Fade() {
  const studio = useStudio();
  const { fade } = studio.work;
  return (
    <Slider
      label="Fade in"
      value={fade}
      range={[0, 1, 0.01]}
      text={formatShare(fade)}
      onInput={(value) => studio.edit({ fade: value }, 'fade')}
    />
  );
}

function Everywhere() {
  const studio = useStudio();
  const { muFile } = studio.work;
  const load = (
    <FileButton
      label="Load a μ file"
      icon={FileUp}
      look="link"
      onFiles={([file]) =>
        studio.chore('Reading the file', async () =>
          studio.edit({ muFile: await copyOf(file), mu: '', fade: 1 }),
        )
      }
    />
  );
  return (
    <Group title="Everywhere" action={load}>
      <div class="everywhere">
        <ConstantDisk />
        {muFile ? (
          <div class="row formula">
            <span class="file-name">μ from {muFile.name}</span>
            <Button
              label="Remove the μ file"
              icon={X}
              look="icon quiet"
              onClick={() => studio.edit({ muFile: null })}
            />
          </div>
        ) : (
          <FormulaField />
        )}
        <Presets />
        <Fade />
      </div>
    </Group>
  );
}

/** Shown while pins or equal areas add a μ of their own. */
function Found() {
  const studio = useStudio();
  if (!studio.mapped || !findsMu(studio.mapped.options)) return null;
  const save = (
    <Button
      label={MU_EXPORT.title}
      icon={FileDown}
      look="link"
      onClick={() => runExport(studio, MU_EXPORT)}
    />
  );
  return (
    <Group title="Found for you" action={save}>
      <p class="hint">
        Circlet found a μ for {studio.mapped.options.equalArea ? 'equal areas' : 'the pins'}. The field shows
        it, and what you paint is laid over it.
      </p>
    </Group>
  );
}

export function DistortionPanel() {
  return (
    <>
      <Found />
      <Brush />
      <Everywhere />
    </>
  );
}
