import type { Path } from './path';

/** Centre line `a` from `fromA` up to `toA` lies on centre line `b` from `fromB` to `toB`. */
export interface Overlap {
  a: number;
  b: number;
  fromA: number;
  toA: number;
  fromB: number;
  toB: number;
}

/** An overlap, unless it proves to be only the neighbourhood of a tangential contact. */
export interface OverlapCandidate extends Overlap {
  sameShape: boolean;
  /** The greatest difference of curvature along it. */
  mismatch: number;
}

/** Joins up the overlaps of one centre line's pieces, and keeps those in which one curve doubles another. */
export function confirmOverlaps(centreLines: Path[], candidates: OverlapCandidate[], tolerance: number): Overlap[] {
  candidates.sort((first, second) => first.b - second.b || first.fromA - second.fromA);
  const runs: OverlapCandidate[] = [];
  for (const next of candidates) {
    const run = runs.slice(-4).find((earlier) => continues(earlier, next, tolerance));
    if (!run) runs.push(next);
    else if (next.toA > run.toA) {
      [run.toA, run.toB] = [next.toA, next.toB];
      run.sameShape ||= next.sameShape;
      run.mismatch = Math.max(run.mismatch, next.mismatch);
    }
  }
  return runs.filter((run) => isDouble(run, Math.min(centreLines[run.a].length, centreLines[run.b].length), tolerance));
}

function continues(run: Overlap, next: Overlap, tolerance: number): boolean {
  const sameSense = run.toB > run.fromB === next.toB > next.fromB;
  const apart = Math.max(Math.abs(next.fromA - run.toA), Math.abs(next.fromB - run.toB));
  return run.b === next.b && sameSense && apart <= 2 * tolerance;
}

/** Curves that touch, with curvatures that differ by k, part after a length √(16·tolerance/k) at most. */
function isDouble(
  { a, b, fromA, toA, sameShape, mismatch }: OverlapCandidate,
  shorter: number,
  tolerance: number,
): boolean {
  const length = toA - fromA;
  // The two sides of a cusp lie together for a very short way.
  if (a === b) return sameShape && length > 1e-4 * shorter;
  if (length <= Math.min(tolerance, shorter / 2)) return false;
  const isWhole = length >= shorter - tolerance;
  return sameShape || isWhole || mismatch * length ** 2 > 32 * tolerance || mismatch * shorter ** 2 < 8 * tolerance;
}
