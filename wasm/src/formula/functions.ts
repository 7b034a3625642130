// Complex arithmetic, and the names that a formula may use.

import type { MuFunction } from '../types/map.ts';
import type { Complex } from '../types/mesh.ts';

export type Binary = (a: Complex, b: Complex) => Complex;
export type Unary = (z: Complex) => Complex;

const real = (value: number): Complex => [value, 0];
const modulus = (z: Complex) => Math.sqrt(z[0] * z[0] + z[1] * z[1]);
const polar = (radius: number, angle: number): Complex => [
  radius * Math.cos(angle),
  radius * Math.sin(angle),
];

// Subtracting from zero gives no −0, which would put sqrt(-1) on the other branch.
export const negate: Unary = (z) => [0 - z[0], 0 - z[1]];
export const abs: Unary = (z) => real(modulus(z));
export const multiply: Binary = (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];

const divide: Binary = (a, b) => {
  const norm = b[0] * b[0] + b[1] * b[1];
  return [(a[0] * b[0] + a[1] * b[1]) / norm, (a[1] * b[0] - a[0] * b[1]) / norm];
};
const angle = (z: Complex) => Math.atan2(z[1] + 0, z[0]);
const exp: Unary = (z) => polar(Math.exp(z[0]), z[1]);
const log: Unary = (z) => [Math.log(modulus(z)), angle(z)];
const sin: Unary = ([x, y]) => [Math.sin(x) * Math.cosh(y), Math.cos(x) * Math.sinh(y)];
const cos: Unary = ([x, y]) => [Math.cos(x) * Math.cosh(y), -Math.sin(x) * Math.sinh(y)];
const sinh: Unary = ([x, y]) => [Math.sinh(x) * Math.cos(y), Math.cosh(x) * Math.sin(y)];
const cosh: Unary = ([x, y]) => [Math.cosh(x) * Math.cos(y), Math.sinh(x) * Math.sin(y)];

const tanh: Unary = ([x, y]) => {
  // In this form a steep step such as tanh(1000x) does not overflow.
  const [t, u] = [Math.tanh(x), Math.tan(y)];
  return divide([t, u], [1, t * u]);
};

export const power: Binary = (base, exponent) => {
  const [n, imaginary] = exponent;
  if (imaginary === 0 && Number.isInteger(n) && Math.abs(n) <= 16) {
    let product = real(1);
    for (let k = Math.abs(n); k > 0; k--) product = multiply(product, base);
    return n < 0 ? divide(real(1), product) : product;
  }
  return modulus(base) === 0 && n > 0 ? real(0) : exp(multiply(exponent, log(base)));
};

/** By precedence, loosest first. A comparison looks at real parts, and gives 1 or 0. */
export const operators: readonly ReadonlyMap<string, Binary>[] = [
  new Map<string, Binary>([
    ['<', (a, b) => real(Number(a[0] < b[0]))],
    ['>', (a, b) => real(Number(a[0] > b[0]))],
    ['<=', (a, b) => real(Number(a[0] <= b[0]))],
    ['>=', (a, b) => real(Number(a[0] >= b[0]))],
  ]),
  new Map<string, Binary>([
    ['+', (a, b) => [a[0] + b[0], a[1] + b[1]]],
    ['-', (a, b) => [a[0] - b[0], a[1] - b[1]]],
  ]),
  new Map([
    ['*', multiply],
    ['/', divide],
  ]),
];

export const variables: ReadonlyMap<string, MuFunction> = new Map<string, MuFunction>([
  ['z', (x, y) => [x, y]],
  ['x', (x) => real(x)],
  ['y', (_, y) => real(y)],
  ['r', (x, y) => abs([x, y])],
  ['theta', (x, y) => real(Math.atan2(y, x))],
  ['i', () => [0, 1]],
  ['pi', () => real(Math.PI)],
  ['e', () => real(Math.E)],
]);

export const unaryFunctions: ReadonlyMap<string, Unary> = new Map(
  Object.entries<Unary>({
    abs,
    arg: (z) => real(angle(z)),
    conj: (z) => [z[0], 0 - z[1]],
    re: (z) => real(z[0]),
    im: (z) => real(z[1]),
    sign: (z) => (modulus(z) === 0 ? z : divide(z, abs(z))),
    floor: (z) => [Math.floor(z[0]), Math.floor(z[1])],
    sqrt: (z) => polar(Math.sqrt(modulus(z)), angle(z) / 2),
    exp,
    log,
    ln: log,
    sin,
    cos,
    tan: (z) => divide(sin(z), cos(z)),
    sinh,
    cosh,
    tanh,
  }),
);

export const binaryFunctions: ReadonlyMap<string, Binary> = new Map<string, Binary>([
  ['min', (a, b) => (a[0] <= b[0] ? a : b)],
  ['max', (a, b) => (a[0] >= b[0] ? a : b)],
  ['pow', power],
]);
