import { BoxGeometry, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { decalFrame } from '../../web/src/picture/decal.ts';
import { arrivingDecal } from '../../web/src/picture/placing.ts';

test('on a box that is seen by its corner, a decal arrives whole on one face', () => {
  const { attributes, index } = new BoxGeometry(1, 1, 1);
  const box = {
    positions: Float64Array.from(attributes.position.array),
    triangles: Uint32Array.from(index?.array ?? []),
  };
  const normal = new Vector3(1, 1, 1).normalize();
  const right = new Vector3(1, 0, -1).normalize();
  const sight = {
    centre: new Vector3(),
    normal,
    right,
    up: normal.clone().cross(right),
    half: new Vector3(1, 1, 2),
  };
  const decal = arrivingDecal(box, sight, 1);
  if (!decal) throw new Error('The decal found no place.');
  const frame = decalFrame(decal, 1);
  expect(decal.size).toBeGreaterThan(0.15);
  expect(Math.max(...decal.normal), 'it is cast straight onto a face').toBeGreaterThan(0.99);
  for (const [x, y] of [
    [1, 1],
    [1, -1],
    [-1, 1],
    [-1, -1],
  ]) {
    const corner = frame.centre
      .clone()
      .addScaledVector(frame.right, x * decal.size)
      .addScaledVector(frame.up, y * decal.size);
    expect(Math.max(...corner.toArray().map(Math.abs))).toBeLessThan(0.53);
  }
});
