import { parseFormula } from 'circlet';
import { expect, test } from 'vitest';

// All at z = 3 + 4i.
test.each([
  ['0.4*z^2', -2.8, 9.6],
  ['0.3i', 0, 0.3],
  ['2xy - iz', 28, -3],
  ['-z^2', 7, -24],
  ['2^3^2', 512, 0],
  ['2**-1', 0.5, 0],
  ['1/2z', 1.5, 2],
  ['8 - 4 - 2', 2, 0],
  ['1e-1 + .5 + 2.', 2.6, 0],
  ['2e', 2 * Math.E, 0],
  ['r e^(iθ)', 3, 4],
  ['z/conj(z)', -0.28, 0.96],
  ['2|z| |x - |y||', 10, 0],
  ['sqrt(-4)', 0, 2],
  ['sqrt(z)', 2, 1],
  ['0^0.5', 0, 0],
  ['exp(log(z))', 3, 4],
  ['tan(z) cos(z) - sin(z) + cosh(z)^2 - sinh(z)^2', 1, 0],
  ['tanh(z) - sinh(z)/cosh(z) + tanh(1000x)', 1, 0],
  ['Re(z) + Im(z)i + arg(i)/π', 3.5, 4],
  ['(x > 2)(y <= 3) + 2(x < y)', 2, 0],
  ['min(x, y) + max(x, y)i + floor(-0.5) + sign(z)', 2.6, 4.8],
])('%s', (formula, re, im) => {
  expect(parseFormula(formula)(3, 4)).toEqual([expect.closeTo(re, 10), expect.closeTo(im, 10)]);
});

test.each([
  ['', 0, /ends/],
  ['0.4*', 4, /ends/],
  ['(z + 1', 6, /"\)"/],
  ['z + 1)', 5, /operator/],
  ['0,3', 1, /Decimals take a point/],
  ['z2', 1, /operator/],
  ['1 + foo(z)', 4, /"foo"/],
  ['sin z', 4, /after sin/],
  ['min(z)', 5, /","/],
  ['z; process.exit()', 1, /";"/],
  ['constructor', 0, /not a known name/],
  [`${'('.repeat(400)}z${')'.repeat(400)}`, 101, /nested/],
  ['z+'.repeat(600), 1000, /at most/],
])('fault %# is refused at its position', (formula, position, message) => {
  expect(() => parseFormula(formula)).toThrow(
    expect.objectContaining({ code: 'invalid-formula', position, message: expect.stringMatching(message) }),
  );
});
