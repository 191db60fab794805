import type { Frame } from '../../../structure/frame';
import { describePoint, invalid } from '../../../messages/problems';
import { add, dot, vectorAt } from '../../../nurbs/vector';
import type { Loading } from '../../../structure/loading';
import { gapUnder, type Freedoms } from './freedoms';

/** A vector of the joints' unknowns that is zero but for a loading's settlements. */
export function settled(frame: Frame, freedoms: Freedoms, loading: Loading, caseName: string): Float64Array {
  const x = new Float64Array(freedoms.size);
  let largest = 0;
  freedoms.settlements.forEach(({ support, part, axis }, i) => {
    const move = support !== undefined && loading.settlements.get(support);
    if (move) x[freedoms.count + i] = dot(axis, vectorAt(move, part));
    largest = Math.max(largest, Math.abs(x[freedoms.count + i]));
  });
  const torn = freedoms.repeats.find((repeat) => Math.abs(gapUnder(repeat, x)) > 1e-9 * largest);
  if (!torn) return x;
  const at = add(torn.point, frame.origin);
  throw invalid(
    `loadCases.${caseName}`,
    `a settlement at ${describePoint(at)} moves a freedom that another support holds still. Settle both, or remove one.`,
    { at },
  );
}
