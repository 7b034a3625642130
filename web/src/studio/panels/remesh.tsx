import type { Mesh } from 'circlet';
import { useMemo, useState } from 'preact/hooks';
import { Triangle } from 'three';
import { readTriangle } from '../../geometry/mesh.ts';
import { formatCount } from '../../widgets/format.ts';
import { useStudio } from '../context.ts';
import { Choice, Group, Slider } from '../controls.tsx';

const COUNTS = [200, 500, 1000, 2000, 3000, 5000, 10_000, 20_000, 50_000, 100_000];
const MESHES = [
  [false, 'Original'],
  [true, 'Remeshed'],
] as const;

/** The share of triangles with no angle under 30°, from a sample of a large mesh. */
function wellShaped(mesh: Mesh): number {
  const count = mesh.triangles.length / 3;
  const corners = new Triangle();
  let [good, seen] = [0, 0];
  for (let t = 0; t < count; t += Math.ceil(count / 50_000), seen++) {
    const { a, b, c } = readTriangle(mesh, t, corners);
    const [, middle, longest] = [a.distanceTo(b), b.distanceTo(c), c.distanceTo(a)].sort((x, y) => x - y);
    // The least angle lies between the two longer sides.
    if ((2 * corners.getArea()) / (middle * longest) >= 0.5) good++;
  }
  return good / seen;
}

function Row({ name, mesh }: { name: string; mesh: Mesh | null | undefined }) {
  const share = useMemo(() => mesh && wellShaped(mesh), [mesh]);
  return (
    <tr>
      <th scope="row">{name}</th>
      <td>{mesh ? formatCount(mesh.positions.length / 3) : '–'}</td>
      <td>{mesh ? formatCount(mesh.triangles.length / 3) : '–'}</td>
      <td>{mesh ? `${(100 * (share ?? 0)).toFixed(1)}%` : '–'}</td>
    </tr>
  );
}

export function RemeshPanel() {
  const studio = useStudio();
  const { remesh } = studio.work;
  const [lastCount, setLastCount] = useState(remesh || 2000);
  const count = remesh || lastCount;
  const choose = (vertices: number, gesture?: string) => {
    setLastCount(vertices || count);
    // The new triangles are the point, so they are shown when remeshing begins and hidden when it ends.
    const wireframe = vertices > 0 === remesh > 0 ? studio.work.wireframe : vertices > 0;
    studio.edit({ remesh: vertices, wireframe }, gesture);
  };
  if (studio.work.target === 'sphere') {
    return (
      <Group title="Mesh">
        <p class="hint">A new mesh is made in a flat domain. Choose one in the Domain panel.</p>
      </Group>
    );
  }
  return (
    <>
      <Group title="Mesh">
        <Choice
          label="Mesh"
          value={remesh > 0}
          options={MESHES}
          onChange={(isOn) => choose(isOn ? count : 0)}
        />
        <Slider
          label="Vertices"
          value={Math.max(
            COUNTS.findLastIndex((step) => step <= count),
            0,
          )}
          range={[0, COUNTS.length - 1, 1]}
          text={count < 1000 ? String(count) : `${Math.round(count / 100) / 10}k`}
          onInput={(step) => choose(COUNTS[step], 'remesh')}
        />
        <p class="hint">Even on the surface, or stretched as μ prescribes.</p>
      </Group>
      <Group title="Result">
        <table class="figures">
          <thead>
            <tr>
              <td />
              <th scope="col">Vertices</th>
              <th scope="col">Triangles</th>
              <th scope="col">Angles ≥&nbsp;30°</th>
            </tr>
          </thead>
          <tbody>
            <Row name="Original" mesh={studio.mapped?.result.surface} />
            <Row name="Remeshed" mesh={studio.mapped?.remeshed} />
          </tbody>
        </table>
      </Group>
    </>
  );
}
