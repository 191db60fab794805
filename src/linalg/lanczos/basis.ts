import { Matrix } from 'ml-matrix';
import { STRIP } from '../kernels';
import { matrixOf, Vectors } from './vectors';

/** Sets `out`, which arrives as zeros, to a matrix times each of the `count` vectors in x. It must not change x. */
export type LinearMap = (x: Float64Array, out: Float64Array, count: number) => void;

/** An operator that is also given B·x, where that is at hand. */
export type Application = (x: Float64Array, out: Float64Array, count: number, images?: Float64Array) => void;

/** A pass that leaves at least this share of a vector's squared norm has made it orthogonal to working accuracy. */
const CLEAN = 1e-2;
/** Below this share, the norm that is left cannot be told from rounding until the next pass measures it. */
const CANCELLED = 1e-10;
const MOST_PASSES = 6;

/**
 * Vectors that are orthonormal in a metric B, in slots 0 to `length`. A new block is written to the slots after them
 * and then appended. The slots from `images` hold B times the block appended last.
 */
export class KrylovBasis {
  readonly vectors: Vectors;
  readonly images: number;
  length = 0;

  constructor(
    size: number,
    capacity: number,
    private readonly inner: LinearMap,
  ) {
    this.images = capacity;
    this.vectors = new Vectors(size, capacity + STRIP);
  }

  /**
   * Orthonormalises the block W of `count` vectors and appends it, less any directions whose norm is within
   * `negligible(largest norm in W)`. Returns C such that W = V·C. This is block Gram-Schmidt with Cholesky QR,
   * repeated until nothing cancels, and needs one product with B for each pass.
   */
  append(count: number, negligible: (norm: number) => number): Matrix {
    const { vectors, length, images } = this;
    const onBasis = new Matrix(length, count);
    let onBlock = Matrix.eye(count);
    let floor: number | undefined;
    for (let pass = 0, clean = false; !clean && onBlock.rows > 0; pass++) {
      const width = onBlock.rows;
      this.inner(vectors.view(length, width), vectors.view(images, width).fill(0), width);
      const dots = vectors.dots(0, length + width, images, width);
      const overlap = matrixOf(length, width, (i, j) => dots.get(i, j));
      const squares = Array.from({ length: width }, (_, j) => Math.max(dots.get(length + j, j), 0));
      if (!squares.every(Number.isFinite)) throw new RangeError('An operator gave a number that is not finite.');
      floor ??= negligible(Math.sqrt(Math.max(...squares)));
      vectors.subtract(length, 0, overlap);
      if (length > 0) onBasis.add(overlap.mmul(onBlock));

      const gram = matrixOf(width, width, (i, j) => dots.get(length + i, j) - columnDot(overlap, i, j));
      const matters = squares.map((square, j) => Math.sqrt(square) * Math.hypot(...onBlock.getRow(j)) > floor!);
      const qr = choleskyQr(gram, squares, matters, pass + 1 === MOST_PASSES);
      vectors.combine(length, qr.inverse);
      vectors.combine(images, qr.inverse);
      onBlock = qr.factor.mmul(onBlock);
      clean = qr.clean;
    }
    this.length += onBlock.rows;
    return matrixOf(this.length, count, (i, j) => (i < length ? onBasis.get(i, j) : onBlock.get(i - length, j)));
  }
}

function columnDot(matrix: Matrix, i: number, j: number): number {
  let sum = 0;
  for (let k = 0; k < matrix.rows; k++) sum += matrix.get(k, i) * matrix.get(k, j);
  return sum;
}

interface BlockQr {
  /** W = Q·factor and Q = W·inverse. */
  factor: Matrix;
  inverse: Matrix;
  clean: boolean;
}

/** `squares` are the squared norms that the Gram matrix was reduced from: they say how far it can be trusted. */
function choleskyQr(gram: Matrix, squares: number[], matters: boolean[], lastPass: boolean): BlockQr {
  const width = gram.rows;
  const factor = new Matrix(width, width);
  const inverse = Matrix.eye(width);
  const kept: number[] = [];
  let clean = true;
  for (let j = 0; j < width; j++) {
    const left = gram.get(j, j) - columnDot(factor, j, j);
    // Taking out more than is left would magnify the basis's own loss of orthogonality.
    const isClean = left >= CLEAN * squares[j] && left >= 4 * (squares[j] - gram.get(j, j));
    if (!matters[j] || (lastPass && !isClean)) continue;
    kept.push(j);
    clean &&= isClean;
    const norm = Math.sqrt(Math.max(left, CANCELLED * squares[j]));
    inverse.mulColumn(j, 1 / norm);
    for (let k = j + 1; k < width && left > CANCELLED * squares[j]; k++) {
      const share = (gram.get(j, k) - columnDot(factor, j, k)) / norm;
      factor.set(j, k, share);
      for (let i = 0; i <= j; i++) inverse.set(i, k, inverse.get(i, k) - share * inverse.get(i, j));
    }
    factor.set(j, j, norm);
  }
  const upper = matrixOf(kept.length, width, (i, j) => factor.get(kept[i], j));
  return { factor: upper, inverse: matrixOf(width, kept.length, (i, j) => inverse.get(i, kept[j])), clean };
}
