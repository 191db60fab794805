import type { ReactElement } from 'react';
import { indexOfLargest } from '../../../src/results/figures/values';
import { useApp } from '../state/state';
import { legendOf } from '../viewport/legend';
import { colouringOf } from '../viewport/pose';

const STOPS = 16;

export function Legend(): ReactElement | undefined {
  const [colouring, stale] = [useApp(colouringOf), useApp((state) => state.stale)];
  if (!colouring) return undefined;
  const { title, ticks } = legendOf(colouring);
  const { scale, values } = colouring;
  const stops = Array.from({ length: STOPS + 1 }, (_, i) =>
    colouring.cssAt(scale.min + (i / STOPS) * (scale.max - scale.min)),
  );
  return (
    <figure className="legend" aria-label="Legend" aria-busy={stale}>
      <figcaption>{title}</figcaption>
      {indexOfLargest(values) < 0 ? (
        <p className="muted">Not known: it needs a section’s shape and a material’s strength.</p>
      ) : (
        <div style={{ background: `linear-gradient(to top, ${stops.join()})` }}>
          {ticks.map(({ label, height }) => (
            <span key={label} style={{ bottom: `${100 * height}%` }}>
              {label}{' '}
            </span>
          ))}
        </div>
      )}
    </figure>
  );
}
