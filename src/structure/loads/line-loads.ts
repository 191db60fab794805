import type { Model } from '../../model/schema/model';
import { minimaOf } from '../../nurbs/minima';
import { lerp, scale, type Vec3 } from '../../nurbs/vector';
import { Y_ALONG_Y } from '../axes/defaults';
import { clearanceAt } from '../axes/follow';
import { orientMember } from '../axes/orient';
import { axisAt } from '../axes/stretch';
import { addCut, settingsOf, type Draft } from '../draft';
import { patchesOf, type Frame, type LineLoad } from '../frame';
import { rescale } from '../network/covers';
import { groupBy } from '../network/partition';
import { SAME_PLACE } from '../patches';
import { inPlane, warnOutOfPlane } from './in-plane';
import { covers, reachOf } from './reach';

type GivenLoad = Extract<Model['loadCases'][string][number], { type: 'line' }>;

/** Where the sine of the angle between a projected load and the tangent falls below this, the shadow changes sharply. */
const SHARP = 0.25;

export function resolveLineLoad(draft: Draft, line: GivenLoad, key: string): LineLoad[] {
  const { select, force, forceEnd, range: given, axes } = line;
  const range = widened(given);
  const thinning = (given[1] - given[0]) / (range[1] - range[0]);
  const [first, last] = [force, forceEnd ?? force].map((vector) =>
    scale(axes === 'local' ? vector : inPlane(draft, vector, 'force', key), thinning),
  );
  const loads = reachOf(draft, select, `${key}.select`, range).map(({ members, from, to, start, end }): LineLoad => {
    const forceAt = (share: number): Vec3 => {
      const vector = share === 1 ? last : lerp(first, last, share);
      return axes === 'local' && end < start ? asReversed(draft, members[0], vector) : vector;
    };
    return { members, from, to, start: forceAt(start), end: forceAt(end), axes };
  });
  if (axes === 'projected') for (const load of loads) cutAtKinks(draft, load);
  if (axes !== 'local' || draft.frame.planeNormal === undefined) return loads;
  return loads.flatMap((load) => localInPlane(draft, load, key));
}

/** The ends of a shorter range would be one place, and it would load no patch. It is spread out, and keeps its total. */
const SHORTEST_RANGE = 4 * SAME_PLACE;

function widened([from, to]: number[]): number[] {
  if (to - from >= SHORTEST_RANGE) return [from, to];
  const start = Math.max(0, Math.min(1 - SHORTEST_RANGE, (from + to - SHORTEST_RANGE) / 2));
  return [start, Math.min(1, start + SHORTEST_RANGE)];
}

/** Below this range, an end that has given way to a cut or a joint beside it could change a load's total by 0.001 %. */
const SHORT_RANGE = 2e5 * SAME_PLACE;

/** Moves the ends of each short load to those of the patches that it covers, and keeps its total. */
export function fitShortLoads(frame: Frame): void {
  const fit = (load: LineLoad, member: number): LineLoad => {
    const covered = patchesOf(frame, frame.members[member]).filter((patch) => covers(load, patch));
    const [from, to] = [covered[0]?.from ?? load.from, covered.at(-1)?.to ?? load.to];
    const [start, end] = [load.start, load.end].map((force) => scale(force, (load.to - load.from) / (to - from)));
    return { ...load, members: [member], from, to, start, end };
  };
  for (const loadCase of frame.loadCases) {
    loadCase.lines = loadCase.lines.flatMap((load) => {
      if (load.to - load.from >= SHORT_RANGE) return load;
      const fitted = load.members.map((member) => fit(load, member));
      const hasMoved = ({ from, to }: LineLoad): boolean => Math.abs((to - from) / (load.to - load.from) - 1) > 1e-9;
      return fitted.some(hasMoved) ? fitted : load;
    });
  }
}

/** A local load on a copy that runs the other way. Its x is reversed, and so is whichever of y and z is not held in place. */
function asReversed(draft: Draft, member: number, [x, y, z]: Vec3): Vec3 {
  const { orient } = settingsOf(draft, member);
  const keepsY = orient
    ? 'y' in orient
    : orientMember(draft, member).every(({ guide }) => guide.start === Y_ALONG_Y.start);
  return keepsY ? [-x, y, -z] : [-x, -y, z];
}

/** The shadow |t × f| has a kink where the member runs along the force. */
function cutAtKinks(draft: Draft, { members, from, to, start, end }: LineLoad): void {
  const isUniform = start.every((value, c) => value === end[c]);
  for (const member of members) {
    for (const stretch of orientMember(draft, member)) {
      if (stretch.to <= from || stretch.from >= to || (isUniform && stretch.degree === 1)) continue;
      const [first, last] = [stretch.from, stretch.to].map((at) =>
        isUniform ? start : lerp(start, end, rescale(at, from, to, 0, 1)),
      );
      for (const { xi } of minimaOf((at) => clearanceAt(stretch, first, last, at), SHARP)) {
        if (xi > 0 && xi < 1) addCut(draft, member, { along: rescale(xi, 0, 1, stretch.enter, stretch.leave) });
      }
    }
  }
}

/** Drops, member by member, the component along a section axis that is normal to the frame's plane. */
function localInPlane(draft: Draft, load: LineLoad, key: string): LineLoad[] {
  const across = (member: number, axis: 'y' | 'z'): number[] =>
    orientMember(draft, member).flatMap((stretch) =>
      [0, 0.5, 1].map((xi) => Math.abs(axisAt(stretch, xi, axis)[draft.frame.planeNormal!])),
    );
  const normalAxis = (member: number): number =>
    1 + (['y', 'z'] as const).findIndex((axis) => across(member, axis).every((part) => part > 1 - 1e-9));
  return [...groupBy(load.members, normalAxis)].map(([normal, members]) => {
    // With no such axis, the section is turned out of the plane and both y and z lose a part.
    const lost = normal > 0 ? [normal] : [1, 2];
    if (lost.some((c) => load.start[c] !== 0 || load.end[c] !== 0)) warnOutOfPlane(draft, key);
    const [start, end] = [load.start, load.end].map(
      (force) => force.map((value, c) => (c === normal && c > 0 ? 0 : value)) as Vec3,
    );
    return { ...load, members, start, end };
  });
}
