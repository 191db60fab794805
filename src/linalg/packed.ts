/** Small dense symmetric matrices, stored as their lower triangle, row by row. */
import { commonHeap } from './heap';
import type { Address } from './kernels';
import { Scratch } from './scratch';

export const packedSize = (n: number): number => (n * (n + 1)) / 2;

const [rows, left, right, triangles, squares] = Array.from({ length: 5 }, () => new Scratch());

/** Room for an m × n matrix, row by row, to hand to `condenseGram` or `addGram`. The next call reuses it. */
export function rowBuffer(m: number, n: number): Float64Array {
  return rows.take(m * n);
}

/** out += AᵀB, for two m × n matrices whose product is symmetric. */
export function addGram(a: Float64Array, b: Float64Array, m: number, n: number, out: Float64Array): void {
  const square = unpack(out, n);
  commonHeap().kernels.addProductToSquare(square, n, addressOf(a, m * n, left), addressOf(b, m * n, right), m);
  pack(square, n, 0, out);
}

/** Sets `out` to BᵀB, for an m × n matrix, and eliminates its first `count` unknowns as `eliminate` does. */
export function condenseGram(b: Float64Array, m: number, n: number, count: number, out: Float64Array): number {
  const { kernels } = commonHeap();
  const square = squareFor(n);
  const address = addressOf(b, m * n, left);
  kernels.clearSquare(square, n);
  kernels.addProductToSquare(square, n, address, address, m);
  const notPositive = kernels.eliminateSquare(square, n, count);
  pack(square, n, count, out);
  return notPositive;
}

/**
 * Eliminates the first `count` unknowns in place. Their columns become L, with D on the diagonal, and the trailing
 * block becomes the Schur complement. Returns how many of the pivots are not positive. One that is not finite becomes 0.
 */
export function eliminate(matrix: Float64Array, n: number, count: number): number {
  const square = unpack(matrix, n);
  const notPositive = commonHeap().kernels.eliminateSquare(square, n, count);
  pack(square, n, count, matrix);
  return notPositive;
}

/** Where the kernels find a matrix, which is copied for them unless it is the `rowBuffer`. */
function addressOf(matrix: Float64Array, length: number, spare: Scratch): Address {
  return rows.owns(matrix) ? matrix.byteOffset : spare.hold(matrix, length);
}

function squareFor(n: number): Address {
  return squares.take(commonHeap().kernels.squareLength(n)).byteOffset;
}

function unpack(matrix: Float64Array, n: number): Address {
  const square = squareFor(n);
  commonHeap().kernels.unpackSquare(square, n, triangles.hold(matrix, packedSize(n)));
  return square;
}

function pack(square: Address, n: number, eliminated: number, out: Float64Array): void {
  const triangle = triangles.take(packedSize(n));
  commonHeap().kernels.packSquare(square, n, eliminated, triangle.byteOffset);
  out.set(triangle);
}

/** Where entry i, j stands. */
export const packedIndex = (i: number, j: number): number =>
  i > j ? ((i * (i + 1)) >> 1) + j : ((j * (j + 1)) >> 1) + i;

/**
 * The first half of a solve, in place, with the eliminated matrix that starts at `first`. The last n − count entries
 * of x become the condensed right-hand side.
 */
export function forward(matrix: Float64Array, first: number, n: number, count: number, x: Float64Array): void {
  for (let i = 0, row = first; i < n; row += ++i) {
    let sum = x[i];
    for (let k = Math.min(i, count) - 1; k >= 0; k--) sum -= matrix[row + k] * x[k];
    x[i] = sum;
  }
}

/** The second half: with the last n − count entries of x set to their solution, it solves for the first `count`. */
export function backward(matrix: Float64Array, first: number, n: number, count: number, x: Float64Array): void {
  for (let i = 0; i < count; i++) x[i] /= matrix[first + packedSize(i) + i];
  for (let i = n - 1; i > 0; i--) {
    const row = first + packedSize(i);
    const value = x[i];
    for (let k = Math.min(i, count) - 1; k >= 0; k--) x[k] -= matrix[row + k] * value;
  }
}

/** out += factor · matrix · x, for the matrix that starts at `first`, or for its rows and columns from `from` on. */
export function addProduct(
  matrix: Float64Array,
  first: number,
  n: number,
  factor: number,
  x: Float64Array,
  out: Float64Array,
  from = 0,
): void {
  for (let i = from, row = first + packedSize(from); i < n; row += ++i) {
    const value = factor * x[i];
    let sum = matrix[row + i] * x[i];
    for (let j = from; j < i; j++) {
      sum += matrix[row + j] * x[j];
      out[j] += matrix[row + j] * value;
    }
    out[i] += factor * sum;
  }
}
