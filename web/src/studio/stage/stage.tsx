import { Columns2, Maximize2, Rotate3d, Scan } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { MapView } from '../../views/map-view.ts';
import { useStudio } from '../context.ts';
import { Button } from '../controls.tsx';
import { DOMAINS, domainOf } from '../domains.ts';
import { toggleUp } from '../opening.ts';
import { Flatten } from './flatten.tsx';
import { Legend } from './legend.tsx';
import { Notices } from './notices.tsx';
import { Probe } from './probe.tsx';

const LABELS = { surface: 'Surface', domain: 'Domain' };

interface PaneProps {
  kind: MapView['kind'];
  title: string;
  children?: ComponentChildren;
}

function PaneHead({ kind, title }: PaneProps) {
  const studio = useStudio();
  const { views, enlarged, filling, isCramped, kiosk, work } = studio;
  const fills = filling.value === kind;
  const toggle = () => {
    enlarged.value = fills ? null : kind;
  };
  return (
    <div class="pane-head">
      <h2>{title}</h2>
      {kind === 'surface' && work.meshFiles.length > 0 && (
        <Button
          label="Stand it up: z is up"
          icon={Rotate3d}
          look="icon quiet"
          pressed={work.up === 'z'}
          onClick={() => toggleUp(studio)}
        />
      )}
      <Button
        label={`Fit the ${kind}`}
        icon={Scan}
        look="icon quiet"
        onClick={() => views.value[kind]?.resetCamera()}
      />
      {!isCramped.value && !kiosk?.view && (
        <Button
          label={fills ? 'Show both views' : `Enlarge the ${kind}`}
          icon={fills ? Columns2 : Maximize2}
          look="icon quiet"
          onClick={toggle}
        />
      )}
    </div>
  );
}

/** While the other view fills the stage, this one is an inset, and a click on it swaps them. */
function Pane({ kind, title, children }: PaneProps) {
  const { scene, views, enlarged, filling, kiosk } = useStudio();
  const host = useRef<HTMLDivElement | null>(null);
  useLayoutEffect(() => {
    if (!host.current) return;
    const view = new MapView(host.current, scene, { kind, label: LABELS[kind] });
    views.value = { ...views.peek(), [kind]: view };
    return () => view.dispose();
  }, [scene, views, kind]);
  const isInset = filling.value !== null && filling.value !== kind;
  const swap = () => {
    enlarged.value = kind;
  };
  return (
    <div class={`pane ${kind} ${isInset ? 'inset card' : ''}`} hidden={isInset && Boolean(kiosk?.view)}>
      <div ref={host} class="pane-view" inert={isInset} />
      {isInset ? (
        <button type="button" class="swap" aria-label={`Enlarge the ${kind}`} title={title} onClick={swap} />
      ) : (
        <PaneHead kind={kind} title={title} />
      )}
      {children}
    </div>
  );
}

/** The two views, and all that floats over them. */
export function Stage() {
  const studio = useStudio();
  const { mapped, measure, panel, scene } = studio;
  // A wide model gets more of the width, and a tall one more of the height.
  const [width, height] = scene.pose?.home.extent ?? [1, 1];
  const aspect = Math.min(Math.max(width / height, 0.8), 1.35);
  return (
    <div class="stage">
      <div class="panes" style={{ '--aspect': aspect.toFixed(2) }}>
        <Pane kind="surface" title={mapped?.remeshed ? 'Remeshed surface' : 'Surface'}>
          {studio.offers('flatten') && <Flatten />}
        </Pane>
        <Pane kind="domain" title={(mapped ? domainOf(mapped) : DOMAINS.circles).title} />
      </div>
      <div class="readouts">
        {panel.value !== 'texture' && <Probe />}
        {measure.value && panel.value !== 'quality' && (
          <div class="legend-card card">
            <Legend measure={measure.value} />
          </div>
        )}
      </div>
      <Notices />
    </div>
  );
}
