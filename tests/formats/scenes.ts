// Seeded glTF scenes that mix skins, morph targets, instances and mirrors, as exporters and optimisers do.

import { Document, type Mesh, type Node } from '@gltf-transform/core';
import { EXTMeshGPUInstancing } from '@gltf-transform/extensions';
import { type Dice, diceFrom } from '../fuzz/mutate.ts';
import { gltfIo } from './support.ts';

type Vec3 = [number, number, number];
type Column = Float32Array<ArrayBuffer> | Uint8Array<ArrayBuffer> | Uint16Array<ArrayBuffer>;

const octahedron = [1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1];
const halves = [
  [0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4],
  [2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5],
];

class SceneMaker {
  readonly document = new Document();
  readonly #roll: Dice;
  readonly #buffer = this.document.createBuffer();

  constructor(roll: Dice) {
    this.#roll = roll;
  }

  #signed = () => this.#roll(2001) / 1000 - 1;
  #place = (): Vec3 => [9 * this.#signed(), 9 * this.#signed(), 9 * this.#signed()];
  #scale = (mirrors: boolean) =>
    [mirrors ? -1 : 1, 1, 1].map((sign) => sign * (1 + this.#signed() / 2)) as Vec3;

  #turn(): [...Vec3, number] {
    const turn = [...this.#place(), 1];
    return turn.map((part) => part / Math.hypot(...turn)) as [...Vec3, number];
  }

  #column(type: 'SCALAR' | 'VEC3' | 'VEC4' | 'MAT4', array: Column) {
    return this.document.createAccessor().setType(type).setArray(array).setBuffer(this.#buffer);
  }

  node(mayMirror = true): Node {
    const scale = this.#scale(mayMirror && this.#roll(4) === 0);
    return this.document.createNode().setTranslation(this.#place()).setRotation(this.#turn()).setScale(scale);
  }

  /** Two primitives on one list of positions. They may differ in their morph targets. */
  mesh(isSkinned: boolean): Mesh {
    const positions = this.#column('VEC3', Float32Array.from(octahedron));
    const moves = () =>
      this.#column(
        'VEC3',
        Float32Array.from(octahedron, () => this.#signed() / 4),
      );
    const shared = this.#roll(2) === 0 ? moves() : undefined;
    const joints = Uint8Array.from({ length: 24 }, (_, i) => (i % 4 < 2 ? i % 4 : 0));
    const weights = Uint8Array.from(
      { length: 24 },
      (_, i) => [255 - 2 * (i & 28), 2 * (i & 28), 0, 0][i % 4],
    );
    const skinning = isSkinned && [
      this.#column('VEC4', joints),
      this.#column('VEC4', weights).setNormalized(true),
    ];
    const mesh = this.document.createMesh().setWeights([this.#roll(3) / 2]);
    for (const corners of halves) {
      const primitive = this.document
        .createPrimitive()
        .setAttribute('POSITION', positions)
        .setIndices(this.#column('SCALAR', Uint16Array.from(corners)))
        .addTarget(this.document.createPrimitiveTarget().setAttribute('POSITION', shared ?? moves()));
      if (skinning) primitive.setAttribute('JOINTS_0', skinning[0]).setAttribute('WEIGHTS_0', skinning[1]);
      mesh.addPrimitive(primitive);
    }
    return mesh;
  }

  /** Returns the root of its joints. */
  addSkin(node: Node): Node {
    const [root, tip] = [this.node(false), this.document.createNode().setRotation([0.28, 0, 0, 0.96])];
    const skin = this.document.createSkin().addJoint(root).addJoint(tip);
    const inverse = this.node(false);
    if (this.#roll(3) > 0)
      skin.setInverseBindMatrices(
        this.#column('MAT4', Float32Array.from([0, 1].flatMap(() => inverse.getMatrix()))),
      );
    inverse.dispose();
    node.setSkin(skin);
    return root.addChild(tip);
  }

  addCopies(node: Node): void {
    // three.js does not morph GPU instances.
    node.getMesh()?.setWeights([0]);
    const each = (value: () => number[]) => Float32Array.from([0, 1, 2].flatMap(value));
    const copies = this.document
      .createExtension(EXTMeshGPUInstancing)
      .createInstancedMesh()
      .setAttribute('TRANSLATION', this.#column('VEC3', each(this.#place)))
      .setAttribute(
        'ROTATION',
        this.#column(
          'VEC4',
          each(() => this.#turn()),
        ),
      )
      .setAttribute(
        'SCALE',
        this.#column(
          'VEC3',
          each(() => this.#scale(this.#roll(3) === 0)),
        ),
      );
    node.setExtension('EXT_mesh_gpu_instancing', copies);
  }
}

export async function randomScene(seed: number): Promise<Uint8Array> {
  const roll = diceFrom(seed);
  const maker = new SceneMaker(roll);
  const scene = maker.document.createScene();
  const meshes: Mesh[] = [];
  for (let k = 0; k < 4; k++) {
    const kind = roll(3);
    const isSkinned = kind === 0;
    meshes[kind] ??= maker.mesh(isSkinned);
    const node = maker.node(!isSkinned).setMesh(meshes[kind]);
    const parent = maker.node(!isSkinned).addChild(node);
    if (isSkinned) parent.addChild(maker.addSkin(node));
    if (kind === 1) maker.addCopies(node);
    if (kind !== 1 && roll(3) === 0) node.setWeights([0.25]);
    scene.addChild(parent);
  }
  return (await gltfIo()).writeBinary(maker.document);
}
