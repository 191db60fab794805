import { norm, subtract, unit, vectorAt } from '../../nurbs/vector';
import { UPRIGHT } from './lines';
import { offsetOf, type MovedLine } from './spans';

/** Whether a line rises steeply from both its ends, as a tall arch does, or a portal with round knees. */
export function standsOnLegs({ line, positions, offsets }: Pick<MovedLine, 'line' | 'positions' | 'offsets'>): boolean {
  const last = offsets[offsets.length - 1] - 3;
  const rises = (from: number, to: number): boolean =>
    unit(subtract(vectorAt(positions, to), vectorAt(positions, from)))[2] > UPRIGHT;
  return !line.closed && !line.freeStart && !line.freeEnd && rises(0, 3) && rises(last, last - 3);
}

/**
 * Writes the control values of such a line's movement along its chord, less that of the chord itself, over a span.
 * Deflection, being square to the chord, leaves this out.
 */
export function swayOf(moved: MovedLine, span: number, out: Float64Array): void {
  const { positions: x, displacements: u } = moved;
  const last = offsetOf(moved, moved.offsets.length - 1);
  const chord = subtract(vectorAt(x, last), vectorAt(x, 0));
  const [ex, ey, ez] = unit(chord);
  const along = (v: Float64Array, o: number): number =>
    (v[o] - v[0]) * ex + (v[o + 1] - v[1]) * ey + (v[o + 2] - v[2]) * ez;
  const strain = along(u, last) / norm(chord);
  for (let o = 0; o <= last; o += 3) {
    out[o] = (along(u, o) - strain * along(x, o)) / span;
    out[o + 1] = out[o + 2] = 0;
  }
}
