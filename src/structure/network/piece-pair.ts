import { closestOnPiece, type Approach } from '../../nurbs/closest';
import { controlPoint } from '../../nurbs/curve';
import { bezierPoint, curvatureAt, tangentAt } from '../../nurbs/evaluate';
import { keepApart, mayReach, meetingsOf, touchNear, type Meeting } from '../../nurbs/intersect';
import { legLength } from '../../nurbs/length';
import type { Piece } from '../../nurbs/pieces';
import { distance, dot, norm, subtract, type Vec3 } from '../../nurbs/vector';

/** A stretch over which two pieces keep within the tolerance of each other. `start.a` is less than `end.a`. */
export interface PieceOverlap {
  start: Approach;
  end: Approach;
  /** At its middle: the greater of their curvatures, and the size of the difference. */
  curvature: number;
  mismatch: number;
}

/** A gap below this share of the tolerance is round-off. */
export const EXACT = 1e-3;

/** Gaps of up to this many tolerances are reported as near misses. */
export const NEAR_MISS = 10;

/** Pieces that lie together but point further apart than this, in radians, only meet. */
const ALIGNED = 0.05;

const away = new Float64Array(3);

/**
 * The commonest meeting, found without a search: the pieces share an end, and a plane through it has them on opposite
 * sides. Returns 2 × (a's parameter) + (b's parameter), or −1 if they do not meet in this way.
 */
export function sharedEnd(a: Piece, b: Piece, tolerance: number): number {
  const exact = EXACT * tolerance;
  const { points: p } = a;
  const { points: q } = b;
  for (let ends = 0; ends < 4; ends++) {
    const i = ends >> 1 ? 4 * a.degree : 0;
    const j = ends & 1 ? 4 * b.degree : 0;
    if (Math.abs(p[i] - q[j]) + Math.abs(p[i + 1] - q[j + 1]) + Math.abs(p[i + 2] - q[j + 2]) > exact) continue;
    const chordA = legLength(p, 0, a.degree);
    const chordB = legLength(q, 0, b.degree);
    for (let c = 0; c < 3; c++) {
      away[c] = (p[4 * a.degree - i + c] - p[i + c]) / chordA - (q[4 * b.degree - j + c] - q[j + c]) / chordB;
    }
    return leans(p, i, 1) && leans(q, j, -1) ? ends : -1;
  }
  return -1;
}

/** Whether every control point lies clearly to one side of the plane through the one at `end`. */
function leans(points: Float64Array, end: number, side: number): boolean {
  for (let i = 0; i < points.length; i += 4) {
    const x = points[i] - points[end];
    const y = points[i + 1] - points[end + 1];
    const z = points[i + 2] - points[end + 2];
    const height = side * (x * away[0] + y * away[1] + z * away[2]);
    if (height < 0 || height * height < 1e-3 * (x * x + y * y + z * z)) return false;
  }
  return true;
}

/** Everywhere that two pieces meet, or cross within a near miss, and where they overlap if they do. */
export function comparePieces(a: Piece, b: Piece, tolerance: number): { meetings: Meeting[]; overlap?: PieceOverlap } {
  const meetings: Meeting[] = [];
  if (a.degree + b.degree > 2 && keepApart(a, b, NEAR_MISS * tolerance)) return { meetings };
  for (let end = 0; end < 2; end++) {
    const onB = closestWithin(b, controlPoint(a, end * a.degree), tolerance);
    if (onB) meetings.push({ a: end, b: onB.xi, gap: onB.gap, touches: false });
    const onA = closestWithin(a, controlPoint(b, end * b.degree), tolerance);
    if (onA) meetings.push({ a: onA.xi, b: end, gap: onA.gap, touches: false });
  }
  const overlap = meetings.length > 1 ? overlapOf(a, b, meetings, tolerance) : undefined;
  if (overlap && overlap.mismatch > 0) {
    const touch = touchNear(a, b, (overlap.start.a + overlap.end.a) / 2, (overlap.start.b + overlap.end.b) / 2);
    if (touch && touch.gap <= tolerance) meetings.push(touch);
  }
  if (overlap || (meetings.length > 0 && a.degree + b.degree === 2)) return { meetings, overlap };
  for (const meeting of meetingsOf(a, b, NEAR_MISS * tolerance, tolerance)) meetings.push(meeting);
  return { meetings };
}

function closestWithin(piece: Piece, point: Vec3, tolerance: number): { xi: number; gap: number } | undefined {
  const { points } = piece;
  for (let c = 0; c < 3; c++) {
    let below = true;
    let above = true;
    for (let i = c; i < points.length; i += 4) {
      below &&= point[c] < points[i] - tolerance;
      above &&= point[c] > points[i] + tolerance;
    }
    if (below || above) return undefined;
  }
  if (!mayReach(piece, point, tolerance)) return undefined;
  const closest = closestOnPiece(piece, point);
  return closest.gap <= tolerance ? closest : undefined;
}

/** Pieces are analytic, so an overlap starts and ends at an end of one of them. `ends` are those that are in reach. */
function overlapOf(a: Piece, b: Piece, ends: Approach[], tolerance: number): PieceOverlap | undefined {
  const offset = (at: Approach): Vec3 => subtract(bezierPoint(a, at.a), bezierPoint(b, at.b));
  const abreast = ends
    .filter((at) => Math.abs(dot(offset(at), tangentAt(a, at.a))) <= ALIGNED * (2 * at.gap + tolerance))
    .sort((first, second) => first.a - second.a);
  if (abreast.length < 2) return undefined;
  const [start, end] = [abreast[0], abreast[abreast.length - 1]];
  if (!(distance(offset(start), offset(end)) < ALIGNED * (end.a - start.a) * a.length)) return undefined;
  if (a.degree + b.degree === 2) return { start, end, curvature: 0, mismatch: 0 };
  for (const share of [0.5, 0.1, 0.3, 0.7, 0.9]) {
    if (closestOnPiece(b, bezierPoint(a, start.a + share * (end.a - start.a))).gap > tolerance) return undefined;
  }
  const middle = (start.a + end.a) / 2;
  const [first, second] = [curvatureAt(a, middle), curvatureAt(b, closestOnPiece(b, bezierPoint(a, middle)).xi)];
  return { start, end, curvature: Math.max(norm(first), norm(second)), mismatch: distance(first, second) };
}
