import type { NurbsCurve } from '../nurbs/curve';
import type { Frame } from './frame';

/** One deformed state of a frame, anywhere along it. Every analysis answers with these. */
export interface Field {
  /** Its rotations are finite, so they do not add. */
  large?: boolean;
  /** Fills `out` with the displacement and the rotation vector at ξ of a patch, in global axes. */
  motion(patch: number, xi: number, out: Float64Array): void;
  /** Fills `out` with the displacement alone, where that is quicker. */
  displacement?(patch: number, xi: number, out: Float64Array): void;
  /** Fills `out` with N, Vy, Vz, T, My, Mz: what the part ahead exerts on the part behind, in section axes. */
  forces(patch: number, xi: number, out: Float64Array): void;
  /** Fills `out` with the global force and moment that the start node, then the end node, exerts on a patch, each about its vertex. */
  endForces(patch: number, out: Float64Array): void;
  /** Fills `out` with a node's displacement and rotation vector. */
  nodeMotion(node: number, out: Float64Array): void;
  /** The patch moved by `scale` times its displacement: the solution's own spline, relative to the frame's origin. */
  deformed(patch: number, scale: number): NurbsCurve;
  /**
   * No point of the patch moves further than this. It spares the search for the largest displacement. A rough bound
   * will do if it is below `floor`.
   */
  displacementBound?(patch: number, floor: number): number;
}

/** The quickest way to the first three values of a field's `motion`. */
export const displacementSampler = (field: Field): Field['motion'] => (field.displacement ?? field.motion).bind(field);

/** Forces on the nodes, less those that the patches take of them. What is left goes to the constraints. */
export function lessEndForces(
  { patches }: Frame,
  field: Field,
  nodeLoads: Float64Array,
  visit?: (ends: Float64Array) => void,
): Float64Array {
  const left = nodeLoads.slice();
  const ends = new Float64Array(12);
  for (let p = 0; p < patches.length; p++) {
    field.endForces(p, ends);
    visit?.(ends);
    for (let c = 0; c < 6; c++) {
      left[6 * patches[p].startNode + c] -= ends[c];
      left[6 * patches[p].endNode + c] -= ends[6 + c];
    }
  }
  return left;
}
