import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { codeBlocks } from '../support/manual.ts';
import { root, scratchFolder, succeed } from '../support/workspace.ts';

const folder = scratchFolder();

test("the manual's C++ example builds against the installed core", async () => {
  await succeed(root, 'cmake', '--install', 'build/native', '--prefix', join(folder, 'prefix'));
  writeFileSync(join(folder, 'CMakeLists.txt'), codeBlocks('docs/library.md', 'cmake')[0]);
  writeFileSync(join(folder, 'main.cpp'), codeBlocks('docs/library.md', 'cpp')[0]);
  await succeed(
    folder,
    'cmake',
    '-G',
    'Ninja',
    '-B',
    'build',
    `-DCMAKE_PREFIX_PATH=${join(folder, 'prefix')}`,
  );
  await succeed(folder, 'cmake', '--build', 'build');
  expect(await succeed(folder, 'build/example')).toBe('0 folds, on a disk of radius 0.5\n');
});
