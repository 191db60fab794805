import { describe, expect, test } from 'vitest';
import { addGapCurvature, gapOf, type NodePair } from '../../../src/elements/joint/gaps';
import * as turn from '../../../src/fem/pose';
import { addProduct, packedSize } from '../../../src/linalg/packed';
import { dotProduct } from '../../../src/linalg/vector';
import { axesAbout, scale, subtract } from '../../../src/nurbs/vector';
import { seeded } from '../../support/finite';

const axes = axesAbout([1, 2, -0.5]);
const linkOf = (stiffness: number[]): NodePair => ({
  to: 0,
  node: 1,
  constraint: { node: 1, to: 0, axes, stiffness, role: 'release' },
});
const random = seeded(3);
const randoms = (size: number) => Float64Array.from({ length: 12 }, () => size * random());

function moved(pose: Float64Array, motion: Float64Array, factor = 1) {
  const copy = pose.slice();
  turn.movePose(copy, motion, factor);
  return copy;
}

describe.each([0.02, 0.7, 2])('with motions of size %f', (size) => {
  const link = linkOf([1, 2, 3, 4, 5, 6]);
  const pose = moved(turn.restPose(2), randoms(size));
  const valueAt = (row: number, at: Float64Array) => gapOf(link, row, at, at).value;

  test.each([0, 2, 3, 5])('the gradient of gap %i gives its change over a finite step exactly', (row) => {
    const after = moved(pose, randoms(size / 4));
    const travel = [0, 1].flatMap((node) => [
      ...subtract(turn.displacementOf(after, node), turn.displacementOf(pose, node)),
      ...turn.cayleyVector(turn.turnBetween(pose, after, node)),
    ]);
    const change = gapOf(link, row, pose, after).gradient.reduce((sum, value, i) => sum + value * travel[i], 0);
    expect(change).toBeCloseTo(valueAt(row, after) - valueAt(row, pose), 12);
  });

  test.each([1, 4])('the second derivatives of gap %i agree with finite differences', (row) => {
    const motion = randoms(1);
    const matrix = new Float64Array(packedSize(12));
    addGapCurvature(link, row, pose, 1, matrix);
    const product = new Float64Array(12);
    addProduct(matrix, 0, 12, 1, motion, product);
    const form = dotProduct(motion, product);
    const [ahead, behind] = [2e-4, -2e-4].map((step) => valueAt(row, moved(pose, motion, step)));
    expect(form).toBeCloseTo((ahead - 2 * valueAt(row, pose) + behind) / 4e-8, 5);
  });
});

test.each([1, Math.PI, 2 * Math.PI, 3 * Math.PI, 20])(
  'a hinge turned by %f radians is closed, and still held',
  (angle) => {
    const hinge = linkOf([Infinity, Infinity, Infinity, 0, Infinity, Infinity]);
    const base = turn.fromRotationVector([0.3, -2, 1]);
    const pose = turn.restPose(2);
    turn.setPose(pose, 0, [0, 0, 0], base);
    turn.setPose(pose, 1, [0, 0, 0], turn.compose(base, turn.fromRotationVector(scale(axes[0], angle))));
    for (const row of [4, 5]) {
      const { value, gradient } = gapOf(hinge, row, pose, pose);
      expect(value).toBeCloseTo(0, 13);
      expect(Math.hypot(...gradient.slice(9))).toBeGreaterThan(0.999);
      expect(Math.hypot(...gradient.slice(9))).toBeLessThan(1.6);
    }
  },
);
