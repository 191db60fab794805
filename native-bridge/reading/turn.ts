import { determinant, Matrix, SingularValueDecomposition } from 'ml-matrix';
import { toDecimals } from '../../src/messages/numbers';
import { cross, dot, GLOBAL_AXES, type Axes, type Vec3 } from '../../src/nurbs/vector';

/** Where a block's own x, y and z point in the world. They are orthonormal, and left-handed in a mirrored instance. */
export type Turn = Axes;

/** Takes out round-off, so that a quarter turn gives whole numbers and like instances give like text. */
const clean = (value: number): number => toDecimals(value, 14) + 0;

/**
 * The turn in a 4 × 4 matrix, without its scaling: the factor U Vᵀ of the polar decomposition of U Σ Vᵀ.
 * Nothing where it turns nothing.
 */
export function turnOf(matrix: number[]): Turn | undefined {
  const linear = new Matrix([0, 4, 8].map((row) => matrix.slice(row, row + 3)));
  const { leftSingularVectors: U, rightSingularVectors: V, diagonal } = new SingularValueDecomposition(linear);
  // A block that is pressed flat is as much mirrored as not, and is taken as not.
  if (diagonal[2] <= 1e-12 * diagonal[0] && determinant(U) * determinant(V) < 0) U.mulColumn(2, -1);
  const axes = V.mmul(U.transpose())
    .to2DArray()
    .map((axis) => axis.map(clean)) as Turn;
  return String(axes) === String(GLOBAL_AXES) ? undefined : axes;
}

export const isMirrored = (turn?: Turn): boolean => turn !== undefined && dot(cross(turn[0], turn[1]), turn[2]) < 0;

/** A direction or a force of the block, in the world. */
export function turned(vector: Vec3, turn?: Turn): Vec3 {
  return turn ? ([0, 1, 2].map((c) => dot(vector, [turn[0][c], turn[1][c], turn[2][c]]) + 0) as Vec3) : vector;
}
