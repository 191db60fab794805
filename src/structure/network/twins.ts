import { distance, type Vec3 } from '../../nurbs/vector';
import { stopsRound, type Junctions, type Stop } from './junctions';
import { closestAlong, pointAlong, type Path } from './path';

/** Two centre lines that run from one joint to the next side by side, as a curve and its chords do. `gap` is at mid-way. */
export interface Twins {
  centreLine: number;
  other: number;
  point: Vec3;
  gap: number;
}

/** As a share of the distance between the joints. Further apart than this, two members are a lens by design. */
const MOST_GAP = 0.05;

export function findTwins(centreLines: Path[], network: Junctions): Twins[] {
  const { stops, junctions } = network;
  const twins: Twins[] = [];
  // For each junction, the junction from which it was last reached, and by which stops.
  const reachedFrom = new Int32Array(junctions.length).fill(-1);
  const starts = new Array<Stop>(junctions.length);
  const ends = new Array<Stop>(junctions.length);
  junctions.forEach((junction, index) => {
    for (const start of junction.stops) {
      for (const end of stops[start.centreLine].length === 2 ? stops[start.centreLine] : stopsRound(network, start)) {
        const next = end.junction;
        if (next <= index) continue;
        if (reachedFrom[next] === index) {
          const point = pointAlong(centreLines[start.centreLine], (start.along + end.along) / 2);
          const [from, to] = [starts[next].along, ends[next].along].sort((a, b) => a - b);
          const reach = MOST_GAP * distance(junction.point, junctions[next].point);
          const { gap } = closestAlong(centreLines[ends[next].centreLine], point, from, to, reach);
          if (gap < reach && start.centreLine !== ends[next].centreLine)
            twins.push({ centreLine: start.centreLine, other: ends[next].centreLine, point, gap });
        }
        reachedFrom[next] = index;
        starts[next] = start;
        ends[next] = end;
      }
    }
  });
  return twins;
}
