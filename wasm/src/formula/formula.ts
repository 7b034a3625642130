// Parses a formula into nested closures. No text is ever run as code.

import type { MuFunction } from '../types/map.ts';
import type { Complex } from '../types/mesh.ts';
import type { Binary, Unary } from './functions.ts';
import {
  abs,
  binaryFunctions,
  multiply,
  negate,
  operators,
  power,
  unaryFunctions,
  variables,
} from './functions.ts';
import { formulaError, type Token, tokenize } from './tokens.ts';

const deepestNesting = 100;

function apply(f: Unary, a: MuFunction): MuFunction {
  return (x, y) => f(a(x, y));
}

function combine(f: Binary, a: MuFunction, b: MuFunction): MuFunction {
  return (x, y) => f(a(x, y), b(x, y));
}

class Parser {
  readonly #tokens: Token[];
  #next = 0;
  /** What closes each bracket that is open. */
  readonly #closers: string[] = [];

  constructor(formula: string) {
    this.#tokens = tokenize(formula);
  }

  parse(): MuFunction {
    const result = this.#operation(0);
    if (this.#token.kind !== 'end') throw this.#unexpected('an operator');
    return result;
  }

  get #token(): Token {
    return this.#tokens[this.#next];
  }

  #accept(text: string): boolean {
    const found = this.#token.text === text;
    if (found) this.#next++;
    return found;
  }

  #unexpected(wanted: string): Error {
    const { kind, text, position } = this.#token;
    const found = kind === 'end' ? 'the formula ends' : `found "${text}"`;
    const hint = text === ',' ? ' Decimals take a point, as in 0.5.' : '';
    return formulaError(`Expected ${wanted}, but ${found}.${hint}`, position);
  }

  #operation(level: number): MuFunction {
    if (level === operators.length) return this.#signed();
    let left = this.#operation(level + 1);
    for (;;) {
      const operator = operators[level].get(this.#token.text);
      const implicit = level === operators.length - 1 && this.#startsFactor();
      if (!operator && !implicit) return left;
      if (operator) this.#next++;
      left = combine(operator ?? multiply, left, this.#operation(level + 1));
    }
  }

  /** Whether a product goes on without its sign, as in `2z` or `x(1 - r)`. */
  #startsFactor(): boolean {
    const { kind, text } = this.#token;
    return kind === 'name' || text === '(' || (text === '|' && this.#closers.at(-1) !== '|');
  }

  #signed(): MuFunction {
    if (this.#accept('-')) return apply(negate, this.#signed());
    if (this.#accept('+')) return this.#signed();
    const base = this.#atom();
    return this.#accept('^') ? combine(power, base, this.#signed()) : base;
  }

  #atom(): MuFunction {
    if (this.#accept('(')) return this.#until(')');
    if (this.#accept('|')) return apply(abs, this.#until('|'));
    const { kind, text } = this.#token;
    if (kind !== 'name' && kind !== 'number') throw this.#unexpected('a number, a name or "("');
    this.#next++;
    if (kind === 'name') return variables.get(text) ?? this.#call(text);
    const value: Complex = [Number(text), 0];
    return () => value;
  }

  #call(name: string): MuFunction {
    if (!this.#accept('(')) throw this.#unexpected(`"(" after ${name}`);
    const unary = unaryFunctions.get(name);
    if (unary) return apply(unary, this.#until(')'));
    return combine(binaryFunctions.get(name) as Binary, this.#until(','), this.#until(')'));
  }

  #until(closer: string): MuFunction {
    if (this.#closers.push(closer) > deepestNesting) {
      throw formulaError('The brackets are nested too deeply.', this.#token.position);
    }
    const inner = this.#operation(0);
    if (!this.#accept(closer)) throw this.#unexpected(`"${closer}"`);
    this.#closers.pop();
    return inner;
  }
}

/**
 * Turns a formula in z, x, y, r and theta, such as `0.4*z^2` or `0.3i`, into a function.
 * Throws a `CircletError` with the code `invalid-formula` and the position of the fault.
 */
export function parseFormula(formula: string): MuFunction {
  return new Parser(formula).parse();
}
