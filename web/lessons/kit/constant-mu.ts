import type { Complex } from 'circlet';
import { MuDisk } from '../../src/widgets/mu-disk.ts';
import { type Figure, linkStudio } from './figure.ts';

const VERTICES = 3000;

/** The mask under one value of μ, which the reader drags. */
export async function constantMu(frame: Figure, value: Complex, pattern: 'checker' | 'circles') {
  // three.js and the engine are fetched only by a reader who gets this far.
  const { mapFigure, meanModulus } = await import('./map-figure.ts');
  const { scene, show } = await mapFigure(frame, 'mask', VERTICES);
  const report = frame.numbers('|μ| asked for', 'Mean |μ| measured');
  const update = frame.live(async () => {
    const mu = disk.value;
    linkStudio({ sample: 'mask', vertices: VERTICES, mu: `${mu[0]}+(${mu[1]})*i`, texture: pattern });
    report(Math.hypot(...mu).toFixed(2), meanModulus(await show({ mu })).toFixed(2));
  });
  const disk = new MuDisk({ label: 'μ of the mask', value, limit: 0.6, onInput: update });
  frame.controls.append(disk.element);
  scene.setTexture({ pattern });
  update();
}
