import { movePose } from '../fem/pose';
import type { Equations } from '../analyses/shared/nonlinear/equations';
import { largestDeparture, largestMotion, type Change, type State } from '../elements/exact-rod/mesh';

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
/** Motion below this, in radians or sizes of the frame, is none. */
export const ZERO_MOTION = 1e-14;
/** A correction of more than this many radians has lost its way. */
export const MAX_STEP = 1.5;

export function applyChange(state: State, { motion, forces }: Change, share: number, forceShare = share): void {
  movePose(state.pose, motion, share);
  for (let i = 0; i < forces.length; i++) state.forces[i] += forceShare * forces[i];
}

/** Newton's method from `state`, which it changes. Without a hyperplane, the load factor stays as it is. */
export function converge(equations: Equations, state: State, plane?: Hyperplane): Equilibrium | undefined {
  const { mesh } = equations;
  const corrections: number[] = [];
  while (corrections.length < MOST_ITERATIONS) {
    equations.evaluate(state, undefined, {});
    const change = equations.correction();
    const rate = plane && rateOf(equations, state, change);
    const rise = plane && rate ? -plane.along(change.motion) / (plane.along(rate.motion) + plane.alongFactor) : 0;
    if (rate) addChange(change, rate, rise);
    const size = largestMotion(mesh, change.motion);
    if (!(size < MAX_STEP) || isDiverging(corrections, size)) return undefined;
    corrections.push(size);
    const done = hasConverged(corrections, largestDeparture(mesh, state.pose));
    const finalRate = done ? (rate ?? rateOf(equations, state, change)) : undefined;
    applyChange(state, change, 1);
    state.levels[0] += rise;
    if (finalRate) return { state, rate: finalRate, unstable: equations.unstable, corrections };
  }
  return undefined;
}

const isDiverging = (earlier: number[], size: number): boolean =>
  earlier.length >= 4 && size > 2 * Math.max(...earlier.slice(-3)) + ZERO_MOTION;

/** What is left after a correction is about its size times the ratio by which it shrank. */
function hasConverged(corrections: number[], whole: number): boolean {
  // One correction is never enough: with nothing moving, it may still have left a cable pushing.
  if (corrections.length < 2) return false;
  const [before, size] = corrections.slice(-2);
  if (size <= ZERO_MOTION) return true;
  return size < 0.5 * before ? (size * size) / before <= TOLERANCE * whole : size <= NOISE * whole;
}

function addChange(target: Change, change: Change, factor: number): void {
  for (const key of ['motion', 'forces'] as const) {
    const [values, more] = [target[key], change[key]];
    for (let i = 0; i < values.length; i++) values[i] += factor * more[i];
  }
}

/**
 * The difference that a little more load makes to Newton's correction. The equations are linear in the factor, so this
 * is exact, and takes in forces, temperature and settlement alike.
 */
function rateOf(equations: Equations, state: State, correction: Change): Change {
  const [factor, ...others] = state.levels;
  const nudge = 1e-3 * (Math.abs(factor) || 1);
  equations.evaluate({ ...state, pose: state.pose.slice(), levels: [factor + nudge, ...others] });
  const rate = equations.correction();
  addChange(rate, correction, -1);
  return { motion: rate.motion.map((value) => value / nudge), forces: rate.forces.map((value) => value / nudge) };
}
