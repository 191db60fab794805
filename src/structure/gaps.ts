import { add } from '../nurbs/vector';
import type { Frame, NearMiss } from './frame';
import { sizeOf } from './network/centre-line';
import { nearestMiss } from './network/near-misses';
import { connect } from './network/network';

/**
 * The least gap between an end of one of `members` and a member that it is not joined to there, or the reverse, for a
 * message about a mechanism. A gap that is longer than the end's own member is not one that the designer overlooked.
 */
export function nearestGap(frame: Frame, members: number[]): NearMiss | undefined {
  const curves = frame.members.map(({ curve }) => curve);
  const network = connect(curves, frame.tolerance);
  const { centreLines, stops, junctions } = network;
  const chosen = new Set(members);
  const isChosen = (centreLine: number): boolean => chosen.has(centreLines[centreLine].curve);
  const leastReach = sizeOf(network) / 100;
  let best: NearMiss | undefined;
  for (const own of stops) {
    for (const [end, beside] of [
      [own[0], own[1]],
      [own[own.length - 1], own[own.length - 2]],
    ]) {
      const joined = junctions[end.junction].stops;
      const run = Math.abs(end.along - beside.along);
      const reach = Math.min(best?.gap ?? Infinity, joined.length === 1 ? Math.max(run, leastReach) : run / 10);
      const skips = (other: number): boolean =>
        !(isChosen(end.centreLine) || isChosen(other)) || joined.some(({ centreLine }) => centreLine === other);
      const miss = nearestMiss(network, end, reach, skips);
      if (miss && (!best || miss.gap < best.gap || (isChosen(miss.member) && !isChosen(best.member)))) best = miss;
    }
  }
  if (!best) return undefined;
  const [member, other] = [best.member, best.other].map((centreLine) => centreLines[centreLine].curve);
  return { ...best, member, other, point: add(best.point, network.origin) };
}
