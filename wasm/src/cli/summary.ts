// The command's report, and the few lines that it prints in place of it.

import { targets } from '../domains/targets.ts';
import type { Report, Target } from '../types/map.ts';
import type { Output } from './disk.ts';
import { count, sizeOf } from './terminal.ts';

export interface CommandReport extends Report {
  /** After remeshing: the mesh that was mapped. `vertices` and `triangles` are then the new mesh's. */
  source?: { vertices: number; triangles: number };
  /** What the files that were written leave out of the input, or change in it. */
  notes: string[];
  seconds: Report['seconds'] & { read: number; write: number; remesh?: number };
}

const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

/** Where there is more to say of a domain than its usual words and its modulus. */
const domainWords: Partial<Record<Target, (report: Report) => string | undefined>> = {
  circles: ({ parts }) => (parts > 1 ? `${parts} disks` : undefined),
  polygon: ({ corners }) => `a polygon of ${corners.length} corners`,
};

/** What the mesh was mapped onto, and how well. */
function outcome(report: Report): [domain: string, quality: string] {
  const { target, modulus, holes, folds, charts, coverage, even, seams, meanError, patches } = report;
  const words = domainWords[target]?.(report) ?? targets[target].words;
  if (target === 'atlas') {
    return [
      `${words} of ${count(charts, 'chart')}, which covers ${percent(coverage)} of the texture`,
      `Even on ${percent(even)} of the surface, seams ${seams.toFixed(2)}, ${count(folds, 'fold')};`,
    ];
  }
  return [
    `${words}${modulus === null ? '' : ` of modulus ${modulus.toPrecision(6)}`} with ${count(holes, 'hole')}`,
    `Mean error ${meanError.toPrecision(3)}, ${count(folds, 'fold')}; ${count(patches, 'patch', 'patches')}`,
  ];
}

export function summary(report: CommandReport, outputs: Output[]): string[] {
  const [domain, quality] = outcome(report);
  return [
    ...report.repairs.map(({ message }) => message),
    `Mapped ${sizeOf(report.source ?? report)} onto ${domain}.`,
    `${quality} on ${count(report.threads, 'thread')} in ${report.seconds.map.toFixed(2)} s.`,
    ...(report.tolerance
      ? [`Error by area ${report.areaError.toPrecision(3)}, widest arc ${report.widestArc.toFixed(1)}°.`]
      : []),
    ...(report.source ? [`Remeshed to ${sizeOf(report)}.`] : []),
    `Wrote ${outputs.map(({ path }) => path).join(', ')}`,
    ...report.notes,
  ];
}
