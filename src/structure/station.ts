import type { Frame, Station } from './frame';
import { lastAtMost } from './network/path';
import { lengthTo, parameterAtLength } from './patch-point';

/** A fraction this near to a cut is at the cut. */
const ROUND_OFF = 1e-11;

/** The point at a fraction of a member's length. At a cut it is on the patch just ahead. */
export function stationAt({ members, patches }: Frame, member: number, s: number): Station {
  const { firstPatch, patchCount } = members[member];
  const patch = firstPatch + lastAtMost(patchCount, (index) => patches[firstPatch + index].from, s + ROUND_OFF);
  const { from, to, length } = patches[patch];
  if (s >= to) return { patch, xi: 1 };
  return {
    patch,
    xi: s - from <= ROUND_OFF ? 0 : parameterAtLength(patches[patch], (length * (s - from)) / (to - from)),
  };
}

/** The fraction of its member's length at which a station lies. */
export function fractionAt({ patches }: Pick<Frame, 'patches'>, { patch, xi }: Station): number {
  const { from, to, length } = patches[patch];
  return xi === 1 ? to : from + ((to - from) * lengthTo(patches[patch], xi)) / length;
}
