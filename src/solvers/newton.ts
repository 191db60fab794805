import type { Setting } from '../fem/block';
import { largestMotion } from '../fem/metric';
import type { NonlinearSystem } from '../fem/nonlinear-system';
import { applyChange, type Change, type State } from '../fem/state';

/** What tells one use of Newton's method from another. */
export interface NewtonControl {
  mostIterations: number;
  /** How to evaluate the next iteration. `sizes` are those of the corrections so far, as `largestMotion` measures them. */
  setting(sizes: readonly number[]): Setting;
  /** Whether to pass over the tangent just made, and evaluate again. */
  rejectsTangent?(): boolean;
  /** May add to a correction before it is measured. */
  adjust?(change: Change): void;
  /** A longer correction is cut to this. Left out, one that is longer than `MAX_STEP` is a failure. */
  longest?: number;
  /** Asked before each correction is applied. Its size is the last of `sizes`. */
  judge(sizes: readonly number[], change: Change): 'converged' | 'diverged' | undefined;
}

/** A correction of more than this many radians is too far from any solution to lead to one. */
const MAX_STEP = 1.5;

/** The one Newton loop. It changes `state`, and returns the sizes of the corrections if it converges. */
export function newton(system: NonlinearSystem, state: State, control: NewtonControl): number[] | undefined {
  const { longest = Infinity } = control;
  const sizes: number[] = [];
  for (let iteration = 0; iteration < control.mostIterations; iteration++) {
    system.evaluate(state, control.setting(sizes));
    if (control.rejectsTangent?.()) continue;
    const change = system.correction();
    control.adjust?.(change);
    const size = largestMotion(system.metric, change.motion);
    sizes.push(size);
    const outcome = size < (control.longest ? Infinity : MAX_STEP) ? control.judge(sizes, change) : 'diverged';
    if (outcome === 'diverged') return undefined;
    applyChange(state, change, Math.min(1, longest / size), 1);
    if (outcome === 'converged') return sizes;
  }
  return undefined;
}
