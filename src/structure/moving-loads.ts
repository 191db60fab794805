import { scale } from '../nurbs/vector';
import type { Frame, MovingLoad, PatchForce, Route, Station } from './frame';
import { stationAt } from './station';

/** The moving loads of a set of factors on the load cases. */
export function movingLoadsOf({ loadCases }: Frame, factors: number[]): MovingLoad[] {
  return loadCases.flatMap(({ moving }, c) =>
    factors[c] ? moving.map((load) => ({ ...load, force: scale(load.force, factors[c]) })) : [],
  );
}

export const routeLength = ({ members }: Frame, route: Route): number =>
  route.reduce((sum, { member }) => sum + members[member].length, 0);

/** The place at a distance along a route, or nothing once it has been left. */
export function stationAlong(frame: Frame, route: Route, distance: number): Station | undefined {
  let left = distance;
  for (const { member, reversed } of route) {
    const { length } = frame.members[member];
    const s = Math.min(1, left / length);
    if (left <= length * (1 + 1e-12)) return stationAt(frame, member, reversed ? 1 - s : s);
    left -= length;
  }
  return undefined;
}

/** Where the moving loads are at a time, each times `factor`. */
export function movingForces(frame: Frame, loads: MovingLoad[], time: number, factor = 1): PatchForce[] {
  return loads.flatMap(({ route, force, speed }) => {
    const station = stationAlong(frame, route, speed * time);
    return station ? [{ ...station, force: scale(force, factor) }] : [];
  });
}
