/** Tells what the files that a user drops, picks or pastes are for. */

import { meshEndings } from 'circlet';
import { background } from '../background/background.ts';
import { type Material, sortMaterial } from '../picture/material.ts';
import { fromProject, MANIFEST } from './project.ts';
import type { Attachment, Work } from './work.ts';

export type Intake =
  | { kind: 'project'; work: Work }
  | { kind: 'mesh'; files: Attachment[]; ignored: string[]; picture?: Attachment }
  | { kind: 'image'; material: Material; ignored: string[] }
  | { kind: 'mu'; file: Attachment };

const MESH = new RegExp(`\\.(${meshEndings.join('|')})$`, 'i');
/** Other things than meshes end so too. */
const MAYBE_MESH = /\.(mat|zip|tar|tgz)$/i;
const IMAGE = /\.(png|jpe?g|webp|gif|avif|bmp|svg|heic|tiff?|tga|ktx2)$/i;
const TABLE = /\.(csv|tsv|mu)$/i;
const COMPANION = /\.(bin|mtl)$|(^|\/)\./i;
/** Above this, a file is read from the disk when needed, and not copied. */
const MOST_COPIED_BYTES = 2 ** 29;
/** A larger file is not searched for the names of its images. */
const MOST_SEARCHED_BYTES = 2 ** 26;

const isImage = ({ name, data }: Attachment) => data.type.startsWith('image/') || IMAGE.test(name);

/** A browser refuses to read a file that has changed on the disk since it was chosen, so the work holds a copy. */
export async function copyOf({ name, data }: Attachment): Promise<Attachment> {
  return data.size > MOST_COPIED_BYTES
    ? { name, data }
    : { name, data: new Blob([await data.arrayBuffer()]) };
}

async function isZip({ data }: Attachment): Promise<boolean> {
  return (await data.slice(0, 4).text()) === 'PK\x03\x04';
}

/** Those that some file names, so that a folder of photographs does not come along. */
async function imagesNamedIn(files: readonly Attachment[], images: readonly Attachment[]) {
  if (
    images.length === 0 ||
    files.some(({ name, data }) => data.size > MOST_SEARCHED_BYTES || /\.gz$/i.test(name))
  )
    return images;
  const text = (await Promise.all(files.map(({ data }) => data.text()))).join('\n');
  return images.filter(({ name }) => {
    const own = name.slice(name.lastIndexOf('/') + 1);
    // A name may be escaped, as in a URL or in JSON, and its plain runs are the same in each.
    return own.split(/[^\w.-]+/).every((run) => text.includes(run));
  });
}

/** The mesh, and the files that go with it by their path from its folder. Nothing outside that folder is kept. */
async function withCompanions(mesh: Attachment, files: readonly Attachment[]): Promise<Attachment[]> {
  const folder = mesh.name.slice(0, mesh.name.lastIndexOf('/') + 1);
  const beside = files.filter(
    (file) => file !== mesh && file.name.startsWith(folder) && !MESH.test(file.name),
  );
  const isObj = /\.obj$/i.test(mesh.name);
  const hasBuffers = !/\.(obj|ply|stl|off|fbx|dae|3mf|vtk|drc|mat)$/i.test(mesh.name);
  const libraries = beside.filter(({ name }) => /\.mtl$/i.test(name));
  const others = hasBuffers ? beside.filter((file) => !isImage(file)) : isObj ? libraries : [];
  const images = await imagesNamedIn(isObj ? libraries : [mesh], beside.filter(isImage));
  return [mesh, ...others, ...images].map(({ name, data }) => ({ name: name.slice(folder.length), data }));
}

async function takeImages(images: readonly Attachment[]): Promise<Intake> {
  const { material, ignored } = sortMaterial(images);
  const [image, normalMap, roughnessMap] = await Promise.all(
    [material.image, material.normalMap, material.roughnessMap].map((file) => file && copyOf(file)),
  );
  return { kind: 'image', material: { image, normalMap, roughnessMap }, ignored };
}

export async function takeIn(given: readonly Attachment[]): Promise<Intake> {
  let files = given;
  if (files.length === 1 && (await isZip(files[0]))) {
    const inside = await (await background()).unzip(files[0]);
    if (inside.some(({ name }) => name === MANIFEST))
      return { kind: 'project', work: await fromProject(inside) };
    // A 3MF file is an archive too.
    if (!inside.some(({ name }) => /^\/?3D\/.*\.model$/i.test(name))) files = inside;
  }
  if (files.length === 0) throw new Error('There is no file in that.');
  const images = files.filter(isImage);
  const meshes = files.filter(({ name }) => MESH.test(name) && !COMPANION.test(name));
  const sure = meshes.filter(({ name }) => !MAYBE_MESH.test(name));
  // A download from a model site often has the mesh in a second archive, beside its textures.
  const named =
    sure.length > 0 ? sure : meshes.filter(({ name }) => images.length < 2 || !/\.mat$/i.test(name));
  // A material's archive also holds scenes for other programs, which are not meant as meshes.
  if (named.length === 0 && images.length > 1) return takeImages(images);
  // The engine tells a mesh by its content, so a file with an unknown ending is given a try.
  const mesh =
    named[0] ?? files.find((file) => !isImage(file) && !TABLE.test(file.name) && !COMPANION.test(file.name));
  if (mesh) {
    const copies = await Promise.all((await withCompanions(mesh, files)).map(copyOf));
    const intake = { kind: 'mesh' as const, files: copies, ignored: named.slice(1).map(({ name }) => name) };
    // A mesh and one image that it does not name, chosen together, are a model and the picture to put on it.
    const isPair = given.length === 2 && images.length === 1 && copies.length === 1;
    return isPair ? { ...intake, picture: await copyOf(images[0]) } : intake;
  }
  if (images.length > 0) return takeImages(images);
  const table = files.find(({ name }) => TABLE.test(name));
  if (table) return { kind: 'mu', file: await copyOf(table) };
  if (!/\.mtl$/i.test(files[0].name) && files.length === 1)
    return { kind: 'mesh', files: [await copyOf(files[0])], ignored: [] };
  throw new Error(`${files[0].name} only goes with a mesh. Open the mesh itself, or both together.`);
}

async function walk(entry: FileSystemEntry): Promise<Attachment[]> {
  if (entry.isFile) {
    const data = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ name: entry.fullPath.replace(/^\//, ''), data }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: Attachment[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return files;
    files.push(...(await Promise.all(batch.map(walk))).flat());
  }
}

export function attachments(files: Iterable<File>): Attachment[] {
  return Array.from(files, (data) => ({ name: data.name, data }));
}

/** The files of a drop, with those inside folders. Call it during the event, after which the browser hides them. */
export async function droppedFiles(transfer: DataTransfer): Promise<Attachment[]> {
  const entries = Array.from(transfer.items).flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return attachments(transfer.files);
  return (await Promise.all(entries.map(walk))).flat();
}
