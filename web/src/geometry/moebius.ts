/** The Möbius maps of the unit disk onto itself. */
import type { Complex } from 'circlet';
import { add, argument, conjugate, divide, multiply, polar, scale, subtract, wrapAngle } from './complex.ts';

/** z → e^(i·angle)·(z − centre)/(1 − conj(centre)·z) */
export interface Motion {
  centre: Complex;
  angle: number;
}

const ONE: Complex = [1, 0];

export function applyMotion({ centre, angle }: Motion, z: Complex): Complex {
  return multiply(
    polar(1, angle),
    divide(subtract(z, centre), subtract(ONE, multiply(conjugate(centre), z))),
  );
}

function compose(second: Motion, first: Motion): Motion {
  const pulled = multiply(second.centre, polar(1, -first.angle));
  const weight = add(ONE, multiply(pulled, conjugate(first.centre)));
  return {
    centre: divide(add(first.centre, pulled), weight),
    angle: wrapAngle(first.angle + second.angle + 2 * argument(weight)),
  };
}

/** `motion`, followed by the hyperbolic translation that carries `from` straight to `to`. */
export function translateMotion(motion: Motion, from: Complex, to: Complex): Motion {
  const sending = (centre: Complex): Motion => ({ centre, angle: 0 });
  const step = applyMotion(sending(from), to);
  const translation = [sending(from), sending(scale(step, -1)), sending(scale(from, -1))];
  return translation.reduce((done, next) => compose(next, done), motion);
}
