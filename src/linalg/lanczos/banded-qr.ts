import { Matrix } from 'ml-matrix';

/**
 * The thin factors H = Q·R of a tall matrix, by Givens rotations. A Krylov decomposition has only a band below its
 * diagonal, so this takes a time of the order n², where a dense method takes n³.
 */
export function bandedQr(h: Matrix): { q: Matrix; r: Matrix } {
  const { rows, columns } = h;
  // Each row of H is followed by the same row of Qᵀ.
  const both = Array.from({ length: rows }, (_, i) => {
    const row = new Float64Array(columns + rows);
    row.set(h.getRow(i));
    row[columns + i] = 1;
    return row;
  });
  for (let j = 0; j < columns; j++) {
    for (let i = j + 1; i < rows; i++) if (both[i][j] !== 0) rotate(both[j], both[i], j);
  }
  const kept = both.slice(0, columns);
  const orthogonal = new Matrix(kept.map((row) => row.subarray(columns))).transpose();
  return { q: orthogonal, r: new Matrix(kept.map((row) => row.subarray(0, columns))) };
}

/** Turns two rows so that the lower one has 0 in column j. Both are 0 before it. */
function rotate(upper: Float64Array, lower: Float64Array, j: number): void {
  const length = Math.hypot(upper[j], lower[j]);
  const [cos, sin] = [upper[j] / length, lower[j] / length];
  for (let k = j; k < upper.length; k++) {
    const above = upper[k];
    upper[k] = cos * above + sin * lower[k];
    lower[k] = cos * lower[k] - sin * above;
  }
  lower[j] = 0;
}
