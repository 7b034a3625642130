import { Box3, Euler, Matrix3, Matrix4, Quaternion, Triangle, Vector3 } from 'three';
import { readTriangle, type Surface } from './mesh.ts';

/** Where a camera starts: its angles, and the half width and height that it must show. */
export interface Home {
  yaw: number;
  pitch: number;
  extent: readonly [number, number];
}

/** How a surface is shown: moved to the origin, scaled into the unit ball, and seen from its front. */
export interface Pose {
  centre: Vector3;
  radius: number;
  area: number;
  home: Home;
  /** Carries the plane z = 0 to the one that the surface flattens into. */
  plane: Matrix3;
}

export const CAMERA_DISTANCE = 6;

/** A landscape is seen from this far above its horizon, and a face from a little aside, to show their depth. */
const STEEPEST_PITCH = 0.8;
const THREE_QUARTER_YAW = 0.3;
const SIDE_YAW = 1;

export function orientation(yaw: number, pitch: number): Quaternion {
  return new Quaternion().setFromEuler(new Euler(-pitch, yaw, 0, 'YXZ'));
}

function meanNormal(surface: Surface): { normal: Vector3; area: number } {
  const normal = new Vector3();
  const corners = new Triangle();
  let doubled = 0;
  for (let t = 0; t < surface.triangles.length / 3; t++) {
    const { a, b, c } = readTriangle(surface, t, corners);
    b.sub(a).cross(c.sub(a));
    normal.add(b);
    doubled += b.length();
  }
  return { normal: normal.divideScalar(doubled || 1), area: doubled / 2 };
}

function forEachPoint({ positions, triangles }: Surface, visit: (point: Vector3) => void): void {
  // Through the triangles, since an unused vertex may lie far off; and thinned, since a fit need not be exact.
  const step = 1 + 3 * Math.floor(triangles.length / 1e6);
  const point = new Vector3();
  for (let corner = 0; corner < triangles.length; corner += step) {
    visit(point.fromArray(positions, 3 * triangles[corner]));
  }
}

/**
 * The yaw from which to see a surface that no side stands for. Files face +z by custom. A long body is seen more from
 * its side, and from the end that it carries higher, as an animal does its head.
 */
function bodyYaw(surface: Surface, box: Box3): number {
  const [size, centre] = [box.getSize(new Vector3()), box.getCenter(new Vector3())];
  if (size.z < 1.3 * size.x) return THREE_QUARTER_YAW;
  let [sum, count] = [0, 0];
  forEachPoint(surface, ({ y, z }) => {
    if (y < box.max.y - size.y / 5) return;
    sum += z - centre.z;
    count++;
  });
  return sum / count < -0.15 * size.z ? Math.PI - SIDE_YAW : SIDE_YAW;
}

export function positionsIn({ centre, radius }: Pose, { positions }: Surface): Float32Array {
  const [posed, middle] = [new Float32Array(positions.length), centre.toArray()];
  for (let i = 0; i < posed.length; i++) posed[i] = (positions[i] - middle[i % 3]) / radius;
  return posed;
}

/** A pose from another thread has lost its classes. */
export function revivedPose(pose: Pose): Pose {
  return { ...pose, centre: new Vector3().copy(pose.centre), plane: new Matrix3().copy(pose.plane) };
}

export function poseOf(surface: Surface): Pose {
  const box = new Box3();
  forEachPoint(surface, (point) => box.expandByPoint(point));
  const centre = box.getCenter(new Vector3());
  let radius = 0;
  forEachPoint(surface, (point) => {
    radius = Math.max(radius, point.distanceTo(centre));
  });

  const { normal, area } = meanNormal(surface);
  const isFlat = normal.length() > 0.9999;
  const hasFront = normal.length() > 0.3;
  const front = hasFront ? normal.normalize() : new Vector3(0, 0.25, 1).normalize();
  const frontYaw = Math.abs(front.y) > 0.9 ? 0 : Math.atan2(front.x, front.z);
  const frontPitch = Math.asin(front.y);
  const yaw = hasFront ? frontYaw + (isFlat ? 0 : THREE_QUARTER_YAW) : bodyYaw(surface, box);
  const pitch = isFlat ? frontPitch : Math.max(-STEEPEST_PITCH, Math.min(frontPitch + 0.1, STEEPEST_PITCH));

  const toCamera = orientation(yaw, pitch).invert();
  const extent: [number, number] = [0.2, 0.2];
  forEachPoint(surface, (point) => {
    const { x, y, z } = point.sub(centre).divideScalar(radius).applyQuaternion(toCamera);
    const perspective = CAMERA_DISTANCE / (CAMERA_DISTANCE - z);
    extent[0] = Math.max(extent[0], Math.abs(x) * perspective);
    extent[1] = Math.max(extent[1], Math.abs(y) * perspective);
  });
  const plane = new Matrix3().setFromMatrix4(new Matrix4().makeRotationFromQuaternion(toCamera.invert()));
  return { centre, radius, area, home: { yaw, pitch, extent }, plane };
}
