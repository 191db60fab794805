import type { PeakResult } from '../../results/check-schema';
import type { Frame } from '../../structure/frame';
import { fractionAt } from '../../structure/station';
import type { CheckedStates } from './cases';
import type { PatchPiece } from './pieces';

/**
 * A convex function of the record at an offset, such as a stress of the six forces or the length of a vector.
 * Where it is below `floor`, any value below `floor` will do.
 */
export type Measure = (records: Float64Array, offset: number, floor: number) => number;

/** The largest value met so far, and where. `case` is an index among the cases checked. */
export interface Peak {
  value: number;
  patch: number;
  xi: number;
  case: number;
}

/** No value that is passed over exceeds the one found by more than this part. */
const TOLERANCE = 5e-5;
const DEEPEST = 10;
const MOST_NUMBERS = 6 * 12;
const POLISH_STEP = 1 / 200;

export const noPeak = (): Peak => ({ value: -1, patch: 0, xi: 0, case: 0 });

export function describePeak(frame: Frame, { cases }: CheckedStates, peak: Peak): PeakResult {
  const s = Math.round(1e6 * fractionAt(frame, peak)) / 1e6;
  return { value: peak.value, s, case: cases[peak.case].name };
}

/**
 * Finds the largest measure of a Bézier curve of records, by branch and bound. The curve lies in the hull of its
 * control values and the measure is convex, so the largest measure of those bounds it, ever closer as it is halved.
 */
export class PeakFinder {
  /** The two halves at each depth. */
  private readonly halves = new Float64Array(2 * (DEEPEST + 1) * MOST_NUMBERS);
  private measure: Measure = () => 0;
  private degree = 0;
  private best = 0;
  private bestAt = 0;

  constructor(private readonly width: number) {}

  /** Raises `peak` if the curve, whose control values start at `offset`, goes higher. Says whether it did. */
  raise(
    peak: Peak,
    piece: PatchPiece,
    degree: number,
    controls: Float64Array,
    offset: number,
    measure: Measure,
  ): boolean {
    this.measure = measure;
    this.degree = degree;
    this.best = peak.value;
    this.bestAt = NaN;
    this.consider(measure(controls, offset, this.best), 0);
    this.consider(measure(controls, offset + degree * this.width, this.best), 1);
    this.search(controls, offset, 0, 1, 0);
    if (Number.isNaN(this.bestAt)) return false;
    if (this.bestAt > 0 && this.bestAt < 1) this.polish(controls, offset);
    peak.value = this.best;
    peak.patch = piece.patch;
    peak.xi = piece.from + this.bestAt * (piece.to - piece.from);
    return true;
  }

  /** Both ends have been considered already. */
  private search(controls: Float64Array, offset: number, from: number, to: number, depth: number): void {
    const { degree, width, halves } = this;
    const enough = this.best * (1 + TOLERANCE);
    let k = 1;
    while (k < degree && !(this.measure(controls, offset + k * width, enough) > enough)) k++;
    if (k === degree || depth === DEEPEST) return;
    const left = 2 * depth * MOST_NUMBERS;
    const middle = (from + to) / 2;
    this.split(controls, offset, 0.5, left);
    this.consider(this.measure(halves, left + MOST_NUMBERS, this.best), middle);
    this.search(halves, left, from, middle, depth + 1);
    this.search(halves, left + MOST_NUMBERS, middle, to, depth + 1);
  }

  /** One parabolic step takes a smooth peak from the search's tolerance nearly to round-off. */
  private polish(controls: Float64Array, offset: number): void {
    const at = this.bestAt;
    const step = Math.min(POLISH_STEP, at, 1 - at);
    const before = this.valueAt(controls, offset, at - step);
    const after = this.valueAt(controls, offset, at + step);
    const top = at + (step * (after - before)) / (2 * (2 * this.best - before - after));
    if (top > 0 && top < 1) this.consider(this.valueAt(controls, offset, top), top);
  }

  /** Of values that differ only by round-off the first stands, so a symmetric frame always names the same place. */
  private consider(value: number, at: number): void {
    if (!(value > this.best * (1 + 1e-11))) return;
    this.best = value;
    this.bestAt = at;
  }

  private valueAt(controls: Float64Array, offset: number, t: number): number {
    this.split(controls, offset, t, 0);
    return this.measure(this.halves, MOST_NUMBERS, 0);
  }

  /** De Casteljau's algorithm: the part before t goes to `left` in `halves`, and the part after it follows. */
  private split(controls: Float64Array, offset: number, t: number, left: number): void {
    const { degree, width, halves } = this;
    const right = left + MOST_NUMBERS;
    for (let i = 0; i < (degree + 1) * width; i++) halves[right + i] = controls[offset + i];
    for (let level = 0; level <= degree; level++) {
      for (let c = 0; c < width; c++) halves[left + level * width + c] = halves[right + c];
      for (let i = right; i < right + (degree - level) * width; i++) halves[i] += t * (halves[i + width] - halves[i]);
    }
  }
}
