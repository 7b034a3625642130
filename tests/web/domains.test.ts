import type { Complex } from 'circlet';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { reframed } from '../../web/src/geometry/frames.ts';
import { OUTLINES, outlinePoints, POINTS_PER_SPAN } from '../../web/src/geometry/outline.ts';
import { surveyOf } from '../../web/src/geometry/survey.ts';
import { mapOptions } from '../../web/src/mapping/options.ts';
import { erased, regionTriangles } from '../../web/src/seams/edits.ts';
import { SQUARE } from '../../web/src/views/form.ts';
import { DEFAULT_TEXTURE } from '../../web/src/views/patterns.ts';
import { placementOf } from '../../web/src/views/placement.ts';
import { parseLink, studioLink } from '../../web/src/work/link.ts';
import type { Settings } from '../../web/src/work/settings.ts';
import { DEFAULT_WORK, FRESH_WORK } from '../../web/src/work/work.ts';

const mesh = (positions: number[], triangles: number[]) => ({
  positions: Float64Array.from(positions),
  triangles: Uint32Array.from(triangles),
});
const close = (z: Complex) => z.map((value) => expect.closeTo(value, 9));

const square = mesh([0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0], [0, 1, 2, 0, 2, 3]);
const cutAlongDiagonal = mesh([0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0], [0, 1, 2, 4, 5, 3]);

test('μ turns twice as fast as its frame, and is conjugated in a mirrored one', () => {
  // The second triangle's first edge runs at 45°, so a stretch along it has the argument 90° in the first's frame.
  expect(reframed([0.4, 0], square, 1, square, 0)).toEqual(close([0, 0.4]));
  expect(reframed([0.1, 0.3], square, 0, mesh([0, 0, 0, 1, 0, 0, 1, -1, 0], [0, 1, 2]), 0)).toEqual(
    close([0.1, -0.3]),
  );
});

test('a seam is told from the mesh’s own boundary', () => {
  const seams = surveyOf(cutAlongDiagonal)
    .get('rims')
    .filter(({ isSeam }) => isSeam);
  expect(seams.map(({ vertices }) => vertices)).toEqual([
    [2, 0],
    [4, 5],
  ]);
  expect(
    surveyOf(square)
      .get('rims')
      .some(({ isSeam }) => isSeam),
  ).toBe(false);
});

test('the eraser takes the user’s seam, then drives away a chosen one, and else takes a region', () => {
  const [onSeam, aside] = [
    { radius: 0.1, points: [0.5, 0.5, 0] },
    { radius: 0.1, points: [0.9, 0.1, 0] },
  ];
  expect(erased({ seams: [[0, 2]], seamless: [] }, onSeam, square, cutAlongDiagonal)).toEqual({ seams: [] });
  expect(erased({ seams: [], seamless: [] }, onSeam, square, cutAlongDiagonal)).toEqual({
    seamless: [onSeam],
  });
  expect(erased({ seams: [], seamless: [aside] }, aside, square, cutAlongDiagonal)).toEqual({ seamless: [] });
  expect(regionTriangles(square, [aside])).toEqual([0]);
  expect(regionTriangles(square, [onSeam]), 'both sides of the seam, however coarse the mesh').toEqual([
    0, 1,
  ]);
});

test.each(Object.entries(OUTLINES))('the outline %s passes through its handles', (_, handles) => {
  const points = outlinePoints(handles).filter((_, i) => i % POINTS_PER_SPAN === 0);
  expect(points).toEqual(handles.map(([u, v]) => close([u, v])));
});

test.each([0.07, 0.3, 0.9, 5])(
  'on a band, a picture at the scale %f goes round a whole number of times',
  (scale) => {
    const { matrix, imageScale } = placementOf(
      { ...DEFAULT_TEXTURE, pattern: 'image', scale, angle: 1 },
      1.7,
      'band',
      SQUARE,
    );
    const [left, right] = [-1, 1].map((x) => new Vector3(x, 0, 1).applyMatrix3(matrix));
    const times = ((right.x - left.x) * imageScale[0]) / 2;
    expect([times, right.y]).toEqual(close([Math.max(Math.round(times), 1), left.y]));
  },
);

test('a link keeps seams, pins and the shape of the domain', () => {
  const settings: Partial<Settings> = {
    sample: 'bear',
    target: 'circles',
    seams: [[1, 5, 9]],
    seamless: [{ radius: 0.2, points: [0, 1, 2] }],
    uvSeams: true,
    stretch: 0.2,
    padding: 8,
    pins: [{ vertex: 3, uv: [0.25, 1] }],
    extremal: true,
    equalArea: 0.5,
    corners: [4, 3, 2, 1],
    outline: OUTLINES.Heart,
  };
  expect(parseLink(studioLink(settings))).toMatchObject(settings);
  expect(parseLink('#sample=bear')?.target).toBe('atlas');
  expect(() => parseLink('#pins=[{"vertex":1,"uv":[2,0]}]')).toThrow('at most 1');
});

test('old work has no padding and is not subdivided, unlike new work', () => {
  const surface = null as never;
  const [old, fresh] = [{}, FRESH_WORK].map((work) => ({ ...DEFAULT_WORK, ...parseLink(studioLink(work)) }));
  expect([mapOptions(old, surface).padding, old.subdivide]).toEqual([0, false]);
  expect([mapOptions(fresh, surface).padding, fresh.subdivide]).toEqual([4, true]);
});
