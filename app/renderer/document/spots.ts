import { distance, type Vec3 } from '../../../src/nurbs/vector';
import type { Layout, MemberPlace } from '../../contract/findings';
import { memo } from '../state/memo';
import type { Spot } from '../state/state';
import { memberWires, pointAlong } from './wires';

/** The members where they were drawn. */
export const restingWires = memo((layout: Layout) => memberWires(layout, layout.samples));

export function spotAt(layout: Layout, { member, s }: MemberPlace, point?: Vec3): Spot {
  // A curve that another partly covers is several members, and places count along the whole curve.
  const { id, drawn: [from, to] = [0, 1] } = layout.frame.members[member];
  return { member: id, s: from + s * (to - from), point: point ?? pointAlong(restingWires(layout), member, s) };
}

/** An end names a joint best, because it is still there after the designer has stretched the curve. */
function jointPlace({ joints }: Layout, joint: number): MemberPlace {
  const { sides } = joints[joint];
  return sides.find(({ s }) => s === 0 || s === 1) ?? sides[0];
}

export const jointSpot = (layout: Layout, joint: number): Spot =>
  spotAt(layout, jointPlace(layout, joint), layout.joints[joint].point);

/** The joints at any of the spots, by index. */
export function jointsAt({ joints, tolerance }: Layout, spots: Pick<Spot, 'point'>[]): number[] {
  const exact = new Map(joints.map(({ point }, joint) => [point.join(), joint]));
  const found = spots.map(
    ({ point }) => exact.get(point.join()) ?? joints.findIndex((joint) => distance(joint.point, point) <= tolerance),
  );
  return [...new Set(found)].filter((joint) => joint >= 0);
}

/** What the pointer snaps to: every joint, then every end that is at none. */
export const nodesOf = memo((layout: Layout): (MemberPlace & { joint?: number })[] => {
  const joined = new Set(layout.joints.flatMap(({ sides }) => sides.map(({ member, s }) => `${member} ${s}`)));
  const ends = layout.frame.members.flatMap((_, member) => [0, 1].map((s) => ({ member, s })));
  return [
    ...layout.joints.map((_, joint) => ({ ...jointPlace(layout, joint), joint })),
    ...ends.filter(({ member, s }) => !joined.has(`${member} ${s}`)),
  ];
});

/** The places at these fractions of each of the curves. Where several meet, one stands for all. */
export function spotsAlong(layout: Layout, ids: string[], fractions: number[]): Spot[] {
  const chosen = new Set(ids);
  const spots = layout.frame.members.flatMap(({ id }, member) =>
    chosen.has(id) ? fractions.map((s) => spotAt(layout, { member, s })) : [],
  );
  const cell = ({ point }: Spot): string => point.map((value) => Math.round(value / layout.tolerance)).join();
  return [...new Map(spots.map((spot) => [cell(spot), spot])).values()];
}

export const placeOf = ({ member, s }: Spot): { member: string; s: number } => ({ member, s });
