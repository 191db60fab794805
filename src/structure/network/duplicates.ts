import type { CentreLine } from './centre-line';
import { follow, rescale, wholeCover, type Cover } from './covers';
import type { Overlap } from './overlaps';
import { alongAtFraction, fractionOf, subPath } from './path';

/** New centre lines in place of old ones, and where each old one now lies. */
export interface Replacement {
  centreLines: CentreLine[];
  covers: Map<CentreLine, Cover<CentreLine>[]>;
}

/** A `length` of curve `copy` that was left out because curve `kept` is there. */
export interface Duplicate {
  copy: number;
  kept: number;
  length: number;
  whole: boolean;
}

/** Takes every overlap out of one of its two centre lines: the shorter, or the later of two that are equally long. */
export function removeOverlaps(
  centreLines: CentreLine[],
  overlaps: Overlap[],
  tolerance: number,
): Replacement & { duplicates: Duplicate[] } {
  const ranked = rankCentreLines(centreLines, overlaps, tolerance);
  const ranks = new Map(ranked.map((centreLine, rank) => [centreLine, rank]));
  const losses = ranked.map((): Cover<CentreLine>[] => []);
  for (const { a, b, fromA, toA, fromB, toB } of overlaps) {
    const first = fractionsOf(centreLines[a], fromA, toA, tolerance);
    const second = fractionsOf(centreLines[b], fromB, toB, tolerance);
    const firstLoses = ranks.get(a)! > ranks.get(b)!;
    const [lost, kept] = firstLoses ? [first, second] : [second, first];
    const [low, high] = lost[0] < lost[1] ? [0, 1] : [1, 0];
    const centreLine = centreLines[firstLoses ? b : a];
    const cover = { from: lost[low], to: lost[high], centreLine, start: kept[low], end: kept[high] };
    losses[ranks.get(firstLoses ? a : b)!].push(cover);
  }
  const covers: Replacement['covers'] = new Map();
  const remains = new Map<CentreLine, CentreLine[]>();
  const duplicates: Duplicate[] = [];
  ranked.forEach((index, rank) => {
    if (losses[rank].length === 0) return;
    const centreLine = centreLines[index];
    const own = trimCentreLine(centreLine, losses[rank], covers, tolerance);
    remains.set(centreLine, own);
    duplicates.push(...describeLosses(centreLine, own, covers.get(centreLine)!));
  });
  duplicates.sort((first, second) => first.copy - second.copy);
  return {
    centreLines: centreLines.flatMap((centreLine) => remains.get(centreLine) ?? centreLine),
    covers,
    duplicates,
  };
}

/** The centre lines that overlap, best first. It is one order for all, so that no ring of centre lines can each yield to the next. */
function rankCentreLines(centreLines: CentreLine[], overlaps: Overlap[], tolerance: number): number[] {
  const involved = [...new Set(overlaps.flatMap(({ a, b }) => [a, b]))];
  involved.sort((a, b) => centreLines[b].length - centreLines[a].length);
  const classes = new Map<number, number>();
  let count = 0;
  involved.forEach((centreLine, i) => {
    if (i === 0 || centreLines[involved[count]].length - centreLines[centreLine].length > 2 * tolerance) count = i;
    classes.set(centreLine, count);
  });
  return involved.sort((a, b) => classes.get(a)! - classes.get(b)! || a - b);
}

function fractionsOf(centreLine: CentreLine, from: number, to: number, tolerance: number): number[] {
  const near = Math.min(tolerance / centreLine.length, 0.25);
  return [from, to].map((along) => {
    const fraction = fractionOf(centreLine, along);
    return fraction <= near ? 0 : fraction >= 1 - near ? 1 : fraction;
  });
}

/** What remains of a centre line. Records its covers, which lead through any of the kept centre lines that were trimmed before. */
function trimCentreLine(
  centreLine: CentreLine,
  losses: Cover<CentreLine>[],
  all: Replacement['covers'],
  tolerance: number,
): CentreLine[] {
  const covers: Cover<CentreLine>[] = [];
  const remains: CentreLine[] = [];
  all.set(centreLine, covers);
  let reached = 0;
  const keepTo = (to: number): void => {
    if ((to - reached) * centreLine.length <= tolerance) return;
    const path = subPath(centreLine, alongAtFraction(centreLine, reached), alongAtFraction(centreLine, to));
    remains.push({ ...path, curve: centreLine.curve, drawn: [reached, to] });
    covers.push({ ...wholeCover(remains[remains.length - 1]), from: reached, to });
    reached = to;
  };
  for (const loss of losses.sort((a, b) => a.from - b.from || b.to - a.to)) {
    keepTo(loss.from);
    if (loss.to <= reached) continue;
    const start = rescale(Math.max(reached, loss.from), loss.from, loss.to, loss.start, loss.end);
    covers.push(
      ...follow({ ...loss, from: reached, start }, all.get(loss.centreLine) ?? [wholeCover(loss.centreLine)]),
    );
    reached = loss.to;
  }
  keepTo(1);
  return remains;
}

function describeLosses(centreLine: CentreLine, remains: CentreLine[], covers: Cover<CentreLine>[]): Duplicate[] {
  const lengths = new Map<number, number>();
  for (const { from, to, centreLine: kept } of covers) {
    if (kept.curve === centreLine.curve && kept.drawn?.[0] === from) continue;
    lengths.set(kept.curve, (lengths.get(kept.curve) ?? 0) + (to - from) * centreLine.length);
  }
  return [...lengths].map(([kept, length]) => ({ copy: centreLine.curve, kept, length, whole: remains.length === 0 }));
}
