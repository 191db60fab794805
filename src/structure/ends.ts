import { counted, describeLength, describePoint, invalid, quote } from '../messages/problems';
import type { Place } from '../model/schema/values';
import type { Vec3 } from '../nurbs/vector';
import { toWorld, type Draft } from './draft';
import { selectCurves } from './members';
import type { Cover } from './network/covers';
import type { Junction } from './network/junctions';
import { coversOf } from './network/network';
import { isClosed } from './network/path';

export type EndsPlace = Extract<Place, { ends: unknown }>;

export interface End {
  point: Vec3;
  /** It meets no member. */
  isFree: boolean;
}

/** A free end within this share of the frame's height above the lowest looks like a foot. */
const NEAR_GROUND = 0.25;

/** The ends that `only` leaves. `passed` are free ends so little above the lowest that they were probably meant too. */
export function chooseEnds<Each extends End>(
  ends: Each[],
  only: EndsPlace['only'],
  tolerance: number,
  top: number,
): { chosen: Each[]; passed: Each[] } {
  if (only !== 'lowest') return { chosen: ends.filter(({ isFree }) => isFree || !only), passed: [] };
  const ground = ends.reduce((least, { point }) => Math.min(least, point[2]), Infinity);
  const isLowest = ({ point }: End): boolean => point[2] <= ground + tolerance;
  return {
    chosen: ends.filter(isLowest),
    passed: ends.filter((end) => end.isFree && !isLowest(end) && end.point[2] - ground < NEAR_GROUND * (top - ground)),
  };
}

/** The junctions at the ends of some members. A closed curve has none. */
export function locateEnds(draft: Draft, { ends: selector, only }: EndsPlace, key: string): Junction[] {
  const { network, frame } = draft;
  const { centreLines, stops, junctions, tolerance } = network;
  // A copy that was left out has the ends of the curve that was kept.
  const reaches = (curve: number, { centreLine, start, end }: Cover): boolean =>
    centreLines[centreLine].curve === curve || centreLines[centreLine].refitted || Math.abs(end - start) === 1;
  const curves = selectCurves(draft.structure, draft.curves, selector, `${key}.ends`, frame.warnings);
  const members = curves.flatMap((curve) =>
    coversOf(network, curve).flatMap((cover) => (reaches(curve, cover) ? cover.centreLine : [])),
  );
  const open = members.filter((member) => !isClosed(centreLines[member], tolerance));
  const reached = new Set(open.flatMap((member) => [stops[member][0].junction, stops[member].at(-1)!.junction]));
  const ends = [...reached].map((index) => ({ ...junctions[index], isFree: junctions[index].stops.length === 1 }));
  const top = junctions.reduce((most, { point }) => Math.max(most, point[2]), -Infinity);
  const { chosen, passed } = chooseEnds(ends, only, tolerance, top);
  if (chosen.length === 0) {
    const fault =
      ends.length > 0
        ? 'every end of these members meets another. Leave out "only", or make it "lowest".'
        : 'these members are closed, so they have no ends. Give {"member", "s"}.';
    throw invalid(key, fault);
  }
  if (passed.length > 0) {
    const at = toWorld(draft, passed[0].point);
    const left = passed.map((end) => frame.members[end.stops[0].centreLine]);
    const height = describeLength(passed[0].point[2] - chosen[0].point[2]);
    const more =
      passed.length > 1 ? `, as ${passed.length > 2 ? 'are' : 'is'} ${counted(passed.length - 1, 'more low end')}` : '';
    const fault = `the free end of ${quote(left[0].label)} at ${describePoint(at)} is ${height} above the lowest, so it is left out${more}`;
    const message = `${key}: ${fault}. If the ground slopes, choose the free ends: "only": "free".`;
    frame.warnings.push({ code: 'above-lowest', message, key, at, members: [...new Set(left.map(({ id }) => id))] });
  }
  return chosen;
}
