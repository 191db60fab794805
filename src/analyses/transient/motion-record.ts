import { max } from 'd3-array';
import { NonlinearField } from '../../elements/exact-rod/field';
import { locateSpan, type Mesh } from '../../elements/exact-rod/mesh';
import { settlementsAt } from '../../elements/exact-rod/problem';
import { shapesAt } from '../../elements/exact-rod/span';
import { displacementOf, motionBetween, movePose, POSE } from '../../fem/pose';
import { blendVectors } from '../../linalg/vector';
import { norm } from '../../nurbs/vector';
import type { TimedField } from '../../results/state';
import type { Instant, TakenStep } from '../../solvers/energy-momentum';
import { factorAt, meanFactor, type History } from '../../solvers/history';
import type { FrameForces } from '../shared/nonlinear/equations';
import type { Recorder } from './recorder';

/** A step with the forces that act over it, which belong to its middle. */
type ForcedStep = TakenStep & FrameForces;

const mixForces = (a: FrameForces, b: FrameForces, share: number): FrameForces => ({
  actions: blendVectors(a.actions, b.actions, share),
  nodeLoads: blendVectors(a.nodeLoads, b.nodeLoads, share),
});

const lengthOf = ({ from, to }: ForcedStep): number => to.time - from.time;

/**
 * Hands the recorder each instant once the step after it is known. Its forces and accelerations are then those between
 * the two steps', which also cancels the step-to-step flicker that the midpoint rule leaves in stiff parts.
 */
export class MotionRecord {
  private readonly probes: { nodes: Int32Array; shapes: Float64Array }[];
  private earlier?: ForcedStep;
  private last?: ForcedStep;
  private lastForces: () => FrameForces;

  constructor(
    private readonly recorder: Recorder,
    private readonly mesh: Mesh,
    private readonly history: History,
    startForces: FrameForces,
  ) {
    this.lastForces = () => startForces;
    this.probes = mesh.problem.frame.probes.map(({ patch, xi }) => {
      const { span, along } = locateSpan(mesh, patch, xi);
      return { nodes: mesh.nodesOf[span], shapes: shapesAt(mesh.spans[span], along) };
    });
  }

  /** Records the instant at which `step` starts. */
  add(step: ForcedStep): void {
    const { earlier, last, lastForces } = this;
    const { time, kinetic, strain, work, state } = step.from;
    const share = last ? lengthOf(last) / (lengthOf(last) + lengthOf(step)) : 1;

    const forces = last ? () => this.forcesBetween(earlier, last, step, share) : lastForces;
    const displacements = this.atProbes(state.pose, POSE);
    const accelerations = blendVectors(this.accelerationOver(last ?? step), this.accelerationOver(step), share);
    const moment = { time, kinetic, strain, work, displacements, accelerations, largest: this.largestIn(state.pose) };
    this.recorder.record(moment, (at) => {
      const along = last ? (at - last.from.time) / lengthOf(last) : 1;
      return this.fieldBetween(last?.from ?? step.from, step.from, along, mixForces(lastForces(), forces(), along));
    });
    [this.earlier, this.last, this.lastForces] = [last, step, forces];
  }

  /** The mean of two steps rounds off a corner of the history. There, the two steps before it are carried on instead. */
  private forcesBetween(
    earlier: ForcedStep | undefined,
    last: ForcedStep,
    next: ForcedStep,
    share: number,
  ): FrameForces {
    const factorOf = ({ from, to }: ForcedStep): number => meanFactor(this.history, from.time, to.time);
    const miss = (a: ForcedStep, b: ForcedStep, part: number): number =>
      Math.abs(factorOf(a) + part * (factorOf(b) - factorOf(a)) - factorAt(this.history, last.to.time));
    const onward = earlier ? 1 + lengthOf(last) / (lengthOf(earlier) + lengthOf(last)) : 1;
    const isCorner = earlier && miss(last, next, share) > 1e-9 + 10 * miss(earlier, last, onward);
    return isCorner ? mixForces(earlier, last, onward) : mixForces(last, next, share);
  }

  private atProbes(values: Float64Array, stride: number): Float64Array {
    const out = new Float64Array(3 * this.probes.length);
    this.probes.forEach(({ nodes, shapes }, probe) => {
      for (let i = 0; i < nodes.length; i++) {
        for (let c = 0; c < 3; c++) out[3 * probe + c] += shapes[i] * values[stride * nodes[i] + c];
      }
    });
    return out;
  }

  private accelerationOver(step: ForcedStep): Float64Array {
    const before = this.atProbes(step.from.velocity, 6);
    return this.atProbes(step.to.velocity, 6).map((value, i) => (value - before[i]) / lengthOf(step));
  }

  private largestIn(pose: Float64Array): number {
    return max(this.mesh.shares, (share, node) => (share > 0 ? norm(displacementOf(pose, node)) : 0)) ?? 0;
  }

  private fieldBetween(from: Instant, to: Instant, along: number, { actions, nodeLoads }: FrameForces): TimedField {
    const pose = from.state.pose.slice();
    movePose(pose, motionBetween(pose, to.state.pose), along);
    const levels = from.state.levels.map((level, l) => level + along * (to.state.levels[l] - level));
    const field = new NonlinearField({ mesh: this.mesh, pose, actions });
    return { field, nodeLoads, settlements: settlementsAt(this.mesh.problem, levels) };
  }
}
