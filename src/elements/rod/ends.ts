import { startsOf, type Connectivity } from '../../fem/block';
import { rigidTerms, type Freedoms } from '../../fem/freedoms';
import type { Transformation } from '../../fem/transformation';
import { subtract } from '../../nurbs/vector';
import { pointOfNode, type Frame } from '../../structure/frame';
import { clustersOf } from './short-patches';

/**
 * The last twelve unknowns of each patch, as freedoms: the motion δ of its end relative to its start, then the rigid
 * motion of its start.
 */
export type PatchEnds = Omit<Connectivity, 'innerStarts'>;

/** Asks for the freedoms of the patches' nodes. Those at a very short patch are measured from its other end. */
export function askForRodFreedoms(frame: Frame, freedoms: Freedoms): void {
  for (let node = 0; node < frame.vertexOf.length; node++) for (let c = 0; c < 6; c++) freedoms.of(node, c);
  for (const { relatives, patches } of clustersOf(frame)) {
    const least = (key: 'EA' | 'GJ'): number =>
      Math.min(...patches.map(({ member, length }) => frame.members[member].law[key] / length));
    for (const { vertex, on } of relatives) {
      const { point, nodes } = frame.vertices[vertex];
      const arm = subtract(point, pointOfNode(frame, on));
      for (const node of nodes) {
        for (let c = 0; c < 6; c++) {
          const stiffness = node === nodes[0] ? least(c < 3 ? 'EA' : 'GJ') : 0;
          freedoms.relative.set(6 * node + c, { terms: rigidTerms(on, arm, c), stiffness });
        }
      }
    }
  }
}

/** Adds the patches' own freedoms to a transformation. An end may lie off its node, and the offset is rigid. */
export function patchEndsOf(frame: Frame, transformation: Transformation): PatchEnds {
  const count = frame.patches.length;
  const freedoms = new Int32Array(12 * count);
  /** As `rigidTerms` for translation c, of the control point that starts at `at`. */
  const addTranslation = (node: number, points: ArrayLike<number>, at: number, c: number, sign: number): void => {
    const point = pointOfNode(frame, node);
    const next = (c + 1) % 3;
    const last = (c + 2) % 3;
    transformation.addFreedom(6 * node + c, sign);
    transformation.addFreedom(6 * node + 3 + next, sign * (points[at + last] - point[last]));
    transformation.addFreedom(6 * node + 3 + last, sign * (point[next] - points[at + next]));
  };
  transformation.reserve(6 * count, 18 * count);
  frame.patches.forEach(({ startNode, endNode, points }, p) => {
    const start = pointOfNode(frame, startNode);
    const isOffset = points[0] !== start[0] || points[1] !== start[1] || points[2] !== start[2];
    for (let c = 0; c < 3; c++) {
      addTranslation(startNode, points, points.length - 4, c, -1);
      addTranslation(endNode, points, points.length - 4, c, 1);
      freedoms[12 * p + c] = transformation.endFreedom();
      transformation.addFreedom(6 * startNode + 3 + c, -1);
      transformation.addFreedom(6 * endNode + 3 + c, 1);
      freedoms[12 * p + 3 + c] = transformation.endFreedom();
      if (isOffset) addTranslation(startNode, points, 0, c, 1);
      freedoms[12 * p + 6 + c] = isOffset ? transformation.endFreedom() : 6 * startNode + c;
      freedoms[12 * p + 9 + c] = 6 * startNode + 3 + c;
    }
  });
  return { count, starts: startsOf(count, () => 12), freedoms };
}
