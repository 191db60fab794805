import type { NurbsCurve } from '../nurbs/curve';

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
export const displacementOf = (field: Field): Field['motion'] => (field.displacement ?? field.motion).bind(field);
