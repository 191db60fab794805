import { max } from 'd3-array';
import type { Samples } from '../../results/figures/samples';
import { sampleForces, sampleMotion } from '../../results/figures/values';
import { namedStates } from '../../results/findings';
import { constraintGaps, openingOf } from '../../results/gaps';
import type { Solution } from '../../results/solution';
import { loadingOf } from '../../structure/loading';

export interface Comparison {
  /** The largest distance and angle left open at any joint or support. */
  gap: number;
  angle: number;
  /** The largest difference from the Lagrange answer along any member, over that answer's largest value. */
  displacementError: number;
  /** Likewise for the section forces, with a moment counted as a force at the length of its member. */
  forceError: number;
}

/** One case of one solution, as plain numbers. */
interface Observation {
  gap: number;
  angle: number;
  motion: Float64Array;
  forces: Float64Array;
}

/** Forces below this, in N, are the round-off of a case that strains nothing. */
const NO_FORCE = 1e-6;

export function observe(solution: Solution, samples: Samples, cases: readonly string[]): Observation[] {
  const { frame } = solution;
  const states = namedStates(solution);
  const fixes = frame.vertices.flatMap(({ constraints }) => constraints.filter(({ role }) => role === 'fix'));
  return cases.map((name) => {
    const index = frame.cases.findIndex((one) => one.name === name);
    const { shape, state } = states[index];
    const { settlements } = loadingOf(frame, frame.cases[index].factors);
    const openings = [
      ...state.couplings,
      ...fixes.map((fix) => openingOf(fix, constraintGaps(fix, shape.field, settlements))),
    ];
    const lever = (station: number): number => frame.members[frame.patches[samples.patch[station]].member].length;
    return {
      gap: max(openings, ({ gap }) => gap) ?? 0,
      angle: max(openings, ({ angle }) => angle) ?? 0,
      motion: sampleMotion(samples, shape.field).map((value, i) => (i % 6 < 3 ? value : 0)),
      forces: sampleForces(samples, shape.field).map((value, i) =>
        i % 6 < 3 ? value : value / lever(Math.floor(i / 6)),
      ),
    };
  });
}

export function compare(soft: readonly Observation[], exact: readonly Observation[]): Comparison {
  return {
    gap: max(soft, ({ gap }) => gap)!,
    angle: max(soft, ({ angle }) => angle)!,
    displacementError: max(soft, ({ motion }, c) => relativeError(motion, exact[c].motion, 0))!,
    forceError: max(soft, ({ forces }, c) => relativeError(forces, exact[c].forces, NO_FORCE))!,
  };
}

/** Of records with six numbers each. */
function relativeError(values: Float64Array, exact: Float64Array, floor: number): number {
  let [error, size] = [0, 0];
  for (let o = 0; o < exact.length; o += 6) {
    let [miss, own] = [0, 0];
    for (let i = o; i < o + 6; i++) {
      miss += (values[i] - exact[i]) ** 2;
      own += exact[i] ** 2;
    }
    [error, size] = [Math.max(error, miss), Math.max(size, own)];
  }
  return size > floor ** 2 ? Math.sqrt(error / size) : 0;
}
