import { describeKey, invalid } from '../messages/problems';
import type { Draft } from './draft';
import type { Probe } from './frame';
import { fractionOf } from './network/path';
import { loadedCutAt, locate } from './places';
import { stationAt } from './station';

/** A probe within the tolerance of a joint, an end, a support or a point load is there, and so reports what is ahead. */
export function placeProbes(draft: Draft): Probe[] {
  const { frame, network } = draft;
  return Object.entries(draft.model.probes).map(([name, place]) => {
    const key = describeKey(['probes', name]);
    const [spot, ...others] = locate(draft, place, key);
    if (others.length > 0)
      throw invalid(key, `stands for ${others.length + 1} places, and a probe is at one. Give each its own probe.`);
    const centreLine = network.centreLines[spot.centreLine];
    const s = fractionOf(centreLine, spot.stop ? spot.along : (loadedCutAt(draft, spot) ?? spot).along);
    const station = stationAt(frame, spot.centreLine, s);
    // The cut itself may have moved a very little, onto a knot.
    const { to } = frame.patches[station.patch];
    const isAtCut = to < 1 && (to - s) * centreLine.length <= Math.min(network.tolerance / 8, 2e-6 * centreLine.length);
    return isAtCut && station.xi > 0.5 ? { name, patch: station.patch + 1, xi: 0 } : { name, ...station };
  });
}
