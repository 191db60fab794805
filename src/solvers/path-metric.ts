import { largestMotion, meanProduct, type Metric } from '../fem/metric';
import { motionBetween } from '../fem/pose';
import type { State } from '../fem/state';
import type { Equilibrium, Hyperplane } from './equilibrium';

/** A vector in the space that a path runs through. */
interface Direction {
  motion: Float64Array;
  factor: number;
}

export const factorOf = ({ state }: Equilibrium): number => state.levels[0];

export const tangentOf = ({ rate }: Equilibrium): Direction => ({ motion: rate.motion, factor: 1 });

export const secantOf = (from: State, to: State): Direction => ({
  motion: motionBetween(from.pose, to.pose),
  factor: to.levels[0] - from.levels[0],
});

/** Lengths and angles on a plot of motion against load whose axes run to `motion` and `factor`. */
export class PathMetric {
  constructor(
    readonly metric: Metric,
    readonly motion: number,
    readonly factor: number,
  ) {}

  dot(a: Direction, b: Direction): number {
    return meanProduct(this.metric, a.motion, b.motion) / this.motion ** 2 + (a.factor * b.factor) / this.factor ** 2;
  }

  length(a: Direction): number {
    return Math.sqrt(this.dot(a, a));
  }

  /** How steeply a direction climbs, from −1 to 1. */
  slope(a: Direction): number {
    return a.factor / (this.factor * this.length(a));
  }

  squareTo(a: Direction): Hyperplane {
    const alongFactor = a.factor / this.factor ** 2;
    return { along: (motion) => meanProduct(this.metric, a.motion, motion) / this.motion ** 2, alongFactor };
  }

  /** What the two ends of a step say about the path between them. `sense` is 1 where the load was rising at its start. */
  survey(from: Equilibrium, sense: number, to: Equilibrium): StepSurvey {
    const secant = secantOf(from.state, to.state);
    const [first, last] = [tangentOf(from), tangentOf(to)];
    const length = this.length(secant);
    // At a limit point the tangent is singular, so there is none between two stable states, however sharp a corner there is.
    const isStable = from.unstable === 0 && to.unstable === 0;
    const next = isStable ? sense : Math.sign(this.dot(last, secant)) || sense;
    const [firstScale, lastScale] = [sense / this.length(first), next / this.length(last)];
    const angle = (tangent: Direction, scale: number): number =>
      Math.acos(Math.max(-1, Math.min(1, (scale * this.dot(tangent, secant)) / length)));
    // One member may snap while the mean motion barely notices, so the worst node is asked as well.
    const miss = secant.motion.map(
      (value, i) => value - (length * (firstScale * first.motion[i] + lastScale * last.motion[i])) / 2,
    );
    const localBend =
      largestMotion(this.metric, miss) / (largestMotion(this.metric, secant.motion) + 0.01 * length * this.motion);
    // A cubic with these end slopes is sure to be monotonic: the Fritsch-Carlson condition.
    const isMonotonic = this.slope(first) + this.slope(last) <= 3 * sense * this.slope(secant);
    return {
      sense: next,
      length,
      isBackward: isStable && sense * secant.factor <= 0,
      bend: Math.max(angle(first, firstScale) + angle(last, lastScale), 3 * localBend),
      mayHideLimits: next === sense && !isMonotonic,
    };
  }
}

export interface StepSurvey {
  /** 1 where the load is rising at the end of the step, and −1 where it is falling. */
  sense: number;
  length: number;
  /** It has gone back along the path. */
  isBackward: boolean;
  /** How far the path turns, in radians. */
  bend: number;
  /** The load may have peaked and recovered unseen. */
  mayHideLimits: boolean;
}
