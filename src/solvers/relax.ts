import type { Setting } from '../fem/block';
import { largestDeparture, ZERO_MOTION } from '../fem/metric';
import type { NonlinearSystem } from '../fem/nonlinear-system';
import { copyState, type Change, type State } from '../fem/state';
import { converge, type Equilibrium } from './equilibrium';
import { newton } from './newton';

const MOST_ITERATIONS = 400;
/** The furthest that one iteration may move, as `largestMotion` measures it. */
const STRIDE = 0.15;

/**
 * Finds equilibrium from a state whose tangent is no guide: slack cables, a mechanism that tension has yet to stiffen,
 * a lath that must snap. A fictitious tension keeps the tangent positive and the steps short, and fades as they shrink
 * (the method of Levenberg and Marquardt). Plain Newton has the last word, so none of it is left in the result.
 */
export function relax(
  system: NonlinearSystem,
  start: State,
  typicalForce: number,
  tick: () => void,
): Equilibrium | undefined {
  const state = copyState(start);
  let [stabilisation, left] = [typicalForce, MOST_ITERATIONS];
  let last: Change | undefined;
  // Each time that it has nearly come to rest, plain Newton is tried.
  for (let nearly = 1e-2; ; nearly /= 4) {
    const hasSlowed = newton(system, state, {
      mostIterations: left,
      longest: STRIDE,
      setting(): Setting {
        tick();
        left--;
        return { tangent: true, stabilisation };
      },
      rejectsTangent: () => system.unstable > 0 && (stabilisation *= 4) > 0,
      judge(sizes, change) {
        const size = sizes.at(-1)!;
        stabilisation *= size > STRIDE ? 2 : 1 / 3;
        last = change;
        return size <= nearly * largestDeparture(system.metric, state.pose) + ZERO_MOTION ? 'converged' : undefined;
      },
    });
    if (!hasSlowed) return undefined;
    const found = converge(system, copyState(state));
    // Newton's method finds saddles as readily as minima, so an unstable state is accepted only once nothing moves.
    if (found && (found.unstable === 0 || nearly < 1e-6)) return found;
    // At rest, but with no tangent to solve with: it floats freely, which only dynamics will accept.
    if (nearly < 1e-10) return { state, rate: last!, unstable: 1, corrections: [] };
  }
}
