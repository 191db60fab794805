import { dot } from '../../nurbs/vector';
import type { Frame } from '../../structure/frame';
import { chordOf, endAt, slopeOf, type LineNetwork, type Slope } from './lines';

/** The part of a line from one of its stops to one of its ends. */
export interface HeldReach {
  line: number;
  root: number;
  tip: number;
}

/** What stands on what, found by working out from the supports. */
export interface Hierarchy {
  /** The step at which each vertex came to be held: 0 at a support, and Infinity if it never was. */
  steps: Float64Array;
  /** Parts of lines that reach out beyond whatever holds them. */
  cantilevers: HeldReach[];
  /** Parts whose tip meets something that may carry it or may hang from it. Only the forces can tell. */
  doubtful: HeldReach[];
  /** The ends of patches at those tips which nothing held before their cantilevers did. */
  tips: Set<number>;
}

/** Columns carry girders and struts carry beams, so the steeper cantilevers are taken first. */
const SLOPES: Slope[] = ['upright', 'inclined', 'level'];
/** A level cantilever may be resting on another that comes from the side and is this many times as long. */
const LONGER = 1.5;
/** A stay that starts near a cantilever's root and lands far out makes an overhang of the rest. A truss's web does not. */
const [STAY_ROOT, STAY_FROM] = [0.25, 0.4];

/**
 * A line that is held at two vertices holds all between them. When no such line is left, those that reach out from a held
 * vertex are cantilevers, and hold all of theirs. Each step is taken by all lines at once, so their order is of no account.
 */
export function findHierarchy(frame: Frame, { lines, stopsAt }: LineNetwork, supported: readonly number[]): Hierarchy {
  const steps = new Float64Array(stopsAt.length).fill(Infinity);
  const [cantilevers, doubtful]: HeldReach[][] = [[], []];
  /** The first and last stops of what is held of each line. */
  const [firsts, lasts] = [new Int32Array(lines.length).fill(-1), new Int32Array(lines.length).fill(-1)];
  const lists = (): (number[] | undefined)[] => new Array<undefined>(steps.length);
  /** For a vertex on cantilevers, their roots; and their anchors, which are the roots of the first in each chain of them. */
  const [roots, anchors] = [lists(), lists()];
  /** For a vertex on a span between two such vertices, the anchors of both. */
  const anchorsOfSpan = lists();
  const [waiting, tips] = [new Set<number>(), new Set<number>()];
  let [step, fresh] = [0, [] as number[]];

  const hold = (vertex: number): boolean => {
    if (steps[vertex] === Infinity) fresh.push(vertex);
    steps[vertex] = Math.min(steps[vertex], step);
    return steps[vertex] === step;
  };

  /** A tie or a strut that leads back to a line's own root does not end a span of it. */
  const leadsBack = (vertex: number, root: number): boolean =>
    (anchors[vertex] ?? anchorsOfSpan[vertex])?.every((anchor) => partOfWay(frame, anchor, root, vertex) < 0.5) ??
    false;

  const span = (line: number): void => {
    const { vertices, closed } = lines[line];
    const [first, last, end] = [firsts[line], lasts[line], vertices.length - 1];
    if (first === 0 && last === end) return;
    const held: number[] = [];
    for (let stop = 0; stop <= end; stop++) {
      if (!(steps[vertices[stop]] < step)) continue;
      const within = first < 0 || closed || (stop >= first && stop <= last);
      if (within || !leadsBack(vertices[stop], vertices[stop < first ? first : last])) held.push(stop);
    }
    const [from, to] = [held[0], held[held.length - 1]];
    if (closed && held.some((stop) => vertices[stop] !== vertices[from])) return holdWhole(line);
    for (let h = 1; h < held.length && !closed; h++) {
      const [before, after] = [anchors[vertices[held[h - 1]]], anchors[vertices[held[h]]]];
      for (let stop = held[h - 1] + 1; stop < held[h]; stop++) {
        if (hold(vertices[stop]) && before && after) (anchorsOfSpan[vertices[stop]] ??= []).push(...before, ...after);
      }
    }
    if (held.length > 1 && !closed) {
      if (from === 0 && (first !== 0 || last === 0)) doubtful.push({ line, root: held[1], tip: 0 });
      if (to === end && (last !== end || first === end)) doubtful.push({ line, root: held[held.length - 2], tip: end });
    }
    [firsts[line], lasts[line]] = [from, closed ? from : to];
    if (closed || from > 0 || to < end) waiting.add(line);
    else waiting.delete(line);
  };

  const holdWhole = (line: number): void => {
    lines[line].vertices.forEach(hold);
    [firsts[line], lasts[line]] = [0, lines[line].vertices.length - 1];
    waiting.delete(line);
  };

  const reachesOf = (line: number): HeldReach[] =>
    [
      { line, root: firsts[line], tip: 0 },
      { line, root: lasts[line], tip: lines[line].vertices.length - 1 },
    ].filter(({ root, tip }) => root !== tip);
  const slopeOfReach = ({ line, root, tip }: HeldReach): Slope =>
    lines[line].closed ? 'level' : slopeOf(frame, lines[line].vertices[root], lines[line].vertices[tip]);
  const squared = (from: number, to: number): number => dot(chordOf(frame, from, to), chordOf(frame, from, to));

  const reachOut = (): void => {
    const all = [...waiting].flatMap(reachesOf);
    const slopes = all.map(slopeOfReach);
    const slope = SLOPES.find((one) => slopes.includes(one));
    const reaches = all.filter(({ line }, r) => slopes[r] === slope && !lines[line].closed);
    for (const { line, root, tip } of reaches) {
      const { vertices } = lines[line];
      const own = anchors[vertices[root]] ?? [vertices[root]];
      for (const stop of stopsOut(root, tip)) {
        const vertex = vertices[stop];
        if (!hold(vertex)) continue;
        (roots[vertex] ??= []).push(vertices[root]);
        anchors[vertex] = anchors[vertex] ? [...new Set([...anchors[vertex], ...own])] : own;
      }
      (tip === 0 ? firsts : lasts)[line] = tip;
      if (firsts[line] === 0 && lasts[line] === vertices.length - 1) waiting.delete(line);
    }
    if (slope === 'level') for (const line of waiting) if (lines[line].closed) holdWhole(line);
    for (const reach of reaches) {
      const { vertices } = lines[reach.line];
      const [root, tip] = [vertices[reach.root], vertices[reach.tip]];
      if (steps[tip] === step) tips.add(endAt(lines[reach.line], reach.tip, reach.root - reach.tip));
      const isLonger = (other: number): boolean =>
        squared(other, tip) > LONGER ** 2 * squared(root, tip) && partOfWay(frame, other, root, tip) >= 0.5;
      (slope === 'level' && steps[tip] === step && roots[tip]?.some(isLonger) ? doubtful : cantilevers).push(reach);
      for (const stop of slope === 'upright' ? [] : stopsOut(reach.root, reach.tip).slice(0, -1)) {
        const vertex = vertices[stop];
        const isStayed = roots[vertex]?.some((other) =>
          steps[vertex] < step ? partOfWay(frame, other, root, vertex) < STAY_ROOT : other !== root,
        );
        if (isStayed && squared(root, vertex) > STAY_FROM ** 2 * squared(root, tip)) {
          cantilevers.push({ ...reach, root: stop });
        }
      }
    }
  };

  supported.forEach(hold);
  while (fresh.length > 0 || waiting.size > 0) {
    step++;
    const touched = new Set<number>();
    for (const vertex of fresh) for (const { line } of stopsAt[vertex]) touched.add(line);
    fresh = [];
    if (touched.size > 0) touched.forEach(span);
    else reachOut();
  }
  return { steps, cantilevers, doubtful, tips };
}

/** How far a vertex lies along the way from a root to its tip, as a part of it: in plan, unless that way is upright. */
function partOfWay(frame: Frame, vertex: number, root: number, tip: number): number {
  const reach = chordOf(frame, root, tip);
  if (slopeOf(frame, root, tip) !== 'upright') reach[2] = 0;
  return dot(chordOf(frame, root, vertex), reach) / dot(reach, reach);
}

/** The stops after `from`, up to and including `to`, in either sense. */
export function stopsOut(from: number, to: number): number[] {
  const stops: number[] = [];
  for (let stop = from; stop !== to;) stops.push((stop += from < to ? 1 : -1));
  return stops;
}
