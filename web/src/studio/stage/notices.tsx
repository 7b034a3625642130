/** What the page has to tell: work under way, errors and shortfalls. */

import { CircleAlert, Info, type LucideIcon, TriangleAlert, X } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { STAGE_NAMES } from '../../mapping/stages.ts';
import { useStudio } from '../context.ts';
import { Button } from '../controls.tsx';
import { Remedies } from '../remedies.tsx';

/** The card fades in only after a moment, and starts anew with each job, so quick maps never show it. */
function Busy() {
  const { session, chores, mapped } = useStudio();
  const [job, progress, chore] = [session.job.value, session.progress.value, chores.value[0]];
  if (!job && !chore) return null;
  // The views are ready to be used, so nothing covers them. The line of figures tells of it.
  if (job?.rough && !chore) return null;
  const label = progress
    ? STAGE_NAMES[progress.stage]
    : (chore?.label ?? (mapped ? 'Working' : 'Starting the engine'));
  return (
    <div key={job ?? chore} class="busy card">
      <span role="status">{label}…</span>
      {progress ? <progress aria-label={label} value={progress.fraction} /> : <progress aria-label={label} />}
      {job && (mapped || progress) && <Button label="Cancel" look="quiet" onClick={() => session.cancel()} />}
    </div>
  );
}

const ICONS: Record<string, LucideIcon> = { danger: CircleAlert, warning: TriangleAlert, info: Info };

export function Notice({
  tone,
  onClose,
  children,
}: {
  tone: string;
  onClose(): void;
  children: ComponentChildren;
}) {
  const Icon = ICONS[tone];
  return (
    <div class={`notice card ${tone}`} role={tone === 'info' ? 'status' : 'alert'}>
      <Icon aria-hidden="true" />
      <div>{children}</div>
      <Button label="Dismiss" icon={X} look="icon quiet" onClick={onClose} />
    </div>
  );
}

/** Lesser warnings only turn the mark amber. A dismissed one stays away while its kind stays the same, whatever its numbers. */
function Shortfall() {
  const { mapped } = useStudio();
  const [dismissed, setDismissed] = useState<{ mesh: unknown; kind: string } | null>(null);
  // What a finer map is about to mend is no news.
  if (mapped?.result.report.status !== 'degraded' || mapped.pending === 'finer') return null;
  const { warnings } = mapped.result.report;
  const current = { mesh: mapped.opened.mesh, kind: warnings.join().replace(/[\d.,e+-]/g, '') };
  if (dismissed?.mesh === current.mesh && dismissed.kind === current.kind) return null;
  return (
    <Notice tone="warning" onClose={() => setDismissed(current)}>
      <p>{warnings[0]}</p>
      {warnings.length > 1 && <p class="hint">The report has {warnings.length - 1} more.</p>}
      <Remedies />
    </Notice>
  );
}

export function Notices() {
  const { error, remark, mapped } = useStudio();
  const clear = (message: typeof error) => () => {
    message.value = null;
  };
  return (
    <div class="notices">
      {error.value !== null && (
        <Notice tone="danger" onClose={clear(error)}>
          <p>{error.value}</p>
          {mapped && <p class="hint">The last good map is still here.</p>}
        </Notice>
      )}
      <Shortfall />
      {remark.value && (
        <Notice tone="info" onClose={clear(remark)}>
          <p>{remark.value}</p>
        </Notice>
      )}
      <Busy />
    </div>
  );
}
