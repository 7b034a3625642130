/** Keeps the scene dressed as the work says: texture, colours and lines. */

import { computed, effect } from '@preact/signals';
import type { Mapped } from '../mapping/compute.ts';
import { findsMu } from '../mapping/finer.ts';
import { moduli } from '../mapping/measures.ts';
import { FIELD_COLOUR, SEAMLESS_COLOUR } from '../theme/scales.ts';
import { wraps } from '../views/form.ts';
import type { Polyline } from '../views/lines.ts';
import type { Wash } from '../views/map-scene.ts';
import {
  boundaryLines,
  fieldLines,
  foldLines,
  glyphSites,
  glyphs,
  repairLines,
  rimLines,
} from '../views/marks.ts';
import { showsPlacedPicture } from '../work/work.ts';
import { DOMAINS, domainOf } from './domains.ts';
import { dressTexture } from './pictures.ts';
import type { Studio } from './studio.ts';

const FIELD_DASHES = 800;

/** Values for the mapped triangles, carried over to those on screen. */
function onScreen(mapped: Mapped, values: ArrayLike<number>): ArrayLike<number> {
  return mapped.remeshed ? Float32Array.from(mapped.remeshed.beneath, (t) => values[t]) : values;
}

/** The μ that was asked for, or that pins and equal areas have found. */
const fieldOf = ({ options, result }: Mapped) => (findsMu(options) ? result.muAchieved : result.muAsked);

function fieldWash(mapped: Mapped): Wash {
  const strengths = moduli(fieldOf(mapped));
  for (let t = 0; t < strengths.length; t++) strengths[t] = Math.tanh(2.5 * strengths[t]);
  return { strengths, colour: FIELD_COLOUR, pallor: 0.8 };
}

function regionWash({ opened: { mesh, repair }, result }: Mapped): Wash | null {
  const { seamless = [] } = repair;
  if (seamless.length === 0) return null;
  const ofInput = new Float32Array(mesh.triangles.length / 3);
  for (let i = 0; i < seamless.length; i++) ofInput[seamless[i]] = 0.8;
  const sources = result.surface.sourceTriangle;
  const strengths = new Float32Array(sources.length);
  for (let t = 0; t < sources.length; t++) strengths[t] = ofInput[sources[t]] ?? 0;
  return { strengths, colour: SEAMLESS_COLOUR, pallor: 0 };
}

function dressColours(studio: Studio): void {
  effect(() => {
    const [measure, mapped] = [studio.measure.value, studio.mapped];
    studio.scene.setColouring(measure && mapped && { ...measure, values: onScreen(mapped, measure.values) });
  });
  const field = studio.field('field');
  effect(() => {
    const { mapped, panel } = studio;
    const regions = mapped && panel.value === 'domain' ? regionWash(mapped) : null;
    const wash = regions ?? (mapped && field.value ? fieldWash(mapped) : null);
    studio.scene.setWash(mapped && wash && { ...wash, strengths: onScreen(mapped, wash.strengths) });
  });
}

function dressLines(studio: Studio): void {
  const layer = (name: string, isOn: { value: boolean }, lines: (mapped: Mapped) => Polyline[]) =>
    effect(() => studio.scene.setLines(name, studio.mapped && isOn.value ? lines(studio.mapped) : []));
  const surface = computed(() => studio.mapped?.result.surface);
  const sitesFor = (count?: number) =>
    computed(() => surface.value && glyphSites(surface.value, studio.scene.pose?.area ?? 1, count));
  const [sites, dashes] = [sitesFor(), sitesFor(FIELD_DASHES)];

  const isEditing = computed(() => studio.panel.value === 'domain');
  const seamLines = studio.field('seamLines');
  // The holes' colours would spoil a picture that has been put in its place.
  const isPlain = computed(() => showsPlacedPicture(studio.work) && !isEditing.value);
  layer('loops', { value: true }, (mapped) => {
    const [{ form }, { result }] = [domainOf(mapped), mapped];
    return form === 'charts' || wraps(form) || isPlain.value
      ? rimLines(result, 'boundary')
      : boundaryLines(result, result.surface.loops);
  });
  // Elsewhere the cuts are boundaries, with colours of their own, unless the user has made them.
  const showsSeams = computed(() => {
    const { target, seams, uvSeams } = studio.work;
    const { form } = DOMAINS[target];
    if (wraps(form)) return form === 'band' && isEditing.value;
    return (form === 'charts' || seams.length > 0 || uvSeams) && (seamLines.value || isEditing.value);
  });
  layer('seams', showsSeams, ({ result }) => rimLines(result, 'seams'));
  layer('field', studio.field('field'), (mapped) =>
    dashes.value ? fieldLines(mapped.result, fieldOf(mapped), dashes.value) : [],
  );
  layer('glyphs', studio.field('glyphs'), ({ result }) => (sites.value ? glyphs(result, sites.value) : []));
  layer('repairs', studio.field('repairs'), ({ result }) => repairLines(result, result.surface.marks));
  layer('folds', studio.field('folds'), ({ result }) =>
    result.report.folds > 0 ? foldLines(result, result.muAchieved) : [],
  );
}

export function dress(studio: Studio): void {
  dressTexture(studio);
  dressColours(studio);
  dressLines(studio);
  const [wireframe, unlit, relief] = [
    studio.field('wireframe'),
    studio.field('unlit'),
    studio.field('relief'),
  ];
  effect(() => studio.scene.setWireframe(wireframe.value));
  effect(() => studio.scene.setLight({ unlit: unlit.value, relief: relief.value }));
}
