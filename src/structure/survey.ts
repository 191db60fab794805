import type { Warning } from '../messages/warning';
import type { Drawing, DrawnCurve } from '../model/drawing';
import { add, type Vec3 } from '../nurbs/vector';
import { labelObjects } from './labels';
import { sizeOf } from './network/centre-line';
import { findNearMisses } from './network/near-misses';
import { connect, type Network } from './network/network';
import { groupBy, Partition } from './network/partition';
import { NEAR_MISS } from './network/piece-pair';
import { curveWarnings, nearMissWarnings, twinWarnings, unitWarnings } from './warnings';

/** How some curves connect, before any model says what they are. Curves are given by id, and points in world metres. */
export interface Survey {
  /** The diagonal of the box round the curves. */
  size: number;
  /** Where two or more curves meet. */
  joints: { at: Vec3; curves: string[] }[];
  freeEnds: { at: Vec3; curve: string }[];
  /** The sets of curves that hang together, longest first. Duplicates are left out. */
  pieces: { curves: string[]; length: number }[];
  duplicates: { copy: string; kept: string; length: number; whole: boolean }[];
  nearMisses: { curve: string; other: string; at: Vec3; gap: number }[];
  /** The survey's own, without the drawing's. */
  warnings: Warning[];
}

/** Surveys some of a drawing's curves: by default those that are visible, or all of them where none is. */
export function surveyDrawing(drawing: Drawing, curves: DrawnCurve[] = visibleOrAll(drawing.curves)): Survey {
  const shapes = curves.map(({ curve }) => curve);
  const network = connect(shapes, drawing.tolerance);
  const { centreLines, junctions, origin } = network;
  const idOf = (centreLine: number): string => curves[centreLines[centreLine].curve].id;
  const labels = labelObjects(curves, (curve) => network.ownCentreLines[curve] >= 0);
  const reachOf = (): number => NEAR_MISS * network.tolerance;
  const misses = findNearMisses(network, reachOf);
  const joints = junctions.filter(({ stops }) => stops[0].centreLine !== stops[stops.length - 1].centreLine);
  return {
    size: sizeOf(network),
    joints: joints.map(({ point, stops }) => ({
      at: add(point, origin),
      curves: [...new Set(stops.map(({ centreLine }) => idOf(centreLine)))],
    })),
    freeEnds: junctions
      .filter(({ stops }) => stops.length === 1)
      .map(({ point, stops }) => ({ at: add(point, origin), curve: idOf(stops[0].centreLine) })),
    pieces: piecesOf(network, idOf),
    duplicates: network.duplicates.map((duplicate) => ({
      ...duplicate,
      copy: curves[duplicate.copy].id,
      kept: curves[duplicate.kept].id,
    })),
    nearMisses: misses.map(({ member, other, point, gap }) => ({
      curve: idOf(member),
      other: idOf(other),
      at: add(point, origin),
      gap,
    })),
    warnings: [
      ...unitWarnings(network, drawing),
      ...curveWarnings(network, labels),
      ...twinWarnings(network, labels, reachOf),
      ...nearMissWarnings(network, labels, misses),
    ],
  };
}

export function visibleOrAll(curves: DrawnCurve[]): DrawnCurve[] {
  const visible = curves.filter(({ hidden }) => !hidden);
  return visible.length > 0 ? visible : curves;
}

function piecesOf({ centreLines, junctions }: Network, idOf: (centreLine: number) => string): Survey['pieces'] {
  const sets = new Partition(centreLines.length);
  for (const { stops } of junctions) for (const { centreLine } of stops) sets.join(centreLine, stops[0].centreLine);
  return [...groupBy(centreLines.keys(), (centreLine) => sets.find(centreLine)).values()]
    .map((piece) => ({
      curves: [...new Set(piece.map(idOf))],
      length: piece.reduce((sum, centreLine) => sum + centreLines[centreLine].length, 0),
    }))
    .sort((a, b) => b.length - a.length);
}
