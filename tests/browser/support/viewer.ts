/** Shows a GLB through three.js's own loader, with none of the studio's drawing. */
import { readFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { Matrix4, Vector3 } from 'three';
import { poseOf } from '../../../web/src/geometry/pose.ts';
import { Rig } from '../../../web/src/views/rig.ts';
import { isNear, Picture, QUARTERS } from './picture.ts';
import type { StudioPage } from './studio.ts';

const THREE = new URL('../../../node_modules/three/', import.meta.url);

export interface Camera {
  /** Both as 16 numbers, by columns. */
  world: number[];
  projection: number[];
  width: number;
  height: number;
}

/** The camera with which the surface view opens, in the mesh's units, after a drag of `turned` pixels to the right. */
export async function homeCamera(studio: StudioPage, turned = 0): Promise<Camera> {
  const { positions, triangles } = await studio.obj();
  const { home, centre, radius } = poseOf({ positions: new Float64Array(positions.flat()), triangles });
  const [width, height] = await studio
    .view('Surface')
    .evaluate((view) => [view.clientWidth, view.clientHeight]);
  const rig = new Rig();
  rig.size.set(width, height);
  rig.reset(home);
  rig.orbit(turned, 0);
  const camera = rig.aim();
  camera.position.multiplyScalar(radius).add(centre);
  camera.updateMatrixWorld();
  const projection = camera.projectionMatrix
    .clone()
    .multiply(new Matrix4().makeScale(1 / radius, 1 / radius, 1 / radius));
  return { world: camera.matrixWorld.toArray(), projection: projection.toArray(), width, height };
}

/** Gives the page's pixel for a point of the mesh, while the surface view stays as it opened. */
export async function surfacePixels(studio: StudioPage) {
  const { world, projection, width, height } = await homeCamera(studio);
  const matrix = new Matrix4().fromArray(projection).multiply(new Matrix4().fromArray(world).invert());
  const box = (await studio.view('Surface').boundingBox()) ?? { x: 0, y: 0 };
  return (point: readonly number[]): [number, number] => {
    const { x, y } = new Vector3().fromArray(point).applyMatrix4(matrix);
    return [box.x + (width * (1 + x)) / 2, box.y + (height * (1 - y)) / 2];
  };
}

/** Unlit, it shows the base colour; with `normals`, the normal that the material gives, as the camera sees it. */
const pageFor = (camera: Camera, normals: boolean) => `<!doctype html>
<script type="importmap">{ "imports": { "three": "./build/three.module.js" } }</script>
<script type="module">
  import * as THREE from 'three';
  import { GLTFLoader } from './examples/jsm/loaders/GLTFLoader.js';
  const { world, projection, width, height } = ${JSON.stringify(camera)};
  const { scene } = await new GLTFLoader().loadAsync('model.glb');
  scene.traverse((node) => {
    const { map, normalMap, normalScale } = node.material ?? {};
    if (map) node.material = ${normals} ? new THREE.MeshNormalMaterial({ normalMap, normalScale }) : new THREE.MeshBasicMaterial({ map });
  });
  const camera = new THREE.Camera();
  camera.applyMatrix4(new THREE.Matrix4().fromArray(world));
  camera.projectionMatrix.fromArray(projection);
  const renderer = new THREE.WebGLRenderer({ antialias: true });
  renderer.setSize(width, height);
  renderer.render(scene, camera);
  document.body.dataset.picture = renderer.domElement.toDataURL().split(',')[1];
</script>`;

export async function viewGlb(
  beside: Page,
  glb: Buffer,
  camera: Camera,
  { normals = false } = {},
): Promise<Picture> {
  const page = await beside.context().newPage();
  const base = new URL('viewer/', beside.url()).href;
  await page.route(`${base}**`, async (route) => {
    const path = route.request().url().slice(base.length);
    if (path === '') return route.fulfill({ contentType: 'text/html', body: pageFor(camera, normals) });
    if (path === 'model.glb') return route.fulfill({ body: glb });
    return route.fulfill({ contentType: 'text/javascript', body: await readFile(new URL(path, THREE)) });
  });
  await page.goto(base);
  const base64 = await page.locator('body[data-picture]').getAttribute('data-picture');
  await page.close();
  return new Picture(Buffer.from(base64 ?? '', 'base64'));
}

/** The four colours of a test picture lie in the GLB where the unlit surface view has them. */
export async function expectGlbAsShown(studio: StudioPage, glb: Buffer, turned = 0): Promise<void> {
  const { page } = studio;
  const camera = await homeCamera(studio, turned);
  await page.mouse.move(0, 0);
  const covers = await page.locator('.view > svg, .notices, .inset').all();
  for (const cover of covers) await cover.evaluate(({ style }) => style.setProperty('visibility', 'hidden'));
  const screen = new Picture(await studio.view('Surface').screenshot());
  for (const cover of covers) await cover.evaluate(({ style }) => style.removeProperty('visibility'));
  const exported = await viewGlb(page, glb, camera);
  for (const colour of QUARTERS) {
    const inside = (x: number, y: number) =>
      [-3, 3].every((d) => isNear(colour)(screen.at(x + d, y)) && isNear(colour)(screen.at(x, y + d)));
    const shown = screen.count((_, x, y) => inside(x, y));
    expect(shown).toBeGreaterThan(300);
    expect(
      screen.count((_, x, y) => inside(x, y) && !isNear(colour, 24)(exported.at(x, y))) / shown,
    ).toBeLessThan(0.01);
    expect(exported.count(isNear(colour)) / screen.count(isNear(colour))).toBeCloseTo(1, 0.5);
  }
}
