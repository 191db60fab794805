import type { Basis } from '../../../elements/rod/basis';
import { collocationBasis, MOST_POINTS } from '../../../elements/rod/collocation';
import { unevennessOf } from '../../../elements/rod/resolution';
import type { Frame } from '../../../structure/frame';
import type { ForceState } from './forces';

/**
 * Enough Gauss points on each patch to follow any mode of the states to about 0.5 %, where each state acts with up to
 * its `factors` times its forces.
 */
export function collocationBases(frame: Frame, states: ForceState[], factors: number[]): Basis[] {
  const ends = new Float64Array(12);
  const size = (at: number): number => Math.sqrt(ends[at] ** 2 + ends[at + 1] ** 2 + ends[at + 2] ** 2);
  return frame.patches.map((patch, p) => {
    const { length } = patch;
    const { law, cable } = frame.members[patch.member];
    let [force, moment] = [0, 0];
    for (let s = 0; s < states.length && !cable; s++) {
      states[s].field.endForces(p, ends);
      const larger = Math.max(size(0), size(6));
      force += factors[s] * larger;
      moment += factors[s] * (Math.max(size(3), size(9)) + (larger * length) / 4);
    }
    const { EA, GJ, weakEI: EI } = law;
    const waves = length * (Math.sqrt(force / EI) + moment / Math.sqrt(EI * Math.min(EI, GJ)));
    const points = Math.max(pointsForWaves(waves), pointsForShape(unevennessOf(patch), length / Math.sqrt(EI / EA)));
    return collocationBasis(Math.min(points, MOST_POINTS));
  });
}

/**
 * `waves` is the wave number times the length. Past about 2π the patch would buckle between its ends, so more comes
 * only from tension, whose boundary layers take the root as many points.
 */
function pointsForWaves(waves: number): number {
  if (waves < 0.8) return 2;
  return Math.ceil(Math.min(2 + 0.65 * waves, 4 + 1.6 * Math.sqrt(waves)));
}

/** Two points cannot tell that a bowed patch shortens by bending, which counts once its rise nears its thickness. */
function pointsForShape(unevenness: number, slenderness: number): number {
  return unevenness < 0.05 && unevenness * slenderness < 0.5 ? 2 : 3 + Math.floor(3 * unevenness);
}
