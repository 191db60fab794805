import { sameValues } from '../linalg/vector';
import type { NurbsCurve } from '../nurbs/curve';
import { connect, type Network } from './network/network';
import type { RefitRequest } from './network/refit';

/** Keeps how the curves connect from one build to the next, for as long as they stay the same. */
export interface FrameMemory {
  last?: { curves: NurbsCurve[]; requests: string; network: Network };
}

export const createFrameMemory = (): FrameMemory => ({});

export function recallNetwork(
  memory: FrameMemory,
  curves: NurbsCurve[],
  tolerance: number,
  refit: (RefitRequest | undefined)[],
): Network {
  const { last } = memory;
  const requests = JSON.stringify([tolerance, refit]);
  const isCurrent =
    last?.requests === requests &&
    last.curves.length === curves.length &&
    curves.every((curve, i) => isSameCurve(curve, last.curves[i]));
  if (isCurrent) return last.network;
  memory.last = { curves, requests, network: connect(curves, tolerance, refit) };
  return memory.last.network;
}

const isSameCurve = (a: NurbsCurve, b: NurbsCurve): boolean =>
  a === b || (sameValues(a.points, b.points) && sameValues(a.knots, b.knots));
