import { sum } from 'd3-array';
import { blendVectors, dotProduct } from '../../linalg/vector';
import { scale } from '../../nurbs/vector';
import type { TimedField } from '../../results/state';
import { factorAt, meanFactor } from '../../solvers/history';
import { MidpointRule, type Balance } from '../../solvers/midpoint';
import type { PatchForce } from '../../structure/frame';
import { loadingOf } from '../../structure/loading';
import { movingLoadsOf } from '../../structure/moving-loads';
import { driveOn, dynamicsOf, type Dynamics } from '../shared/dynamics/dynamics';
import type { Discrete } from '../shared/linear/discrete';
import { balancedField } from '../shared/linear/dynamic-equilibrium';
import { loadVector, probeDisplacements } from '../shared/linear/vectors';
import type { Run } from '../shared/run/run';
import { caseNamed, factorsOf } from '../shared/statics/statics';
import { Recorder } from './recorder';
import { staticStart } from './release';
import type { TransientRequest } from './schema';
import { warnOfStepForLoads, warnOfStepForMotion } from './step-warnings';

/** Something at a time. */
type Timed<Value> = [time: number, value: Value];

export function analyseSmallMotion(run: Run, request: TransientRequest): void {
  const { frame } = run;
  const factors = factorsOf(frame, request.case);
  const from = request.from === undefined ? undefined : caseNamed(frame, request.from);
  const moving = movingLoadsOf(frame, factors);
  const dynamics = dynamicsOf(run, request.step, { factors, moving }, request.damping);
  const start = from ? staticStart(run, dynamics, from) : new Float64Array(dynamics.discrete.system.size);
  if (request.case === undefined && !from) {
    const message = 'Nothing moves in the time history. Name its loads in "case", or a state to release in "from".';
    run.warn({ code: 'no-loads', key: 'analyses', message });
  }
  warnOfStepForLoads(run, request, moving);
  const drive = driveOn(dynamics.discrete, request.case ?? '', factors, moving, request.history);
  const stepper = new MidpointRule(dynamics, drive, request.step, start);
  try {
    const atRest = { strained: start, factors: factorsOf(frame, request.from), forces: [] };
    const omega = follow(run, request, dynamics, stepper, atRest, heatEnergy(dynamics.discrete, factors));
    if (omega > 0) warnOfStepForMotion(run, request.step, omega);
  } finally {
    stepper.dispose();
  }
}

/** Records every step. Returns the circular frequency of the main vibration, as a Rayleigh quotient over them all. */
function follow(
  run: Run,
  request: TransientRequest,
  dynamics: Dynamics,
  stepper: MidpointRule,
  atRest: Balance,
  heat: (x: Float64Array, factor: number) => number,
): number {
  const { step, duration, history } = request;
  const { discrete } = dynamics;
  const recorder = new Recorder(run, request);
  // Equilibrium holds in the middle of each step, so the forces at a step's end need the next step too.
  let balances: Timed<Balance>[] = [[0, atRest]];
  let positions: Timed<Float64Array>[] = [];
  const fieldAt = (t: number): TimedField => {
    // Going by the steps' ends cancels the zigzag that a support's change of speed leaves in the accelerations.
    const atEnds = positions.map(([time]): Timed<Balance> => [time, between(balances, time, blendBalances)]);
    // That mean rounds off a corner of the history, and the load that it misses there is put back.
    const meanAt = (time: number): number =>
      (meanFactor(history, time - step, time) + meanFactor(history, time, time + step)) / 2;
    const means = positions.map(([time]): Timed<number> => [time, meanAt(time)]);
    const missed = t < step ? 0 : factorAt(history, t) - between(means, t, (a, b, share) => a + share * (b - a));
    const balance = stepper.withMoreLoad(between(atEnds, t, blendBalances), missed);
    return balancedField(dynamics, between(positions, t, blendVectors), balance);
  };
  const total = { strain: 0, sway: 0 };
  let next = stepper.position();
  let before: Float64Array | undefined;
  for (let n = 0; n <= Math.ceil(duration / step - 1e-9); n++) {
    const { time, work } = stepper;
    const { kinetic, strain, sway } = stepper.energies;
    const now = n === 0 ? { x: stepper.x, strain: 0 } : next;
    const here = probeDisplacements(discrete, next.x);
    balances = [...balances.slice(-2), [time + step / 2, stepper.advance()]];
    positions = [...positions.slice(-1), [time, now.x]];
    next = stepper.position();
    total.strain += strain;
    total.sway += sway;
    // The motion starts from rest, so it is even about time 0.
    const accelerations = probeDisplacements(discrete, next.x).map(
      (ahead, i) => (ahead - 2 * here[i] + (before?.[i] ?? ahead)) / step ** 2,
    );
    before = here;
    const displacements = n === 0 ? probeDisplacements(discrete, now.x) : here;
    const more = now.strain + heat(now.x, factorAt(history, time));
    const largest = largestOf(discrete, now.x, displacements);
    const moment = { time, kinetic, strain: strain + more, work: work + more, displacements, accelerations, largest };
    recorder.record(moment, fieldAt);
  }
  recorder.finish();
  return total.sway > 0 ? Math.sqrt(total.strain / total.sway) : 0;
}

/** What a free strain ε₀ adds to ½ xᵀKx in the strain energy: ∫ EA ε₀ (½ ε₀ − ε) ds. */
function heatEnergy(discrete: Discrete, factors: number[]): (x: Float64Array, factor: number) => number {
  const { frame } = discrete;
  const { strains } = loadingOf(frame, factors);
  if (strains.every((strain) => strain === 0)) return () => 0;
  const load = loadVector(discrete, { ...loadingOf(frame, []), strains });
  const restrained =
    sum(frame.patches, ({ member, length }, p) => frame.members[member].law.EA * length * strains[p] ** 2) / 2;
  return (x, factor) => factor * (factor * restrained - dotProduct(load, x));
}

function largestOf({ joints }: Discrete, x: Float64Array, probes: Float64Array): number {
  let largest = probes.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  for (let i = 0; i < joints.transformation.count; i++)
    if (!joints.isRotation[i]) largest = Math.max(largest, Math.abs(x[i]));
  return largest;
}

function between<Value>(
  known: Timed<Value>[],
  time: number,
  blend: (a: Value, b: Value, share: number) => Value,
): Value {
  const next = known.findIndex(([at]) => at >= time);
  if (next <= 0) return known.at(next)![1];
  const [[from, a], [to, b]] = [known[next - 1], known[next]];
  return blend(a, b, (time - from) / (to - from));
}

function blendBalances(a: Balance, b: Balance, share: number): Balance {
  const weigh = (forces: PatchForce[], weight: number): PatchForce[] =>
    forces.map((item) => ({ ...item, force: scale(item.force, weight) }));
  return {
    strained: blendVectors(a.strained, b.strained, share),
    accelerated: b.accelerated && blendVectors(a.accelerated, b.accelerated, share),
    factors: a.factors.map((factor, c) => factor + share * (b.factors[c] - factor)),
    forces: [...weigh(a.forces, 1 - share), ...weigh(b.forces, share)],
  };
}
