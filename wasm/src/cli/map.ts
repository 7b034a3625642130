// circlet map and circlet remesh.

import { basename, dirname, extname, join } from 'node:path';
import { checkVertices } from '../engine/engine.ts';
import { checkKept } from '../formats/notes.ts';
import { remesh } from '../meshing/remesh.ts';
import type { Watcher } from '../native/model.ts';
import { readWith } from '../native/module.ts';
import { type MapRequest, mapRequest } from '../native/options.ts';
import { imageKind, type MeshWriter, outputFormats, planFiles, type WriteRequest } from '../native/output.ts';
import { startDueThreads } from '../node/once.ts';
import type { Target } from '../types/map.ts';
import { asUsage, type Invocation, integerOf, numberOf, UsageError, type Values } from './arguments.ts';
import { checkDestination, naming, type Output, openFile, readStart, refuse, writeWhole } from './disk.ts';
import { domainOptions, withDomain } from './domain.ts';
import { type Input, openInput } from './input.ts';
import { keptOutputs, leftOutNotes } from './keep.ts';
import { type CommandReport, summary } from './summary.ts';
import { print, showProgress, warn } from './terminal.ts';

const formatOf = (path: string) => extname(path).slice(1).toLowerCase() as WriteRequest['format'] | 'json';

const isModel = (path: string) => !['svg', 'json'].includes(formatOf(path));

const secondsSince = (start: number) => (performance.now() - start) / 1000;

const watch: Watcher = (stage, fraction) => {
  startDueThreads();
  showProgress(stage, fraction);
};

function interpret({ command, values }: Invocation) {
  if (!values.output) throw new UsageError(`${command} needs an output file, as in -o mapped.obj.`);
  const unknown = values.output.find(
    (path) => ![...outputFormats, 'json', ...(values.keep ? ['gltf'] : [])].includes(formatOf(path)),
  );
  if (unknown !== undefined) {
    throw new UsageError(`The output "${unknown}" must end in .obj, .glb, .ply, .svg or .json.`);
  }
  const forAtlas = (['stretch', 'seamless'] as const).find((option) => option in values);
  if (forAtlas && values.target !== 'atlas') throw new UsageError(`--${forAtlas} needs --target atlas.`);
  if (values.extremal && values.pins === undefined) throw new UsageError('--extremal needs --pins FILE.');
  const budget = values['max-triangles'];
  if (budget !== undefined && values.tolerance === undefined)
    throw new UsageError('--max-triangles needs --tolerance.');
  if (command === 'remesh' && values.keep)
    throw new UsageError('remesh makes new faces, so the input cannot be kept. Use map with --keep.');
  if (command === 'remesh' && values.target === 'sphere')
    throw new UsageError('remesh works in a plane, so it takes any target but the sphere.');
  if (command === 'remesh' && values.vertices === undefined)
    throw new UsageError('remesh needs --vertices N.');
  return {
    paths: values.output,
    vertices: values.vertices === undefined ? 0 : checkVertices(integerOf('--vertices', values.vertices, 1)),
    request: mapRequest({
      mu: values.mu,
      target: values.target as Target,
      ...domainOptions(values),
      patches: values.patches === undefined ? undefined : integerOf('--patches', values.patches, 1),
      stretch: numberOf('--stretch', values.stretch),
      padding: numberOf('--padding', values.padding),
      resolution: numberOf('--resolution', values.resolution),
      extremal: values.extremal,
      equalArea: numberOf('--equal-area', values['equal-area']),
      refine: values.refine,
      tolerance: numberOf('--tolerance', values.tolerance),
      maxTriangles: budget === undefined ? undefined : integerOf('--max-triangles', budget, 1),
      upright: values.upright,
    }),
  };
}

function readTexture({ texture, 'no-texture': plain }: Values): WriteRequest['texture'] {
  if (texture === undefined) return plain ? null : undefined;
  return naming(texture, () => {
    const bytes = readStart(openFile(texture));
    imageKind(bytes);
    return bytes;
  });
}

function withTables(
  { module, triangles }: Input,
  request: MapRequest,
  { 'mu-file': muFile, partition, pins }: Values,
): MapRequest {
  const result = { ...request };
  if (muFile !== undefined) {
    result.mu = naming(muFile, () => readWith(openFile(muFile), (file) => module.readMu(file, triangles)));
    result.faceFrame = true;
  }
  if (partition !== undefined) {
    result.partition = naming(partition, () =>
      readWith(openFile(partition), (file) => module.readPartition(file, triangles)),
    );
  }
  if (pins !== undefined) result.pins = naming(pins, () => readWith(openFile(pins), module.readPins));
  return result;
}

/** Notes the new mesh in the report, and returns its writer. */
function remeshed({ module, model }: Input, report: CommandReport, vertices: number): MeshWriter {
  const start = performance.now();
  const mesh = remesh(module, model.mapped(), vertices, watch);
  report.source = { vertices: report.vertices, triangles: report.triangles };
  report.vertices = mesh.positions.length / 3;
  report.triangles = mesh.triangles.length / 3;
  report.seconds.remesh = secondsSince(start);
  if (report.vertices > 1.1 * vertices) {
    report.warnings.push(
      `Keeping every part, hole and corner took ${report.vertices} vertices, not ${vertices}.`,
    );
  }
  return (options, sink) => module.writeArrays(mesh, options, sink);
}

async function meshOutputs(
  input: Input,
  writer: MeshWriter,
  path: string,
  options: Pick<WriteRequest, 'flat' | 'texture'>,
): Promise<Output[]> {
  const format = formatOf(path);
  if (format === 'json') return [];
  if (input.content && isModel(path))
    return keptOutputs(input, input.content, path, format).catch((error) => refuse(path, error));
  const notes = () => (isModel(path) && !options.flat ? leftOutNotes(input.facts) : []);
  const files = planFiles(input.module, writer, { ...options, format, name: basename(path, extname(path)) });
  return files.map(
    ({ name, produce }, k): Output => ({ path: k === 0 ? path : join(dirname(path), name), produce, notes }),
  );
}

export async function runMap(invocation: Invocation): Promise<number> {
  const { values } = invocation;
  const { paths, vertices, request } = asUsage(values, () => interpret(invocation));
  const input = await openInput(invocation.input, values, watch);
  for (const path of paths) checkDestination(path);
  for (const path of values.keep ? paths.filter(isModel) : [])
    naming(path, () => checkKept(input.facts.format, formatOf(path)));
  const look = { texture: readTexture(values), flat: values.flat };

  const mapped = input.model.map(withTables(input, withDomain(input, request, values), values), watch).report;
  const report: CommandReport = {
    ...mapped,
    warnings: [...input.facts.warnings, ...mapped.warnings],
    notes: [],
    seconds: { read: input.readSeconds, ...mapped.seconds, write: 0 },
  };
  const writer = vertices > 0 ? remeshed(input, report, vertices) : input.model.write;

  showProgress('write', 0);
  const start = performance.now();
  const meshes: Output[] = [];
  for (const path of paths) meshes.push(...(await meshOutputs(input, writer, path, look)));
  const finishReport = () => {
    report.seconds.write = secondsSince(start);
    report.notes = [...new Set(meshes.flatMap(({ notes }) => notes?.() ?? []))];
  };
  const produce: Output['produce'] = (sink) => {
    finishReport();
    sink(Buffer.from(`${JSON.stringify(report, null, 2)}\n`));
  };
  const outputs = [
    ...meshes,
    ...paths.filter((path) => formatOf(path) === 'json').map((path) => ({ path, produce })),
  ];
  writeWhole(outputs);
  finishReport();

  await print(process.stdout, values.json ? [JSON.stringify(report, null, 2)] : summary(report, outputs));
  await warn(report.warnings);
  return report.status === 'ok' ? 0 : 3;
}
