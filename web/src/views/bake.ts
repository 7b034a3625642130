import {
  type BufferGeometry,
  DoubleSide,
  Group,
  type IUniform,
  Mesh,
  PlaneGeometry,
  ShaderMaterial,
  Vector3,
} from 'three';
import type { Surface } from '../geometry/mesh.ts';
import { surveyOf } from '../geometry/survey.ts';
import { nextCorner } from '../geometry/weld.ts';
import * as glsl from './glsl/bake.ts';
import { quadInstances } from './lines.ts';

const CHANNELS = ['colour', 'normal', 'roughness'] as const;
export type Channel = (typeof CHANNELS)[number];

/** How far a decal bleeds past a chart's edge, as a share of the texture's side: 16 texels of 2,048. */
const BLEED = 1 / 128;
const EDGE_LAYOUT = { startPoint: 3, endPoint: 3, ends: 4, direction: 3 };

function edgeGeometry(surface: Surface, { attributes, index }: BufferGeometry): BufferGeometry {
  const { position, normal, uv } = attributes;
  const read = (attribute: typeof position, i: number) => new Vector3().fromBufferAttribute(attribute, i);
  const data = surveyOf(surface)
    .get('boundary')
    .flatMap((corner) => {
      const [a, b] = [corner, nextCorner(corner)].map((c) => (index ? surface.triangles[c] : c));
      const ends = [uv.getX(a), uv.getY(a), uv.getX(b), uv.getY(b)];
      return [...read(position, a), ...read(position, b), ...ends, ...read(normal, a).add(read(normal, b))];
    });
  return quadInstances(new Float32Array(data), EDGE_LAYOUT);
}

/**
 * What to draw for one channel of the texture, to be disposed of afterwards. A pattern fills the whole square by itself.
 * A decal needs the `mesh` that it lies on. The texture shows v from 0 to `height`.
 */
export function bakery(
  coat: Record<string, IUniform>,
  channel: Channel,
  mesh: { surface: Surface; geometry: BufferGeometry } | null,
  height: number,
): { root: Group; dispose(): void } {
  const uniforms = {
    ...coat,
    channel: { value: CHANNELS.indexOf(channel) },
    bleed: { value: BLEED },
    height: { value: height },
  };
  const layer = (geometry: BufferGeometry, vertexShader: string, fragmentShader: string, shift = 0) =>
    Object.assign(
      new Mesh(
        geometry,
        new ShaderMaterial({
          vertexShader,
          fragmentShader,
          uniforms: { ...uniforms, shift: { value: shift } },
          side: DoubleSide,
        }),
      ),
      {
        frustumCulled: false,
      },
    );
  const layers = [layer(new PlaneGeometry(2, 2), glsl.GROUND_VERTEX, glsl.GROUND_FRAGMENT)];
  if (mesh) {
    const edges = edgeGeometry(mesh.surface, mesh.geometry);
    // Where the domain closes up, what juts out at one side comes in at the other.
    for (const shift of coat.wraps.value ? [-1, 1, 0] : [0]) {
      layers.unshift(
        layer(mesh.geometry, glsl.CHART_VERTEX, glsl.CHART_FRAGMENT, shift),
        layer(edges, glsl.BLEED_VERTEX, glsl.BLEED_FRAGMENT, shift),
      );
    }
  }
  return {
    root: new Group().add(...layers),
    dispose() {
      for (const { geometry, material } of layers) {
        if (geometry !== mesh?.geometry) geometry.dispose();
        material.dispose();
      }
    },
  };
}
