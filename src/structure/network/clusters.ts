import { distance, meanOf, type Vec3 } from '../../nurbs/vector';
import type { Stop } from './junctions';
import { groupBy, Partition } from './partition';
import { closestAlong, pointAlong, snapToCorner, type Path } from './path';

/** How many tolerances apart curves may cross each other and still pass through one point. It allows for angles of 4°. */
const SPREAD = 30;

/**
 * Three or more curves through nearly one point cross each other at places that can be several tolerances apart.
 * Where one point is within the tolerance of them all, this makes those places one, and leaves each curve one stop.
 */
export function tightenClusters(centreLines: Path[], stops: Stop[][], sets: Partition, tolerance: number): void {
  const isClose = (own: Stop[], i: number): boolean =>
    stops[own[i].centreLine].length > 2 && own[i].along - own[i - 1].along <= SPREAD * tolerance;
  const clusters = new Partition(sets.size);
  const seeds: number[] = [];
  const counted = withoutBareSeams(stops, sets, tolerance);
  for (const own of counted) {
    for (let i = 1; i < own.length; i++) {
      if (!isClose(own, i)) continue;
      seeds.push(sets.find(own[i].index));
      clusters.join(sets.find(own[i - 1].index), sets.find(own[i].index));
    }
  }
  if (seeds.length === 0) return;

  const clusterOf = (stop: Stop): number => clusters.find(sets.find(stop.index));
  const crowded = new Set(seeds.map((seed) => clusters.find(seed)));
  const passages: Stop[][] = [];
  for (const own of counted) {
    own.forEach((stop, i) => {
      if (!crowded.has(clusterOf(stop))) return;
      if (i > 0 && isClose(own, i)) passages[passages.length - 1].push(stop);
      else passages.push([stop]);
    });
  }
  const dropped = new Set<Stop>();
  for (const cluster of groupBy(passages, ([stop]) => clusterOf(stop)).values()) {
    for (const stop of mergeCluster(centreLines, cluster, sets, tolerance)) dropped.add(stop);
  }
  for (const centreLine of new Set([...dropped].map((stop) => stop.centreLine))) {
    stops[centreLine] = stops[centreLine].filter((stop) => !dropped.has(stop));
  }
}

/** A seam at which nothing else meets must not draw a joint to itself, unless the cluster lies on both sides of it. */
function withoutBareSeams(stops: Stop[][], sets: Partition, tolerance: number): Stop[][] {
  const counts = new Int32Array(sets.size);
  for (let stop = 0; stop < sets.size; stop++) counts[sets.find(stop)]++;
  return stops.map((own) => {
    const last = own.length - 1;
    const seam = sets.find(own[0].index);
    if (seam !== sets.find(own[last].index) || counts[seam] > 2) return own;
    const isStraddled = own[1].along + own[last].along - own[last - 1].along <= SPREAD * tolerance;
    return isStraddled ? own : own.slice(1, last);
  });
}

/** Each passage is one centre line's run of stops in the cluster. Returns the stops that are no longer needed. */
function mergeCluster(centreLines: Path[], passages: Stop[][], sets: Partition, tolerance: number): Stop[] {
  const isEnd = ({ centreLine, along }: Stop): boolean => along === 0 || along === centreLines[centreLine].length;
  const pointOf = ({ centreLine, along }: Stop): Vec3 => pointAlong(centreLines[centreLine], along);
  const ends = passages.flat().filter(isEnd);
  if (ends.some((end) => sets.find(end.index) !== sets.find(ends[0].index))) return [];
  if (passages.some((passage) => passage.filter(isEnd).length > 1)) return [];

  const kept = passages.map((passage) => passage.find(isEnd) ?? passage[0]);
  let moved = kept;
  let centre = meanOf((ends.length > 0 ? ends : passages.flat()).map(pointOf));
  // Projecting onto every curve and averaging leads to the point that is nearest to them all.
  for (let round = 0; round < 8; round++) {
    if (round > 0) centre = meanOf(moved.map(pointOf));
    moved = kept.map((stop, i) => {
      const [from, to] = [passages[i][0].along, passages[i][passages[i].length - 1].along];
      return isEnd(stop)
        ? stop
        : { ...stop, along: closestAlong(centreLines[stop.centreLine], centre, from, to).along };
    });
  }
  if (moved.some((stop, i) => distance(pointOf(stop), centre) > tolerance || isEnd(stop) !== isEnd(kept[i]))) return [];
  kept.forEach((stop, i) => {
    if (!isEnd(stop)) stop.along = snapToCorner(centreLines[stop.centreLine], moved[i].along, tolerance);
    sets.join(stop.index, kept[0].index);
  });
  return passages.flatMap((passage, i) => passage.filter((stop) => stop !== kept[i]));
}
