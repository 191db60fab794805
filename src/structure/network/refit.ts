import { closestOnPiece } from '../../nurbs/closest';
import type { Bezier } from '../../nurbs/curve';
import { interpolate } from '../../nurbs/fit';
import { joinBeziers } from '../../nurbs/join';
import { linePiece, piecesOf } from '../../nurbs/pieces';
import { angleBetween, lerp, subtract, type Vec3 } from '../../nurbs/vector';
import type { CentreLine } from './centre-line';
import { findChains, isSmoothTurn, type Link } from './chains';
import type { Replacement } from './duplicates';
import type { Junctions, Stop } from './junctions';
import { alongOf, closestAlong, CORNER, pathOf, pieceAt, pointAlong, type Path } from './path';

/** A curve that may be refitted. Only those of one `group` are chained. */
export interface RefitRequest {
  group: number;
  /** How far the new curve may be from the lines. */
  tolerance?: number;
}

/** What became of one chain of lines. It was left as drawn if it is not `accepted`. */
export interface Refit {
  curves: number[];
  lines: number;
  deviation: number;
  accepted: boolean;
}

/** A turn this many times as great as those on either side is a corner, such as the ridge between two chopped rafters. */
const LONE_TURN = 4;

/** Replaces each chain of short lines by a spline through its vertices, so that whatever met it there still does. */
export function refitChains(
  centreLines: CentreLine[],
  junctions: Junctions,
  requests: (RefitRequest | undefined)[],
  tolerance: number,
  noise: number,
): Replacement & { refits: Refit[] } {
  const covers: Replacement['covers'] = new Map();
  const refits: Refit[] = [];
  const replaced = new Map<CentreLine, CentreLine[]>();
  const groupOf = (centreLine: number): number | undefined => requests[centreLines[centreLine].curve]?.group;
  for (const chain of findChains(centreLines, junctions, groupOf)) {
    const { vertices, bends, limits } = verticesOf(centreLines, junctions.stops, chain, tolerance);
    const spans = fitSpans(vertices, bends, tolerance);
    if (spans.every(({ degree }) => degree === 1)) continue;
    const paths = spans.map((span) => pathOf(piecesOf(joinBeziers([span]), noise)));
    const deviation = paths.reduce((most, path, i) => Math.max(most, bowOf(path, vertices[i], vertices[i + 1])), 0);
    const leader = centreLines[chain.reduce((least, { centreLine }) => Math.min(least, centreLine), Infinity)];
    const accepted = deviation <= (requests[leader.curve]?.tolerance ?? Infinity);
    const curves = [...new Set([leader.curve, ...chain.map(({ centreLine }) => centreLines[centreLine].curve)])];
    refits.push({ curves, lines: bends.length - 1, deviation, accepted });
    if (!accepted) continue;

    const joined = paths.flatMap(({ pieces }) => pieces);
    const fitted: CentreLine = { ...pathOf(joined), curve: leader.curve, refitted: true };
    const reached = [0];
    for (const { length } of paths) reached.push(reached[reached.length - 1] + length);
    chain.forEach(({ centreLine, reversed }, i) => {
      const [start, end] = [limits[i], limits[i + 1]].map((vertex) => reached[vertex] / reached[paths.length]);
      covers.set(centreLines[centreLine], [
        { from: 0, to: 1, centreLine: fitted, start: reversed ? end : start, end: reversed ? start : end },
      ]);
      replaced.set(centreLines[centreLine], centreLines[centreLine] === leader ? [fitted] : []);
    });
  }
  return { centreLines: centreLines.flatMap((centreLine) => replaced.get(centreLine) ?? centreLine), covers, refits };
}

interface Outline {
  /** The ends of a chain's lines, and the joints on them, in order. */
  vertices: Vec3[];
  /** The vertices that are ends of lines, and those that are ends of centre lines. */
  bends: number[];
  limits: number[];
}

function verticesOf(centreLines: CentreLine[], stops: Stop[][], chain: Link[], tolerance: number): Outline {
  const outline: Outline = { vertices: [], bends: [], limits: [0] };
  const { vertices, bends, limits } = outline;
  for (const { centreLine, reversed } of chain) {
    const path = centreLines[centreLine];
    const lineEnds = new Set([...path.starts, path.length]);
    const joints = stops[centreLine]
      .map(({ along }) => along)
      .filter((along) => {
        const index = pieceAt(path, along);
        return Math.min(along - path.starts[index], alongOf(path, index, 1) - along) > tolerance;
      });
    const alongs = [...lineEnds, ...joints].sort((a, b) => (reversed ? b - a : a - b));
    for (const along of vertices.length === 0 ? alongs : alongs.slice(1)) {
      if (lineEnds.has(along)) bends.push(vertices.length);
      vertices.push(pointAlong(path, along));
    }
    limits.push(vertices.length - 1);
  }
  return outline;
}

/** One span between each two vertices. Corners stay, and so do lines that are not in a smooth run of three or more. */
function fitSpans(vertices: Vec3[], bends: number[], tolerance: number): Bezier[] {
  const legs = bends.slice(1).map((bend, i) => subtract(vertices[bend], vertices[bends[i]]));
  const turnAt = (i: number): number => (legs[i - 1] && legs[i] ? angleBetween(legs[i - 1], legs[i]) : 0);
  const isSmoothAt = (i: number): boolean =>
    isSmoothTurn(legs[i - 1], legs[i]) &&
    turnAt(i) <= Math.max(CORNER, LONE_TURN * Math.max(turnAt(i - 1), turnAt(i + 1)));
  const spans: Bezier[] = [];
  for (let start = 0, end = 1; start < legs.length; start = end++) {
    while (end < legs.length && isSmoothAt(end)) end++;
    const run = vertices.slice(bends[start], bends[end] + 1);
    const chord = linePiece(run[0], run[run.length - 1]);
    const closed = end - start === legs.length && chord.length <= tolerance && isSmoothTurn(legs[end - 1], legs[0]);
    const isStraight = chord.length > tolerance && run.every((point) => closestOnPiece(chord, point).gap <= tolerance);
    const fitted =
      end - start >= 3 && !isStraight
        ? interpolate(run, closed)
        : run.slice(1).map((point, i) => linePiece(run[i], point));
    for (const span of fitted) spans.push(span);
  }
  return spans;
}

/** How far a line is from the path that replaces it. */
function bowOf(path: Path, start: Vec3, end: Vec3): number {
  return Math.max(...[0.2, 0.35, 0.5, 0.65, 0.8].map((share) => closestAlong(path, lerp(start, end, share)).gap));
}
