import type { Route } from '../../../structure/frame';
import type { Basis } from '../../../elements/rod/basis';
import type { Run } from '../run/run';
import { DEFAULT_TOLERANCE } from '../statics/statics';
import {
  basisWith,
  fixedBases,
  functionsForWaves,
  startingBases,
  waveNumberAt,
} from '../../../elements/rod/resolution';
import { routeLength } from '../../../structure/moving-loads';

/** Shorter waves than this many functions can carry hold no displacement worth the time. */
const MOST_FOR_WAVES = 48;
/** A force in mid-patch puts a kink in the moment, which takes this many functions along a route to follow. */
const ALONG_ROUTE = 32;

/** Bases for every wave up to the circular frequency ω, and for forces that travel along routes. */
export function basesInTime({ model, frame }: Run, omega: number, routes: Route[]): Basis[] {
  const travelled = new Map<number, number>();
  for (const route of routes) for (const { member } of route) travelled.set(member, routeLength(frame, route));
  const probed = new Set(frame.probes.map(({ patch }) => patch));
  const refine = (basis: Basis, p: number): Basis => {
    const patch = frame.patches[p];
    const waves = Math.min(MOST_FOR_WAVES, functionsForWaves(patch, waveNumberAt(frame, patch, omega)));
    const route = travelled.get(patch.member);
    // A probe sees the kink itself as the force passes it, so its patch needs more than its share.
    const least = probed.has(p) ? ALONG_ROUTE : 12;
    const moving = route === undefined ? 0 : Math.ceil(Math.max(least, (ALONG_ROUTE * patch.length) / route));
    return basisWith(patch, Math.max(basis.size, waves, moving));
  };
  return (
    fixedBases(model, frame) ?? startingBases(frame, model.discretization.tolerance ?? DEFAULT_TOLERANCE).map(refine)
  );
}
