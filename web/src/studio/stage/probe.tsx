import { useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { dilatation, modulus } from '../../geometry/complex.ts';
import { muAt } from '../../mapping/reading.ts';
import { formatComplex } from '../../widgets/format.ts';
import { ellipseOf } from '../../widgets/mu-disk.ts';
import { useStudio } from '../context.ts';

/** What the map does at the spot that is pointed at. */
export function Probe() {
  const studio = useStudio();
  const { scene, mapped } = studio;
  const spot = useSignal(scene.spot);
  useEffect(
    () =>
      scene.listen(() => {
        spot.value = scene.spot;
      }),
    [scene, spot],
  );
  if (!mapped || !spot.value) return null;
  const { asked, achieved } = muAt(mapped, spot.value);
  return (
    <section class="probe card" aria-label="The map at the pointer">
      <svg viewBox="0 0 104 44" role="img" aria-label="A small circle, and the ellipse that it becomes">
        <circle cx="17" cy="22" r="14" />
        <path class="arrow" d="M39 22h15m-4 -4l4 4l-4 4" />
        <ellipse {...ellipseOf(achieved, 81, 22, 14 + 7 * Math.min(modulus(achieved), 1))} />
        <ellipse class="asked" {...ellipseOf(asked, 81, 22, 14 + 7 * modulus(asked))} />
      </svg>
      <dl>
        <dt>μ asked</dt>
        <dd>{formatComplex(asked, 3)}</dd>
        <dt>μ achieved</dt>
        <dd>{formatComplex(achieved, 3)}</dd>
        <dt>K</dt>
        <dd>{modulus(achieved) < 1 ? dilatation(achieved).toFixed(2) : 'folded'}</dd>
      </dl>
    </section>
  );
}
