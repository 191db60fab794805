import { solveUnsymmetric } from '../linalg/gmres';
import { addTo, dotProduct } from '../linalg/vector';
import { cross, scale, vectorAt, type Vec3 } from '../nurbs/vector';
import { unknownStart, zeroMatrix, type ElementBlock, type Matrix, type Setting } from './block';
import type { ConstraintBlock } from './constraint-block';
import { Factor } from './factor';
import { motionFreedoms } from './freedoms';
import type { Metric } from './metric';
import type { Change, State } from './state';
import { subtractOnFreedoms, System } from './system';
import { followPose, type TimeStep } from './time-step';

export interface NonlinearParts {
  blocks: readonly ElementBlock[];
  constraints: ConstraintBlock;
  metric: Metric;
  /** The force and moment on each node, at some levels of the loadings. */
  loadsAt(levels: number[]): Float64Array;
  /** Moves the ground in a state's pose to the state's levels. */
  settle(state: State): void;
  /** Whether a moment may have no potential, as in space. */
  isSpatial: boolean;
}

/** Equilibrium and compatibility under motion of any size, and Newton's correction to any state. */
export class NonlinearSystem {
  readonly metric: Metric;
  /** For the last tangent, the number of independent motions that it does not resist. */
  unstable = 0;
  private system: System;
  private factor?: Factor;
  private readonly tangent: Matrix;
  private readonly residuals: Float64Array[];
  private loads: Float64Array = new Float64Array(0);
  private moments: { node: number; moment: Vec3 }[] = [];
  private last?: { step?: TimeStep; forces: number };

  constructor(private readonly parts: NonlinearParts) {
    const { blocks, constraints } = parts;
    this.metric = parts.metric;
    this.system = new System(constraints.elimination.transformation, [...blocks, constraints, constraints.springs]);
    this.tangent = this.system.blocks.map((block) => zeroMatrix(block));
    this.residuals = this.system.blocks.map((block) => new Float64Array(unknownStart(block, block.count)));
  }

  get unknownCount(): number {
    const { blocks, transformation } = this.system;
    return blocks.reduce(
      (sum, { innerStarts, count, multipliers = 0 }) => sum + innerStarts[count] - multipliers,
      transformation.count,
    );
  }

  /** Moves the state's supports to their levels, and finds its residuals. */
  evaluate(state: State, setting: Setting = {}): void {
    const { step, tangent } = setting;
    this.parts.settle(state);
    if (step) followPose(step, state.pose);
    this.system.blocks.forEach((block, b) => {
      if (tangent) this.tangent[b].values.fill(0);
      block.evaluate!(state, setting, this.residuals[b].fill(0), tangent ? this.tangent[b] : undefined);
    });
    this.loads = this.parts.loadsAt(step?.levels ?? state.levels);
    this.last = { step, forces: state.forces.length };
    if (step) step.work += dotProduct(this.loads, step.travel);
    if (tangent) this.factorise(step ? 0.5 : 1);
  }

  private factorise(share: number): void {
    const { transformation } = this.parts.constraints.elimination;
    if (transformation !== this.system.transformation)
      this.system = new System(transformation, this.system.blocks, this.system.ordering);
    this.factor = new Factor(this.system, this.tangent, this.factor);
    this.unstable = this.factor.negative + this.factor.nullPivots;
    this.moments = [];
    for (let node = 0; this.parts.isSpatial && 6 * node < this.loads.length; node++) {
      const moment = vectorAt(this.loads, 6 * node + 3);
      if (moment[0] || moment[1] || moment[2]) this.moments.push({ node, moment: scale(moment, share) });
    }
  }

  /** Newton's correction to the state last evaluated, by the last tangent. */
  correction(): Change {
    const { system, parts } = this;
    const { transformation, blocks } = system;
    const factor = this.factor!;
    // The unbalanced forces are −residuals.
    const x = new Float64Array(system.size);
    blocks.forEach((block, b) => {
      for (let e = 0; e < block.count; e++) system.scatter(block, e, this.residuals[b], x, unknownStart(block, e));
    });
    for (let i = 0; i < x.length; i++) x[i] = -x[i];
    factor.condense([transformation.addForces(this.loads, x)]);
    const forces = x.slice(0, transformation.size);
    const leftBy = (motion: Float64Array): Float64Array =>
      this.subtractSkew(motion, factor.subtractCondensed(motion, forces.slice()));
    parts.constraints.prescribe(x.fill(0, 0, transformation.size));
    addTo(x, 1, this.solveCondensed(leftBy(x)));
    factor.recover([x]);
    const motion = transformation.valuesOf(x, 6 * this.metric.shares.length);
    const change = { motion, forces: new Float64Array(this.last!.forces), rise: 0 };
    parts.constraints.recoverForces(x, leftBy(x), this.last!.step, change.forces);
    for (const block of blocks) block.recover?.(system.gatherAll(block, x), change);
    return change;
  }

  /** In space a moment of fixed direction has no potential, and gives the tangent a skew part −½[M]×. */
  private subtractSkew(x: Float64Array, forces: Float64Array): Float64Array {
    const { transformation } = this.system;
    for (const { node, moment } of this.moments) {
      const spins = Int32Array.from(motionFreedoms(node).slice(3));
      const spin = Array.from(spins, (freedom) => transformation.valueOf(freedom, x)) as Vec3;
      transformation.scatter(spins, 0, 3, Float64Array.from(scale(cross(moment, spin), 0.5)), 0, forces);
    }
    return forces;
  }

  /** The factor has only the symmetric part, so it serves GMRES as a preconditioner. */
  private solveCondensed(forces: Float64Array): Float64Array {
    const solved = (load: Float64Array): Float64Array => (this.factor!.solveCondensed([load]), load);
    if (this.moments.length === 0) return solved(forces);
    return solveUnsymmetric(
      (x) => addTo(x.slice(), -1, solved(this.subtractSkew(x, new Float64Array(x.length)))),
      solved(forces),
    );
  }

  /** For the state last evaluated: the loads on the nodes, less what some blocks take of them. */
  loadsLess(blocks: readonly ElementBlock[]): Float64Array {
    const loads = this.loads.slice();
    this.system.blocks.forEach((block, b) => {
      if (!blocks.includes(block)) return;
      for (let e = 0; e < block.count; e++)
        subtractOnFreedoms(block, e, this.residuals[b], unknownStart(block, e), loads);
    });
    return loads;
  }

  startStep(state: State, step: TimeStep): void {
    for (const block of this.system.blocks) block.startStep?.(state, step);
  }

  /** For the state last evaluated. Springs and penalties count. */
  strainEnergy(): number {
    return this.system.blocks.reduce((sum, block) => sum + (block.strainEnergy?.() ?? 0), 0);
  }

  /** All the work done over the step last evaluated, less what damping has taken. */
  workOver(from: State, to: State, step: TimeStep): number {
    return this.system.blocks.reduce((sum, block) => sum + (block.imposedWork?.(from, to, step) ?? 0), step.work);
  }

  dispose(): void {
    this.factor = this.factor?.dispose();
  }
}
