import type { Bezier, NurbsCurve } from './curve';

const POOL_SIZE = 2048;
let pool = new Float64Array(0);
let pooled = 0;

/** A copy of some control points. Small ones share a buffer, since making one for each costs more than all the arithmetic. */
function copyPoints(source: Float64Array, start: number, end: number): Float64Array {
  const size = end - start;
  if (pooled + size > pool.length) [pool, pooled] = [new Float64Array(Math.max(size, POOL_SIZE)), 0];
  for (let i = 0; i < size; i++) pool[pooled + i] = source[start + i];
  return pool.subarray(pooled, (pooled += size));
}

/**
 * Sets control point `target` to the mix of points `first` and `first + 1`. This is the rational form of de Boor's step,
 * which never multiplies a coordinate by its weight and so keeps the digits of a curve far from the origin.
 */
function blend(points: Float64Array, target: number, first: number, alpha: number): void {
  const a = 4 * first;
  const b = a + 4;
  const weight = points[a + 3] + alpha * (points[b + 3] - points[a + 3]);
  const share = (alpha * points[b + 3]) / weight;
  for (let c = 0; c < 3; c++) {
    points[4 * target + c] = alpha === 1 ? points[b + c] : points[a + c] + share * (points[b + c] - points[a + c]);
  }
  points[4 * target + 3] = weight;
}

/** Inserts the knot `t` until the first degree + 1 points start there. They are those of knot span `span`. */
function clampStart(points: Float64Array, degree: number, knots: Float64Array, span: number, t: number): void {
  for (let level = 1; level <= degree; level++) {
    for (let j = 0; j <= degree - level; j++) {
      const low = knots[span - degree + j + level];
      if (low !== t) blend(points, j, j, (t - low) / (knots[span + j + 1] - low));
    }
  }
}

/** Inserts the knot `t` until the last degree + 1 points end there. Knots below `floor` have been raised to it. */
function clampEnd(
  points: Float64Array,
  degree: number,
  knots: Float64Array,
  span: number,
  t: number,
  floor: number,
): void {
  const first = points.length / 4 - degree - 1;
  for (let level = 1; level <= degree; level++) {
    for (let j = degree; j >= level; j--) {
      const low = Math.max(floor, knots[span - degree + j]);
      const high = knots[span + j + 1 - level];
      if (high !== t) blend(points, first + j, first + j - 1, (t - low) / (high - low));
    }
  }
}

/** The index of the knot that starts the span holding `t`, which is never an empty one (The NURBS Book, A2.1). */
export function findSpan({ degree, knots }: NurbsCurve, t: number): number {
  let low = degree;
  let high = knots.length - degree - 1;
  const end = knots[high];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= Math.max(t, knots[degree]) && knots[middle] < end) low = middle;
    else high = middle;
  }
  return low;
}

/** The parameters at which a curve starts and ends. */
export const domainOf = ({ degree, knots }: NurbsCurve): [number, number] => [
  knots[degree],
  knots[knots.length - degree - 1],
];

/** The part of a curve between two parameters, exactly, with clamped knots. */
export function trimCurve(curve: NurbsCurve, from: number, to: number): NurbsCurve {
  const { degree } = curve;
  const first = findSpan(curve, from);
  let last = findSpan(curve, to);
  while (last > first && curve.knots[last] >= to) last--;
  const points = curve.points.slice(4 * (first - degree), 4 * (last + 1));
  clampStart(points, degree, curve.knots, first, from);
  clampEnd(points, degree, curve.knots, last, to, from);
  const knots = curve.knots.slice(first - degree, last + degree + 2);
  return { degree, points, knots: knots.fill(from, 0, degree + 1).fill(to, knots.length - degree - 1) };
}

/** The same curve with clamped knots, from any full knot vector: periodic, unclamped or with surplus end knots. */
export const clampCurve = (curve: NurbsCurve): NurbsCurve => trimCurve(curve, ...domainOf(curve));

/** A curve's knot spans in order, each as a Bézier curve. */
export function bezierSpans({ degree, points, knots }: NurbsCurve): Bezier[] {
  const spans: Bezier[] = [];
  for (let span = degree; span < knots.length - degree - 1; span++) {
    if (!(knots[span] < knots[span + 1])) continue;
    const local = copyPoints(points, 4 * (span - degree), 4 * (span + 1));
    clampStart(local, degree, knots, span, knots[span]);
    clampEnd(local, degree, knots, span, knots[span + 1], knots[span]);
    spans.push({ degree, points: local });
  }
  return spans;
}

/** The part of a Bézier curve between two parameters, by de Casteljau's construction. */
export function trimBezier({ degree, points: whole }: Bezier, from: number, to: number): Bezier {
  const points = copyPoints(whole, 0, whole.length);
  for (let level = 1; level <= degree && to < 1; level++) {
    for (let j = degree; j >= level; j--) blend(points, j, j - 1, to);
  }
  for (let level = 1; level <= degree && from > 0; level++) {
    for (let j = 0; j <= degree - level; j++) blend(points, j, j, from / to);
  }
  return { degree, points };
}

/** The same Bézier curve with a higher degree (The NURBS Book, equation 5.36). */
export function elevateBezier(bezier: Bezier, degree: number): Bezier {
  const points = new Float64Array(4 * (degree + 1));
  points.set(bezier.points);
  for (let raised = bezier.degree + 1; raised <= degree; raised++) {
    points.copyWithin(4 * raised, 4 * raised - 4, 4 * raised);
    for (let j = raised - 1; j > 0; j--) blend(points, j, j - 1, 1 - j / raised);
  }
  return { degree, points };
}

/** The B-splines that are not zero on a knot span, or a derivative of them: Cox-de Boor (The NURBS Book, 2.5, 2.7). */
export function bSplines(knots: Float64Array, degree: number, span: number, t: number, derivative = 0): number[] {
  if (degree === 0) return [1];
  const values = new Array<number>(degree + 1).fill(0);
  bSplines(knots, degree - 1, span, t, Math.max(derivative - 1, 0)).forEach((lower, j) => {
    const [left, right] = [knots[span + 1 + j - degree], knots[span + 1 + j]];
    const share = lower / (right - left);
    values[j] += share * (derivative > 0 ? -degree : right - t);
    values[j + 1] += share * (derivative > 0 ? degree : t - left);
  });
  return values;
}
