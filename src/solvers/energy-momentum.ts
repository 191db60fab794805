import { largestDeparture, largestMotion, type Metric } from '../fem/metric';
import type { NonlinearSystem } from '../fem/nonlinear-system';
import { motionBetween, movePose } from '../fem/pose';
import { copyState, type State } from '../fem/state';
import { timeStepFrom, type Rayleigh, type TimeStep } from '../fem/time-step';
import type { PatchForce } from '../structure/frame';
import { factorAt, meanFactor, type History } from './history';
import { newton, type NewtonControl } from './newton';

/** What drives a motion. The problem's first loading is the one released, and its second the one that acts. */
export interface MotionDrive {
  history: History;
  /** Where the moving forces are at a time, each times a factor. */
  movingAt(time: number, factor: number): PatchForce[];
  damping: Rayleigh;
  /** Whether its stiffness may jump within a step, as where a cable goes slack. */
  mayJump: boolean;
  /** The error to leave in a step, relative to its motion. The energy errs by about as much. */
  tolerance: number;
}

/** The structure at one instant. */
export interface Instant {
  time: number;
  state: State;
  velocity: Float64Array;
  kinetic: number;
  strain: number;
  /** Since time 0: the work of the loads and supports, less what damping has taken. */
  work: number;
}

export interface TakenStep {
  from: Instant;
  to: Instant;
}

const MOST_ITERATIONS = 25;
const MOST_HALVINGS = 10;
/** After a halving, a longer step is tried again once in this many. */
const RETRY_EVERY = 8;
/** Round-off, relative to the whole motion; and the most that a stalled iteration may leave, relative to the step's. */
const ROUND_OFF = 1e-15;
const NOISE = 1e-7;

/**
 * The steps from rest to the end, and one beyond it, which the forces at the end need. The system must last have
 * evaluated `state`. It has evaluated each step as that is given, with the forces that act over the step.
 * A step that will not converge is taken in halves, and in the end is a `failure`.
 */
export function* stepsFrom(
  state: State,
  system: NonlinearSystem,
  drive: MotionDrive,
  { step, duration }: { step: number; duration: number },
  failure: (last: Instant) => Error,
): Generator<TakenStep> {
  const velocity = new Float64Array(6 * system.metric.shares.length);
  const start: Instant = { time: 0, state, velocity, kinetic: 0, strain: system.strainEnergy(), work: 0 };
  const count = Math.ceil(duration / step - 1e-9);
  let last: TakenStep | undefined;
  let halvings = 0;
  for (let index = 1; index <= count + 1; index++) {
    const end = index < count ? index * step : duration + (index - count) * step;
    const begin = last?.to.time ?? 0;
    for (let done = 0; done < 1;) {
      const from = last?.to ?? start;
      const next = Math.min(1, done + 2 ** -halvings);
      const time = next === 1 ? end : begin + next * (end - begin);
      const taken = takeStep(system, drive, from, time, last) ?? (last && takeStep(system, drive, from, time));
      if (taken) {
        yield (last = taken);
        if (index > count) return;
        done = next;
      } else if (++halvings > MOST_HALVINGS) {
        throw failure(from);
      }
    }
    if (index % RETRY_EVERY === 0) halvings = Math.max(0, halvings - 1);
  }
}

/** The step to `time`, or nothing if it will not converge. `last` is the step before, to extrapolate from. */
export function takeStep(
  system: NonlinearSystem,
  drive: MotionDrive,
  from: Instant,
  time: number,
  last?: TakenStep,
): TakenStep | undefined {
  const factor = meanFactor(drive.history, from.time, time);
  const step = timeStepFrom({
    duration: time - from.time,
    damping: drive.damping,
    before: from.state.pose,
    earlier: from.velocity,
    levels: [0, factor],
    moving: drive.movingAt((from.time + time) / 2, factor),
  });
  system.startStep(from.state, step);
  const state = { ...copyState(from.state), levels: [0, factorAt(drive.history, time)] };
  if (last) {
    const share = step.duration / (last.to.time - last.from.time);
    movePose(state.pose, motionBetween(last.from.state.pose, last.to.state.pose), share);
  }
  if (!newton(system, state, controlOf(system.metric, state, step, drive))) return undefined;
  system.evaluate(state, { step });
  const work = from.work + system.workOver(from.state, state, step);
  const to = { time, state, velocity: step.velocity, kinetic: step.kinetic, strain: system.strainEnergy(), work };
  return { from, to };
}

/**
 * The exact tangent is unsymmetric by about half the step's rotation. Its symmetric form at the end of the step leaves
 * that much of the error after each iteration, and costs so little to reuse that it is renewed only when progress slows.
 */
function controlOf(
  metric: Metric,
  { pose }: State,
  step: TimeStep,
  { tolerance, mayJump }: MotionDrive,
): NewtonControl {
  const roundOff = ROUND_OFF * largestDeparture(metric, pose);
  const ratioOf = (sizes: readonly number[]): number => sizes.at(-1)! / (sizes.at(-2) ?? Infinity);
  return {
    mostIterations: MOST_ITERATIONS,
    setting: (sizes) => ({ step, tangent: sizes.length === 0 || mayJump || ratioOf(sizes) > 0.2 }),
    judge(sizes) {
      const [size, ratio, isLate] = [sizes.at(-1)!, ratioOf(sizes), sizes.length > 4];
      if (isLate && size > 4 * sizes.at(-2)! + roundOff) return 'diverged';
      const travel = Math.max(size, largestMotion(metric, step.travel));
      const left = ratio < 0.5 ? size * Math.max(ratio, 0.01) : size;
      const hasStalled = isLate && ratio > 0.7 && size <= NOISE * travel + 1e3 * roundOff;
      return (sizes.length > 1 && left <= tolerance * travel + roundOff) || hasStalled ? 'converged' : undefined;
    },
  };
}
