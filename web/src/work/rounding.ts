import type { Complex } from 'circlet';

/** Rounds to about a ten-thousandth of `scale`, which keeps links short. */
export function roundFor(scale: number): (value: number) => number {
  const exponent = Math.floor(Math.log10(scale)) - 4;
  return (value) => Number(`${Math.round(value / 10 ** exponent)}e${exponent}`);
}

/** For a number near 1, such as an angle or a coordinate of the disk. */
export const round = roundFor(1);

export const roundPoint = ([x, y]: Complex): Complex => [round(x), round(y)];
