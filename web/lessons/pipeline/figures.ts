import type { SampleId } from 'circlet';
import { formatSmall } from '../../src/widgets/format.ts';
import { choice, setter, slider } from '../kit/controls.ts';
import { tracedMap } from '../kit/engine.ts';
import { figure, linkStudio } from '../kit/figure.ts';
import { Timeline } from '../timeline/timeline.ts';

const VERTICES = 10_000;
const SAMPLES = { Mask: 'mask', Amoeba: 'amoeba', Landscape: 'landscape' } as const;

figure('timeline', (frame) => {
  const tell = frame.numbers('Patches used', 'Welds', 'Mean |μ| measured', 'Folds');
  const state = { sample: 'mask' as SampleId, patches: 6 };
  let timeline: Timeline | undefined;
  const update = frame.live(async () => {
    linkStudio({ ...state, vertices: VERTICES, colour: 'patch' });
    const result = await tracedMap(state.sample, VERTICES, state.patches);
    const { report, steps } = result;
    timeline?.dispose();
    timeline = new Timeline(frame.stage, result);
    tell(
      report.patches,
      steps.filter(({ stage }) => stage === 'weld').length,
      formatSmall(report.meanError),
      report.folds,
    );
  });
  frame.controls.append(
    choice('Surface', SAMPLES, setter(state, 'sample', update)),
    slider('Patches', { min: 1, max: 16, step: 1, value: state.patches }, setter(state, 'patches', update)),
  );
  update();
});
