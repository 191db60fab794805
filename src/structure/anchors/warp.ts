import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { significant } from '../../messages/numbers';
import { subtract, type Vec3 } from '../../nurbs/vector';
import { UNSCALED, type boxOf } from './samples';

type Box = ReturnType<typeof boxOf>;

/** Where the points of the drawing that was recorded are now. */
export interface Warp {
  move(point: Vec3): Vec3;
  /** About how much it stretches each axis. */
  scales: Vec3;
}

export const UNMOVED: Warp = { move: (point) => point, scales: UNSCALED };

/** An axis along which a drawing has less than this share of its size says nothing of its scale. */
const FLAT = 0.02;

/** Keeps a fit small where few points hold it, and its higher terms smaller. */
const RIDGE = 1e-4;

/** Scales about a point of the old box, and puts that on the same point of the new. `shares` say which, from 0 to 1. */
function aligned(before: Box, now: Box, scales: Vec3, shares: number[]): Warp {
  const pointIn = ({ low, high }: Box): number[] => shares.map((share, c) => low[c] + share * (high[c] - low[c]));
  const [from, to] = [pointIn(before), pointIn(now)];
  return { move: (point) => point.map((value, c) => to[c] + scales[c] * (value - from[c])) as Vec3, scales };
}

/**
 * The plain ways in which one box may have become another. The first stretches it to fit. The others keep its
 * proportions and one corner, since curves that were added or removed change the box but not the rest.
 */
export function plainWarps(before: Box, now: Box): Warp[] {
  const [was, is] = [before, now].map(({ low, high }) => subtract(high, low));
  const overall = before.size > 0 && now.size > 0 ? now.size / before.size : 1;
  const isFlat = (c: number): boolean => was[c] <= FLAT * before.size || is[c] <= FLAT * now.size;
  const ratios = was.map((extent, c) => (isFlat(c) ? overall : is[c] / extent)) as Vec3;
  const evenly = [...new Set([1, ...ratios].map((ratio) => significant(ratio, 6)))].flatMap((ratio) => {
    const sides = (c: number): number[] => (Math.abs(is[c] - ratio * was[c]) > 1e-4 * now.size ? [0, 1] : [0]);
    const corners = sides(0).flatMap((x) => sides(1).flatMap((y) => sides(2).map((z) => [x, y, z])));
    return corners.map((corner) => aligned(before, now, [ratio, ratio, ratio], corner));
  });
  return [aligned(before, now, ratios, [0.5, 0.5, 0.5]), UNMOVED, ...evenly];
}

/** Whether an oblong plan has swapped its sides. It may have been turned either way, or stretched. */
export function isQuarterTurn(before: Box, now: Box): boolean {
  const [was, is] = [before, now].map(({ low, high }) => Math.atan2(high[1] - low[1], high[0] - low[0]) - Math.PI / 4);
  return Math.abs(was) > 0.06 && Math.abs(was + is) < 0.3 * Math.abs(was);
}

/** Adds to a warp the polynomial that best takes each pair's first point to its second, by ridge regression. */
export function fitWarp(start: Warp, pairs: [Vec3, Vec3][], { low, high, size }: Box, degree: number): Warp {
  const upTo = (most: number): number[] => [...Array(most + 1).keys()];
  const powers = upTo(degree).flatMap((i) =>
    upTo(degree - i).flatMap((j) => upTo(degree - i - j).map((k) => [i, j, k])),
  );
  const termsAt = (point: Vec3): number[] => {
    const [x, y, z] = point.map(
      (value, c) => (2 * value - low[c] - high[c]) / Math.max(high[c] - low[c], FLAT * size, 1e-9),
    );
    return powers.map(([i, j, k]) => x ** i * y ** j * z ** k);
  };
  const terms = new Matrix(pairs.map(([from]) => termsAt(from)));
  const misses = new Matrix(pairs.map(([from, to]) => subtract(to, start.move(from))));
  const penalty = Matrix.diag(powers.map(([i, j, k]) => RIDGE * 10 ** Math.min(i + j + k, 3)));
  const transposed = terms.transpose();
  const factors = new CholeskyDecomposition(transposed.mmul(terms).add(penalty))
    .solve(transposed.mmul(misses))
    .transpose()
    .to2DArray();
  const move = (point: Vec3): Vec3 => {
    const own = termsAt(point);
    return start.move(point).map((value, c) => own.reduce((sum, term, i) => sum + term * factors[c][i], value)) as Vec3;
  };
  return { move, scales: start.scales };
}
