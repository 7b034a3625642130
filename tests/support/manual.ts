// The examples in the manual.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './workspace.ts';

export const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)];

export const readPage = (page: string) => readFileSync(join(root, page), 'utf8');

export function codeBlocks(page: string, language: string): string[] {
  return [...readPage(page).matchAll(/^```(\w*)\n(.*?)^```$/gms)]
    .filter((block) => block[1] === language)
    .map((block) => block[2]);
}
