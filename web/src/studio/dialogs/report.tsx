import type { MapResult, Recovery, Report, Stage } from 'circlet';
import { findsMu } from '../../mapping/finer.ts';
import { STAGE_NAMES } from '../../mapping/stages.ts';
import { loopColours } from '../../views/marks.ts';
import {
  formatAngleError,
  formatComplex,
  formatCount,
  formatSeconds,
  formatShare,
  formatSmall,
} from '../../widgets/format.ts';
import { meshTitle } from '../../work/work.ts';
import { useStudio } from '../context.ts';
import { Group } from '../controls.tsx';
import { Remedies } from '../remedies.tsx';
import { Dialog } from './dialog.tsx';
import { TimelineButton } from './timeline.tsx';

const RECOVERIES: Record<Recovery, string> = {
  'split-patch': 'A patch overlapped itself when flattened, and was cut again.',
  untangle: 'Folded triangles were opened by a local solve.',
  'another-cut': 'A weld failed, so the surface was cut elsewhere.',
  'fewer-patches': 'Fewer patches were used than were asked for, since welds failed.',
  descent: 'The map was grown from one that cannot fold, without welding.',
  'free-boundary': 'No circle map could be held, so the boundary was left free.',
};

const MOST_HOLES_LISTED = 12;

function Figures({ report }: { report: Report }) {
  const figures = {
    Vertices: formatCount(report.vertices),
    Triangles: formatCount(report.triangles),
    ...(report.target === 'atlas'
      ? { Charts: formatCount(report.charts), 'Seam length': report.seams.toFixed(2) }
      : { Holes: formatCount(report.holes), Patches: formatCount(report.patches) }),
    'Even texture': `${(100 * report.even).toFixed(1)}%`,
    'Square filled': formatShare(report.coverage),
    'Mean error': formatSmall(report.meanError),
    'Error by area': formatSmall(report.areaError),
    'Worst error': formatSmall(report.maxError),
    Folds: formatCount(report.folds),
    ...(report.target === 'circles' && { Circularity: formatSmall(report.circularity) }),
    ...(report.modulus !== null && { Modulus: report.modulus.toPrecision(5) }),
    ...(report.ringModulus !== null && { 'Ring modulus': report.ringModulus.toPrecision(4) }),
  };
  return (
    <dl class="facts">
      {Object.entries(figures).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function Holes({ result: { surface, report } }: { result: MapResult }) {
  const colours = loopColours(surface.loops);
  const holes = report.circles
    .map((circle, i) => ({ ...circle, i }))
    .filter(({ i, radius }) => !surface.loops[i].outer && radius > 0);
  if (report.target !== 'circles' || holes.length === 0) return null;
  return (
    <Group title="Circles, in the unit disk">
      <table class="figures">
        <thead>
          <tr>
            <th scope="col">Loop</th>
            <th scope="col">Centre</th>
            <th scope="col">Radius</th>
          </tr>
        </thead>
        <tbody>
          {holes.slice(0, MOST_HOLES_LISTED).map(({ centre, radius, i }) => (
            <tr key={i}>
              <th scope="row">
                <span class="key" style={{ background: colours[i] }} /> {i}
              </th>
              <td>{formatComplex([2 * centre[0] - 1, 2 * centre[1] - 1], 3)}</td>
              <td>{(2 * radius).toPrecision(3)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {holes.length > MOST_HOLES_LISTED && <p class="hint">The exported report lists all {holes.length}.</p>}
    </Group>
  );
}

function Times({ report: { seconds, threads } }: { report: Report }) {
  const stages = (Object.keys(STAGE_NAMES) as Stage[]).filter((stage) => seconds[stage] > 0);
  return (
    <Group
      title={`${formatSeconds(seconds.map)} on ${threads === 1 ? 'one thread' : `${threads} threads`}`}
      action={<TimelineButton />}
    >
      <dl class="times">
        {stages.map((stage) => (
          <div key={stage}>
            <dt>{STAGE_NAMES[stage]}</dt>
            <dd>
              <span class="share" style={{ width: `${(75 * seconds[stage]) / seconds.map}%` }} />
              {formatSeconds(seconds[stage])}
            </dd>
          </div>
        ))}
      </dl>
    </Group>
  );
}

export function ReportDialog() {
  const { mapped } = useStudio();
  if (!mapped) return null;
  const { report, surface } = mapped.result;
  const notes = [
    ...surface.info.repairs.map(({ message }) => message),
    ...report.recoveries.map((kind) => RECOVERIES[kind]),
  ];
  return (
    <Dialog title={meshTitle(mapped.work)}>
      <div>
        <p>{surface.info.summary}</p>
        {notes.length > 0 && (
          <ul>
            {notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        )}
      </div>
      {report.warnings.map((warning) => (
        <p key={warning} class="shortfall">
          {warning}
        </p>
      ))}
      <Remedies />
      <Figures report={report} />
      <p class="hint">
        The error is how far a triangle’s stretch, <i>μ</i>, is from the one asked for: 0 is exact, and{' '}
        {formatSmall(report.meanError)} bends an angle by up to {formatAngleError(report.meanError)}. A fold
        is a triangle that is turned over. A texture is even where it is stretched or shrunk by at most 1.5.
        {findsMu(mapped.options) &&
          ' Pins and equal areas are met by stretching, which is counted as error here.'}
        {report.target === 'atlas' && ' Seams are measured against the square root of the area.'}
      </p>
      <Holes result={mapped.result} />
      <Times report={report} />
    </Dialog>
  );
}
