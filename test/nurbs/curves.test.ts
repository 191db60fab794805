import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { closestOnPiece } from '../../src/nurbs/closest';
import { makeCurve, type NurbsCurve } from '../../src/nurbs/curve';
import { bezierPoint, curvatureAt, curvePoint } from '../../src/nurbs/evaluate';
import { interpolate } from '../../src/nurbs/fit';
import { joinCurves } from '../../src/nurbs/join';
import { bezierSpans, elevateBezier, trimCurve } from '../../src/nurbs/knots';
import { curveLength } from '../../src/nurbs/length';
import { piecesOf } from '../../src/nurbs/pieces';
import { transformCurve } from '../../src/nurbs/transform';
import { distance, norm, type Vec3 } from '../../src/nurbs/vector';
import { arc, randomCurve, seeds, unitRandom } from '../structure/support';

const quarter = makeCurve(arc('a', 2, 0, 90));

/** The Cox-de Boor recursion, which shares nothing with the code under test. */
function byDefinition({ degree, points, knots }: NurbsCurve, t: number): Vec3 {
  const basis = (i: number, p: number): number => {
    if (p === 0) return Number(knots[i] <= t && t < knots[i + 1]);
    const rise = ((t - knots[i]) / (knots[i + p] - knots[i])) * basis(i, p - 1);
    const fall = ((knots[i + p + 1] - t) / (knots[i + p + 1] - knots[i + 1])) * basis(i + 1, p - 1);
    return (rise || 0) + (fall || 0);
  };
  const shares = Array.from({ length: points.length / 4 }, (_, i) => basis(i, degree) * points[4 * i + 3]);
  const total = shares.reduce((sum, share) => sum + share);
  return [0, 1, 2].map((c) => shares.reduce((sum, share, i) => sum + share * points[4 * i + c], 0) / total) as Vec3;
}

describe('a random rational curve', () => {
  const forCurves = (check: (curve: NurbsCurve, t: number) => void) =>
    fc.assert(
      fc.property(seeds, (seed) => check(makeCurve(randomCurve('c', seed)), 0.1 + 0.8 * unitRandom(seed + 1)())),
      { seed: 1, numRuns: 30 },
    );

  test('is evaluated and trimmed as its definition says', () =>
    forCurves((curve, t) => {
      const expected = byDefinition(curve, t);
      expect(distance(curvePoint(curve, t), expected)).toBeLessThan(1e-12);
      expect(distance(curvePoint(trimCurve(curve, 0.07, 0.95), t), expected)).toBeLessThan(1e-12);
    }));

  test('keeps its shape as spans of a higher degree', () =>
    forCurves((curve, t) => {
      const spans = bezierSpans(curve);
      const index = Math.floor(t * spans.length);
      const point = bezierPoint(elevateBezier(spans[index], 8), t * spans.length - index);
      expect(distance(point, byDefinition(curve, t))).toBeLessThan(1e-12);
    }));

  test('is cut into pieces that pass through its points and add up to its length', () =>
    forCurves((curve, t) => {
      const pieces = piecesOf(curve, 0);
      expect(Math.min(...pieces.map((piece) => closestOnPiece(piece, byDefinition(curve, t)).gap))).toBeLessThan(1e-12);
      expect(pieces.reduce((sum, { length }) => sum + length, 0) / curveLength(curve)).toBeCloseTo(1, 10);
    }));
});

test('a periodic curve is clamped without changing it', () => {
  const corners: Vec3[] = [
    [1, 0, 0],
    [0, 2, 1],
    [-1, 0, 0],
    [0, -1, 3],
  ];
  const points = [...corners, ...corners.slice(0, 3)];
  const knots = Float64Array.from({ length: 11 }, (_, i) => i - 3);
  const clamped = makeCurve({ points, degree: 3, knots });
  const periodic = { degree: 3, knots, points: Float64Array.from(points.flatMap((point) => [...point, 1])) };
  expect([...clamped.knots]).toEqual([0, 0, 0, 0, 1, 2, 3, 4, 4, 4, 4]);
  for (const t of [0, 0.4, 1.5, 3.9])
    expect(distance(curvePoint(clamped, t), byDefinition(periodic, t))).toBeLessThan(1e-14);
});

test('lengths match closed forms', () => {
  const parabola = makeCurve({
    degree: 2,
    points: [
      [0, 0, 0],
      [10, 0, 10],
      [20, 0, 0],
    ],
  });
  // x = t², y = t³ has a cusp, and the length (13^1.5 − 8)/27 on each side of it.
  const cusp = makeCurve({
    degree: 3,
    points: [
      [1, -1, 0],
      [-1 / 3, 1, 0],
      [-1 / 3, -1, 0],
      [1, 1, 0],
    ],
  });
  expect(curveLength(quarter)).toBeCloseTo(Math.PI, 12);
  expect(curveLength(parabola)).toBeCloseTo(10 * (Math.SQRT2 + Math.asinh(1)), 11);
  expect(curveLength(cusp)).toBeCloseTo((2 * (13 ** 1.5 - 8)) / 27, 11);
  expect([piecesOf(quarter, 0).length, piecesOf(parabola, 0).length]).toEqual([1, 1]);
});

test('joining a line to an arc keeps both, and a stretch makes an ellipse', () => {
  const joined = joinCurves([
    makeCurve({
      points: [
        [2, -3, 0],
        [2, 0, 0],
      ],
      weights: [5, 5],
    }),
    quarter,
  ]);
  expect(curveLength(joined)).toBeCloseTo(3 + Math.PI, 12);
  expect(norm(curvePoint(joined, 1.3))).toBeCloseTo(2, 14);
  const [x, y, z] = curvePoint(transformCurve(quarter, [3, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 7, 0, 0, 0, 1]), 0.3);
  expect((x / 6) ** 2 + (y / 2) ** 2).toBeCloseTo(1, 14);
  expect(z).toBe(7);
});

test('straight spans of any degree and parametrisation become one line', () => {
  const points = [0, 0, 0.1, 3, 3.5, 9].map((t): Vec3 => [t, 2 * t, -2 * t]);
  const pieces = piecesOf(makeCurve({ degree: 3, points, weights: [1, 4, 0.5, 1, 2, 3] }), 1e-14);
  expect(pieces).toHaveLength(1);
  expect(pieces[0]).toMatchObject({ degree: 1, length: 27 });
});

test('a closed spline through points of a circle has its curvature everywhere', () => {
  const points = Array.from({ length: 25 }, (_, i): Vec3 => [
    Math.cos((i * Math.PI) / 12),
    Math.sin((i * Math.PI) / 12),
    0,
  ]);
  for (const span of interpolate(points, true)) {
    // A cubic spline's error is at most 5h⁴/384, and that of its second derivative 3h²/8.
    expect(Math.abs(norm(bezierPoint(span, 0.5)) - 1)).toBeLessThan((5 / 384) * (Math.PI / 12) ** 4);
    expect(Math.abs(norm(curvatureAt(span, 0)) - 1)).toBeLessThan((3 / 8) * (Math.PI / 12) ** 2);
  }
});
