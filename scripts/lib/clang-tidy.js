// clang-tidy spends most of its time on the standard headers, so each folder is checked as one file.

import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { configure } from './cmake.js';
import { fail, jobs, root } from './run.js';

const execute = (command, args) => promisify(execFile)(command, args, { cwd: root, maxBuffer: 2 ** 26 });

/** The include paths and macros of the core's tests, which see all that any native code does. */
function nativeFlags() {
  configure('lint', { tests: true });
  const commands = JSON.parse(readFileSync(join(root, 'build/lint/compile_commands.json'), 'utf8'));
  const { command } = commands.find(({ file }) => file.endsWith('tests/core/main.cpp'));
  const flags = [...command.matchAll(/ (-I|-isystem |-D(?=DOCTEST))("[^"]+"|\S+)/g)];
  return ['-std=c++20', ...flags.map(([, flag, value]) => flag.trim() + value.replaceAll('"', ''))];
}

/** Gives the findings. Files whose private names clash are checked apart. */
async function check(files, flags) {
  const joined = join(root, 'build/lint', files[0].replaceAll('/', '-'));
  const include = (file) => `#include "${join(root, file)}"  // NOLINT(bugprone-suspicious-include)\n`;
  writeFileSync(joined, files.map(include).join(''));
  const findings = await execute('clang-tidy', ['--quiet', joined, '--', ...flags]).then(
    () => '',
    (error) => error.stdout || error.message,
  );
  if (files.length === 1 || !findings.includes('clang-diagnostic-error')) return findings;
  console.log(`The files of ${dirname(files[0])} do not compile as one, so checking them takes longer.`);
  const half = Math.ceil(files.length / 2);
  return (await check(files.slice(0, half), flags)) + (await check(files.slice(half), flags));
}

export async function clangTidy(files) {
  const native = nativeFlags();
  const emscripten = [
    ...native,
    ...(await execute('em++', ['--cflags'])).stdout.trim().split(/\s+/),
    '-fexceptions',
  ];
  const folders = [...new Set(files.map(dirname))];
  let findings = '';
  const work = async () => {
    for (let folder = folders.pop(); folder; folder = folders.pop()) {
      const inFolder = files.filter((file) => dirname(file) === folder);
      const found = await check(inFolder, folder.startsWith('wasm') ? emscripten : native);
      findings += found;
    }
  };
  await Promise.all(Array.from({ length: jobs }, work));
  if (findings) fail(findings);
}
