import type { Selector } from '../../model/schema/values';
import { addCut, type Draft } from '../draft';
import type { Patch } from '../frame';
import { selectCurves } from '../members';
import { follow, rescale, type Cover } from '../network/covers';
import { alongAtFraction } from '../network/path';

/** A range of some members that a load covers. `start` and `end` say how far through the load's own range its ends are. */
export interface Reach {
  members: number[];
  from: number;
  to: number;
  start: number;
  end: number;
}

/**
 * Where a range of the selected curves lies on members, which are cut at its ends. A copy reaches the member that was
 * kept, but only where no other selected curve has.
 */
export function reachOf(draft: Draft, selector: Selector, key: string, [from, to]: number[] = [0, 1]): Reach[] {
  const { structure, network, frame } = draft;
  const curves = selectCurves(structure, draft.curves, selector, key, frame.warnings);
  const whole: Reach = { members: [], from, to, start: 0, end: 1 };
  const parts: Cover[] = [];
  const copies: Cover[] = [];
  for (const curve of curves) {
    const covers = network.replaced.get(curve);
    if (!covers && network.ownCentreLines[curve] >= 0) whole.members.push(network.ownCentreLines[curve]);
    for (const cover of covers ?? [])
      (network.centreLines[cover.centreLine].curve === curve ? parts : copies).push(cover);
  }
  const reaches = follow({ from: 0, to: 1, start: from, end: to }, onceEach(whole.members, parts.concat(copies))).map(
    turnAbout,
  );
  if (whole.members.length > 0) reaches.unshift(whole);
  for (const reach of reaches) {
    for (const fraction of [reach.from, reach.to].filter((end) => end > 0 && end < 1)) {
      for (const member of reach.members)
        addCut(draft, member, { along: alongAtFraction(network.centreLines[member], fraction) });
    }
  }
  return reaches;
}

function turnAbout({ from, to, centreLine, start, end }: Cover): Reach {
  const members = [centreLine];
  return start < end
    ? { members, from: start, to: end, start: from, end: to }
    : { members, from: end, to: start, start: to, end: from };
}

/** Trims each cover to what neither the wholly covered members nor the covers before it have taken. */
function onceEach(wholeMembers: number[], covers: Cover[]): Cover[] {
  const taken = new Map<number, number[][]>(covers.length > 0 ? wholeMembers.map((member) => [member, [[0, 1]]]) : []);
  return covers.flatMap(({ from, to, centreLine, start, end }) => {
    let free = [[Math.min(start, end), Math.max(start, end)]];
    for (const [low, high] of taken.get(centreLine) ?? []) {
      const remains = free.flatMap(([first, last]) => [
        [first, Math.min(last, low)],
        [Math.max(first, high), last],
      ]);
      free = remains.filter(([first, last]) => last - first > 1e-9);
    }
    taken.set(centreLine, [...(taken.get(centreLine) ?? []), ...free]);
    return free.map((range) => {
      const [first, last] = start < end ? range : [range[1], range[0]];
      const [low, high] = [first, last].map((at) => rescale(at, start, end, from, to));
      return { from: low, to: high, centreLine, start: first, end: last };
    });
  });
}

/** Whether a load on a patch's member reaches that patch. */
export function covers({ from, to }: { from: number; to: number }, patch: Patch): boolean {
  const middle = (patch.from + patch.to) / 2;
  return middle > from && middle < to;
}
