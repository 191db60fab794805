import type { Vec3 } from '../../nurbs/vector';
import type { Line } from './lines';

/** A line in one case: the control values of its position and its displacement, three numbers to each. */
export interface MovedLine {
  line: Line;
  /** For each cut: where the control values of the patch after it start, and how far along the line it is. */
  offsets: number[];
  distances: number[];
  positions: Float64Array;
  displacements: Float64Array;
}

/** A stretch of a line between two of its cuts. */
export interface CheckedSpan {
  first: number;
  last: number;
  /** For a cantilever: its root, which is one of the two; the directions that count, as bits; and a turn that does not. */
  cantilever?: { root: number; axes: number; turn: Vec3 };
  /** The one patch to measure, counted along the line, where it is not all of them. */
  only?: number;
}

/** The offset of the control value at a cut. */
export function offsetOf({ offsets }: MovedLine, cut: number): number {
  return offsets[cut] - (cut === offsets.length - 1 ? 3 : 0);
}

/**
 * A joint may carry a line (a column), load it (a joist), or both (a hanger), so it is measured from three chords:
 * between the stops that prop it in this case, between each two neighbouring stops, and from end to end.
 */
export function spansOf(moved: MovedLine): CheckedSpan[] {
  const { stops, freeStart, freeEnd } = moved.line;
  const end = stops.length - 1;
  const posts = [0, ...propsOf(moved), end];
  const isSupported = (stop: number): boolean => !((stop === 0 && freeStart) || (stop === end && freeEnd));
  const spans: CheckedSpan[] = [];
  const add = (first: number, last: number): void => {
    if (first < last && isSupported(first) && isSupported(last)) spans.push({ first: stops[first], last: stops[last] });
  };
  for (let p = 0; p + 1 < posts.length; p++) {
    const [first, last] = [posts[p], posts[p + 1]];
    add(first, last);
    for (let stop = first; stop < last && last > first + 1; stop++) add(stop, stop + 1);
  }
  if (posts.length > 2 || freeStart || freeEnd) add(freeStart ? 1 : 0, freeEnd ? end - 1 : end);
  return spans;
}

/** The stops between the ends where the line moves further on both sides. */
function propsOf(moved: MovedLine): number[] {
  const { stops } = moved.line;
  const between = (from: number, to: number): number =>
    largestMovement(moved, offsetOf(moved, stops[from]), offsetOf(moved, stops[to]));
  const props: number[] = [];
  for (let stop = 1; stop < stops.length - 1; stop++) {
    if (Math.min(between(stop - 1, stop), between(stop, stop + 1)) > between(stop, stop) * (1 + 1e-9)) props.push(stop);
  }
  return props;
}

/** Squared, over the control values from one offset to another. */
function largestMovement({ displacements: u }: MovedLine, from: number, to: number): number {
  let largest = 0;
  for (let o = from; o <= to; o += 3) largest = Math.max(largest, u[o] ** 2 + u[o + 1] ** 2 + u[o + 2] ** 2);
  return largest;
}
