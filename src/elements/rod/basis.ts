import { gauss, legendre } from '../../nurbs/gauss';
import { bSplines } from '../../nurbs/knots';

export interface BasisChoice {
  degree: number;
  spans: number;
  /** Gauss points in each span. */
  order: number;
}

/**
 * The B-splines of one degree on equal spans of 0..1, recombined for good conditioning at any degree.
 * Functions 0 and 1 carry the value and slope at the start, and 2 and 3 those at the end (Hermite's cubics).
 * The rest vanish with their slopes at both ends, and have orthonormal second derivatives.
 */
export interface Basis extends BasisChoice {
  knots: Float64Array;
  size: number;
  /** Each function's B-spline coefficients. */
  coefficients: Float64Array[];
  /** The Gauss points and weights of all spans. */
  points: Float64Array;
  weights: Float64Array;
  /** For each point, the functions' values, then their first derivatives, then their second. */
  table: Float64Array;
  /** For each point of a span, its `tailWeights`. */
  tails: Float64Array;
  /** Callers ask for the same few ξ on patch after patch. */
  recent: Map<number, BasisPoint>;
  /** By degree, as far as asked for: `bezierOn`. */
  beziers: Float64Array[];
}

export interface BasisPoint {
  span: number;
  /** As one point of `Basis.table`. */
  table: Float64Array;
  tail: Float64Array;
}

export const END_FUNCTIONS = 4;

/** Hermite's cubics, by the coefficients of 1, ξ, ξ² and ξ³. */
const HERMITE = [
  [1, 0, -3, 2],
  [0, 1, -2, 1],
  [0, 0, 3, -2],
  [0, 0, -1, 1],
];

const bases = new Map<number, Basis>();

export function basisFor(degree: number, spans: number, order: number): Basis {
  const key = degree + 64 * (order + 64 * spans);
  let basis = bases.get(key);
  if (!basis) bases.set(key, (basis = tabulate({ degree, spans, order })));
  return basis;
}

export function basisAt(basis: Basis, xi: number): BasisPoint {
  let point = basis.recent.get(xi);
  if (!point) {
    if (basis.recent.size > 500) basis.recent.clear();
    const span = spanOf(basis, xi);
    const tail = tailWeights(basis.order, xi * basis.spans - span);
    basis.recent.set(xi, (point = { span, table: evaluate(basis, xi), tail }));
  }
  return point;
}

/** For each B-spline of a basis, its coefficient in each Bernstein polynomial of a degree that is no higher. */
export function bezierOn(basis: Basis, degree: number): Float64Array {
  return (basis.beziers[degree] ??= Float64Array.from(
    Array.from({ length: basis.size }, (_, i) =>
      blossoms(basis.knots.subarray(i + 1, i + 1 + basis.degree), degree),
    ).flat(),
  ));
}

/** The blossoms of the Bernstein polynomials of a degree: first those of the knots' own degree, then lowered to it. */
function blossoms(knots: Float64Array, degree: number): number[] {
  let shares = [1];
  for (const t of knots) shares = [...shares, 0].map((share, k) => (1 - t) * share + t * (shares[k - 1] ?? 0));
  for (let n = knots.length; n > degree; n--) {
    shares = shares.slice(1).map((next, k) => ((n - k) * shares[k] + (k + 1) * next) / n);
  }
  return shares;
}

type Splines = Pick<Basis, 'degree' | 'spans' | 'knots' | 'coefficients'>;

const spanOf = ({ spans }: Splines, xi: number): number => Math.max(0, Math.min(spans - 1, Math.floor(xi * spans)));

function tabulate(choice: BasisChoice): Basis {
  const { degree, spans, order } = choice;
  const size = degree + spans;
  const rule = gauss(order);
  const knots = Float64Array.from({ length: size + degree + 1 }, (_, i) =>
    Math.max(0, Math.min(1, (i - degree) / spans)),
  );
  const along = { length: spans * order };
  const points = Float64Array.from(along, (_, g) => (Math.floor(g / order) + rule.points[g % order]) / spans);
  const weights = Float64Array.from(along, (_, g) => rule.weights[g % order] / spans);
  const splines: Splines = { degree, spans, knots, coefficients: [] };
  splines.coefficients = [
    ...HERMITE.map((cubic) => splineOfCubic(cubic, knots, degree)),
    ...interiorFunctions(splines, points, weights),
  ];
  const table = new Float64Array(points.length * 3 * size);
  points.forEach((xi, g) => table.set(evaluate(splines, xi), g * 3 * size));
  const tails = new Float64Array(order * order);
  rule.points.forEach((xi, g) => tails.set(tailWeights(order, xi), g * order));
  return { ...choice, ...splines, size, points, weights, table, tails, recent: new Map(), beziers: [] };
}

/** Marsden's identity: the coefficient of ξᵏ is the mean of the products of k of a B-spline's inner knots. */
function splineOfCubic(cubic: number[], knots: Float64Array, degree: number): Float64Array {
  return Float64Array.from({ length: knots.length - degree - 1 }, (_, i) => {
    const sums = [1, 0, 0, 0];
    for (let j = 1; j <= degree; j++) for (let k = 3; k > 0; k--) sums[k] += sums[k - 1] * knots[i + j];
    const products = [1, degree, (degree * (degree - 1)) / 2, (degree * (degree - 1) * (degree - 2)) / 6];
    return cubic.reduce((sum, factor, k) => sum + (factor * sums[k]) / products[k], 0);
  });
}

/** Gram-Schmidt on the second derivatives of all but the first two and last two B-splines. */
function interiorFunctions(splines: Splines, points: Float64Array, weights: Float64Array): Float64Array[] {
  const { degree, spans } = splines;
  const size = degree + spans;
  // Each vector holds a function's weighted second derivatives, followed by its coefficients.
  const vectors = Array.from({ length: size }, () => new Float64Array(points.length + size));
  vectors.forEach((vector, i) => (vector[points.length + i] = 1));
  points.forEach((xi, g) => {
    const span = spanOf(splines, xi);
    const curvatures = bSplines(splines.knots, degree, span + degree, xi, 2);
    curvatures.forEach((value, j) => (vectors[span + j][g] = value * Math.sqrt(weights[g])));
  });
  const overlap = (a: Float64Array, b: Float64Array): number => {
    let sum = 0;
    for (let g = 0; g < points.length; g++) sum += a[g] * b[g];
    return sum;
  };
  const interior = vectors.slice(2, -2);
  interior.forEach((vector, i) => {
    const size = Math.sqrt(overlap(vector, vector));
    for (let k = 0; k < vector.length; k++) vector[k] /= size;
    for (const later of interior.slice(i + 1)) {
      const share = overlap(vector, later);
      if (share !== 0) for (let k = 0; k < vector.length; k++) later[k] -= share * vector[k];
    }
  });
  return interior.map((vector) => vector.slice(points.length));
}

function evaluate(splines: Splines, xi: number): Float64Array {
  const { coefficients, degree } = splines;
  const span = spanOf(splines, xi);
  const out = new Float64Array(3 * coefficients.length);
  for (const derivative of [0, 1, 2]) {
    const values = bSplines(splines.knots, degree, span + degree, xi, derivative);
    for (let f = 0; f < coefficients.length; f++) {
      let sum = 0;
      for (let j = 0; j <= degree; j++) sum += coefficients[f][span + j] * values[j];
      out[derivative * coefficients.length + f] = sum;
    }
  }
  return out;
}

/**
 * The share of each Gauss weight that integrates from ξ to the end of a span. It is the integral of the Lagrange
 * polynomial ℓⱼ = wⱼ Σ (2k + 1) Pₖ(xⱼ) Pₖ, with ∫Pₖ = (Pₖ₊₁ − Pₖ₋₁)/(2k + 1).
 */
function tailWeights(order: number, xi: number): Float64Array {
  const here = legendre(order, 2 * xi - 1);
  const there = new Float64Array(order + 2);
  return gauss(order).points.map((point) => {
    legendre(order, 2 * point - 1, there);
    let share = 1 - xi;
    for (let k = 1; k < order; k++) share -= (there[k] * (here[k + 1] - here[k - 1])) / 2;
    return share;
  });
}
