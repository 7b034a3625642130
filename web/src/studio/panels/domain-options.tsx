/** The settings that belong to some domains only. */

import { paddingOf } from '../../mapping/options.ts';
import { counted, formatShare } from '../../widgets/format.ts';
import { RESOLUTIONS } from '../../work/settings.ts';
import { useStudio } from '../context.ts';
import { Check, Choice, Group, Slider } from '../controls.tsx';
import { TimelineButton } from '../dialogs/timeline.tsx';
import { DOMAINS } from '../domains.ts';

/** 0 leaves the choice to the engine. */
const PATCH_COUNTS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 20, 24, 32, 48, 64];

/** What only some meshes have, whatever the domain. */
function MeshChecks() {
  const opened = useStudio().mapped?.opened;
  const tinyHoles = opened?.mapper.surface.info.tinyHoles ?? 0;
  return (
    <>
      {opened?.mesh.cornerUv && <Check flag="uvSeams">Use the file’s seams</Check>}
      {tinyHoles > 0 && <Check flag="fillTinyHoles">Fill {counted(tinyHoles, 'tiny hole')}</Check>}
    </>
  );
}

function Padding() {
  const studio = useStudio();
  const padding = paddingOf(studio.work);
  return (
    <Slider
      label="Padding"
      value={padding}
      range={[0, 16, 1]}
      text={`${padding} px`}
      onInput={(value) => studio.edit({ padding: value }, 'padding')}
    />
  );
}

function Patches() {
  const studio = useStudio();
  const { patches } = studio.work;
  return (
    <Slider
      label="Patches"
      value={PATCH_COUNTS.findLastIndex((count) => count <= patches)}
      range={[0, PATCH_COUNTS.length - 1, 1]}
      text={patches === 0 ? 'auto' : String(patches)}
      onInput={(step) => studio.edit({ patches: PATCH_COUNTS[step] }, 'patches')}
    />
  );
}

function EqualArea() {
  const studio = useStudio();
  const { equalArea } = studio.work;
  return (
    <Slider
      label="Equal area"
      value={equalArea}
      range={[0, 1, 0.05]}
      text={formatShare(equalArea)}
      onInput={(value) => studio.edit({ equalArea: value }, 'equalArea')}
    />
  );
}

function MethodOptions() {
  const { work, mapped } = useStudio();
  const { isWelded } = DOMAINS[work.target];
  return (
    <Group title="Method" action={<TimelineButton />}>
      {isWelded && (
        <div>
          {work.target === 'circles' && <EqualArea />}
          <Patches />
          {(mapped?.result.report.parts ?? 1) > 1 && <Padding />}
        </div>
      )}
      <div class="checks">
        <Check flag="refine">Refine (slower)</Check>
        <Check flag="subdivide">Auto-subdivide</Check>
        <MeshChecks />
      </div>
    </Group>
  );
}

function AtlasOptions() {
  const studio = useStudio();
  const { stretch, resolution } = studio.work;
  return (
    <Group title="Atlas">
      <div>
        <Slider
          label="Seams"
          value={1 - stretch}
          range={[0, 1, 0.05]}
          text={stretch > 0.65 ? 'few' : stretch < 0.35 ? 'many' : 'some'}
          onInput={(value) => studio.edit({ stretch: Number((1 - value).toFixed(2)) }, 'stretch')}
        />
        <p class="hint">More seams leave less stretch.</p>
      </div>
      <Padding />
      <div class="labelled">
        <span aria-hidden="true">Texture</span>
        <Choice
          label="The texture’s side in pixels"
          value={resolution}
          options={RESOLUTIONS.map((side) => [side, side])}
          onChange={(side) => studio.edit({ resolution: side })}
        />
      </div>
      <div class="checks">
        <MeshChecks />
      </div>
    </Group>
  );
}

export function DomainOptions() {
  return useStudio().work.target === 'atlas' ? <AtlasOptions /> : <MethodOptions />;
}
