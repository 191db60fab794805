import type { NearMiss } from '../frame';
import { positionsNear, type Position } from './centre-line';
import { stopsRound } from './junctions';
import type { Network } from './network';
import { isOpenEnd, pointAlong } from './path';

/** Two places are not a gap if the way from one to the other along members is less than this many times as far. */
const DETOUR = 4;

/**
 * For each junction with a centre line's end in it, the nearest centre line that it misses by no more than `reachOf` that end;
 * then the crossings that miss. Nearest first, and each pair of centre lines once. Points are relative to the origin.
 */
export function findNearMisses(network: Network, reachOf: (centreLine: number) => number): NearMiss[] {
  const { centreLines, junctions, passes } = network;
  const misses: NearMiss[] = [];
  for (const { stops } of junctions) {
    let end: Position | undefined;
    for (const stop of stops) {
      const isEnd = isOpenEnd(centreLines[stop.centreLine], stop.along, network.tolerance);
      if (isEnd && (!end || reachOf(stop.centreLine) > reachOf(end.centreLine))) end = stop;
    }
    const isJoined = (centreLine: number): boolean => stops.some((stop) => stop.centreLine === centreLine);
    const miss = end && nearestMiss(network, end, reachOf(end.centreLine), isJoined);
    if (miss) misses.push(miss);
  }
  for (const { a, b, alongA, alongB, gap } of passes) {
    if (isLinked(network, { centreLine: a, along: alongA }, { centreLine: b, along: alongB }, DETOUR * gap)) continue;
    misses.push({ member: a, other: b, point: pointAlong(centreLines[a], alongA), gap });
  }
  const seen = new Set<number>();
  return misses
    .sort((first, second) => first.gap - second.gap)
    .filter(
      ({ member, other }) =>
        seen.size < seen.add(Math.min(member, other) * centreLines.length + Math.max(member, other)).size,
    );
}

/** The nearest centre line within `reach` of a position, other than those that `skips` names or that lead straight to it. */
export function nearestMiss(
  network: Network,
  from: Position,
  reach: number,
  skips: (centreLine: number) => boolean,
): NearMiss | undefined {
  const point = pointAlong(network.centreLines[from.centreLine], from.along);
  const near = positionsNear(network, point, reach, skips);
  if (near.length === 0) return undefined;
  const walked = walkFrom(network, from, DETOUR * near[near.length - 1].gap + 2 * network.tolerance);
  const isMiss = (to: Position & { gap: number }): boolean =>
    to.gap > network.tolerance && wayTo(network, walked, to) > DETOUR * to.gap + 2 * network.tolerance;
  const linked = new Set(near.filter((to) => !isMiss(to)).map(({ centreLine }) => centreLine));
  const miss = near.find(({ centreLine }) => !linked.has(centreLine));
  return miss && { member: from.centreLine, other: miss.centreLine, point, gap: miss.gap };
}

function isLinked(network: Network, from: Position, to: Position, budget: number): boolean {
  return wayTo(network, walkFrom(network, from, budget), to) <= budget;
}

/** The length of the shortest way to each junction that is within `budget`. */
function walkFrom(network: Network, from: Position, budget: number): Map<number, number> {
  const walked = new Map<number, number>();
  const queue: number[] = [];
  const stepFrom = (position: Position, spent: number): void => {
    for (const { along, junction } of stopsRound(network, position)) {
      const total = spent + Math.abs(along - position.along);
      if (total > budget || total >= (walked.get(junction) ?? Infinity)) continue;
      walked.set(junction, total);
      queue.push(junction);
    }
  };
  stepFrom(from, 0);
  for (const junction of queue)
    for (const stop of network.junctions[junction].stops) stepFrom(stop, walked.get(junction)!);
  return walked;
}

function wayTo(network: Network, walked: Map<number, number>, to: Position): number {
  const ways = stopsRound(network, to).map(
    ({ along, junction }) => (walked.get(junction) ?? Infinity) + Math.abs(along - to.along),
  );
  return Math.min(...ways);
}
