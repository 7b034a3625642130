import { Scan } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { MapView } from '../../views/map-view.ts';
import { useStudio } from '../context.ts';
import { Button } from '../controls.tsx';
import { Flatten } from './flatten.tsx';
import { Legend } from './legend.tsx';
import { Notices } from './notices.tsx';
import { Probe } from './probe.tsx';

const LABELS = { surface: 'Surface', domain: 'Domain' };

function Pane({
  kind,
  title,
  children,
}: {
  kind: MapView['kind'];
  title: string;
  children?: ComponentChildren;
}) {
  const { scene, views } = useStudio();
  const host = useRef<HTMLDivElement | null>(null);
  useLayoutEffect(() => {
    if (!host.current) return;
    const view = new MapView(host.current, scene, { kind, label: LABELS[kind] });
    views.value = { ...views.peek(), [kind]: view };
    return () => view.dispose();
  }, [scene, views, kind]);
  return (
    <div class={`pane ${kind}`}>
      <div ref={host} class="pane-view" />
      <div class="pane-head">
        <h2>{title}</h2>
        <Button
          label={`Fit the ${kind}`}
          icon={Scan}
          look="icon quiet"
          onClick={() => views.value[kind]?.resetCamera()}
        />
      </div>
      {children}
    </div>
  );
}

/** The two views, and all that floats over them. */
export function Stage() {
  const { mapped, measure, panel } = useStudio();
  return (
    <div class="stage">
      <div class="panes">
        <Pane kind="surface" title={mapped?.remeshed ? 'Remeshed surface' : 'Surface'}>
          <Flatten />
        </Pane>
        <Pane
          kind="domain"
          title={mapped?.result.report.target === 'free' ? 'Free boundary' : 'Circle domain'}
        />
      </div>
      <div class="readouts">
        <Probe />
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
