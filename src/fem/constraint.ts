import { connectivityOf, type ElementBlock } from './block';
import { weightOfNow } from './time-step';

/** One equation of a constraint: gap − λ/stiffness = 0. */
export interface ConstraintRow {
  /** The gap's gradient in the drawn shape, by the constraint's freedoms. */
  gradient: readonly number[];
  /** Infinity is a Lagrange multiplier, a finite stiffness is a penalty or a spring, and 0 holds nothing. */
  stiffness: number;
}

export interface Gap {
  value: number;
  /** Its product with a step's translations and Cayley vectors is exactly the change of `value`. */
  gradient: readonly number[];
}

/** Rows on any freedoms of any number of nodes: a support, a joint, a release, a spring, a null-mode restraint. */
export interface Constraint {
  freedoms: readonly number[];
  rows: readonly ConstraintRow[];
  /** A row's gap in the pose `after`, with its gradient over the step from `before`. In statics they are one pose. */
  gapOf(row: number, before: Float64Array, after: Float64Array): Gap;
  /** Adds a force times the second derivatives of a row's gap to the packed matrix that starts at `at`. */
  addCurvature?(row: number, pose: Float64Array, force: number, out: Float64Array, at: number): void;
}

/** The stiffness of the penalties and springs. Each is an element on one freedom, which is its gap. */
export function springBlock(gaps: readonly number[], stiffnesses: readonly number[]): ElementBlock {
  return {
    ...connectivityOf(gaps.map((gap) => [gap])),
    stiffness: ({ values }) => values.set(stiffnesses),
    // Their forces are unknowns of the constraints, which put them on the nodes.
    evaluate: (_state, { step }, _residuals, tangent) =>
      tangent?.values.set(stiffnesses.map((k) => weightOfNow(step) * k)),
  };
}
