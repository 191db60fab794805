import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { makeCurve, pointCount, uniformKnots, type NurbsCurve } from './curve';
import { bezierPoint, curvePoint } from './evaluate';
import { bezierSpans, bSplines, findSpan } from './knots';
import { evenLength } from './length';
import { distance, vectorAt, type Vec3 } from './vector';

const DEGREE = 5;
/** More than this many control points are no easier to design with. */
const MOST_POINTS = 100;
/** A fit has fewer control points than the curve, so it cannot stray far between this many samples for each. */
const SAMPLES_PER_POINT = 4;

/** A point of a curve, and the fraction of the length at which it lies. */
interface Sample {
  point: Vec3;
  t: number;
}

/**
 * A non-rational quintic with simple, even knots and few control points, which has the curve's ends and stays within
 * `tolerance` of it; or the curve itself, where no such spline is smaller.
 */
export function simplifyCurve(curve: NurbsCurve, tolerance: number): NurbsCurve {
  const most = Math.min(pointCount(curve), MOST_POINTS);
  const samples = sampleByLength(curve, SAMPLES_PER_POINT * pointCount(curve));
  for (let count = DEGREE + 1; count <= most; count = Math.ceil(1.1 * count)) {
    const fitted = fit(samples, count);
    if (samples.every(({ point, t }) => distance(curvePoint(fitted, t), point) <= tolerance)) return fitted;
  }
  return curve;
}

/** About `count` samples, spread by length, with at least one in each span. */
function sampleByLength(curve: NurbsCurve, count: number): Sample[] {
  const spans = bezierSpans(curve);
  const lengths = spans.map((span) => evenLength(span, 0, 1));
  const whole = lengths.reduce((sum, length) => sum + length, 0);
  const samples = [{ point: bezierPoint(spans[0], 0), t: 0 }];
  let behind = 0;
  spans.forEach((span, s) => {
    const steps = Math.ceil((count * lengths[s]) / whole);
    for (let i = 1; i <= steps; i++) {
      samples.push({ point: bezierPoint(span, i / steps), t: (behind + evenLength(span, 0, i / steps)) / whole });
    }
    behind += lengths[s];
  });
  return samples;
}

/** Least squares with the ends held (The NURBS Book, 9.4.1). */
function fit(samples: Sample[], count: number): NurbsCurve {
  const blank = { degree: DEGREE, points: new Float64Array(4 * count), knots: uniformKnots(count, DEGREE) };
  const ends = [samples[0].point, samples[samples.length - 1].point];
  const normal = Matrix.zeros(count - 2, count - 2);
  const right = Matrix.zeros(count - 2, 3);
  for (const { point, t } of samples) {
    const span = findSpan(blank, t);
    // The unknowns start at the second control point.
    const terms = bSplines(blank.knots, DEGREE, span, t).map((value, k) => ({ value, index: span - DEGREE + k - 1 }));
    const inner = terms.filter(({ index }) => index >= 0 && index < count - 2);
    const [first, last] = [-1, count - 2].map((end) => terms.find(({ index }) => index === end)?.value ?? 0);
    for (const { value, index: row } of inner) {
      for (const other of inner) normal.set(row, other.index, normal.get(row, other.index) + value * other.value);
      point.forEach((x, c) =>
        right.set(row, c, right.get(row, c) + value * (x - first * ends[0][c] - last * ends[1][c])),
      );
    }
  }
  const inside = new CholeskyDecomposition(normal).solve(right).to2DArray();
  return makeCurve({ degree: DEGREE, points: [ends[0], ...inside.map((row) => vectorAt(row, 0)), ends[1]] });
}
