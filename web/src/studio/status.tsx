import type { MapResult } from 'circlet';
import { CircleCheck, TriangleAlert } from 'lucide-preact';
import { useMemo } from 'preact/hooks';
import { dilatation } from '../geometry/complex.ts';
import type { Mapped } from '../mapping/compute.ts';
import { findsMu } from '../mapping/finer.ts';
import { moduli } from '../mapping/measures.ts';
import { counted, formatAngleError, formatSeconds, formatSmall } from '../widgets/format.ts';
import { useStudio } from './context.ts';

function meanDilatation({ muAchieved }: MapResult): number {
  const sizes = moduli(muAchieved);
  let sum = 0;
  for (let t = 0; t < sizes.length; t++) sum += sizes[t];
  return dilatation([sum / sizes.length, 0]);
}

/** What the domain is like. */
function Shape({ options, result: { report } }: Mapped) {
  if (options.pins) return <span>{counted(options.pins.length, 'pin')}</span>;
  if (report.target === 'atlas') return <span>{counted(report.charts, 'chart')}</span>;
  if (report.modulus === null) return <span>{counted(report.holes, 'hole')}</span>;
  return <span title="Its width over its height.">modulus {report.modulus.toFixed(3)}</span>;
}

/** How good the map is, by the measure that suits what was asked. */
function Merit({ options, result }: Mapped) {
  const { target, even, meanError, modulus } = result.report;
  const stretch = useMemo(() => findsMu(options) && meanDilatation(result), [options, result]);
  if (target === 'atlas') {
    return (
      <span title="The share of the surface on which the texture is stretched or shrunk by at most 1.5.">
        {Math.floor(100 * even + 1e-6)}% even
      </span>
    );
  }
  if (stretch !== false) {
    return (
      <span title="How many times as long as it is wide a small circle becomes, at the mean |μ|.">
        stretch {stretch.toFixed(2)}
      </span>
    );
  }
  return (
    <span
      class={modulus === null ? '' : 'minor'}
      title={`The mean error in μ is ${formatSmall(meanError)}. Click for the report.`}
    >
      angle error {formatAngleError(meanError)}
    </span>
  );
}

/** The map's vital figures. They open the whole report. */
export function Status() {
  const { mapped, dialog, session } = useStudio();
  if (!mapped) return <div class="status" />;
  const { report } = mapped.result;
  const vertices = mapped.remeshed ? mapped.remeshed.positions.length / 3 : report.vertices;
  const isWarned = report.warnings.length > 0;
  const isSubdividing = session.job.value?.rough?.pending === 'finer';
  const Icon = isWarned ? TriangleAlert : CircleCheck;
  const verdict = report.status === 'degraded' ? 'falls short' : isWarned ? 'has a warning' : 'is checked';
  const open = () => {
    dialog.value = 'report';
  };
  return (
    <button type="button" class={isWarned ? 'status warned' : 'status'} aria-haspopup="dialog" onClick={open}>
      <Icon role="img" aria-hidden="false" aria-label={`Report: the map ${verdict}.`} />
      <span class="status-lines">
        <span class="status-line">
          <span>{counted(vertices, 'vertex', 'vertices')}</span>
          <Shape {...mapped} />
          <span class={report.folds > 0 ? 'bad' : ''}>
            {report.folds > 0 ? counted(report.folds, 'fold') : 'no folds'}
          </span>
        </span>
        <span class="status-line">
          <Merit {...mapped} />
          {isWarned && !isSubdividing ? (
            <span class="minor warning">{counted(report.warnings.length, 'warning')}</span>
          ) : (
            <span class="minor">
              {isSubdividing
                ? 'subdividing…'
                : `${formatSeconds(report.seconds.map)} on ${counted(report.threads, 'thread')}`}
            </span>
          )}
        </span>
      </span>
    </button>
  );
}
