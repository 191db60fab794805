/**
 * The six gaps of a constraint under finite rotation, along and about axes that turn with its `to` node.
 * Freedoms are those of `to`, then those of its own node: a translation and a spin each.
 */
import type { Gap } from '../../fem/constraint';
import {
  cayleyVector,
  compose,
  displacementOf,
  inverse,
  rotate,
  turnBetween,
  turnOf,
  vectorPart,
  type Quaternion,
} from '../../fem/pose';
import { packedIndex } from '../../linalg/packed';
import { add, addScaled, cross, dot, GLOBAL_AXES, lerp, scale, subtract, type Vec3 } from '../../nurbs/vector';
import { GROUND, type NodeConstraint } from '../../structure/frame';

/** A constraint between two nodes of a pose. For a support, `to` is a node that follows its settlement. */
export interface NodePair {
  constraint: NodeConstraint;
  to: number;
  node: number;
}

/** A support's directions stay put, and a constraint that is the same in every direction needs no axes of its own. */
function turnsWithNode({ to, stiffness: [x, y, z] }: NodeConstraint): boolean {
  return to !== GROUND && !(x === y && y === z);
}

function directionOf({ constraint, to }: NodePair, pose: Float64Array, k: number): Vec3 {
  if (turnsWithNode(constraint)) return rotate(turnOf(pose, to), constraint.axes[k]);
  return constraint.to === GROUND ? constraint.axes[k] : GLOBAL_AXES[k];
}

const openingOf = ({ to, node }: NodePair, pose: Float64Array): Vec3 =>
  subtract(displacementOf(pose, node), displacementOf(pose, to));

/** Gap `row` (0 to 5) at the pose `after`, with its gradient over the step from `before`. In statics they are one pose. */
export function gapOf(pair: NodePair, row: number, before: Float64Array, after: Float64Array): Gap {
  return row < 3 ? translationGap(pair, row, before, after) : rotationGap(pair, row - 3, before, after);
}

function translationGap(pair: NodePair, k: number, before: Float64Array, after: Float64Array): Gap {
  const direction = directionOf(pair, after, k);
  const opening = openingOf(pair, after);
  const mean = lerp(directionOf(pair, before, k), direction, 0.5);
  const lever = turnsWithNode(pair.constraint) ? cross(mean, lerp(openingOf(pair, before), opening, 0.5)) : [0, 0, 0];
  return { value: dot(direction, opening), gradient: [...scale(mean, -1), ...lever, ...mean, 0, 0, 0] };
}

/**
 * A quaternion whose real part is one component of the rotation from `to` to the node: that about axis k, or with no k
 * the scalar one. Spins α of `to` and β of the node change it to exp(β/2)·P·exp(−α/2).
 */
function componentOf({ constraint, to, node }: NodePair, pose: Float64Array, k?: number): Quaternion {
  const base = k === undefined ? turnOf(pose, to) : compose(turnOf(pose, to), [0, ...constraint.axes[k]]);
  return compose(turnOf(pose, node), inverse(base));
}

/** The vector whose product with β − α, for Cayley vectors α and β, is the change in the real part of P. */
function secantOf(P: Quaternion, alpha: Vec3, beta: Vec3): Vec3 {
  const difference = subtract(beta, alpha);
  const mean = lerp(alpha, beta, 0.5);
  const size = Math.sqrt((1 + dot(alpha, alpha) / 4) * (1 + dot(beta, beta) / 4));
  const shrink = addScaled(scale(difference, 1 / 4), cross(cross(mean, difference), mean), 1 / 16);
  const turn = addScaled(scale(vectorPart(P), -1 / 2), cross(vectorPart(P), mean), 1 / 4);
  return scale(addScaled(turn, shrink, -P[0] / (size + 1 + dot(alpha, beta) / 4)), 1 / size);
}

/**
 * The angle over the sine of its half, and its two derivatives by the scalar part w. It makes a quaternion's vector part
 * into a rotation vector, so that a spring is linear in the angle. Past half a turn about a free axis the angle is taken
 * the short way, which lets a hinge spin for ever.
 */
function angleFactor(pair: NodePair, pose: Float64Array, w: number): [value: number, slope: number, second: number] {
  const heldShare = (k: number): number =>
    (pair.constraint.stiffness[3 + k] > 0 ? 1 : -1) * componentOf(pair, pose, k)[0] ** 2;
  const sign = w < 0 && heldShare(0) + heldShare(1) + heldShare(2) <= 0 ? -1 : 1;
  const cosine = sign * w;
  const x = 1 - cosine;
  if (x < 2e-3) {
    const value = 2 + x * (2 / 3 + x * (4 / 15 + x * (4 / 35 + (x * 16) / 315)));
    return [value, -sign * (2 / 3 + x * (8 / 15 + x * (12 / 35 + (x * 64) / 315))), 8 / 15 + (x * 24) / 35];
  }
  const sineSquared = 1 - cosine * cosine;
  const value = (2 * Math.acos(cosine)) / Math.sqrt(sineSquared);
  const slope = (cosine * value - 2) / sineSquared;
  return [value, sign * slope, (value + 3 * cosine * slope) / sineSquared];
}

/** A component of the rotation vector from `to` to the node. It has no singular angle where it is held at zero. */
function rotationGap(pair: NodePair, k: number, before: Float64Array, after: Float64Array): Gap {
  const alpha = cayleyVector(turnBetween(before, after, pair.to));
  const beta = cayleyVector(turnBetween(before, after, pair.node));
  const [part0, part1] = [componentOf(pair, before, k), componentOf(pair, after, k)];
  const [scalar0, scalar1] = [componentOf(pair, before), componentOf(pair, after)];
  const [factor0, factor1] = [angleFactor(pair, before, scalar0[0]), angleFactor(pair, after, scalar1[0])];
  const change = scalar1[0] - scalar0[0];
  const slope = Math.abs(change) > 1e-5 ? (factor1[0] - factor0[0]) / change : (factor0[1] + factor1[1]) / 2;
  const moment = add(
    scale(secantOf(part0, alpha, beta), (factor0[0] + factor1[0]) / 2),
    scale(secantOf(scalar0, alpha, beta), (slope * (part0[0] + part1[0])) / 2),
  );
  return { value: factor1[0] * part1[0], gradient: [0, 0, 0, ...scale(moment, -1), 0, 0, 0, ...moment] };
}

/** Adds `force` times the second derivatives of gap `row` to the packed 12 × 12 matrix that starts at `at`. */
export function addGapCurvature(
  pair: NodePair,
  row: number,
  pose: Float64Array,
  force: number,
  out: Float64Array,
  at = 0,
): void {
  const addBlock = (r: number, c: number, entry: (i: number, j: number) => number): void => {
    for (let i = 0; i < 3; i++) {
      for (let j = r === c ? i : 2; j >= 0; j--) out[at + packedIndex(r + i, c + j)] += force * entry(i, j);
    }
  };
  if (row >= 3) {
    // To second order the real part of P becomes P₀(1 − |β − α|²/8) − (β − α)·p/2 + (α × β)·p/4, where p is its vector
    // part. So a gap's second derivatives are a matrix on β − α and a vector on α × β.
    const [part, scalar] = [componentOf(pair, pose, row - 3), componentOf(pair, pose)];
    const [factor, slope, second] = angleFactor(pair, pose, scalar[0]);
    const [p, s] = [vectorPart(part), vectorPart(scalar)];
    const shrink = part[0] * (factor + slope * scalar[0]);
    const relative = (i: number, j: number): number =>
      (slope * (p[i] * s[j] + s[i] * p[j]) + second * part[0] * s[i] * s[j] - (i === j ? shrink : 0)) / 4;
    const twist = addScaled(scale(p, factor / 4), s, (slope * part[0]) / 4);
    addBlock(3, 3, relative);
    addBlock(9, 9, relative);
    addBlock(3, 9, (i, j) => tripleProduct(i, j, twist) - relative(i, j));
  } else if (turnsWithNode(pair.constraint)) {
    const a = directionOf(pair, pose, row);
    const d = openingOf(pair, pose);
    addBlock(3, 3, (i, j) => (a[i] * d[j] + d[i] * a[j]) / 2 - (i === j ? dot(a, d) : 0));
    addBlock(3, 0, (i, j) => tripleProduct(i, j, a));
    addBlock(3, 6, (i, j) => -tripleProduct(i, j, a));
  }
}

/** (eᵢ × eⱼ)·v */
const tripleProduct = (i: number, j: number, v: Vec3): number => dot(cross(GLOBAL_AXES[i], GLOBAL_AXES[j]), v);
