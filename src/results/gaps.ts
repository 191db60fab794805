import { compose, fromRotationVector, inverse, vectorPart } from '../fem/pose';
import { dot, norm, scale, subtract, vectorAt, type Vec3 } from '../nurbs/vector';
import type { Field } from '../structure/field';
import { GROUND, type NodeConstraint } from '../structure/frame';

/** A constraint's six gaps along and about its axes. `settlements` has the motion of each support that moves. */
export function constraintGaps(
  { node, to, axes, support }: NodeConstraint,
  field: Field,
  settlements?: Map<number, number[]>,
): number[] {
  const [own, parent] = [new Float64Array(6), new Float64Array(6)];
  field.nodeMotion(node, own);
  if (to === GROUND) parent.set(settlements?.get(support!) ?? []);
  else field.nodeMotion(to, parent);
  const slip = subtract(vectorAt(own, 0), vectorAt(parent, 0));
  const turn = relativeRotation(vectorAt(parent, 3), vectorAt(own, 3), field.large ?? false);
  return [slip, turn].flatMap((gap) => axes.map((axis) => dot(axis, gap)));
}

/** The distance and the angle that a constraint leaves open in the freedoms that it holds. */
export function openingOf(constraint: NodeConstraint, gaps: number[]): { gap: number; angle: number } {
  const held = gaps.map((gap, row) => (constraint.stiffness[row] > 0 ? gap : 0));
  return { gap: norm(vectorAt(held, 0)), angle: norm(vectorAt(held, 3)) };
}

/** The rotation from a to b, in the axes that have turned with a. For finite ones, 2 × the vector part of a⁻¹b. */
function relativeRotation(a: Vec3, b: Vec3, large: boolean): Vec3 {
  return large ? scale(vectorPart(compose(inverse(fromRotationVector(a)), fromRotationVector(b))), 2) : subtract(b, a);
}
