import { gauss, legendre } from '../../nurbs/gauss';

/**
 * Polynomials of one degree on 0..1, each 1 at one Gauss-Lobatto node and 0 at the others. They span the same space as
 * Bernstein's, but their coefficients lie on the curve, where a section can carry a true rotation.
 */
export interface NodalBasis {
  degree: number;
  nodes: Float64Array;
  /** The weights of the Gauss-Lobatto rule. */
  weights: Float64Array;
  /** Each polynomial's Bernstein coefficients. */
  bernstein: number[][];
  /** What each of `degree` Gauss points adds to the value at 0 of the polynomial through them. */
  toStart: Float64Array;
}

const bases: NodalBasis[] = [];

export function nodalBasis(degree: number): NodalBasis {
  return (bases[degree] ??= tabulate(degree));
}

function tabulate(degree: number): NodalBasis {
  const nodes = new Float64Array(degree + 1);
  const weights = new Float64Array(degree + 1);
  for (let i = 0; i <= degree; i++) {
    // Newton's method on (1 − x²)·P'ₙ = n·(Pₙ₋₁ − x·Pₙ), from the Chebyshev points.
    let x = -Math.cos((Math.PI * i) / degree);
    for (let step = 0; step < 8; step++) {
      const P = legendre(degree, x);
      x -= (x * P[degree] - P[degree - 1]) / ((degree + 1) * P[degree]);
    }
    nodes[i] = (x + 1) / 2;
    weights[i] = 1 / (degree * (degree + 1) * legendre(degree, x)[degree] ** 2);
  }
  const bernstein = Array.from(nodes, (_, i) => bernsteinCoefficients(nodes, i));
  return { degree, nodes, weights, bernstein, toStart: lagrange(gauss(degree).points, 0) };
}

/** Multiplies out the factors (ξ − ξⱼ)/(ξᵢ − ξⱼ) in Bernstein form. */
function bernsteinCoefficients(nodes: Float64Array, i: number): number[] {
  let product = [1];
  nodes.forEach((root, j) => {
    if (j === i) return;
    const n = product.length;
    product = [...product, 0].map(
      (value, k) => (k * (1 - root) * (product[k - 1] ?? 0) - (n - k) * root * value) / (n * (nodes[i] - root)),
    );
  });
  return product;
}

/** The value at x of each Lagrange polynomial on `nodes`, and its slope if there is room for it. */
export function lagrange(
  nodes: Float64Array,
  x: number,
  values: Float64Array = new Float64Array(nodes.length),
  slopes?: Float64Array,
): Float64Array {
  for (let i = 0; i < nodes.length; i++) {
    let value = 1;
    let slope = 0;
    for (let j = 0; j < nodes.length; j++) {
      if (j === i) continue;
      const inverse = 1 / (nodes[i] - nodes[j]);
      slope = (slope * (x - nodes[j]) + value) * inverse;
      value *= (x - nodes[j]) * inverse;
    }
    values[i] = value;
    if (slopes) slopes[i] = slope;
  }
  return values;
}
