import { greatest, maxIndex, sum } from 'd3-array';
import { significant } from '../messages/numbers';
import { describePoint } from '../messages/problems';
import { add } from '../nurbs/vector';
import { constraintGaps } from '../results/gaps';
import type { Field } from '../structure/field';
import type { NodeConstraint } from '../structure/frame';
import { hasWarned, idsOf, type Judging } from './reason';

/** A penalty is soft once its gaps hold this part of the strain energy. */
const SOFT = 0.01;

/** One state, with its whole strain energy. */
export interface Strained {
  field: Field;
  settlements?: Map<number, number[]>;
  energy: number;
}

const isPenalty = ({ role, stiffness }: NodeConstraint): boolean =>
  (role === 'joint' || role === 'fix') && stiffness.some((k) => k > 0 && k < Infinity);

/** `states` is asked only if the frame has penalties. */
export function judgePenalties(judging: Judging, states: () => Strained[]): void {
  const { frame } = judging;
  const constraints = frame.vertices.flatMap((vertex) => vertex.constraints.filter(isPenalty));
  if (constraints.length === 0 || hasWarned(judging, 'soft-penalty')) return;
  const shares = states()
    .filter(({ energy }) => energy > 0)
    .map((state) => constraints.map((constraint) => gapEnergy(constraint, state) / state.energy));
  const worst = greatest(shares, (own) => sum(own));
  if (!worst || !(sum(worst) > SOFT)) return;
  const softest = constraints[maxIndex(worst)];
  const vertex = frame.vertexOf[softest.node];
  const beta = softest.stiffness.reduce((least, k) => (k > 0 ? Math.min(least, k) : least), Infinity);
  const members = frame.patches
    .filter(({ startNode, endNode }) => frame.vertexOf[startNode] === vertex || frame.vertexOf[endNode] === vertex)
    .map(({ member }) => frame.members[member]);
  const at = add(frame.vertices[vertex].point, frame.origin);
  const message =
    `The penalty of ${significant(beta, 3).toExponential().replace('+', '')} is too soft: its gaps hold ` +
    `${Math.round(100 * Math.min(1, sum(worst)))} % of the strain energy, most of all at ${describePoint(at)}. The answer is that of a ` +
    'frame on springs. Use Lagrange multipliers, or leave the penalty out so that it is chosen for you.';
  const ids = idsOf([...new Set(members)]);
  judging.warn({ code: 'soft-penalty', message, at, members: ids, mend: { method: 'lagrange' } });
}

/** ½ β gap², over the rows of one constraint. */
function gapEnergy(constraint: NodeConstraint, { field, settlements }: Strained): number {
  const gaps = constraintGaps(constraint, field, settlements);
  return sum(constraint.stiffness, (k, row) => (k < Infinity ? (k * gaps[row] ** 2) / 2 : 0));
}
