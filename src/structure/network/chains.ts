import { tangentAt } from '../../nurbs/evaluate';
import { angleBetween, norm, scale, type Vec3 } from '../../nurbs/vector';
import type { Junctions, Stop } from './junctions';
import type { Path } from './path';

export interface Link {
  centreLine: number;
  reversed: boolean;
}

const MOST_TURN = (30.5 * Math.PI) / 180;
const MOST_LENGTH_RATIO = 4;

/** Whether two lines that follow each other look like chords of one smooth curve. */
export function isSmoothTurn(first: Vec3, second: Vec3): boolean {
  const ratio = norm(first) / norm(second);
  return angleBetween(first, second) <= MOST_TURN && ratio <= MOST_LENGTH_RATIO && ratio >= 1 / MOST_LENGTH_RATIO;
}

/**
 * Lines and polylines of one group that continue each other, end to end. Where several meet, the straightest pairs
 * go on. Each chain runs the way that its first-drawn centre line does.
 */
export function findChains(
  centreLines: Path[],
  { junctions }: Junctions,
  groupOf: (centreLine: number) => number | undefined,
): Link[][] {
  const isChosen = centreLines.map(
    ({ pieces }, centreLine) => groupOf(centreLine) !== undefined && pieces.every(({ degree }) => degree === 1),
  );
  const isEnd = ({ centreLine, along }: Stop): boolean =>
    isChosen[centreLine] && (along === 0 || along === centreLines[centreLine].length);
  // An end is numbered 2·centre line, or one more for the far end.
  const partners = new Int32Array(2 * centreLines.length).fill(-1);
  for (const { stops } of junctions) {
    const ends = stops.filter(isEnd).map(({ centreLine, along }) => 2 * centreLine + Number(along > 0));
    for (const [first, second] of smoothPairs(centreLines, ends)) {
      if (partners[first] >= 0 || partners[second] >= 0 || groupOf(first >> 1) !== groupOf(second >> 1)) continue;
      [partners[first], partners[second]] = [second, first];
    }
  }
  const chains: Link[][] = [];
  const walk = (from: number, backwards: boolean): Link[] => {
    const links: Link[] = [];
    for (let end = partners[from]; end >= 0 && isChosen[end >> 1]; end = partners[end ^ 1]) {
      isChosen[end >> 1] = false;
      links.push({ centreLine: end >> 1, reversed: Boolean(end & 1) !== backwards });
    }
    return links;
  };
  for (let centreLine = 0; centreLine < centreLines.length; centreLine++) {
    if (!isChosen[centreLine]) continue;
    isChosen[centreLine] = false;
    const ahead = walk(2 * centreLine + 1, false);
    chains.push([...walk(2 * centreLine, true).reverse(), { centreLine, reversed: false }, ...ahead]);
  }
  return chains;
}

/** The pairs of ends that continue each other, straightest first. */
function smoothPairs(centreLines: Path[], ends: number[]): [first: number, second: number, turn: number][] {
  const legs = ends.map((end) => {
    const piece = centreLines[end >> 1].pieces.at(end & 1 ? -1 : 0)!;
    return scale(tangentAt(piece, 0), end & 1 ? -piece.length : piece.length);
  });
  const pairs: [number, number, number][] = [];
  legs.forEach((leg, i) => {
    const arriving = scale(leg, -1);
    for (let j = i + 1; j < legs.length; j++) {
      if (isSmoothTurn(arriving, legs[j])) pairs.push([ends[i], ends[j], angleBetween(arriving, legs[j])]);
    }
  });
  return pairs.sort((a, b) => a[2] - b[2]);
}
