import { describeLength, invalid, quote } from '../messages/problems';
import type { DrawnCurve } from '../model/drawing';
import type { Model } from '../model/schema/model';
import type { NurbsCurve } from '../nurbs/curve';
import { labelObjects } from './labels';

/** The global axis that is normal to each plane. */
export const PLANE_NORMALS = { yz: 0, xz: 1, xy: 2 } as const;

/** Lays each curve exactly in its plane. Curves whose planes are within the tolerance of each other share one. */
export function flatten(curves: DrawnCurve[], plane: NonNullable<Model['plane']>, tolerance: number): NurbsCurve[] {
  const normal = PLANE_NORMALS[plane];
  const levels = curves.map((_, index) => levelOf(curves, index, plane, tolerance));
  const order = [...levels.keys()]
    .filter((curve) => Number.isFinite(levels[curve]))
    .sort((a, b) => levels[a] - levels[b]);
  const shared = [...levels];
  for (let start = 0, end = 1; start < order.length; start = end++) {
    while (end < order.length && levels[order[end]] - levels[order[end - 1]] <= 2 * tolerance) end++;
    for (let i = start; i < end; i++) shared[order[i]] = levels[order[(start + end) >> 1]];
  }
  return curves.map(({ curve }, index) => ({
    ...curve,
    points: curve.points.map((value, i) => (i % 4 === normal ? shared[index] : value)),
  }));
}

function levelOf(curves: DrawnCurve[], index: number, plane: keyof typeof PLANE_NORMALS, tolerance: number): number {
  const { points } = curves[index].curve;
  let [low, high] = [Infinity, -Infinity];
  for (let i = PLANE_NORMALS[plane]; i < points.length; i += 4)
    [low, high] = [Math.min(low, points[i]), Math.max(high, points[i])];
  if (high - low > 2 * tolerance) {
    const { id, label } = labelObjects(curves)[index];
    const fault = `${quote(label)} leaves the ${plane} plane: its ${'xyz'[PLANE_NORMALS[plane]]} varies by ${describeLength(high - low)}`;
    throw invalid('plane', `${fault}. Flatten the curve, choose another plane, or remove "plane".`, { members: [id] });
  }
  return (low + high) / 2;
}

/** Whether a plane frame keeps this one of a node's six freedoms. */
export const planeKeeps = (freedom: number, planeNormal: number | undefined): boolean =>
  planeNormal === undefined || (freedom < 3 ? freedom !== planeNormal : freedom - 3 === planeNormal);
