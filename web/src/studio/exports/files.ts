/** The files that the studio gives back. Each is made from what is on screen. */

import type { MeshFormat, OutputFile, TexturedMesh, WriteOptions } from 'circlet';
import { background, tasksFor } from '../../background/background.ts';
import { bare } from '../../geometry/survey.ts';
import { type Mapped, shownSurface } from '../../mapping/compute.ts';
import type { MapView } from '../../views/map-view.ts';
import { toProject } from '../../work/project.ts';
import { type Attachment, showsPlacedPicture } from '../../work/work.ts';
import type { Studio } from '../studio.ts';
import { bakeMaps, bakeTexture, textureHeight, viewOf, viewPicture } from './pictures.ts';

interface Context {
  studio: Studio;
  mapped: Mapped;
  /** The mesh's name, without its ending. */
  name: string;
}

export interface Export {
  title: string;
  detail: string;
  make(context: Context): Promise<Attachment>;
}

const attachment = ({ name, type, bytes }: OutputFile): Attachment => ({
  name,
  data: new Blob([bytes], { type }),
});

/** Tells the user what the files leave out of her own. */
function handedOver(studio: Studio, files: OutputFile[]): Attachment[] {
  studio.remark.value = files[0].note ?? null;
  return files.map(attachment);
}

const meshOf = ({ remeshed, result }: Mapped): TexturedMesh => remeshed ?? result;

async function write(
  { studio, mapped, name }: Context,
  options: WriteOptions,
  mesh = meshOf(mapped),
): Promise<Attachment[]> {
  const engine = await studio.engine;
  return handedOver(studio, await engine.write(mesh, { name, ...options }));
}

/** The baked images, and the UVs that go with them. */
async function bake({ studio, mapped }: Context) {
  const [{ uv }, height] = [meshOf(mapped), textureHeight(studio)];
  // Without WebGL there is no texture on screen, and the library's checkerboard stands in.
  if (!viewOf(studio, 'domain').canDraw) return { uv, texture: undefined, maps: {} };
  return {
    uv: height === 1 ? uv : uv.map((value, i) => (i % 2 === 1 ? value / height : value)),
    texture: await bakeTexture(studio, 'colour', height),
    maps: await bakeMaps(studio, height),
  };
}

async function texturedObj(context: Context): Promise<Attachment> {
  const { uv, texture, maps } = await bake(context);
  const files = await write(
    context,
    { format: 'obj', texture, keep: false },
    { ...meshOf(context.mapped), uv },
  );
  const { objWithMaps } = await import('../../picture/embed.ts');
  return zipped(`${context.name}.zip`, await objWithMaps(files, maps));
}

async function texturedGlb(context: Context): Promise<Attachment> {
  const { uv, texture, maps } = await bake(context);
  const { mapped } = context;
  const surface = bare(shownSurface(mapped));
  const { normals, ...parted } = await (await tasksFor(surface)).partedAtCreases(surface, uv);
  const mesh = { ...parted, origin: mapped.remeshed ? undefined : mapped.result.origin };
  const [{ name, data }] = await write(context, { format: 'glb', texture, keep: false }, mesh);
  const { glbWithMaps, glbWithNormals } = await import('../../picture/embed.ts');
  const shaded = await glbWithNormals(data, normals);
  return { name, data: texture ? await glbWithMaps(shaded, texture, maps) : shaded };
}

/** A texture that repeats serves any UVs as it is. A picture that lies once must be squeezed with its band. */
async function plainTexture({ studio, name }: Context): Promise<Attachment> {
  const height = showsPlacedPicture(studio.work) ? textureHeight(studio) : 1;
  if (height > 1)
    studio.remark.value = `This band is higher than the UV square, so its texture is squeezed into it. Scale v by ${(1 / height).toPrecision(5)}, as the GLB and the textured OBJ do.`;
  return { name: `${name}-texture.png`, data: await bakeTexture(studio, 'colour', height) };
}

async function zipped(name: string, files: Attachment[]): Promise<Attachment> {
  return { name, data: await (await background()).zip(files) };
}

const picture =
  (kind: MapView['kind']): Export['make'] =>
  async ({ studio, name }) => ({
    name: `${name}-${kind}.png`,
    data: await viewPicture(studio, kind),
  });

const KEPT_DETAILS: Partial<Record<MeshFormat, string>> = {
  obj: 'The same OBJ, with its polygons, normals, groups and materials',
  ply: 'The same PLY, with its polygons, colours and other properties',
  gltf: 'The same scene as a GLB, with its materials, skins and animations',
};

/** The user's file, changed only in its UVs. Null where it cannot be given back. */
export function keptExport({ unsplit, remeshed }: Mapped): Export | null {
  const detail = !remeshed && unsplit.origin && KEPT_DETAILS[unsplit.origin.format];
  if (!detail) return null;
  return {
    title: 'Your model with the new UVs',
    detail,
    async make({ studio, mapped, name }) {
      const engine = await studio.engine;
      const files = handedOver(studio, await engine.write(mapped.unsplit, { keep: true, name }));
      return files.length > 1 ? zipped(`${name}.zip`, files) : files[0];
    },
  };
}

export const MESH_EXPORTS: Export[] = [
  {
    title: 'GLB',
    detail: 'Texture embedded',
    make: texturedGlb,
  },
  {
    title: 'Textured OBJ',
    detail: 'Zipped with its material',
    make: texturedObj,
  },
  {
    title: 'Plain OBJ',
    detail: 'One file, with UVs',
    make: async (context) => (await write(context, { format: 'obj', texture: null }))[0],
  },
  {
    title: 'PLY',
    detail: 'μ and distortion per face',
    make: async (context) => (await write(context, { format: 'ply' }))[0],
  },
  {
    title: 'Flat mesh',
    detail: 'The domain as an OBJ',
    make: async (context) =>
      (await write(context, { format: 'obj', flat: true, texture: null, name: `${context.name}-flat` }))[0],
  },
  {
    title: 'Report',
    detail: 'Errors and circles as JSON',
    make: async ({ mapped, name }) => ({
      name: `${name}.json`,
      data: new Blob([JSON.stringify(mapped.result.report, null, 2)], { type: 'application/json' }),
    }),
  },
];

export const MU_EXPORT: Export = {
  title: 'Save this μ',
  detail: 'One row for each triangle',
  async make({ mapped: { result, opened }, name }) {
    const map = { ...bare(result), mu: result.muAchieved, sourceTriangle: result.surface.sourceTriangle };
    return { name: `${name}-mu.csv`, data: await (await tasksFor(map)).muTable(map, bare(opened.mesh)) };
  },
};

export const PICTURE_EXPORTS: Export[] = [
  { title: 'Surface', detail: 'PNG of the view', make: picture('surface') },
  { title: 'Domain', detail: 'PNG of the view', make: picture('domain') },
  {
    title: 'Texture',
    detail: 'PNG of the UV square',
    make: plainTexture,
  },
  {
    title: 'Layout',
    detail: 'SVG of the UVs',
    make: async (context) => (await write(context, { format: 'svg' }))[0],
  },
];

export const PROJECT_EXPORT: Export = {
  title: 'Project file',
  detail: 'Mesh, image and strokes',
  make: ({ studio, name }) => zipped(`${name}.circlet`, toProject(studio.work)),
};
