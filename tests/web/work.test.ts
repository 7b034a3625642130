import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { History } from '../../web/src/work/history.ts';
import { takeIn } from '../../web/src/work/intake.ts';
import { parseLink, studioLink } from '../../web/src/work/link.ts';
import { fromProject, toProject } from '../../web/src/work/project.ts';
import { DEFAULT_SETTINGS } from '../../web/src/work/settings.ts';
import { DEFAULT_WORK } from '../../web/src/work/work.ts';

const attachment = (name: string, text = '') => ({ name, data: new Blob([text]) });

describe('links', () => {
  test('the fixture of version 1 keeps its meaning, field by field', () => {
    const link = readFileSync(new URL('../browser/fixtures/link-v1.txt', import.meta.url), 'utf8').trim();
    expect(parseLink(link)).toMatchObject({
      sample: 'amoeba',
      vertices: 800,
      mu: '0.2*z+0.1i',
      strokes: [{ mode: 'paint', mu: [0.4, 0], radius: 0.2, points: [0, 0, 0, 0.1, 0, 0] }],
      fade: 0.8,
      patches: 4,
      centre: [0.1, -0.2],
      angle: 0.5,
      texture: 'polar',
      textureScale: 1.5,
      textureAngle: 0.25,
      textureOffset: [0.1, 0],
      colour: 'mu',
      glyphs: true,
    });
  });

  test('what a link of version 1 leaves out stays as it was', () => {
    expect(parseLink('#v=1')).toMatchObject({
      sample: 'mask',
      vertices: 10_000,
      mu: '',
      fade: 1,
      target: 'circles',
    });
  });

  test.each(['0.1+0.2i', 'a&b=c#d%20', '<script>', 'μ "quoted"'])('the formula %s stays text', (mu) => {
    expect(parseLink(studioLink({ mu }))).toEqual({ ...DEFAULT_SETTINGS, mu });
  });

  test('a plus sign typed into the address is a plus sign', () => {
    expect(parseLink('#mu=0.1+0.2i')?.mu).toBe('0.1+0.2i');
  });

  test.each([
    ['#v=2&sample=mask', 'newer Circlet'],
    ['#v=one', 'no valid format version'],
    ['#sample=teapot', '“sample”'],
    ['#centre=[1,0]', 'inside the unit disk'],
    ['#vertices=1e9', '“vertices”'],
    ['#strokes=[{"mode":"pa', 'cut short'],
  ])('%s is refused', (link, cause) => {
    expect(() => parseLink(link)).toThrow(cause);
  });

  test('a fragment without settings is no link', () => {
    expect(parseLink('#top')).toBeNull();
  });
});

describe('projects', () => {
  test("a user's file name never becomes a path", async () => {
    const work = { ...DEFAULT_WORK, meshFiles: [attachment('../project.json', 'v 0 0 0')], mu: '0.1' };
    const files = toProject(work);
    expect(files.map(({ name }) => name)).toEqual(['project.json', 'mesh-0']);
    expect(await fromProject(files)).toEqual(work);
    await expect(fromProject(files.slice(0, 1))).rejects.toThrow('lacks its file ../project.json');
  });

  test('a manifest that is not JSON is named', async () => {
    await expect(fromProject([attachment('project.json', '{')])).rejects.toThrow('not JSON');
  });
});

describe('files that are dropped', () => {
  const intakeOf = (...names: string[]) => takeIn(names.map((name) => attachment(name)));

  test('one image beside a mesh that does not name it is a picture to put on it', async () => {
    expect(await intakeOf('logo.png', 'cow.obj')).toMatchObject({
      kind: 'mesh',
      picture: { name: 'logo.png' },
    });
    expect(await intakeOf('a.png', 'b.png', 'cow.obj')).not.toHaveProperty('picture');
  });

  test('a glTF file takes the buffers of its own folder, and no others', async () => {
    const intake = await intakeOf(
      'secret.bin',
      'a/skin.png',
      'a/scene.gltf',
      'a/data/one.bin',
      'b/other.obj',
    );
    expect(intake).toMatchObject({
      files: [{ name: 'scene.gltf' }, { name: 'data/one.bin' }],
      ignored: ['b/other.obj'],
    });
  });

  test.each([
    [['skin.jpg', 'head.mtl', 'head.OBJ'], 'mesh'],
    [['no-ending'], 'mesh'],
    [['scan.bin'], 'mesh'],
    [['skin.jpg'], 'image'],
    [['field.csv'], 'mu'],
  ])('%j is taken as: %s', async (names, kind) => {
    expect((await intakeOf(...names)).kind).toBe(kind);
  });

  test('a material alone is explained', async () => {
    await expect(intakeOf('head.mtl')).rejects.toThrow('only goes with a mesh');
  });
});

describe('history', () => {
  test('a gesture is one step until it is sealed', () => {
    const history = new History('a');
    history.push('b', 'drag');
    history.push('c', 'drag');
    history.seal();
    history.push('d', 'drag');
    history.undo();
    expect(history.present).toBe('c');
    history.undo();
    expect([history.present, history.canUndo.value]).toEqual(['a', false]);
    history.redo();
    history.push('e');
    expect(history.canRedo.value).toBe(false);
  });

  test('a change that is taken back leaves no step', () => {
    const history = new History('b', ['a']);
    history.push('bad');
    history.revert('b again', 'b');
    history.undo();
    expect([history.present, history.canUndo.value]).toEqual(['a', false]);
  });
});
