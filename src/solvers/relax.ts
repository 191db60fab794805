import { norm, vectorAt } from '../nurbs/vector';
import { nodeLoads, type Equations } from '../analyses/shared/nonlinear/equations';
import { copyState, largestDeparture, largestMotion, type State } from '../elements/exact-rod/mesh';
import { applyChange, converge, ZERO_MOTION, type Equilibrium } from './newton';

const MOST_ITERATIONS = 400;
/** The furthest that one iteration may move, as `largestMotion` measures it. */
const STRIDE = 0.15;

/**
 * Finds equilibrium from a state whose tangent is no guide: slack cables, a mechanism that tension has yet to stiffen,
 * a lath that must snap. A fictitious tension keeps the tangent positive and the steps short, and fades as they shrink
 * (the method of Levenberg and Marquardt). Plain Newton has the last word, so none of it is left in the result.
 */
export function relax(equations: Equations, start: State, tick: () => void): Equilibrium | undefined {
  const { mesh } = equations;
  const state = copyState(start);
  let stabilisation = typicalForce(equations, state);
  let nextTry = 1e-2;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    tick();
    equations.evaluate(state, undefined, { stabilisation });
    if (equations.unstable > 0) {
      stabilisation *= 4;
      continue;
    }
    const change = equations.correction();
    const size = largestMotion(mesh, change.motion);
    if (!Number.isFinite(size)) return undefined;
    applyChange(state, change, Math.min(1, STRIDE / size), 1);
    stabilisation *= size > STRIDE ? 2 : 1 / 3;
    if (size > nextTry * largestDeparture(mesh, state.pose) + ZERO_MOTION) continue;
    const found = converge(equations, copyState(state));
    // Newton's method is as fond of a saddle as of a valley, so an unstable state must wait until nothing moves.
    if (found && (found.unstable === 0 || nextTry < 1e-6)) return found;
    // Come to rest, but with no tangent to solve with: it floats freely, which only dynamics will accept.
    if (nextTry < 1e-10) return { state, rate: change, unstable: 1, corrections: [] };
    nextTry /= 4;
  }
  return undefined;
}

/** The sum of the sizes of the forces applied at some `levels` of the loadings. */
export function loadOf({ mesh, parts }: Equations, levels: number[]): number {
  let sum = sumOfSizes(nodeLoads(mesh.problem, levels), 6);
  for (const { forces } of parts.actions)
    forces.forEach((each, l) => (sum += Math.abs(levels[l]) * sumOfSizes(each, 3)));
  return sum;
}

/** The size of the forces at play: the loads, the largest axial force, and never quite nothing. */
export function typicalForce(equations: Equations, { forces, levels }: State): number {
  const { spans, firstForce } = equations.mesh;
  return spans.reduce(
    (most, { stiffness }, s) => Math.max(most, Math.abs(forces[firstForce[s]]), 1e-10 * stiffness[0]),
    loadOf(equations, levels),
  );
}

/** For a list of vectors, `stride` numbers apart. */
function sumOfSizes(values: Float64Array, stride: number): number {
  let sum = 0;
  for (let at = 0; at < values.length; at += stride) sum += norm(vectorAt(values, at));
  return sum;
}
