import { dot, norm, unit } from '../../nurbs/vector';
import type { Frame } from '../../structure/frame';
import { stopsOut } from './hierarchy';
import { chordOf, slopeOf, type Line, type LineNetwork } from './lines';

/** Lines that meet end to end at sharp kinks, and together make one span: a pair of rafters, or a stair's stringer. */
export interface KinkedSpans {
  spans: Line[];
  /** The patches that are measured by such a span, and so are no cantilevers. */
  spanned: Set<number>;
}

/** A part of a line, between two of its stops in either sense. */
interface Leg {
  line: Line;
  from: number;
  to: number;
}

/** The chord is at least this part of the length, as it is for rafters pitched at 60°. */
const LEAST_CHORD = 0.499;
/** A kink lies between the ends by this part of the chord at least. The knees of a portal do not. */
const MARGIN = 0.01;
/** An end leg that is steep to the chord, and this part of it or more, is a cantilever as well: a column can sway. */
const SHORTEST_COLUMN = 1 / 8;
const MOST_LEGS = 100;

const startOf = ({ line, from }: Leg): number => line.vertices[from];
const endOf = ({ line, to }: Leg): number => line.vertices[to];

/** `steps` are those of the hierarchy. A span leads from a held vertex, through kinks that are held later, to another. */
export function findKinkedSpans(frame: Frame, { lines, stopsAt }: LineNetwork, steps: Float64Array): KinkedSpans {
  const found: KinkedSpans = { spans: [], spanned: new Set() };
  const known = new Set<string>();
  const chordOfLeg = (leg: Leg): ReturnType<typeof chordOf> => chordOf(frame, startOf(leg), endOf(leg));

  /** The other lines that end where a path does, each as far as a vertex that is held by `step`. */
  const legsOn = (path: Leg[], step: number): Leg[] => {
    const legs: Leg[] = [];
    for (const { line: index, stop: from } of stopsAt[endOf(path[path.length - 1])]) {
      const line = lines[index];
      const end = line.vertices.length - 1;
      if (line.closed || (from > 0 && from < end) || path.some((leg) => leg.line === line)) continue;
      let to = from === 0 ? 1 : end - 1;
      while (to > 0 && to < end && steps[line.vertices[to]] > step) to += from === 0 ? 1 : -1;
      legs.push({ line, from, to });
    }
    return legs;
  };

  /** Its chord over its length, or 0 if it is no span. */
  const straightnessOf = (path: Leg[]): number => {
    const start = startOf(path[0]);
    const chord = chordOf(frame, start, endOf(path[path.length - 1]));
    for (let l = 1; l < path.length; l++) {
      const along = dot(chordOf(frame, start, startOf(path[l])), chord) / dot(chord, chord);
      if (!(along > MARGIN && along < 1 - MARGIN)) return 0;
    }
    const straightness = norm(chord) / path.reduce((sum, leg) => sum + norm(chordOfLeg(leg)), 0);
    return straightness > LEAST_CHORD ? straightness : 0;
  };

  /** Goes on by the line that leads most directly away from the start, until one arrives at a held vertex. */
  const complete = (path: Leg[], step: number): Leg[][] => {
    const isHeld = (leg: Leg): boolean => steps[endOf(leg)] <= step;
    while (!isHeld(path[path.length - 1]) && path.length < MOST_LEGS) {
      const legs = legsOn(path, step);
      if (legs.some(isHeld)) return legs.filter(isHeld).map((leg) => [...path, leg]);
      const away = unit(chordOf(frame, startOf(path[0]), endOf(path[path.length - 1])));
      const gains = legs.map((leg) => dot(away, unit(chordOfLeg(leg))));
      const most = Math.max(MARGIN, ...gains);
      if (!gains.includes(most)) return [];
      path.push(legs[gains.indexOf(most)]);
    }
    return path.length < MOST_LEGS ? [path] : [];
  };

  const add = (path: Leg[]): void => {
    const ends = path.flatMap(endsOf);
    const [start, end] = [startOf(path[0]), endOf(path[path.length - 1])];
    const key = [ends[0], ends[ends.length - 1] ^ 1].sort((a, b) => a - b).join();
    if (known.has(key)) return;
    known.add(key);
    const chord = chordOf(frame, start, end);
    const slopes = path.map((leg) => slopeOf(frame, startOf(leg), endOf(leg)));
    const standsOut = (leg: Leg, l: number): boolean => {
      const own = chordOfLeg(leg);
      const isSteep = slopes[l] === 'upright' || dot(unit(own), unit(chord)) < Math.SQRT1_2 - 1e-6;
      return (l === 0 || l === path.length - 1) && isSteep && norm(own) > SHORTEST_COLUMN * norm(chord);
    };
    // Such a corner in plan is that of a balcony.
    if (slopes.every((slope) => slope === 'level') && path.some(standsOut)) return;
    const stops = [0, ends.length];
    found.spans.push({ ends, stops, vertices: [start, end], freeStart: false, freeEnd: false, closed: false });
    for (const one of path.filter((leg, l) => !standsOut(leg, l)).flatMap(endsOf)) found.spanned.add(one >> 1);
  };

  for (const line of lines) {
    const { vertices, closed } = line;
    for (const to of closed ? [] : [0, vertices.length - 1]) {
      if (steps[vertices[to]] === 0 || stopsAt[vertices[to]].length < 2) continue;
      const from = stopsOut(to, vertices.length - 1 - to).reduce((a, b) =>
        steps[vertices[b]] < steps[vertices[a]] ? b : a,
      );
      const [first, step] = [{ line, from, to }, steps[vertices[from]]];
      if (!(step < steps[vertices[to]])) continue;
      const paths = legsOn([first], step).flatMap((second) => complete([first, second], step));
      const straightness = paths.map(straightnessOf);
      const best = Math.max(LEAST_CHORD, ...straightness);
      paths.filter((_, p) => straightness[p] > best - 1e-6).forEach(add);
    }
  }
  return found;
}

function endsOf({ line: { ends, stops }, from, to }: Leg): number[] {
  if (from < to) return ends.slice(stops[from], stops[to]);
  return ends
    .slice(stops[to], stops[from])
    .reverse()
    .map((end) => end ^ 1);
}
