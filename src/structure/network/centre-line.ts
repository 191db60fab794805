import { closestOnPiece } from '../../nurbs/closest';
import type { Vec3 } from '../../nurbs/vector';
import { buildBoxTree, searchBoxTree, type BoxTree } from './box-tree';
import { alongOf, type Path } from './path';

/** The geometry of one member: a curve, what is left of it after overlaps, or a refitted chain. */
export interface CentreLine extends Path {
  /** The curve whose name and rules it takes, among those that were connected. */
  curve: number;
  /** Its ends as fractions of that curve, where it is only a part of it. */
  drawn?: [number, number];
  refitted?: boolean;
}

export interface Position {
  centreLine: number;
  along: number;
}

/** Every piece of every centre line, found by place. Items are numbered centre line by centre line. */
export interface CentreLineIndex {
  centreLines: CentreLine[];
  tree: BoxTree;
  /** The centre line of each item. */
  owners: Int32Array;
  /** The first item of each centre line. */
  firstItems: Int32Array;
}

export function indexCentreLines(centreLines: CentreLine[]): CentreLineIndex {
  const firstItems = new Int32Array(centreLines.length + 1);
  centreLines.forEach(
    ({ pieces }, centreLine) => (firstItems[centreLine + 1] = firstItems[centreLine] + pieces.length),
  );
  const owners = new Int32Array(firstItems[centreLines.length]);
  const boxes = new Float64Array(6 * owners.length);
  for (let centreLine = 0, item = 0; centreLine < centreLines.length; centreLine++) {
    for (const { points } of centreLines[centreLine].pieces) {
      for (let c = 0; c < 3; c++) {
        let low = points[c];
        let high = low;
        for (let i = c + 4; i < points.length; i += 4) {
          if (points[i] < low) low = points[i];
          if (points[i] > high) high = points[i];
        }
        boxes[6 * item + c] = low;
        boxes[6 * item + c + 3] = high;
      }
      owners[item++] = centreLine;
    }
  }
  return { centreLines, tree: buildBoxTree(boxes), owners, firstItems };
}

/** The diagonal of the box round all centre lines' control points. */
export function sizeOf({ centreLines, tree: { bounds } }: CentreLineIndex): number {
  return centreLines.length > 0 ? Math.hypot(bounds[3] - bounds[0], bounds[4] - bounds[1], bounds[5] - bounds[2]) : 0;
}

const pointBox = new Float64Array(6);

/** The nearest position on each piece within `reach` of a point, nearest first. */
export function positionsNear(
  { centreLines, tree, owners, firstItems }: CentreLineIndex,
  point: Vec3,
  reach: number,
  skips?: (centreLine: number) => boolean,
): (Position & { gap: number })[] {
  const found: (Position & { gap: number })[] = [];
  for (let c = 0; c < 6; c++) pointBox[c] = point[c % 3];
  for (const item of searchBoxTree(tree, pointBox, 0, reach, 0)) {
    const centreLine = owners[item];
    if (skips?.(centreLine)) continue;
    const index = item - firstItems[centreLine];
    const { xi, gap } = closestOnPiece(centreLines[centreLine].pieces[index], point);
    if (gap <= reach) found.push({ centreLine, along: alongOf(centreLines[centreLine], index, xi), gap });
  }
  return found.sort((a, b) => a.gap - b.gap || a.centreLine - b.centreLine || a.along - b.along);
}
