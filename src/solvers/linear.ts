import type { Matrix } from '../fem/block';
import type { Factor } from '../fem/factor';
import type { System } from '../fem/system';
import { addTo, dotProduct } from '../linalg/vector';

/** A matrix on a system, with its factor. */
export interface Factored {
  system: System;
  matrix: Matrix;
  factor: Factor;
}

const MOST_CORRECTIONS = 30;

/**
 * Solves K x = load for each of some loads, by iterative refinement. `solutions` come in holding their prescribed values.
 * The residual is formed element by element, which keeps digits that the assembled matrix has lost, so correcting by it
 * restores equilibrium in very slender or very uneven frames.
 */
export function solveRefined(factored: Factored, loads: Float64Array[], solutions: Float64Array[]): void {
  const { system, matrix, factor } = factored;
  let open = solutions.map((x, c) => ({ x, load: loads[c], first: 0, last: Infinity }));
  for (let step = 0; step < MOST_CORRECTIONS && open.length > 0; step++) {
    const residuals = open.map(({ x, load }) =>
      x.some(Boolean) ? system.multiply(matrix, x, load.slice(), -1) : load,
    );
    const all = new Float64Array(open.length * system.size);
    residuals.forEach((residual, i) => all.set(residual, i * system.size));
    factor.solve(all);
    open = open.filter((item, i) => {
      const correction = all.subarray(i * system.size, (i + 1) * system.size);
      addTo(item.x, 1, correction);
      const size = Math.sqrt(Math.abs(dotProduct(correction, residuals[i])));
      const isFalling = size < 0.7 * item.last;
      // What is left is about this correction times the rate at which they fall.
      const left = step === 0 ? size : (size * size) / item.last;
      item.first ||= size;
      item.last = size;
      return isFalling && left > 1e-14 * item.first;
    });
  }
}
