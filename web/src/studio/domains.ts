/** What a surface can be mapped onto. The choice of domain, the view's title and the tools all follow this table. */

import type { Surface } from 'circlet';
import type { Mapped } from '../mapping/compute.ts';
import type { Form } from '../views/form.ts';
import type { Work } from '../work/work.ts';
import type { Studio } from './studio.ts';

export type DomainToolName =
  | 'move'
  | 'turn'
  | 'spin'
  | 'corners'
  | 'shape'
  | 'pin'
  | 'outer'
  | 'punch'
  | 'open'
  | 'draw'
  | 'erase'
  | 'whole';

export interface Domain {
  /** Under its picture. */
  name: string;
  /** Over its view. */
  title: string;
  /** What it is good for, in one line. */
  hint: string;
  /** An SVG path in a square of side 40, filled by the even-odd rule. */
  picture: string;
  /** The first is in hand when the domain is chosen. */
  tools: readonly DomainToolName[];
  form: Form;
  /** Whether it is made of the mesh's own boundary, and so is not offered for a closed one. */
  needsBoundary?: boolean;
  /** Whether the timeline can show how it was welded. */
  isWelded?: boolean;
}

const circle = (x: number, y: number, r: number) =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

export const DOMAINS: Record<Work['target'], Domain> = {
  circles: {
    name: 'Circles',
    title: 'Circle domain',
    hint: 'A disk with round holes. It keeps angles, but not sizes.',
    picture: circle(20, 20, 18) + circle(13, 15, 4) + circle(27, 16, 3) + circle(20, 28, 4.5),
    tools: ['move', 'pin', 'outer', 'punch', 'open', 'draw', 'erase'],
    form: 'square',
    isWelded: true,
  },
  atlas: {
    name: 'Atlas',
    title: 'Atlas',
    hint: 'Cut where it is needed, so that a texture is even all over.',
    picture:
      'M3 4h8v-1h7v8h6v7h-6v8h-7v-8H3ZM28 4c6-2 10 2 9 8s-3 12-7 12-2-7-3-11-2-8 1-9ZM4 31c3-3 9 0 14-1s5 7 0 7H7c-3 0-5-4-3-6ZM26 28h11v9H26Z',
    tools: ['draw', 'erase', 'whole', 'pin'],
    form: 'charts',
  },
  free: {
    name: 'Free boundary',
    title: 'Free boundary',
    hint: 'The outline falls as it will, so that sizes change far less.',
    picture:
      'M19 3c7-2 9 5 13 7s7 8 4 13-3 12-10 13-8-4-14-4-11-6-8-12S11 5 19 3ZM10 18c2-4 7-4 8-1s-6 5-8 1ZM22 25c1-4 7-5 7-1s-6 5-7 1Z',
    tools: ['turn', 'pin', 'outer', 'punch', 'open', 'draw', 'erase'],
    form: 'square',
    isWelded: true,
  },
  sphere: {
    name: 'Globe',
    title: 'Globe',
    hint: 'A sphere, with no seam. A 2:1 picture wraps it as a world map does.',
    picture: `${circle(20, 20, 18)}M20 2c-11 7-11 29 0 36c11-7 11-29 0-36ZM4 12h32M4 28h32`,
    tools: ['spin', 'punch'],
    form: 'globe',
  },
  rectangle: {
    name: 'Rectangle',
    title: 'Rectangle',
    hint: 'Four corners, and the one shape of rectangle that keeps angles.',
    picture: `M2 8h36v24H2Z${circle(13, 19, 4)}${circle(27, 22, 3)}`,
    tools: ['corners', 'punch'],
    form: 'tight',
    needsBoundary: true,
  },
  annulus: {
    name: 'Band',
    title: 'Band',
    hint: 'A ring unrolled. A texture goes round it without a seam, as a label round a bottle.',
    picture: 'M5 9a15 5 0 0 0 30 0v21a15 5 0 0 1-30 0ZM5 9a15 5 0 0 1 30 0a15 5 0 0 0-30 0',
    tools: ['spin', 'punch'],
    form: 'band',
  },
  polygon: {
    name: 'Polygon',
    title: 'Polygon',
    hint: 'Straight sides between the corners that you choose.',
    picture: `M11 4h18l9 16-9 16H11L2 20Z${circle(20, 20, 4)}`,
    tools: ['corners', 'punch'],
    form: 'tight',
    needsBoundary: true,
  },
  outline: {
    name: 'Outline',
    title: 'Your outline',
    hint: 'Any shape that you drag the boundary into.',
    picture: `M20 37C8 28 2 21 2 13c0-10 14-12 18-3 4-9 18-7 18 3 0 8-6 15-18 24Z${circle(20, 21, 3.5)}`,
    tools: ['shape', 'punch'],
    form: 'square',
    needsBoundary: true,
  },
};

/** The domain that a map lies on. Where the one that was asked for cannot be held, the boundary is left free. */
export function domainOf({ work, result }: Mapped): Domain {
  return DOMAINS[result.report.target === 'free' ? 'free' : work.target];
}

/** Those that fit the mesh, and the present one. */
export function targetsFor(
  work: Work,
  surface: Surface | undefined,
  fitting: readonly Work['target'][],
): Work['target'][] {
  const hasBoundary = Boolean(surface?.info.loops) || work.punch.length > 0 || work.seams.length > 0;
  const fits = (name: Work['target']) =>
    fitting.includes(name) && (hasBoundary || !DOMAINS[name].needsBoundary);
  return (Object.keys(DOMAINS) as Work['target'][]).filter((name) => name === work.target || fits(name));
}

/** Pins that hold a picture serve any domain. Others are places in the domain that is left. */
export function chooseDomain(studio: Studio, target: Work['target']): void {
  const { pins, texture } = studio.work;
  const remesh = target === 'sphere' ? 0 : studio.work.remesh;
  studio.edit({ target, choosesTarget: false, remesh, corners: [], pins: texture === 'fitted' ? pins : [] });
  studio.domainTool.value = null;
}

export const takesPins = ({ target }: Work) => DOMAINS[target].tools.includes('pin');

/** Those of the domain's tools that have something to do on this mesh. */
export function toolsFor(work: Work, surface: Surface | undefined): DomainToolName[] {
  const isIdle: Partial<Record<DomainToolName, boolean>> = {
    open: !surface?.info.closedParts,
    erase: work.target !== 'atlas' && work.seams.length === 0,
  };
  return DOMAINS[work.target].tools.filter((name) => !isIdle[name]);
}
