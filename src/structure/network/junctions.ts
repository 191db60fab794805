import { distance, type Vec3 } from '../../nurbs/vector';
import { tightenClusters } from './clusters';
import type { ContactList } from './contacts';
import { groupBy, Partition } from './partition';
import { areWithin, lastAtMost, pointAlong, snapToCorner, type Path } from './path';
import { EXACT } from './piece-pair';
import type { Position } from './centre-line';

/** A centre line's end, or a place where it meets another. */
export interface Stop extends Position {
  /** Counts all centre lines' stops. */
  index: number;
  junction: number;
}

/** Stops that are one place: a joint, or a free end. */
export interface Junction {
  point: Vec3;
  /** In the order of their centre lines. */
  stops: Stop[];
}

export interface Junctions {
  junctions: Junction[];
  /** Each centre line's stops in order, from its start to its end. */
  stops: Stop[][];
  stopCount: number;
}

/** A chain of members shorter than this many gaps is not bypassed by closing the gap. */
const SHORT_CUT = 10;

/** Gathers contacts into junctions. */
export function findJunctions(centreLines: Path[], contacts: ContactList, tolerance: number): Junctions {
  const { stops, stopCount, ends } = placeStops(centreLines, contacts, tolerance);
  const sets = new Partition(stopCount);
  if (centreLines.some(({ length }) => length <= SHORT_CUT * tolerance))
    joinWithCare(centreLines, stops, ends, sets, tolerance);
  else for (let i = 0; i < ends.length; i += 2) sets.join(ends[i].index, ends[i + 1].index);
  tightenClusters(centreLines, stops, sets, tolerance);

  const junctions: Junction[] = [];
  const numbers = new Int32Array(stopCount).fill(-1);
  for (const own of stops) {
    for (const stop of own) {
      const root = sets.find(stop.index);
      if (numbers[root] >= 0) junctions[numbers[root]].stops.push(stop);
      else
        numbers[root] =
          junctions.push({ point: pointAlong(centreLines[stop.centreLine], stop.along), stops: [stop] }) - 1;
      stop.junction = numbers[root];
    }
  }
  return { junctions, stops, stopCount };
}

/** The stop at or before a position, and its neighbours. */
export function stopsRound({ stops }: Junctions, { centreLine, along }: Position): Stop[] {
  const own = stops[centreLine];
  const before = lastAtMost(own.length, (index) => own[index].along, along);
  return own.slice(Math.max(0, before - 1), before + 2);
}

/** Gives both sides of every contact a stop: `ends`, in the list's order. Places within the tolerance share one. */
function placeStops(
  centreLines: Path[],
  contacts: ContactList,
  tolerance: number,
): { stops: Stop[][]; stopCount: number; ends: Stop[] } {
  let stopCount = 0;
  const addStop = (centreLine: number, along: number): Stop => ({
    centreLine,
    along,
    index: stopCount++,
    junction: -1,
  });
  const stops = centreLines.map(({ length }, centreLine) => [addStop(centreLine, 0), addStop(centreLine, length)]);
  const ends = new Array<Stop>(contacts.centreLines.length);
  const alongs = new Float64Array(ends.length);
  const inner = new Map<number, number[]>();
  for (let side = 0; side < ends.length; side++) {
    const centreLine = contacts.centreLines[side];
    const along = contacts.alongs[side];
    const end = stops[centreLine][along < centreLines[centreLine].length / 2 ? 0 : 1];
    if (areWithin(centreLines[centreLine], along, end.along, tolerance)) ends[side] = end;
    else {
      alongs[side] = snapToCorner(centreLines[centreLine], along, tolerance);
      if (!inner.get(centreLine)?.push(side)) inner.set(centreLine, [side]);
    }
  }
  for (const [centreLine, sides] of inner) {
    const own = stops[centreLine];
    const end = own.pop()!;
    for (const side of sides.sort((a, b) => alongs[a] - alongs[b])) {
      const shares =
        own.length > 1 && areWithin(centreLines[centreLine], own[own.length - 1].along, alongs[side], tolerance);
      if (!shares) own.push(addStop(centreLine, alongs[side]));
      ends[side] = own[own.length - 1];
    }
    own.push(end);
  }
  return { stops, stopCount, ends };
}

/** A short member between two stops. */
interface Link {
  from: number;
  to: number;
  length: number;
}

/** Closes the smallest gaps first, and leaves open any that short members already bridge, which would collapse them. */
function joinWithCare(centreLines: Path[], stops: Stop[][], ends: Stop[], sets: Partition, tolerance: number): void {
  const pointOf = ({ centreLine, along }: Stop): Vec3 => pointAlong(centreLines[centreLine], along);
  const open: { pair: Stop[]; gap: number }[] = [];
  for (let i = 0; i < ends.length; i += 2) {
    if (sets.find(ends[i].index) === sets.find(ends[i + 1].index)) continue;
    const gap = distance(pointOf(ends[i]), pointOf(ends[i + 1]));
    if (gap < EXACT * tolerance) sets.join(ends[i].index, ends[i + 1].index);
    else open.push({ pair: [ends[i], ends[i + 1]], gap });
  }
  const shortWays = stops.flatMap((own, centreLine) => {
    const { length } = centreLines[centreLine];
    if (length > SHORT_CUT * tolerance) return [];
    const [start, end] = [own[0].index, own[own.length - 1].index];
    return [
      { from: start, to: end, length },
      { from: end, to: start, length },
    ];
  });
  const links = groupBy<Link, number>(shortWays, ({ from }) => sets.find(from));
  for (const { pair, gap } of open.sort((a, b) => a.gap - b.gap)) {
    const [first, second] = pair.map(({ index }) => sets.find(index));
    if (first === second || isBridged(links, sets, first, second, SHORT_CUT * gap)) continue;
    const merged = (links.get(first) ?? []).concat(links.get(second) ?? []);
    sets.join(first, second);
    if (merged.length > 0) links.set(sets.find(first), merged);
  }
}

function isBridged(links: Map<number, Link[]>, sets: Partition, from: number, to: number, budget: number): boolean {
  if (!links.has(from) || !links.has(to)) return false;
  const reached = new Map([[from, 0]]);
  for (const [set, spent] of reached) {
    for (const link of links.get(set) ?? []) {
      const next = sets.find(link.to);
      if (reached.has(next) || spent + link.length > budget) continue;
      if (next === to) return true;
      reached.set(next, spent + link.length);
    }
  }
  return false;
}
