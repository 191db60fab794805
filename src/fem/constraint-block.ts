import { sameValues } from '../linalg/vector';
import { connectivityOf, type BlockMatrix, type ElementBlock, type Setting } from './block';
import { springBlock, type Constraint } from './constraint';
import { eliminateRows, type Elimination, type LinearRow } from './elimination';
import type { Freedoms } from './freedoms';
import type { State } from './state';
import { weightOfNow, type TimeStep } from './time-step';

/** A row of a constraint under large motion. */
interface Restraint extends LinearRow {
  constraint: Constraint;
  /** Its constraint's place in the block, its own in the constraint, and that of its force in a state's `forces`. */
  element: number;
  row: number;
  force: number;
  /** The gap at which it carries nothing. */
  restGap: number;
  gap: number;
  gapBefore: number;
  /** How far the gap must close to match the force. */
  miss: number;
}

/**
 * The constraints under large motion, as elements that put their forces on the nodes. For each tangent their rows are
 * eliminated afresh, and each row's miss is a prescribed value of Newton's linear problem.
 */
export class ConstraintBlock implements ElementBlock {
  readonly count: number;
  readonly starts: Int32Array;
  readonly freedoms: Int32Array;
  readonly innerStarts: Int32Array;
  readonly springs: ElementBlock;
  /** For the last tangent. */
  elimination: Elimination;
  private readonly restraints: Restraint[];
  private readonly repeats: Restraint[];

  /** Nothing is stressed in `restPose`, which differs from `drawnPose` by any imperfection. */
  constructor(
    private readonly nodes: Freedoms,
    constraints: readonly Constraint[],
    firstForce: number,
    { drawnPose, restPose }: { drawnPose: Float64Array; restPose: Float64Array },
  ) {
    const { count, starts, freedoms, innerStarts } = connectivityOf(constraints.map((one) => one.freedoms));
    [this.count, this.starts, this.freedoms, this.innerStarts] = [count, starts, freedoms, innerStarts];
    let force = firstForce;
    const all = constraints
      .flatMap((constraint, element) =>
        constraint.rows.map(({ stiffness }, row): Restraint => ({
          ...{ constraint, element, row, force: force++, freedoms: constraint.freedoms, stiffness, isPrescribed: true },
          gradient: constraint.gapOf(row, drawnPose, drawnPose).gradient,
          restGap: constraint.gapOf(row, restPose, restPose).value,
          ...{ gap: 0, gapBefore: 0, miss: 0 },
        })),
      )
      .filter(({ stiffness }) => stiffness > 0);
    // Rows that repeat others as drawn are left out for good, so that an unconverged gap cannot make them lock a hinge.
    const { dependent, gaps, transformation } = eliminateRows(nodes, all);
    const holdsNothing = (row: number): boolean =>
      transformation.starts[gaps[row] + 1] - transformation.starts[gaps[row]] === 1;
    const dropped = new Set(dependent.filter((row) => all[row].stiffness === Infinity || holdsNothing(row)));
    this.repeats = all.filter((_, row) => dropped.has(row));
    this.restraints = all.filter((_, row) => !dropped.has(row));
    this.elimination = eliminateRows(nodes, this.restraints);
    const springs = this.restraints.filter(({ stiffness }) => stiffness < Infinity);
    this.springs = springBlock(
      springs.map((_, i) => nodes.count + i),
      springs.map(({ stiffness }) => stiffness),
    );
  }

  evaluate({ pose, forces }: State, { step }: Setting, residuals: Float64Array, tangent?: BlockMatrix): void {
    const now = weightOfNow(step);
    let hasTurned = false;
    for (const restraint of this.restraints) {
      const { constraint, element, row, stiffness } = restraint;
      const { value, gradient } = constraint.gapOf(row, step?.before ?? pose, pose);
      const force = forces[restraint.force];
      // A Lagrange row is held at the end of the step, so that no error is handed on.
      const past = stiffness < Infinity ? (1 - now) * restraint.gapBefore - force / stiffness : 0;
      restraint.gap = value - restraint.restGap;
      restraint.miss = restraint.gap + past / now;
      for (let i = 0; i < gradient.length; i++) residuals[this.starts[element] + i] += force * gradient[i];
      if (!tangent) continue;
      constraint.addCurvature?.(row, pose, (step ? 0.5 : 1) * force, tangent.values, tangent.offsets[element]);
      const atEnd = step ? constraint.gapOf(row, pose, pose).gradient : gradient;
      hasTurned ||= !sameValues(atEnd, restraint.gradient);
      restraint.gradient = atEnd;
    }
    if (hasTurned) this.elimination = eliminateRows(this.nodes, this.restraints);
  }

  /** Sets the prescribed unknowns that close every gap. */
  prescribe(x: Float64Array): void {
    this.restraints.forEach(({ miss }, row) => (x[this.elimination.prescribed[row]] = -miss));
  }

  /** Sets the change of each row's force, from Newton's correction x and the forces that it leaves unbalanced. */
  recoverForces(x: Float64Array, unbalanced: Float64Array, step: TimeStep | undefined, out: Float64Array): void {
    const { transformation, prescribed, gaps } = this.elimination;
    this.restraints.forEach(({ stiffness, force }, row) => {
      out[force] =
        stiffness < Infinity
          ? weightOfNow(step) * stiffness * transformation.valueOf(gaps[row], x)
          : unbalanced[prescribed[row]];
    });
  }

  startStep({ pose }: State): void {
    for (const restraint of this.restraints) {
      const { constraint, row, stiffness, restGap } = restraint;
      if (stiffness < Infinity) restraint.gapBefore = constraint.gapOf(row, pose, pose).value - restGap;
    }
  }

  strainEnergy(): number {
    return this.sumOverSprings(({ gap }) => 0.5 * gap ** 2);
  }

  /** Supports that move do work through the freedoms that have no unknown. */
  imposedWork(_from: State, { pose, forces }: State, { before, travel, damping, duration }: TimeStep): number {
    let work = -this.sumOverSprings(({ gap, gapBefore }) => (damping.stiffness / duration) * (gap - gapBefore) ** 2);
    const isDriven = (freedom: number): boolean => travel[freedom] !== 0 && !this.nodes.isUsed(freedom);
    for (const { constraint, row, force, freedoms } of this.restraints) {
      if (!freedoms.some(isDriven)) continue;
      const { gradient } = constraint.gapOf(row, before, pose);
      freedoms.forEach((freedom, i) => isDriven(freedom) && (work += forces[force] * gradient[i] * travel[freedom]));
    }
    return work;
  }

  /** The first constraint with an enforced row whose gap, as last evaluated, passes a test. */
  findGap(test: (row: number, gap: number) => boolean): number | undefined {
    return this.restraints.find(({ row, gap }) => test(row, gap))?.element;
  }

  /** Likewise for the rows that were left out, in a pose. */
  findRepeatedGap(pose: Float64Array, test: (row: number, gap: number) => boolean): number | undefined {
    return this.repeats.find(({ constraint, row, restGap }) =>
      test(row, constraint.gapOf(row, pose, pose).value - restGap),
    )?.element;
  }

  private sumOverSprings(perStiffness: (restraint: Restraint) => number): number {
    return this.restraints.reduce(
      (sum, each) => (each.stiffness < Infinity ? sum + each.stiffness * perStiffness(each) : sum),
      0,
    );
  }
}
