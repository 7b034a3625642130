// Splits a formula into numbers, names and symbols.

import { CircletError } from '../errors.ts';
import { binaryFunctions, unaryFunctions, variables } from './functions.ts';

export interface Token {
  kind: 'number' | 'name' | 'symbol' | 'end';
  text: string;
  position: number;
}

const longestFormula = 1000;

const synonyms = new Map(Object.entries({ '**': '^', '−': '-', '·': '*', '×': '*', π: 'pi', θ: 'theta' }));

const names = [...variables.keys(), ...unaryFunctions.keys(), ...binaryFunctions.keys()].sort(
  (a, b) => b.length - a.length,
);

export function formulaError(message: string, position: number): CircletError {
  return new CircletError('invalid-formula', message, position);
}

/** Reads `xy` or `ipi` as a product of known names. */
function splitWord(word: string, start: number): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < word.length; ) {
    const text = names.find((name) => word.toLowerCase().startsWith(name, at));
    if (!text)
      throw formulaError(`"${word}" is not a known name. The variables are z, x, y, r and theta.`, start);
    tokens.push({ kind: 'name', text, position: start + at });
    at += text.length;
  }
  return tokens;
}

export function tokenize(formula: string): Token[] {
  if (formula.length > longestFormula) {
    throw formulaError(`A formula may have at most ${longestFormula} characters.`, longestFormula);
  }
  const pattern = /((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|([a-zA-Z]+)|(\*\*|[<>]=?|[-+*/^(),|−·×πθ])|\S/gu;
  const tokens: Token[] = [];
  for (const { 0: text, 1: number, 2: word, 3: symbol, index: position } of formula.matchAll(pattern)) {
    const plain = synonyms.get(text) ?? text;
    if (number) tokens.push({ kind: 'number', text, position });
    else if (word) tokens.push(...splitWord(word, position));
    else if (symbol) tokens.push({ kind: variables.has(plain) ? 'name' : 'symbol', text: plain, position });
    else throw formulaError(`"${text}" has no meaning in a formula.`, position);
  }
  return [...tokens, { kind: 'end', text: '', position: formula.length }];
}
