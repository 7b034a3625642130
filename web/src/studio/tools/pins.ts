/** Pins hold points of the surface to points of the texture. Each has one end in either view. */
import type { Complex, Pin } from 'circlet';
import { add, modulus, scale, shorten, subtract } from '../../geometry/complex.ts';
import { vertexAnchor } from '../../geometry/mesh.ts';
import type { Mapped } from '../../mapping/compute.ts';
import { inputVertexAt } from '../../mapping/reading.ts';
import type { MapView, Pointing, Tool } from '../../views/map-view.ts';
import { type Handle, handleAt } from '../../views/overlay.ts';
import type { Studio } from '../studio.ts';
import { type Grip, gripTool, uvAt } from './grip.ts';
import { patternGrip } from './pattern.ts';

/** Pins lie close together, so they are taken from nearer than other handles. */
const PIN_REACH = 12;
/** As a share of the disk's radius. */
const FARTHEST_INSIDE = 0.98;

/** On circles, a vertex of the outer boundary can only go to its circle, and any other must stay inside. */
function reachable({ result: { surface, report } }: Mapped, { vertex, uv }: Pin): Pin {
  if (report.target !== 'circles') return { vertex, uv };
  const { centre, radius } = report.disks[surface.part[Math.floor(surface.triangles.indexOf(vertex) / 3)]];
  const offset = subtract(uv, centre);
  const isOuter = surface.loops.some(({ outer, vertices }) => outer && vertices.includes(vertex));
  if (!isOuter && modulus(offset) <= FARTHEST_INSIDE * radius) return { vertex, uv };
  const within = isOuter
    ? scale(offset, radius / (modulus(offset) || 1))
    : shorten(offset, FARTHEST_INSIDE * radius);
  return { vertex, uv: add(centre, within) };
}

/** The ends that a view shows: one for each pin, and then the loose one. */
function endsIn(studio: Studio, view: MapView): Handle[] {
  const { mapped, work, loosePin, chosenPin } = studio;
  if (!mapped || mapped.work.id !== work.id) return [];
  const ends: Partial<Pin>[] = loosePin.value ? [...work.pins, loosePin.value] : [...work.pins];
  const unmet = mapped.work.pins === work.pins ? mapped.result.report.unmetPins : [];
  return ends.flatMap(({ vertex, uv }, i) => {
    if (view.flatness < 1 ? vertex === undefined : uv === undefined) return [];
    const [x, y, z, ...own] = vertexAnchor(mapped.result, vertex ?? 0);
    const [u, v] = uv ?? own;
    const anchor = [x, y, z, u, v] as const;
    const isChosen = i === (loosePin.value ? work.pins.length : chosenPin.value);
    const look = [isChosen && 'chosen', unmet.includes(i) && 'unmet', view.hides(anchor) && 'hidden'];
    return { ...view.pixelOf(anchor), label: String(i + 1), look: look.filter(Boolean).join(' ') };
  });
}

/** Click the surface and then the texture, or the other way round. Drag either end. */
export function pinTool(studio: Studio): Tool {
  const { loosePin, chosenPin } = studio;

  /** Sets pin `i` of these, unless another has its vertex. */
  function place(pins: readonly Pin[], i: number, pin: Pin): void {
    if (!studio.mapped || pins.some(({ vertex }, k) => k !== i && vertex === pin.vertex)) return;
    const [next, now] = [reachable(studio.mapped, pin), studio.work.pins[i]];
    chosenPin.value = i;
    if (JSON.stringify(next) !== JSON.stringify(now))
      studio.edit({ pins: pins.toSpliced(i, 1, next) }, 'pin');
  }

  function endAt({ view, spot, z }: Pointing): Partial<Pin> | null {
    if (view.flatness === 1) return z && { uv: uvAt(z) };
    const vertex = spot && studio.mapped && inputVertexAt(studio.mapped, spot);
    return vertex === null ? null : { vertex };
  }

  /** A drag in the domain moves a picture that has no pin yet. On a pattern, it pins the point that it began on. */
  function freeDrag(start: Pointing): Grip['drag'] {
    const { work, mapped } = studio;
    if (start.view.flatness < 1 || loosePin.value) return undefined;
    if (work.texture === 'fitted' && work.image)
      return work.pins.length === 0 ? patternGrip(studio, start) : undefined;
    const vertex = start.spot && mapped && inputVertexAt(mapped, start.spot);
    if (vertex === null) return undefined;
    return ({ z }) => z && place(work.pins, work.pins.length, { vertex, uv: uvAt(z) });
  }

  function gripAt(start: Pointing): Grip | null {
    const { pins } = studio.work;
    const end = endAt(start);
    const { vertex, uv }: Partial<Pin> = { ...loosePin.value, ...end };
    if (vertex !== undefined && uv !== undefined) {
      const join = (to: Complex) => {
        loosePin.value = null;
        place(pins, pins.length, { vertex, uv: to });
      };
      return { click: () => join(uv) };
    }
    const i = handleAt(endsIn(studio, start.view).slice(0, pins.length), start.pixel, PIN_REACH);
    if (i >= 0) {
      const choose = () => {
        [loosePin.value, chosenPin.value] = [null, i];
      };
      return { drag: (at) => endAt(at) && place(pins, i, { ...pins[i], ...endAt(at) }), click: choose };
    }
    const begin = () => {
      loosePin.value = end;
    };
    const drag = freeDrag(start);
    return end || loosePin.value ? { ...(drag && { drag }), click: begin } : null;
  }

  return {
    ...gripTool(studio, gripAt),
    outline: (view) => ({ path: [], handles: endsIn(studio, view) }),
    putDown() {
      loosePin.value = null;
    },
  };
}
