/** What a drag or a click does in each view, by the panel that is open. */

import { computed, effect, untracked } from '@preact/signals';
import { polar } from '../../geometry/complex.ts';
import { brushTool } from '../../paint/brush-tool.ts';
import { wraps } from '../../views/form.ts';
import type { MapView, Tool } from '../../views/map-view.ts';
import { roundPoint } from '../../work/rounding.ts';
import type { Work } from '../../work/work.ts';
import { DOMAINS } from '../domains.ts';
import type { Studio } from '../studio.ts';
import { decalTool } from './decal.ts';
import { DOMAIN_TOOLS } from './domain.ts';
import { patternTool } from './pattern.ts';
import { pinTool } from './pins.ts';

function paintTool(studio: Studio): Tool {
  let before: Work['strokes'] = [];
  return brushTool(studio.scene, {
    brush() {
      const { mode, strength, direction, size } = studio.brush.peek();
      return { mode, size, mu: roundPoint(polar(strength, 2 * direction)) };
    },
    onStroke(stroke, isNew) {
      if (isNew) before = studio.work.strokes;
      // A stroke at no strength would seem to do nothing.
      studio.edit({ strokes: [...before, stroke], fade: studio.work.fade || 1 }, 'stroke');
    },
    onEnd: () => studio.history.seal(),
  });
}

/** The user's picture is held in either view. A pattern leaves the surface free to turn, and anything the globe. */
function textureTool(
  studio: Studio,
  kind: MapView['kind'],
  picture: Work['texture'] | null,
  target: Work['target'],
) {
  const { form, tools } = DOMAINS[target];
  if (picture === 'decal') return decalTool(studio);
  if (picture === 'fitted' && tools.includes('pin')) return pinTool(studio);
  if (form === 'globe') return null;
  if (picture === 'image') return patternTool(studio, !wraps(form));
  return kind === 'domain' ? patternTool(studio, false) : null;
}

export function equipViews(studio: Studio): void {
  const picture = computed(() => studio.work.image && studio.work.texture);
  const target = studio.field('target');
  const toolFor = (kind: MapView['kind']): Tool | null => {
    switch (studio.panel.value) {
      case 'texture':
        return textureTool(studio, kind, picture.value, target.value);
      case 'distortion':
        return paintTool(studio);
      case 'domain':
        return DOMAIN_TOOLS[studio.toolInHand.value].make(studio, kind);
      default:
        return null;
    }
  };
  effect(() => {
    for (const view of Object.values(studio.views.value)) {
      const tool = toolFor(view.kind);
      // A tool reads the work as it is put down, and must not be replaced for that in the middle of a drag.
      untracked(() => {
        view.tool = tool;
      });
    }
  });
  // Handles follow the hand at once, before the map does.
  effect(() => {
    void [studio.work, studio.loosePin.value, studio.chosenPin.value];
    for (const view of Object.values(studio.views.value)) view.drawMarks();
  });
}
