import { largestDeparture, ZERO_MOTION } from '../fem/metric';
import type { NonlinearSystem } from '../fem/nonlinear-system';
import { applyChange, copyState, type Change, type State } from '../fem/state';
import { addTo } from '../linalg/vector';
import { newton } from './newton';

/** A state in equilibrium, with what its tangent says. */
export interface Equilibrium {
  state: State;
  /** The change for a unit rise of the load factor. */
  rate: Change;
  /** The number of independent motions that it does not resist. */
  unstable: number;
  /** The size of each of Newton's corrections, as `largestMotion` measures it. */
  corrections: number[];
}

/** Lets the load factor vary: each correction is kept square to a direction in the space of motion and factor. */
export interface Hyperplane {
  along(motion: Float64Array): number;
  alongFactor: number;
}

const MOST_ITERATIONS = 14;

/** The error left, relative to the whole motion. */
const TOLERANCE = 1e-10;

/** A correction that has stopped shrinking is round-off, if it is within this. */
const NOISE = 1e-6;

/** Newton's method from `state`, which it changes. Without a hyperplane, the load factor stays as it is. */
export function converge(system: NonlinearSystem, state: State, plane?: Hyperplane): Equilibrium | undefined {
  let rate: Change | undefined;
  const corrections = newton(system, state, {
    mostIterations: MOST_ITERATIONS,
    setting: () => ({ tangent: true }),
    adjust(change): void {
      if (!plane) return;
      rate = rateOf(system, state, change);
      addChange(change, rate, -plane.along(change.motion) / (plane.along(rate.motion) + plane.alongFactor));
    },
    judge(sizes, change) {
      if (isDiverging(sizes)) return 'diverged';
      if (!hasConverged(sizes, largestDeparture(system.metric, state.pose))) return undefined;
      rate ??= rateOf(system, state, change);
      return 'converged';
    },
  });
  return corrections && { state, rate: rate!, unstable: system.unstable, corrections };
}

const isDiverging = (sizes: readonly number[]): boolean =>
  sizes.length > 4 && sizes.at(-1)! > 2 * Math.max(...sizes.slice(-4, -1)) + ZERO_MOTION;

/** What is left after a correction is about its size times the ratio by which it shrank. */
function hasConverged(corrections: readonly number[], whole: number): boolean {
  // One correction is never enough: with nothing moving, it may still have left a cable pushing.
  if (corrections.length < 2) return false;
  const [before, size] = corrections.slice(-2);
  if (size <= ZERO_MOTION) return true;
  return size < 0.5 * before ? (size * size) / before <= TOLERANCE * whole : size <= NOISE * whole;
}

function addChange(target: Change, change: Change, factor: number): void {
  addTo(target.motion, factor, change.motion);
  addTo(target.forces, factor, change.forces);
  target.rise += factor * change.rise;
}

/**
 * The difference that a little more load makes to Newton's correction. The equations are linear in the factor, so this
 * is exact, and takes in forces, temperature and settlement alike.
 */
function rateOf(system: NonlinearSystem, state: State, correction: Change): Change {
  const [factor, ...others] = state.levels;
  const nudge = 1e-3 * (Math.abs(factor) || 1);
  system.evaluate({ ...state, pose: state.pose.slice(), levels: [factor + nudge, ...others] });
  const rate = system.correction();
  addChange(rate, correction, -1);
  const motion = rate.motion.map((value) => value / nudge);
  return { motion, forces: rate.forces.map((value) => value / nudge), rise: 1 };
}

/** The state that a rise in the load factor leads to, by the tangent. */
export function predict({ state, rate }: Equilibrium, rise: number): State {
  const next = copyState(state);
  applyChange(next, rate, rise);
  return next;
}
