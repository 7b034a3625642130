// The sphere beside BFF's --mapToSphere. Both commands' files are measured here, in the same way.

import { readFileSync } from 'node:fs';
import type { Mesh } from 'circlet';
import { mean, pointAt, quasiConformalErrors, trianglesOf } from '../support/measure.ts';
import { median, round } from './figures.ts';
import { timeBff, timeCommand } from './programs.ts';

/** Both write the points of the sphere as positions, with the input's vertices first. */
function pointsOf(file: string): Float64Array {
  const lines = readFileSync(file, 'utf8').match(/^v .*/gm) ?? [];
  return Float64Array.from(lines.flatMap((line) => line.trim().split(/\s+/).slice(1).map(Number)));
}

/** A triangle is folded if it faces the other way from most. */
function countFolds(sphere: Mesh): number {
  const volumes = trianglesOf(sphere).map((corners) => {
    const [a, b, c] = corners.map((vertex) => pointAt(sphere.positions, 3, vertex));
    const [u, v] = [b, c].map((point) => point.map((x, axis) => x - a[axis]));
    return a.reduce(
      (sum, x, k) => sum + x * (u[(k + 1) % 3] * v[(k + 2) % 3] - u[(k + 2) % 3] * v[(k + 1) % 3]),
      0,
    );
  });
  const facing = (sign: number) => volumes.filter((volume) => sign * volume > 0).length;
  return volumes.length - Math.max(facing(1), facing(-1));
}

function row(mesh: Mesh, output: string, seconds: number[]) {
  const sphere = { positions: pointsOf(output), triangles: mesh.triangles };
  const error = round(mean(quasiConformalErrors(mesh, sphere)));
  return { error, folds: countFolds(sphere), whole: round(median(seconds)) };
}

/** `file` holds the mesh, which must be closed and of genus 0. */
export function benchSphere(name: string, mesh: Mesh, file: string, runs: number, bff?: string): void {
  console.log(`\n${name}, ${mesh.positions.length / 3} vertices, onto the sphere`);
  const turns = Array.from({ length: runs }, () => ({
    own: timeCommand(file, 2, ['map', '--target', 'sphere', '--flat']).whole as number,
    peer: bff ? timeBff(bff, file, '--mapToSphere').whole : 0,
  }));
  const timesOf = (key: 'own' | 'peer') => turns.map((turn) => turn[key]);
  console.table({
    Circlet: row(mesh, `${file}.out.obj`, timesOf('own')),
    ...(bff && { BFF: row(mesh, `${file}.bff.obj`, timesOf('peer')) }),
  });
}
