// A user's project, outside the checkout, with the package installed and the files that the manual names.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createEngine } from 'circlet';
import { objText } from './meshes.ts';
import { root, succeed } from './workspace.ts';

export async function install(folder: string, specifier: string): Promise<void> {
  writeFileSync(join(folder, 'package.json'), '{"name": "example", "private": true, "type": "module"}');
  await succeed(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', specifier);
  const engine = await createEngine({ threads: 1 });
  const face = await engine.sample('mask', { vertices: 1500 });
  const [, , texture] = await engine.write(await engine.map(face), { format: 'obj' });
  writeFileSync(join(folder, 'face.obj'), objText(face));
  writeFileSync(join(folder, 'skin.png'), texture.bytes);
  engine.close();
}

/** Packs what has been built. Building again would take wasm/dist from under the other tests. */
export async function installTarball(folder: string): Promise<void> {
  const output = await succeed(root, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder);
  await install(folder, `./${output.trim().split('\n').at(-1)}`);
}
