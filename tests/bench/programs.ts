// Times the programs that run in a process of their own: the command, the baseline and BFF.

import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Report } from 'circlet';

const inProject = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** The baseline is a yardstick, so it must not vary with the number of cores. */
const oneCore = { ...process.env, OMP_THREAD_LIMIT: '1', OPENBLAS_NUM_THREADS: '1' };

export interface Timing {
  report: Report & { seconds: { remesh?: number } };
  /** The peak resident memory of the process, where that can be told. */
  mebibytes: number;
  /** From the start of the process to its end, for the command. */
  whole?: number;
}

/** From a process's status as Linux gives it. Elsewhere it is NaN. */
export const peakMebibytes = (status: string) => Number(status.match(/VmHWM:\s*(\d+)/)?.[1]) / 1024;

const secondsSince = (start: number) => (performance.now() - start) / 1000;

export function timeCommand(
  file: string,
  threads: number,
  [command, ...options]: string[] = ['map'],
): Timing {
  const args = [command, file, '-o', `${file}.out.obj`, '--threads', String(threads), '--json', ...options];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--require', inProject('tests/bench/tell-peak.cjs'), inProject('wasm/dist/cli.js'), ...args],
    { encoding: 'utf8', maxBuffer: 2 ** 28 },
  );
  const whole = secondsSince(start);
  if (status !== 0) throw new Error(`circlet ${args.join(' ')} ended with ${status}\n${stderr}`);
  return { report: JSON.parse(stdout), mebibytes: peakMebibytes(stderr), whole };
}

export function timeBaseline(file: string): number {
  return Number(execFileSync(inProject('build/baseline'), { input: readFileSync(file), env: oneCore }));
}

/** Whether a program is linked to the slow reference BLAS or LAPACK, as far as `ldd` tells. */
export function hasReferenceBlas(program: string): boolean {
  const libraries = spawnSync('ldd', [program], { encoding: 'utf8' }).stdout ?? '';
  const paths = [...libraries.matchAll(/lib(?:blas|lapack)\.\S+ => (\/\S+)/g)].map(([, path]) =>
    realpathSync(path),
  );
  return paths.some((path) => !/openblas|mkl|blis/.test(path));
}

/**
 * BFF may use every core. It does not time itself, so `flatten` is NaN unless it was built to print that word and
 * the seconds of its function of that name.
 */
export function timeBff(program: string, file: string, option = '--flattenToDisk') {
  const start = performance.now();
  const output = execFileSync(program, [file, `${file}.bff.obj`, option], { encoding: 'utf8' });
  return { whole: secondsSince(start), flatten: Number(output.match(/^flatten (\S+)/m)?.[1]) };
}
