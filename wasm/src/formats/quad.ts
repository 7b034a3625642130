/** Two triangles, as places in the quad, whose diagonal lies inside it. `positions` has x, y, z for each vertex. */
export function splitQuad(quad: number[], positions: ArrayLike<number>): number[][] {
  const [b, c, d] = quad
    .slice(1)
    .map((v) => [0, 1, 2].map((k) => positions[3 * v + k] - positions[3 * quad[0] + k]));
  const dot = (p: number[], q: number[]) => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
  // (b × c) · (c × d), by Lagrange's identity.
  const isOutside = dot(b, c) * dot(c, d) - dot(b, d) * dot(c, c) < 0;
  return [
    [0, 1, isOutside ? 3 : 2],
    [isOutside ? 1 : 0, 2, 3],
  ];
}
