import { addTo, dotProduct } from './vector';

const MOST_STEPS = 60;
const TOLERANCE = 1e-12;

/** Solves A·x = b by GMRES. Where A − I has rank r, it needs at most r + 1 steps. */
export function solveUnsymmetric(apply: (x: Float64Array) => Float64Array, b: Float64Array): Float64Array {
  const size = Math.sqrt(dotProduct(b, b));
  if (!(size > 0)) return b;
  const basis = [b.map((value) => value / size)];
  const triangle: number[][] = [];
  const turns: [cos: number, sin: number][] = [];
  const right = [size];
  for (let k = 0; k < MOST_STEPS && Math.abs(right[k]) > TOLERANCE * size; k++) {
    const next = apply(basis[k]);
    const column = basis.map((vector) => {
      const share = dotProduct(vector, next);
      addTo(next, -share, vector);
      return share;
    });
    const rest = Math.sqrt(dotProduct(next, next));
    basis.push(next.map((value) => value / rest));
    turns.forEach(([cos, sin], i) => {
      [column[i], column[i + 1]] = [cos * column[i] + sin * column[i + 1], cos * column[i + 1] - sin * column[i]];
    });
    const pivot = Math.hypot(column[k], rest);
    const [cos, sin] = (turns[k] = [column[k] / pivot, rest / pivot]);
    column[k] = pivot;
    triangle.push(column);
    [right[k], right[k + 1]] = [cos * right[k], -sin * right[k]];
  }
  const x = new Float64Array(b.length);
  for (let k = triangle.length - 1; k >= 0; k--) {
    const share = right[k] / triangle[k][k];
    for (let i = 0; i < k; i++) right[i] -= share * triangle[k][i];
    addTo(x, share, basis[k]);
  }
  return x;
}
