/** What the tools that drag something have in common. */
import type { Complex } from 'circlet';
import { MathUtils } from 'three';
import type { Pointing, Tool } from '../../views/map-view.ts';
import { round } from '../../work/rounding.ts';
import type { Studio } from '../studio.ts';

/** What a press has taken hold of. Without `drag`, a drag moves the view. */
export interface Grip {
  drag?(at: Pointing): void;
  /** The press ended where it began. */
  click?(): void;
}

/** A tool that asks at each press what is under it. One drag is one step of undo. */
export function gripTool(studio: Studio, gripAt: (at: Pointing) => Grip | null): Tool {
  let grip: Grip | null = null;
  let hasMoved = false;
  const end = () => {
    if (!hasMoved) grip?.click?.();
    grip = null;
    studio.history.seal();
  };
  return {
    hidesProbe: true,
    press(at) {
      [grip, hasMoved] = [gripAt(at), false];
      return grip?.drag !== undefined;
    },
    drag(at) {
      hasMoved = true;
      grip?.drag?.(at);
    },
    release: end,
    click: end,
    cursorAt(at) {
      const under = gripAt(at);
      return under?.drag ? 'move' : under?.click ? 'crosshair' : '';
    },
  };
}

export type Drag = (at: Pointing) => void;

/** The part of a tool that follows whichever drag a press has begun. One drag is one step of undo. */
export function dragging(studio: Studio, begin: (at: Pointing) => Drag | null): Tool {
  let drag: Drag | null = null;
  return {
    press(at) {
      drag = begin(at);
      return drag !== null;
    },
    drag: (at) => drag?.(at),
    release: () => studio.history.seal(),
  };
}

/** The point of the unit square that is nearest to one of the plane, rounded to keep links short. */
export function uvAt([x, y]: Complex): Complex {
  const coordinate = (value: number) => round(MathUtils.clamp((value + 1) / 2, 0, 1));
  return [coordinate(x), coordinate(y)];
}
