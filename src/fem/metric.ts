import { POSE } from './pose';

/** What the size of a motion is measured by. */
export interface Metric {
  /** The part of the structure that each node stands for. One that stands for none, such as the ground's, is left out. */
  shares: Float64Array;
  /** A translation of this length counts as much as a turn of one radian. */
  size: number;
  /** A held lath or a held warm bar may stay quite still, yet has the round-off of a motion of this size. */
  leastDeparture: number;
}

/** Motion below this, in radians or sizes of the frame, is none. */
export const ZERO_MOTION = 1e-14;

/** The largest translation (`part` 0) or rotation (3) of a member's node in a motion. */
export function largestOf({ shares }: Metric, motion: Float64Array, part: 0 | 3): number {
  let largest = 0;
  for (let node = 0; node < shares.length; node++) {
    for (let c: number = part; c < part + 3 && shares[node] > 0; c++)
      largest = Math.max(largest, Math.abs(motion[6 * node + c]));
  }
  return largest;
}

/** The largest rotation in a motion, or translation over the size of the frame. */
export const largestMotion = (metric: Metric, motion: Float64Array): number =>
  Math.max(largestOf(metric, motion, 0) / metric.size, largestOf(metric, motion, 3));

/** As `largestMotion`, roughly, from the drawn shape to a pose. Errors are measured against it. */
export function largestDeparture({ shares, size, leastDeparture }: Metric, pose: Float64Array): number {
  let largest = leastDeparture;
  for (let node = 0; node < shares.length; node++) {
    for (let at = POSE * node; at < POSE * node + 3 && shares[node] > 0; at++) {
      largest = Math.max(largest, Math.abs(pose[at]) / size, 2 * Math.abs(pose[at + 4]));
    }
  }
  return largest;
}

/** The mean over the structure of a·b, with translations in sizes of the frame. */
export function meanProduct({ shares, size }: Metric, a: Float64Array, b: Float64Array): number {
  const perArea = 1 / size ** 2;
  let sum = 0;
  for (let node = 0; node < shares.length; node++) {
    for (let at = 6 * node; at < 6 * node + 3; at++) {
      sum += shares[node] * (perArea * a[at] * b[at] + a[at + 3] * b[at + 3]);
    }
  }
  return sum;
}
