import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import {
  addGram,
  addProduct,
  backward,
  condenseGram,
  eliminate,
  forward,
  packedIndex,
  packedSize,
  rowBuffer,
} from '../../src/linalg/packed';
import { elementMatrix, largestDifference, randomFrom } from './systems';

const pack = (matrix: Matrix) => Float64Array.from(matrix.to2DArray().flatMap((row, i) => row.slice(0, i + 1)));
const flat = (matrix: Matrix) => Float64Array.from(matrix.to1DArray());

function check(test: (n: number, count: number, random: () => number) => void) {
  const property = fc.property(fc.integer({ min: 1, max: 45 }), fc.nat(), (n, seed) =>
    test(n, seed % (n + 1), randomFrom(seed)),
  );
  fc.assert(property, { seed: 1, numRuns: 40 });
}

/** Checks the Schur complement, and a whole solve through it, against the full matrix. */
function expectCondensed(factor: Float64Array, full: Matrix, count: number, random: () => number) {
  const n = full.rows;
  const b = new Float64Array(n).map(random);
  const expected = solve(full, Matrix.columnVector([...b])).to1DArray();
  const x = Float64Array.from(b);
  const shifted = Float64Array.of(7, ...factor);
  forward(shifted, 1, n, count, x);
  if (count < n) {
    const schur = Matrix.zeros(n - count, n - count).apply(function (i, j) {
      this.set(i, j, factor[packedIndex(count + i, count + j)]);
    });
    x.set(solve(schur, Matrix.columnVector([...x.subarray(count)])).to1DArray(), count);
  }
  backward(shifted, 1, n, count, x);
  expect(largestDifference(x, expected)).toBeLessThan(1e-11);
}

describe('packed symmetric matrices', () => {
  it('condenses BᵀB, from the row buffer or any other array', () => {
    check((n, count, random) => {
      const b = Matrix.rand(3 * n + 2, n, { random });
      const rows = count % 2 ? rowBuffer(b.rows, n) : new Float64Array(b.size + 3);
      rows.set(flat(b));
      const factor = new Float64Array(packedSize(n)).fill(NaN);
      expect(condenseGram(rows, b.rows, n, count, factor)).toBe(0);
      expectCondensed(factor, b.transpose().mmul(b), count, random);
    });
  });

  it('eliminates in an indefinite matrix and counts its negative eigenvalues', () => {
    check((n, count, random) => {
      const signs = Array.from({ length: n }, () => Math.sign(random()));
      const full = Matrix.from1DArray(n, n, elementMatrix(signs, random));
      const factor = pack(full);
      const values = count
        ? new EigenvalueDecomposition(full.subMatrix(0, count - 1, 0, count - 1)).realEigenvalues
        : [];
      expect(eliminate(factor, n, count)).toBe(values.filter((value) => value < 0).length);
      expectCondensed(factor, full, count, random);
    });
  });

  it('adds AᵀB for banded matrices, and multiplies by the sum', () => {
    check((n, count, random) => {
      const a = new Matrix(
        Array.from({ length: 7 * n }, (_, i) =>
          Array.from({ length: n }, (_, j) => (Math.abs(i / 7 - j) <= count ? random() : 0)),
        ),
      );
      const b = a.clone().mulColumnVector(Array.from({ length: a.rows }, random));
      const sum = pack(Matrix.eye(n));
      addGram(flat(a), flat(b), a.rows, n, sum);
      const expected = a.transpose().mmul(b).add(Matrix.eye(n));
      expect(largestDifference(sum, pack(expected))).toBeLessThan(1e-12);
      const x = Matrix.rand(n, 1, { random });
      const out = flat(x);
      addProduct(sum, 0, n, 2, flat(x), out);
      expect(largestDifference(out, flat(expected.mmul(x).mul(2).add(x)))).toBeLessThan(1e-11);
    });
  });

  it.each([0, NaN])('counts a pivot of %d as not positive', (pivot) => {
    expect(eliminate(Float64Array.of(2, 0, pivot, 0, 0, 1), 3, 2)).toBe(1);
  });
});
