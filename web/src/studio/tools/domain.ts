/** The list of the Domain panel's tools. */

import type { MapView, Tool } from '../../views/map-view.ts';
import type { Work } from '../../work/work.ts';
import type { DomainToolName } from '../domains.ts';
import type { Studio } from '../studio.ts';
import { cornerTool, outlineTool } from './boundary.ts';
import { moebiusTool } from './moebius.ts';
import { pinTool } from './pins.ts';
import { outerTool, placeTool } from './places.ts';
import { drawSeamTool, eraseSeamTool, keepWholeTool } from './seams.ts';

export interface DomainTool {
  name: string;
  hint?: string;
  make(studio: Studio, kind: MapView['kind']): Tool | null;
  /** What undoes all that the tool has done. */
  reset: [label: string, change: Partial<Work>];
}

export const DOMAIN_TOOLS: Record<DomainToolName, DomainTool> = {
  move: {
    name: 'Möbius',
    hint: 'Drag inside the disk to slide the map, or outside to turn it.',
    make: (studio, kind) => (kind === 'domain' ? moebiusTool(studio) : null),
    reset: ['Least area distortion', { centre: [0, 0], angle: 0 }],
  },
  turn: {
    name: 'Turn',
    hint: 'Drag in the domain to turn it.',
    make: (studio, kind) => (kind === 'domain' ? moebiusTool(studio) : null),
    reset: ['Upright', { angle: 0 }],
  },
  spin: {
    name: 'Turn',
    make: () => null,
    reset: ['Upright', { angle: 0 }],
  },
  corners: {
    name: 'Corners',
    make: cornerTool,
    reset: ['Choose for me', { corners: [] }],
  },
  shape: {
    name: 'Shape',
    hint: 'Drag a handle, or the outline for a new one. Click a handle to make it a corner.',
    make: (studio, kind) => (kind === 'domain' ? outlineTool(studio) : null),
    reset: ['Start again', { outline: [], angle: 0 }],
  },
  pin: {
    name: 'Pin',
    make: pinTool,
    reset: ['Remove all pins', { pins: [] }],
  },
  outer: {
    name: 'Outer',
    hint: 'Click a boundary, in either view, to make it the outer one.',
    make: outerTool,
    reset: ['Choose for me', { outer: [] }],
  },
  punch: {
    name: 'Punch',
    hint: 'Click in either view to punch a new hole.',
    make: (studio) =>
      placeTool(
        studio,
        () => studio.holeSize.peek(),
        (triangle, radius) => ({ punch: [...studio.work.punch, { triangle, radius }] }),
      ),
    reset: ['Remove new holes', { punch: [] }],
  },
  open: {
    name: 'Open at',
    hint: 'This mesh is closed. Click where it should open.',
    make: (studio) =>
      placeTool(
        studio,
        () => 0.04,
        (triangle) => ({ openAt: [...studio.work.openAt, triangle] }),
      ),
    reset: ['Choose for me', { openAt: [] }],
  },
  draw: {
    name: 'Draw seam',
    hint: 'Drag along the surface, or click the seam’s two ends. Drag beside the model to turn it.',
    make: drawSeamTool,
    reset: ['Remove my seams', { seams: [] }],
  },
  erase: {
    name: 'Erase seam',
    hint: 'Rub over a seam. If it is one that the map needs, it moves elsewhere.',
    make: eraseSeamTool,
    reset: ['Choose for me', { seams: [], seamless: [] }],
  },
  whole: {
    name: 'Keep whole',
    hint: 'Paint a region that no seam may cross, such as a face.',
    make: keepWholeTool,
    reset: ['Clear regions', { seamless: [] }],
  },
};
