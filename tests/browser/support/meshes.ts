/** Small meshes to bring to the page, and measures of what it gives back that use none of its code. */
export interface TestFile {
  name: string;
  mimeType: string;
  buffer: Buffer;
}

export const file = (name: string, content: string | Uint8Array, mimeType = ''): TestFile => ({
  name,
  mimeType: mimeType || 'application/octet-stream',
  buffer: Buffer.from(content),
});

interface PlateOptions {
  cells?: number;
  /** Whether the cell about a point is left out. */
  isHole?(x: number, y: number): boolean;
  height?(x: number, y: number): number;
}

/** The square from −1 to 1 as an OBJ. Flat, it is its own reference chart. */
export function plate({ cells = 24, isHole = () => false, height = () => 0 }: PlateOptions = {}): string {
  const at = (i: number) => (2 * i) / cells - 1;
  const lines: string[] = [];
  for (let j = 0; j <= cells; j++) {
    for (let i = 0; i <= cells; i++) lines.push(`v ${at(i)} ${at(j)} ${height(at(i), at(j))}`);
  }
  for (let j = 0; j < cells; j++) {
    for (let i = 0; i < cells; i++) {
      const [a, d] = [j * (cells + 1) + i + 1, (j + 1) * (cells + 1) + i + 1];
      if (!isHole(at(i + 0.5), at(j + 0.5))) lines.push(`f ${a} ${a + 1} ${d + 1}`, `f ${a} ${d + 1} ${d}`);
    }
  }
  return `${lines.join('\n')}\n`;
}

/** A ball as an ASCII STL, which stores every triangle apart. */
export function ballStl(rings = 12): string {
  const point = (i: number, j: number) => {
    const [down, around] = [(Math.PI * j) / rings, (Math.PI * (i % (2 * rings))) / rings];
    const width = j % rings === 0 ? 0 : Math.sin(down);
    return `vertex ${width * Math.sin(around) + 0} ${Math.cos(down)} ${width * Math.cos(around) + 0}`;
  };
  const facet = (...corners: string[]) =>
    `facet normal 0 0 0\nouter loop\n${corners.join('\n')}\nendloop\nendfacet\n`;
  let facets = '';
  for (let j = 0; j < rings; j++) {
    for (let i = 0; i < 2 * rings; i++) {
      if (j < rings - 1) facets += facet(point(i, j), point(i, j + 1), point(i + 1, j + 1));
      if (j > 0) facets += facet(point(i, j), point(i + 1, j + 1), point(i + 1, j));
    }
  }
  return `solid ball\n${facets}endsolid ball\n`;
}

/** An upright tube of radius 1, whose own UVs have their seam at the angle `seam` from +z. */
export function tubeObj(around = 32, rows = 10, seam = 0, height = 2): string {
  const lines: string[] = [];
  for (let j = 0; j <= rows; j++) {
    for (let i = 0; i <= around; i++) {
      const angle = seam + (2 * Math.PI * i) / around;
      if (i < around) lines.push(`v ${Math.sin(angle)} ${height * (j / rows - 0.5)} ${Math.cos(angle)}`);
      lines.push(`vt ${i / around} ${j / rows}`);
    }
  }
  const corner = (i: number, j: number) => `${j * around + (i % around) + 1}/${j * (around + 1) + i + 1}`;
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < around; i++) {
      lines.push(`f ${corner(i, j)} ${corner(i + 1, j)} ${corner(i + 1, j + 1)}`);
      lines.push(`f ${corner(i, j)} ${corner(i + 1, j + 1)} ${corner(i, j + 1)}`);
    }
  }
  return `${lines.join('\n')}\n`;
}

/** A square of two triangles as a glTF file, and the buffer that it refers to. */
export function gltfWithBuffer(): TestFile[] {
  const corners = new Float32Array([0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1, 0, 0, 1, 0]);
  const gltf = {
    asset: { version: '2.0' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
    accessors: [
      { bufferView: 0, componentType: 5126, count: 6, type: 'VEC3', min: [0, 0, 0], max: [1, 1, 0] },
    ],
    bufferViews: [{ buffer: 0, byteLength: corners.byteLength }],
    buffers: [{ uri: 'square.bin', byteLength: corners.byteLength }],
  };
  return [file('square.bin', new Uint8Array(corners.buffer)), file('square.gltf', JSON.stringify(gltf))];
}

export interface Face {
  /** The centroid in space. */
  x: number;
  y: number;
  z: number;
  /** The corners in the unit disk. */
  flat: number[][];
  /** μ in the frame of the xy-plane, for a mesh that lies in it. */
  mu: [number, number];
  isFolded: boolean;
}

function faceOf(points: number[][], flat: number[][]): Face {
  const edges = (p: number[][]) => [
    p[1][0] - p[0][0],
    p[1][1] - p[0][1],
    p[2][0] - p[0][0],
    p[2][1] - p[0][1],
  ];
  const [[x1, y1, x2, y2], [u1, v1, u2, v2]] = [edges(points), edges(flat)];
  // The Jacobian, up to a factor that μ does not see.
  const [ux, uy, vx, vy] = [u1 * y2 - u2 * y1, u2 * x1 - u1 * x2, v1 * y2 - v2 * y1, v2 * x1 - v1 * x2];
  const [a, b, c, d] = [ux - vy, vx + uy, ux + vy, vx - uy];
  const [x, y, z] = [0, 1, 2].map((k) => (points[0][k] + points[1][k] + points[2][k]) / 3);
  const mu: Face['mu'] = [(a * c + b * d) / (c * c + d * d), (b * c - a * d) / (c * c + d * d)];
  return { x, y, z, flat, mu, isFolded: u1 * v2 - u2 * v1 <= 0 };
}

export function readObj(text: string): { positions: number[][]; faces: Face[]; triangles: Uint32Array } {
  const lines = text.split('\n').map((line) => line.trim().split(/\s+/));
  const rows = (tag: string) => lines.filter(([first]) => first === tag).map((line) => line.slice(1));
  const positions = rows('v').map((row) => row.map(Number));
  const flat = rows('vt').map((row) => row.map((value) => 2 * Number(value) - 1));
  const faces = rows('f').map((row) => {
    const corners = row.map((corner) => corner.split('/').map((index) => Number(index) - 1));
    return faceOf(
      corners.map(([v]) => positions[v]),
      corners.map(([, t]) => flat[t]),
    );
  });
  const triangles = Uint32Array.from(rows('f').flat(), (corner) => Number.parseInt(corner, 10) - 1);
  return { positions, faces, triangles };
}

export const near = (x: number, y: number, radius: number) => (face: Face) =>
  Math.hypot(face.x - x, face.y - y) < radius;

/** The mean of |μ − wanted| over some faces. */
export function meanError(faces: Face[], wanted: (face: Face) => number[]): number {
  const errors = faces.map((face) => Math.hypot(face.mu[0] - wanted(face)[0], face.mu[1] - wanted(face)[1]));
  return errors.reduce((sum, error) => sum + error) / faces.length;
}

/** The middles of the edges at which two faces meet in space, but not in the texture. */
export function seamPoints({ positions, faces, triangles }: ReturnType<typeof readObj>): number[][] {
  const sides = new Map<string, string>();
  return faces.flatMap(({ flat }, t) =>
    [0, 1, 2].flatMap((k) => {
      const [from, to] = [k, (k + 1) % 3].map((corner) => positions[triangles[3 * t + corner]]);
      sides.set(`${from} ${to}`, `${flat[k]} ${flat[(k + 1) % 3]}`);
      const other = sides.get(`${to} ${from}`);
      return other && other !== `${flat[(k + 1) % 3]} ${flat[k]}`
        ? [from.map((value, i) => (value + to[i]) / 2)]
        : [];
    }),
  );
}
