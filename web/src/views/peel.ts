/** How each chart of an atlas travels from the surface to the plane. `glsl/place.ts` plays it. */

import { DataTexture, FloatType, Matrix4, Quaternion, RGBAFormat, Triangle, Vector2, Vector3 } from 'three';
import { type MappedSurface, readTriangle } from '../geometry/mesh.ts';
import type { Pose } from '../geometry/pose.ts';
import { surveyOf } from '../geometry/survey.ts';

const WIDTH = 1024;
/** The last chart starts this far into the motion. The shader gives each the rest of it. */
const LATEST_START = 0.35;

/** A chart's motion is fitted to at most so many of its triangles. */
const SAMPLES = 5000;

/** Sums over a chart, by area: of the point in space, of the point in the plane, and of their products. */
class Moments {
  area = 0;
  readonly point = new Vector3();
  readonly flat = new Vector2();
  readonly alongU = new Vector3();
  readonly alongV = new Vector3();

  add(weight: number, point: Vector3, u: number, v: number): void {
    this.area += weight;
    this.point.addScaledVector(point, weight);
    this.flat.x += weight * u;
    this.flat.y += weight * v;
    this.alongU.addScaledVector(point, weight * u);
    this.alongV.addScaledVector(point, weight * v);
  }

  /** Its three texels. The turn carries the plane to the one that fits the chart best. */
  texels({ plane }: Pose): number[] {
    const [point, flat] = [
      this.point.clone().divideScalar(this.area || 1),
      this.flat.clone().divideScalar(this.area || 1),
    ];
    const intoPlane = plane.clone().transpose();
    const u = this.alongU.clone().addScaledVector(point, -this.flat.x).applyMatrix3(intoPlane);
    const v = this.alongV.clone().addScaledVector(point, -this.flat.y).applyMatrix3(intoPlane);
    const z = u.clone().cross(v).normalize();
    const x = v.cross(z).add(u).normalize();
    const turn = new Quaternion().setFromRotationMatrix(new Matrix4().makeBasis(x, z.clone().cross(x), z));
    const unit = z.lengthSq() > 0 ? turn.normalize().toArray() : [0, 0, 0, 1];
    // The charts nearest to the viewer leave first.
    const start = LATEST_START * Math.min(Math.max(0.5 - point.clone().applyMatrix3(intoPlane).z, 0), 1);
    return [...unit.map((value) => (unit[3] < 0 ? -value : value)), ...point, start, ...flat, 0, 0];
  }
}

export function peelOf(surface: MappedSurface, pose: Pose): { indices: Uint32Array; texture: DataTexture } {
  const { indices, sizes } = surveyOf(surface).get('pieces');
  const charts = sizes.map(() => new Moments());
  const seen = new Uint32Array(sizes.length);
  const { triangles, uv } = surface;
  const corners = new Triangle();
  const points = [corners.a, corners.b, corners.c];
  for (let t = 0; t < triangles.length / 3; t++) {
    const chart = indices[triangles[3 * t]];
    if (seen[chart]++ % Math.ceil(sizes[chart] / SAMPLES) > 0) continue;
    readTriangle(surface, t, corners);
    for (const point of points) point.sub(pose.centre).divideScalar(pose.radius);
    const area = corners.getArea();
    for (let k = 0; k < 3; k++) {
      const vertex = triangles[3 * t + k];
      charts[chart].add(area, points[k], 2 * uv[2 * vertex] - 1, 2 * uv[2 * vertex + 1] - 1);
    }
  }
  const height = Math.ceil((3 * charts.length) / WIDTH);
  const data = new Float32Array(4 * WIDTH * height);
  for (const [i, chart] of charts.entries()) data.set(chart.texels(pose), 12 * i);
  const texture = new DataTexture(data, WIDTH, height, RGBAFormat, FloatType);
  texture.needsUpdate = true;
  return { indices, texture };
}
