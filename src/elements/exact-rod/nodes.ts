import { gauss, legendre } from '../../nurbs/gauss';
import { lagrange, lagrangeInBernstein } from '../../nurbs/lagrange';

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
  return { degree, nodes, weights, bernstein: lagrangeInBernstein(nodes), toStart: lagrange(gauss(degree).points, 0) };
}
