import { add, addScaled, cross, lerp, norm, scale, subtract, vectorAt, type Vec3 } from '../../nurbs/vector';
import { pointOfNode, type Frame, type LineLoad } from '../../structure/frame';
import type { StateResult } from '../schema';
import { stationsOf, type FrameOutline, type Samples } from './samples';

/** Its tip is where it acts, relative to the frame's origin. A moment is drawn as its right-handed axis. */
export interface Arrow {
  kind: 'force' | 'moment' | 'line';
  tail: Vec3;
  tip: Vec3;
  /** N, N·m or N/m. */
  value: number;
}

interface Action {
  kind: Arrow['kind'];
  at: Vec3;
  vector: Vec3;
}

/** The longest arrow of each kind, as a part of the frame's size. */
const LONGEST = { force: 0.1, moment: 0.07, line: 0.04 };
/** Even the smallest action gets this part of the longest arrow, so that it can be seen. */
const SHORTEST = 0.25;
const MOST_LINE_ARROWS = 600;

export function reactionArrows(frame: FrameOutline, reactions: StateResult['reactions']): Arrow[] {
  const actions = reactions.flatMap(({ at, force, moment }) => actionsAt(subtract(at, frame.origin), force, moment));
  return arrowsOf(frame, actions);
}

/** The point and line loads of the load cases, each times its factor. Self-weight has no arrows. */
export function loadArrows(frame: Frame, samples: Samples, factors: readonly number[]): Arrow[] {
  const acting = frame.loadCases.map((loads, c) => ({ ...loads, factor: factors[c] })).filter(({ factor }) => factor);
  const lines = acting.flatMap(({ lines, factor }) => lines.map((load) => ({ load, factor })));
  const loaded = lines.reduce((sum, { load }) => sum + loadedLength(frame, load), 0);
  const spacing = Math.max(frame.size / 40, loaded / MOST_LINE_ARROWS);
  return arrowsOf(frame, [
    ...acting.flatMap(({ points, factor }) =>
      points.flatMap(({ node, force, moment }) =>
        actionsAt(pointOfNode(frame, node), scale(force, factor), scale(moment, factor)),
      ),
    ),
    ...lines.flatMap(({ load, factor }) => lineActions(frame, samples, load, factor, spacing)),
  ]);
}

function actionsAt(at: Vec3, force: Vec3, moment: Vec3): Action[] {
  return [
    { kind: 'force', at, vector: force },
    { kind: 'moment', at, vector: moment },
  ];
}

function loadedLength(frame: Frame, { members, from, to }: LineLoad): number {
  return (to - from) * members.reduce((sum, member) => sum + frame.members[member].length, 0);
}

function lineActions(frame: Frame, samples: Samples, load: LineLoad, factor: number, spacing: number): Action[] {
  return load.members.flatMap((member) => {
    const count = Math.max(1, Math.round(((load.to - load.from) * frame.members[member].length) / spacing));
    const [first, end] = stationsOf(frame, samples, member);
    let i = first;
    // Arrows at both ends show where a load stops, and its full size; a short member has room for only one.
    return Array.from({ length: count > 1 ? count + 1 : 1 }, (_, k): Action => {
      const along = count > 1 ? k / count : 0.5;
      const s = load.from + along * (load.to - load.from);
      while (i + 2 < end && samples.s[i + 1] <= s) i++;
      const onwards = (s - samples.s[i]) / (samples.s[i + 1] - samples.s[i]);
      const at = lerp(vectorAt(samples.positions, 3 * i), vectorAt(samples.positions, 3 * i + 3), onwards);
      const force = scale(lerp(load.start, load.end, along), factor);
      return { kind: 'line', at, vector: load.axes === 'local' ? toGlobal(samples, i, force) : force };
    });
  });
}

function toGlobal(samples: Samples, station: number, local: Vec3): Vec3 {
  const [y, z] = [vectorAt(samples.y, 3 * station), vectorAt(samples.z, 3 * station)];
  return add(scale(cross(y, z), local[0]), addScaled(scale(y, local[1]), z, local[2]));
}

function arrowsOf(frame: FrameOutline, actions: Action[]): Arrow[] {
  const largest = { force: 0, moment: 0, line: 0 };
  for (const { kind, vector } of actions) largest[kind] = Math.max(largest[kind], norm(vector));
  const roundOff = 1e-7 * Math.max(largest.force, largest.moment / frame.size);
  const least = { force: roundOff, moment: roundOff * frame.size, line: 0 };
  return actions.flatMap(({ kind, at, vector }) => {
    const value = norm(vector);
    if (value <= least[kind]) return [];
    const length = LONGEST[kind] * frame.size * Math.max(SHORTEST, value / largest[kind]);
    return [{ kind, tail: addScaled(at, vector, -length / value), tip: at, value }];
  });
}
