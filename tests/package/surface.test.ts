// What is released must keep working. A line may be added to these records, but none may change or go.

import { join } from 'node:path';
import * as library from 'circlet';
import { expect, test } from 'vitest';
import { declarationsOf, missingFrom } from '../support/declarations.ts';
import { readPage } from '../support/manual.ts';
import { circlet, root } from '../support/workspace.ts';

const optionsIn = (text: string) => [...new Set(text.match(/(?<![\w-])--[a-z][a-z-]+/g))].sort();

test('the names that the package exports, under Node and in a browser', async () => {
  const names = [
    'CircletError',
    'createEngine',
    'createPointMap',
    'fittingTargets',
    'meshEndings',
    'parseFormula',
    'repairKinds',
    'samples',
    'suggestCorners',
  ];
  expect(Object.keys(library).sort()).toEqual(names);
  expect(Object.keys(await import(join(root, 'wasm/dist/index.js'))).sort()).toEqual(names);
});

test('the names that circlet/three exports, under Node and in a browser', async () => {
  expect(Object.keys(await import('circlet/three'))).toEqual(['unwrap']);
  expect(Object.keys(await import(join(root, 'wasm/dist/three.js')))).toEqual(['unwrap']);
});

test('the published types', async () => {
  const folder = 'wasm/dist/types/wasm/src';
  const files = [
    'errors',
    'meshing/point-map',
    'types/engine',
    'types/explain',
    'types/file',
    'types/map',
    'types/mesh',
    'index',
    'three/unwrap',
    'three/index',
  ];
  const declarations = files.map((file) => readPage(`${folder}/${file}.d.ts`)).join('');
  const bare = declarations.replace(/^ *\/\*\*.*?\*\/\n|^import [^\n]*\n/gms, '');
  await expect(bare).toMatchFileSnapshot('fixtures/surface.txt');
});

test("the command's options, each of which the manual describes", async () => {
  const options = optionsIn((await circlet(root, '--help')).stdout);
  await expect(`${options.join('\n')}\n`).toMatchFileSnapshot('fixtures/options.txt');
  expect(optionsIn(readPage('docs/command-line.md'))).toEqual(options);
});

test('the targets, in the order of their numbers', () => {
  const released = ['circles', 'free', 'atlas', 'rectangle', 'polygon', 'outline', 'annulus', 'sphere'];
  const declared = readPage('wasm/dist/types/wasm/src/domains/target-list.generated.d.ts').match(
    /\w+(?=: \{\n +takes)/g,
  );
  expect(declared?.slice(0, released.length)).toEqual(released);
});

test('the declarations of the C++ headers', () => {
  const targets = readPage('core/include/circlet/target_list.h').match(/(?<=^ *TARGET\()\w+/gm) ?? [];
  const expanded = (header: string) => header.replace(/CIRCLET_TARGETS\(\w+\)/, targets.join(', '));
  const headers = readPage('tests/package/fixtures/headers.txt').split(/^# /m).slice(1);
  expect(headers.length).toBeGreaterThan(0);
  for (const [name, ...released] of headers.map((header) => header.trim().split('\n'))) {
    const present = declarationsOf(expanded(readPage(`core/include/circlet/${name}`)));
    expect(missingFrom(present, released), name).toEqual([]);
  }
  const changed = declarationsOf('struct A { int b = 1; int a; }; // int c;');
  expect(missingFrom(changed, ['int a', 'int b = 1', 'int c'])).toEqual(['int b = 1', 'int c']);
});
