import type { Mesh } from '../../../elements/exact-rod/mesh';
import { pointLoadsAt } from '../../../elements/exact-rod/problem';
import type { Framework } from '../../../elements/registry';
import { toRotationVector, turnBetween } from '../../../fem/pose';
import type { State } from '../../../fem/state';
import { norm, vectorAt } from '../../../nurbs/vector';
import { withBallJoints } from '../../../structure/ball-joints';
import { pointOfNode, type Frame, type Patch } from '../../../structure/frame';
import type { NullMode } from '../../../structure/rigid-parts';
import { restraintOf, type Restraint } from '../mechanism/mechanism';
import type { Equations } from './equations';
import { lathNullModes } from './null-modes';

/** A mechanism that must swing further than this, in radians, to find its rest was not drawn as a tension structure. */
const MOST_SWING = Math.PI / 4;
/** The part of the forces at play by which a motion must be resisted, or driven, to count as such. */
const MARGIN = 1e-4;

/** What holds a frame before any tension does. */
export interface UnstressedRestraint extends Restraint {
  /** The frame that `free` describes. */
  frame: Frame;
  /** A null mode that is harmless only while nothing is loaded. */
  toppling?: NullMode;
}

export function unstressedRestraint({ frame: drawn, elements }: Framework): UnstressedRestraint {
  const frame = drawn.members.some(({ cable }) => cable) ? withCablesAsBars(drawn) : drawn;
  const { nullModes, free } = restraintOf({ frame, elements });
  const spins = lathNullModes(frame);
  const toppling = spins.find(({ topples }) => topples);
  const held = [...nullModes.filter(({ node }) => node < drawn.vertexOf.length), ...spins];
  return { frame, free, toppling, nullModes: held };
}

/** The frame with each patch of a cable as a straight bar between ball joints. */
function withCablesAsBars(drawn: Frame): Frame {
  const frame = withBallJoints(drawn, ({ cable }) => cable !== undefined);
  const patches = frame.patches.map((patch): Patch => {
    if (!frame.members[patch.member].cable) return patch;
    const ends = [patch.startNode, patch.endNode].flatMap((node) => [...pointOfNode(frame, node), 1]);
    return { ...patch, degree: 1, points: Float64Array.from(ends) };
  });
  return { ...frame, patches };
}

/** Whether every motion is resisted, with a margin: it must stay so when a little tension is taken from each rod. */
export function resistsAllMotion(equations: Equations, state: State): boolean {
  equations.evaluate(state, { tangent: true, stabilisation: -MARGIN * typicalForce(equations, state) });
  return equations.unstable === 0;
}

/** How many motions a state drives on, leaving out those that it merely does not resist. */
export function countBuckling(equations: Equations, state: State): number {
  equations.evaluate(state, { tangent: true, stabilisation: MARGIN * typicalForce(equations, state) });
  return equations.unstable;
}

export const hasSwung = ({ spans, nodesOf }: Mesh, from: State, to: State): boolean =>
  spans.some(
    ({ reference }, s) =>
      !reference.member.cable && norm(toRotationVector(turnBetween(from.pose, to.pose, nodesOf[s][0]))) > MOST_SWING,
  );

/** The sum of the sizes of the forces applied at some `levels` of the loadings. */
export function loadOf({ mesh, elements }: Equations, levels: number[]): number {
  let sum = sumOfSizes(pointLoadsAt(mesh.problem, levels), 6);
  for (const { actions } of elements)
    actions.forces.forEach((each, l) => (sum += Math.abs(levels[l]) * sumOfSizes(each, 3)));
  return sum;
}

/** The size of the forces at play: the loads, the largest axial force, and never quite nothing. */
export function typicalForce(equations: Equations, { forces, levels }: State): number {
  const { spans, firstForce } = equations.mesh;
  return spans.reduce(
    (most, { stiffness }, s) => Math.max(most, Math.abs(forces[firstForce[s]]), 1e-10 * stiffness[0]),
    loadOf(equations, levels),
  );
}

/** For a list of vectors, `stride` numbers apart. */
function sumOfSizes(values: Float64Array, stride: number): number {
  let sum = 0;
  for (let at = 0; at < values.length; at += stride) sum += norm(vectorAt(values, at));
  return sum;
}
