import type { Problem } from '../../../elements/exact-rod/problem';
import { describePoint } from '../../../messages/problems';
import type { Warning } from '../../../messages/warning';
import type { Member } from '../../../structure/frame';
import { fitsPlane } from '../mechanism/plane-advice';
import type { Run } from '../run/run';
import type { Equations } from './equations';

/** A gap of more than this, in radians or sizes of the frame, is no round-off. */
const OPEN = 1e-6;

export const heldByTension = (): Warning => ({
  code: 'held-by-tension',
  message: 'As drawn the structure is a mechanism. Only its tension holds it, so another load may move it a long way.',
});

export const unresolved = ({ label, id }: Member): Warning => ({
  code: 'unresolved',
  message: `"${label}" bends too sharply for the finest spans, so its local forces may be less accurate than the tolerance.`,
  members: [id],
});

const BUCKLES =
  'The structure would buckle away from the states marked unstable. Give the analysis an "imperfection" to follow it.';

export const unstableUnloaded = (caseName: string): Warning => ({
  code: 'bifurcation',
  message: `Case "${caseName}": The unloaded shape is unstable. ${BUCKLES}`,
});

/**
 * Stability is judged on the tangent's symmetric part. In space, that is the whole tangent for semi-tangential moments
 * but not for those of fixed direction, under which a rolled-up cantilever has no other equilibrium at all (Ziegler).
 */
export function bifurcation({ frame, loadings }: Problem, caseName: string, factor: number): Warning {
  const hasMoments = frame.planeNormal === undefined && loadings[0].nodes.some((value, i) => i % 6 >= 3 && value !== 0);
  const what = hasMoments
    ? `The structure may buckle from about load factor ${factor}. It does if its applied moments are semi-tangential, ` +
      'as "buckling" takes them; other ways of applying a moment give other loads, or none. The states marked unstable ' +
      'are still in equilibrium. If the moments are small, add an "imperfection"' +
      ([0, 1, 2].some((normal) => fitsPlane(frame, normal)) ? '; if it cannot leave its plane, set "plane".' : '.')
    : `A bifurcation was passed near load factor ${factor}. ${BUCKLES}`;
  return { code: 'bifurcation', message: `Case "${caseName}": ${what}` };
}

/** Rows that repeat others as drawn are not enforced. A pose in which they have come apart is worth a warning. */
export function warnOfConflict(run: Run, equations: Equations, pose: Float64Array): void {
  const isOpen = (row: number, gap: number): boolean => Math.abs(gap) > OPEN * (row < 3 ? equations.mesh.size : 1);
  const open = equations.constraints.findRepeatedGap(pose, isOpen);
  if (open === undefined) return;
  const at = equations.placeOf(open);
  const message =
    `The supports and joints at ${describePoint(at)} hold one motion twice, and disagree once they have moved. ` +
    'Only the first of them is enforced: remove the other.';
  run.warn({ code: 'over-constrained', message, at });
}
