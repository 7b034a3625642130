import type { Measure } from '../../mapping/measures.ts';
import { cssColourAt } from '../../theme/scales.ts';

/** A histogram of the triangles, standing on the colour scale. */
export function Legend({ measure: { title, scale, ticks, histogram } }: { measure: Measure }) {
  const tallest = histogram.reduce((most, count) => Math.max(most, count), 1);
  const bars = histogram.map((count, i) => {
    const fill = cssColourAt(scale, scale.categorical ? i % 256 : (i + 0.5) / histogram.length);
    const height = count === 0 ? 0 : 1 + (29 * count) / tallest;
    return (
      <g key={i} fill={fill}>
        <rect class="bar" x={i + 0.08} width="0.84" y={30 - height} height={height} />
        {!scale.categorical && <rect x={i} width="1.05" y="32" height="8" />}
      </g>
    );
  });
  return (
    <figure class="legend">
      <figcaption>{title}</figcaption>
      <svg
        viewBox={`0 0 ${histogram.length} ${scale.categorical ? 30 : 40}`}
        preserveAspectRatio="none"
        role="img"
        aria-label="Histogram of the triangles"
      >
        {bars}
      </svg>
      <div class="ticks">
        {ticks.map((tick) => (
          <span key={tick}>{tick}</span>
        ))}
      </div>
    </figure>
  );
}
