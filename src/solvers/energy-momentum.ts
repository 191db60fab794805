import type { MovingLoad } from '../structure/frame';
import type { Stepping } from '../elements/exact-rod/element';
import { motionBetween, movePose } from '../fem/pose';
import type { Equations } from '../analyses/shared/nonlinear/equations';
import { checkWinding, describeNumber, noConvergence } from '../analyses/shared/nonlinear/failure';
import { actionsOf } from '../elements/exact-rod/field';
import { copyState, largestDeparture, largestMotion, type State } from '../elements/exact-rod/mesh';
import { applyChange, MAX_STEP } from './newton';
import { groundNode, hasCables } from '../elements/exact-rod/problem';
import { factorAt, meanFactor, type History } from '../structure/moving-loads';
import { StepInertia } from '../elements/exact-rod/inertia';

/** What drives a motion. The problem's first loading is the one released, and its second the one that acts. */
export interface Drive {
  history: History;
  moving: MovingLoad[];
  damping: Stepping['damping'];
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

/** One time step. Its forces are those that act over it, and belong to its middle. */
export interface TimeStep {
  from: Instant;
  to: Instant;
  actions: Float64Array;
  nodeLoads: Float64Array;
}

const MOST_ITERATIONS = 25;
const MOST_HALVINGS = 10;
/** After a halving, a longer step is tried again once in this many. */
const RETRY_EVERY = 8;
/** Round-off, relative to the whole motion; and the most that a stalled iteration may leave, relative to the step's. */
const ROUND_OFF = 1e-15;
const NOISE = 1e-7;

/**
 * The steps from rest to the end, and one beyond it, which the forces at the end need. The equations must last have
 * evaluated `state`. A step that will not converge is taken in halves.
 */
export function* stepsFrom(
  state: State,
  equations: Equations,
  drive: Drive,
  { step, duration }: { step: number; duration: number },
): Generator<TimeStep> {
  const velocity = new Float64Array(6 * equations.mesh.nodeCount);
  const start: Instant = { time: 0, state, velocity, kinetic: 0, strain: equations.strainEnergy(), work: 0 };
  const count = Math.ceil(duration / step - 1e-9);
  let last: TimeStep | undefined;
  let halvings = 0;
  for (let index = 1; index <= count + 1; index++) {
    const end = index < count ? index * step : duration + (index - count) * step;
    const begin = last?.to.time ?? 0;
    for (let done = 0; done < 1;) {
      const from = last?.to ?? start;
      const next = Math.min(1, done + 2 ** -halvings);
      const time = next === 1 ? end : begin + next * (end - begin);
      const taken = takeStep(equations, drive, from, time, last) ?? (last && takeStep(equations, drive, from, time));
      if (taken) {
        checkWinding(equations, () => `${describeNumber(time)} s`);
        yield (last = taken);
        if (index > count) return;
        done = next;
      } else if (++halvings > MOST_HALVINGS) {
        const reached = `The motion could not be followed beyond ${describeNumber(from.time)} s.`;
        throw noConvergence(equations, from.state, reached, 'Try a shorter "step", or a little "damping".');
      }
    }
    if (index % RETRY_EVERY === 0) halvings = Math.max(0, halvings - 1);
  }
}

/** The step to `time`, or nothing if it will not converge. `last` is the step before, to extrapolate from. */
export function takeStep(
  equations: Equations,
  drive: Drive,
  from: Instant,
  time: number,
  last?: TimeStep,
): TimeStep | undefined {
  const factor = meanFactor(drive.history, from.time, time);
  const inertia = new StepInertia(equations, {
    duration: time - from.time,
    damping: drive.damping,
    before: from.state.pose,
    velocity: from.velocity,
    levels: [0, factor],
    moving: { loads: drive.moving, time: (from.time + time) / 2, factor },
  });
  equations.startStep(from.state);
  const state = { ...copyState(from.state), levels: [0, factorAt(drive.history, time)] };
  if (last) {
    const share = inertia.duration / (last.to.time - last.from.time);
    movePose(state.pose, motionBetween(last.from.state.pose, last.to.state.pose), share);
  }
  if (!iterate(equations, state, inertia, drive.tolerance)) return undefined;
  equations.evaluate(state, inertia);
  const work =
    from.work + inertia.work + imposedWork(equations, from.state, state, inertia) - dampingWork(equations, inertia);
  const { velocity, kinetic, nodeLoads } = inertia;
  const to = { time, state, velocity, kinetic, strain: equations.strainEnergy(), work };
  return { from, to, actions: actionsOf(equations), nodeLoads };
}

/**
 * The exact tangent is unsymmetric by about half the step's rotation. Its symmetric form at the end of the step leaves
 * that much of the error after each iteration, and costs so little to reuse that it is renewed only when progress slows.
 */
function iterate(equations: Equations, state: State, inertia: StepInertia, tolerance: number): boolean {
  const { mesh } = equations;
  const mayGoSlack = hasCables(mesh.problem);
  const roundOff = ROUND_OFF * largestDeparture(mesh, state.pose);
  let before = Infinity;
  for (let iteration = 0, renew = true; iteration < MOST_ITERATIONS; iteration++) {
    equations.evaluate(state, inertia, renew ? {} : undefined);
    const change = equations.correction(inertia);
    const size = largestMotion(mesh, change.motion);
    const travel = Math.max(size, largestMotion(mesh, inertia.travel));
    if (!(size < MAX_STEP) || (iteration > 3 && size > 4 * before + roundOff)) return false;
    applyChange(state, change, 1);
    const ratio = size / before;
    const left = ratio < 0.5 ? size * Math.max(ratio, 0.01) : size;
    if (iteration > 0 && left <= tolerance * travel + roundOff) return true;
    if (iteration > 3 && ratio > 0.7 && size <= NOISE * travel + 1e3 * roundOff) return true;
    renew = mayGoSlack || ratio > 0.2;
    before = size;
  }
  return false;
}

/** The work of supports that move, and of changes of temperature. */
function imposedWork({ mesh, parts, applied }: Equations, from: State, to: State, { travel }: StepInertia): number {
  const { frame } = mesh.problem;
  let work = 0;
  for (let i = 6 * groundNode(frame, 0); i < 6 * groundNode(frame, frame.supports.length); i++)
    work -= applied[i] * travel[i];
  parts.elements.forEach(({ forces, span }, index) => {
    const growth = parts.actions[index].stretches.reduce(
      (sum, each, l) => sum + each * (to.levels[l] - from.levels[l]),
      0,
    );
    if (growth !== 0) span.lengths.forEach((length, g) => (work -= growth * length * forces[6 * g]));
  });
  return work;
}

function dampingWork({ parts }: Equations, stepping: Stepping): number {
  if (stepping.damping.stiffness === 0) return 0;
  return [...parts.elements, ...parts.junctions].reduce((sum, part) => sum + part.dampingWork(stepping), 0);
}
