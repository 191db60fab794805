import { clamp, closestOnPiece } from '../../nurbs/closest';
import { endPoint, startPoint } from '../../nurbs/curve';
import { bezierPoint, bezierSpeed, tangentAt } from '../../nurbs/evaluate';
import { mayReach } from '../../nurbs/intersect';
import { trimBezier } from '../../nurbs/knots';
import { evenLength } from '../../nurbs/length';
import { levelWeights, type Piece } from '../../nurbs/pieces';
import { angleBetween, distance, type Vec3 } from '../../nurbs/vector';

/**
 * A curve as a row of pieces. A position on it is one number, `along`: the length to the start of a piece, plus ξ times
 * that piece's length. It is the true length on lines and at the ends of pieces, and near it elsewhere.
 */
export interface Path {
  pieces: Piece[];
  /** Where each piece starts. */
  starts: number[];
  length: number;
}

/** Tangents that differ by more than this make a corner. */
export const CORNER = Math.PI / 180;

const ONE_START = [0];

export function pathOf(pieces: Piece[]): Path {
  if (pieces.length === 1) return { pieces, starts: ONE_START, length: pieces[0].length };
  const starts: number[] = [];
  let length = 0;
  for (const piece of pieces) {
    starts.push(length);
    length += piece.length;
  }
  return { pieces, starts, length };
}

/** The last of `count` ascending values that is at most `limit`, or else the first. */
export function lastAtMost(count: number, valueAt: (index: number) => number, limit: number): number {
  let low = 0;
  for (let high = count; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (valueAt(middle) <= limit) low = middle;
    else high = middle;
  }
  return low;
}

export const pieceAt = ({ starts }: Path, along: number): number =>
  starts.length === 1 ? 0 : lastAtMost(starts.length, (index) => starts[index], along);

export const alongOf = (path: Path, index: number, xi: number): number =>
  path.starts[index] + xi * path.pieces[index].length;

const xiOf = (path: Path, index: number, along: number): number =>
  along >= alongOf(path, index, 1) ? 1 : clamp((along - path.starts[index]) / path.pieces[index].length);

export function pointAlong(path: Path, along: number): Vec3 {
  if (along === 0) return startPoint(path.pieces[0]);
  const index = pieceAt(path, along);
  const xi = xiOf(path, index, along);
  return xi === 1 ? endPoint(path.pieces[index]) : bezierPoint(path.pieces[index], xi);
}

/** Whether a path comes back to its start, so that it has a seam and no ends. */
export const isClosed = ({ pieces, length }: Path, tolerance: number): boolean =>
  pieces.length > 1 &&
  length > 10 * tolerance &&
  distance(startPoint(pieces[0]), endPoint(pieces[pieces.length - 1])) <= tolerance;

/** Whether a position is an end of a path. A seam is none: designers neither see nor choose where it is. */
export const isOpenEnd = (path: Path, along: number, tolerance: number): boolean =>
  (along === 0 || along === path.length) && !isClosed(path, tolerance);

/** Whether two positions are within a small length of each other along the path. */
export function areWithin(path: Path, first: number, second: number, length: number): boolean {
  const apart = Math.abs(first - second);
  if (apart > 4 * length) return false;
  return apart <= length / 4 || distance(pointAlong(path, first), pointAlong(path, second)) <= length;
}

/** The true fraction of the length at a position. */
export function fractionOf(path: Path, along: number): number {
  const index = pieceAt(path, along);
  const xi = xiOf(path, index, along);
  if (path.pieces[index].degree === 1 || xi === 0 || xi === 1) return clamp(along / path.length);
  return clamp((path.starts[index] + evenLength(path.pieces[index], 0, xi)) / path.length);
}

/** The position at a true fraction of the length. */
export function alongAtFraction(path: Path, fraction: number): number {
  const length = fraction * path.length;
  const index = pieceAt(path, length);
  const piece = path.pieces[index];
  let xi = xiOf(path, index, length);
  if (piece.degree === 1 || xi === 0 || xi === 1) return length;
  for (let steps = 0, step = 1; steps < 30 && Math.abs(step) > 1e-14; steps++) {
    step = (path.starts[index] + evenLength(piece, 0, xi) - length) / bezierSpeed(piece, xi);
    xi = clamp(xi - step);
  }
  return alongOf(path, index, xi);
}

/** The position nearest to a point, among the pieces that reach from `from` to `to`. One beyond `reach` may be missed. */
export function closestAlong(
  path: Path,
  point: Vec3,
  from = 0,
  to = path.length,
  reach = Infinity,
): { along: number; gap: number } {
  let best = { along: 0, gap: Infinity };
  for (let index = pieceAt(path, from); index < path.pieces.length && path.starts[index] <= to; index++) {
    if (reach < Infinity && !mayReach(path.pieces[index], point, reach)) continue;
    const { xi, gap } = closestOnPiece(path.pieces[index], point);
    if (gap < best.gap) best = { along: alongOf(path, index, xi), gap };
  }
  return best;
}

/** Whether the path has a corner where piece `index` starts. */
export const isCorner = ({ pieces }: Path, index: number): boolean =>
  index > 0 &&
  index < pieces.length &&
  angleBetween(tangentAt(pieces[index - 1], 1), tangentAt(pieces[index], 0)) > CORNER;

/** Moves a position onto a corner within the tolerance, if there is one. */
export function snapToCorner(path: Path, along: number, tolerance: number): number {
  if (path.pieces.length === 1) return along;
  const inside = pieceAt(path, along);
  const index = xiOf(path, inside, along) < 0.5 ? inside : inside + 1;
  const snaps =
    index < path.pieces.length && areWithin(path, along, path.starts[index], tolerance) && isCorner(path, index);
  return snaps ? path.starts[index] : along;
}

/** The part of a path between two positions. */
export function subPath(path: Path, from: number, to: number): Path {
  const pieces: Piece[] = [];
  for (let index = pieceAt(path, from); index < path.pieces.length && path.starts[index] < to; index++) {
    const [start, end] = [xiOf(path, index, from), xiOf(path, index, to)];
    const whole = path.pieces[index];
    if ((end - start) * whole.length < 1e-9 * (to - from)) continue;
    const part = trimBezier(whole, start, end);
    levelWeights(part);
    pieces.push({ ...part, length: evenLength(whole, start, end), bend: 2 * whole.bend * (end - start) ** 2 });
  }
  return pathOf(pieces);
}
