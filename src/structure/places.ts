import { describeLength, describeNames, describePoint, invalid, quote } from '../messages/problems';
import type { Place } from '../model/schema/values';
import { clamp } from '../nurbs/closest';
import { distance, subtract, type Vec3 } from '../nurbs/vector';
import { addCut, addVertex, toWorld, type Cut, type Draft } from './draft';
import { locateEnds } from './ends';
import { labelOf } from './labels';
import { positionsNear, type Position } from './network/centre-line';
import { rescale } from './network/covers';
import { stopsRound, type Junction, type Stop } from './network/junctions';
import { coversOf } from './network/network';
import { alongAtFraction, areWithin, closestAlong, pointAlong, snapToCorner } from './network/path';
import { describeNearest, select } from './select';

/** Where a place is on the frame. */
export interface Spot extends Position {
  /** If it is at a joint or an end: the named member's stop there, or else the first member's. */
  stop?: Stop;
  /** The place names its member. */
  named?: boolean;
  /** The name of the point object that marks it. */
  pointName?: string;
}

/** Every spot that a place stands for: at least one, and none twice. */
export function locate(draft: Draft, place: Place, key: string): Spot[] {
  if (Array.isArray(place)) return [locatePoint(draft, place, key)];
  if (typeof place === 'object' && 'member' in place) return [locateOnMember(draft, place.member, place.s, key)];
  if (typeof place === 'object' && 'box' in place) return locateInBox(draft, place.box, key);
  if (typeof place === 'object' && 'ends' in place) return locateEnds(draft, place, key).map(spotAt);
  const { points, frame } = draft;
  const spots: Spot[] = [];
  const taken = new Map<number, Spot[]>();
  for (const point of select(points, place, key, 'point', frame.warnings)) {
    const name = quote(labelOf(points.objects[point]));
    const spot = locatePoint(draft, points.positions[point], key, `the point ${name} at `);
    const others = taken.get(spot.centreLine) ?? [];
    if (others.some((other) => isSameSpot(draft, other, spot))) {
      const message = `${key}: the point ${name} is a duplicate of another at ${describePoint(points.positions[point])}, and counts once.`;
      frame.warnings.push({ code: 'duplicate', message, key, at: points.positions[point] });
    } else {
      taken.set(spot.centreLine, [...others, spot]);
      spots.push({ ...spot, pointName: points.objects[point].name });
    }
  }
  return spots;
}

const isSameSpot = ({ network }: Draft, a: Spot, b: Spot): boolean =>
  a.centreLine === b.centreLine &&
  a.stop === b.stop &&
  areWithin(network.centreLines[a.centreLine], a.along, b.along, network.tolerance);

export const pointOf = ({ network }: Draft, { centreLine, along }: Position): Vec3 =>
  pointAlong(network.centreLines[centreLine], along);

const spotAt = ({ stops: [stop] }: Junction): Spot => ({ centreLine: stop.centreLine, along: stop.along, stop });

function locatePoint(draft: Draft, world: Vec3, key: string, subject = ''): Spot {
  const { network } = draft;
  const point = subtract(world, network.origin);
  const near = positionsNear(network, point, network.tolerance);
  if (near.length === 0) throw offMember(draft, world, key, subject);
  const gapTo = (stop: Stop): number => distance(pointOf(draft, stop), point);
  const stop = near
    .flatMap((position) => stopsRound(network, position))
    .reduce((best, next) => (gapTo(next) < gapTo(best) ? next : best));
  if (gapTo(stop) <= network.tolerance) return spotAt(network.junctions[stop.junction]);
  const spot = snap(draft, near[0]);
  return spot.stop ? spotAt(network.junctions[spot.stop.junction]) : spot;
}

/** Moves a position onto a joint, an end or a corner of its member that is within the tolerance. */
function snap({ network }: Draft, { centreLine, along }: Position): Spot {
  const path = network.centreLines[centreLine];
  const corner = snapToCorner(path, along, network.tolerance);
  const stop = stopsRound(network, { centreLine, along }).reduce((a, b) =>
    Math.abs(b.along - along) < Math.abs(a.along - along) ? b : a,
  );
  const isAtStop = [along, corner].some((at) => areWithin(path, at, stop.along, network.tolerance));
  return isAtStop ? { centreLine, along: stop.along, stop } : { centreLine, along: corner };
}

function offMember(draft: Draft, world: Vec3, key: string, subject: string): Error {
  const point = subtract(world, draft.network.origin);
  const nearest = draft.network.centreLines
    .map((path, centreLine) => ({ centreLine, ...closestAlong(path, point) }))
    .reduce((best, next) => (next.gap < best.gap ? next : best));
  const { label, id } = draft.frame.members[nearest.centreLine];
  const there = toWorld(draft, pointOf(draft, nearest));
  const fault =
    `${subject}${describePoint(world)} is on no member. The nearest is ${quote(label)}, ${describeLength(nearest.gap)} away at ` +
    `${describePoint(there)}, and the tolerance is ${describeLength(draft.network.tolerance)}. ` +
    'Move it there, give it as {"member", "s"}, or raise "tolerance".';
  return invalid(key, fault, { at: world, members: [id] });
}

/** The structure's curves with a name or, failing that, an id or a label. There is at least one. */
export function curvesNamed({ curves, structure, labels }: Draft, name: string, key: string): number[] {
  const named = curves.find('name', name);
  const drawn = named.length > 0 ? named : curves.find('id', name);
  if (drawn.length === 0) {
    const labelled = labels.findIndex(({ label }) => label === name);
    if (labelled >= 0) return [labelled];
    throw invalid(key, `no member has the name or id ${quote(name)}.${describeNearest(curves, 'name', name, 'curve')}`);
  }
  const found = drawn.map((curve) => structure.slots[curve]).filter((curve) => curve >= 0);
  if (found.length === 0)
    throw invalid(key, `${quote(name)} is not a member, because no rule in "members" selects it.`);
  return found;
}

function locateOnMember(draft: Draft, name: string, s: number, key: string): Spot {
  const { network, structure } = draft;
  const { centreLines } = network;
  const curves = curvesNamed(draft, name, `${key}.member`).filter((curve) => coversOf(network, curve).length > 0);
  if (curves.length === 0) throw invalid(`${key}.member`, `${quote(name)} was left out, since it has no length.`);
  // Copies often share a name, and then it means the one that was kept.
  const kept = curves.filter((curve) => network.ownCentreLines[curve] >= 0);
  if (kept.length > 1) {
    const members = kept.map((curve) => structure.curves[curve].id);
    const labels = describeNames(kept.map((curve) => draft.labels[curve].label));
    const fault = `${kept.length} members are called ${quote(name)}. Rename them, or give one's id or label: ${labels}.`;
    throw invalid(`${key}.member`, fault, { members });
  }
  const covers = coversOf(network, kept[0] ?? curves[0]);
  const { from, to, centreLine, start, end } = covers.find((cover) => s < cover.to) ?? covers[covers.length - 1];
  const along = alongAtFraction(centreLines[centreLine], rescale(clamp(s, from, to), from, to, start, end));
  return { ...snap(draft, { centreLine, along }), named: true };
}

function locateInBox(draft: Draft, corners: [Vec3, Vec3], key: string): Spot[] {
  const { junctions, origin, tolerance } = draft.network;
  const low = origin.map((shift, c) => Math.min(corners[0][c], corners[1][c]) - shift);
  const high = origin.map((shift, c) => Math.max(corners[0][c], corners[1][c]) - shift);
  const outside = (point: Vec3, c: number): number => Math.max(0, low[c] - point[c], point[c] - high[c]);
  const gapTo = ({ point }: Junction): number =>
    Math.sqrt(outside(point, 0) ** 2 + outside(point, 1) ** 2 + outside(point, 2) ** 2);
  const inside = junctions.filter((junction) => gapTo(junction) <= tolerance);
  if (inside.length > 0) return inside.map(spotAt);
  const nearest = junctions.reduce((best, next) => (gapTo(next) < gapTo(best) ? next : best));
  const at = toWorld(draft, nearest.point);
  const members = nearest.stops.map(({ centreLine }) => draft.frame.members[centreLine]);
  const names = describeNames([...new Set(members.map(({ label }) => label))]);
  const fault = `no joint or member end is in the box. The nearest, on ${names}, is ${describeLength(gapTo(nearest))} outside it`;
  throw invalid(key, `${fault} at ${describePoint(at)}.`, { at, members: members.map(({ id }) => id) });
}

/** The cut within the tolerance of a position that already carries something. */
export function loadedCutAt({ cuts, network }: Draft, { centreLine, along }: Position): Cut | undefined {
  return cuts[centreLine]?.find(
    (cut) => cut.node !== undefined && areWithin(network.centreLines[centreLine], cut.along, along, network.tolerance),
  );
}

/** The node that a support, a load or a mass at a spot acts on. The member is cut there if need be. */
export function nodeAt(draft: Draft, spot: Spot): number {
  if (spot.stop) {
    const { vertices, vertexOf } = draft.frame;
    const own = draft.stopNodes[spot.stop.index];
    return spot.named ? own : vertices[vertexOf[own]].nodes[0];
  }
  const known = loadedCutAt(draft, spot)?.node;
  if (known !== undefined) return known;
  const node = addVertex(draft.frame, pointOf(draft, spot));
  addCut(draft, spot.centreLine, { along: spot.along, node });
  return node;
}
