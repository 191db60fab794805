import { addTo } from '../linalg/vector';
import type { Member } from '../structure/frame';
import type { CheckedStates } from './checks/cases';

const STATIONS = [0, 0.25, 0.5, 0.75, 1];

/** The largest value that a measure of the section forces takes at the quarter points of a member's patches. */
export function largestOver(
  { fields, cases }: CheckedStates,
  { firstPatch, patchCount }: Member,
  measure: (forces: Float64Array) => number,
): number {
  const used = [...fields.keys()].filter((load) => cases.some(({ factors }) => factors[load]));
  const [own, sum] = [fields.map(() => new Float64Array(6)), new Float64Array(6)];
  let largest = 0;
  for (let patch = firstPatch; patch < firstPatch + patchCount; patch++) {
    for (const xi of STATIONS) {
      for (const load of used) fields[load].forces(patch, xi, own[load]);
      for (const { factors } of cases) {
        sum.fill(0);
        for (const load of used) addTo(sum, factors[load], own[load]);
        largest = Math.max(largest, measure(sum));
      }
    }
  }
  return largest;
}
