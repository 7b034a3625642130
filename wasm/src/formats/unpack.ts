// From an archive to the mesh that is in it.

import { Allowance, type Entries, inflate, tarEntries, zipEntries } from './archive.ts';
import { type Content, kindOf } from './detect.ts';
import { meshEndings } from './endings.ts';
import { malformed, quoted, type SiblingReader } from './file.ts';

/** As in a .tar.gz that holds a .ply.gz. */
const mostLayers = 4;

/** Of models that are not read. The core tells each by its content, and says how to convert it. */
const unreadEndings =
  '3ds ctm dxf wrl x3d blend usd usda usdc abc step stp iges igs amf vtp vtu bz2 xz 7z rar'.split(' ');

const endingOf = (path: string) => path.slice(path.lastIndexOf('.') + 1).toLowerCase();

function chooseMesh(entries: Entries, warnings: string[]): string {
  const files = [...entries.keys()].filter((path) => !/(^|\/)(\.|__MACOSX\/)|\/$/.test(path));
  const named = files.filter((path) => meshEndings.includes(endingOf(path)));
  // An ending that is shared with other things, as .mat is with materials, counts only if there is no other.
  const sure = named.filter(
    (path) => !/\.(mat|zip|tar|tgz)$|(?<!\.(obj|ply|stl|off|vtk|glb|gltf|fbx|dae))\.gz$/i.test(path),
  );
  const unread = files.filter((path) => unreadEndings.includes(endingOf(path)));
  const [first, ...others] =
    [sure, named, unread, files.length === 1 ? files : []].find((paths) => paths.length > 0) ?? [];
  const list = (paths: string[]) =>
    paths.slice(0, 3).map(quoted).join(', ') + (paths.length > 3 ? ` and ${paths.length - 3} more` : '');
  if (first === undefined) {
    malformed(
      files.length === 0
        ? 'The archive is empty.'
        : `The archive holds no mesh that Circlet reads, only ${list(files)}.`,
    );
  }
  if (others.length > 0)
    warnings.push(
      `The archive holds several meshes. Circlet read ${quoted(first)}, and not ${list(others)}. Unpack it to choose another.`,
    );
  return first;
}

function siblingsIn(entries: Entries, meshPath: string): SiblingReader {
  const folder = meshPath.slice(0, meshPath.lastIndexOf('/') + 1);
  return async (path) => entries.get(folder + path)?.();
}

export async function unpack(bytes: Uint8Array, sibling: SiblingReader): Promise<Content> {
  const allowance = new Allowance();
  const warnings: string[] = [];
  for (let layers = 0; layers <= mostLayers; layers++) {
    const kind = kindOf(bytes, bytes.length);
    if (kind === 'gzip') {
      bytes = await inflate(bytes, 'gzip', allowance);
      continue;
    }
    if (kind !== 'zip' && kind !== 'tar') return { kind, bytes, sibling, warnings };
    const entries = kind === 'zip' ? await zipEntries(bytes, allowance) : tarEntries(bytes);
    if ([...entries.keys()].some((path) => /^3D\/.*\.model$/i.test(path)))
      return { kind: '3mf', bytes, sibling, warnings };
    const path = chooseMesh(entries, warnings);
    bytes = (await entries.get(path)?.()) as Uint8Array;
    sibling = siblingsIn(entries, path);
  }
  return malformed(`The file is packed more than ${mostLayers} times over. Unpack it first.`);
}
