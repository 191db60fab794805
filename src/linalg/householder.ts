/** Householder's QR factorisation of a tall matrix, which is stored column by column (Golub and Van Loan, 5.2). */

/** In place: R goes above the diagonal and into `diagonal`, and the unit normal of each reflection from it down. */
export function factorQr(matrix: Float64Array, rows: number, columns: number, diagonal: Float64Array): void {
  for (let j = 0; j < columns; j++) {
    const head = j * rows + j;
    let squares = 0;
    for (let i = head; i < (j + 1) * rows; i++) squares += matrix[i] * matrix[i];
    diagonal[j] = matrix[head] > 0 ? -Math.sqrt(squares) : Math.sqrt(squares);
    const perLength = 1 / Math.sqrt(2 * (squares - matrix[head] * diagonal[j]));
    matrix[head] -= diagonal[j];
    for (let i = head; i < (j + 1) * rows; i++) matrix[i] *= perLength;
    for (let later = j + 1; later < columns; later++) reflect(matrix, rows, j, matrix, later * rows);
  }
}

/** Multiplies a vector by Q, in place. */
export function applyQ(factor: Float64Array, rows: number, columns: number, x: Float64Array): void {
  for (let j = columns - 1; j >= 0; j--) reflect(factor, rows, j, x, 0);
}

/** Solves Rᵀ y = x in place, on as many values as R has columns. */
export function solveTransposedR(factor: Float64Array, rows: number, diagonal: Float64Array, x: Float64Array): void {
  for (let j = 0; j < diagonal.length; j++) {
    for (let i = 0; i < j; i++) x[j] -= factor[j * rows + i] * x[i];
    x[j] /= diagonal[j];
  }
}

function reflect(factor: Float64Array, rows: number, j: number, x: Float64Array, first: number): void {
  const normal = j * rows;
  let along = 0;
  for (let i = j; i < rows; i++) along += factor[normal + i] * x[first + i];
  for (let i = j; i < rows; i++) x[first + i] -= 2 * along * factor[normal + i];
}
