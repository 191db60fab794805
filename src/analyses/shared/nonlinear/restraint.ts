import { withBallJoints } from '../../../structure/ball-joints';
import type { Frame, Patch } from '../../../structure/frame';
import { norm } from '../../../nurbs/vector';
import { toRotationVector, turnBetween } from '../../../fem/pose';
import type { NullMode } from '../mechanism/kinematics';
import { restraintOf, type Restraint } from '../mechanism/mechanism';
import type { Equations } from './equations';
import type { Mesh, State } from '../../../elements/exact-rod/mesh';
import { lathNullModes } from './null-modes';
import { typicalForce } from '../../../solvers/relax';

/** A mechanism that must swing further than this, in radians, to find its rest was not drawn as a tension structure. */
const MOST_SWING = Math.PI / 4;
/** The part of the forces at play by which a motion must be resisted, or driven, to count as such. */
const MARGIN = 1e-4;

/** What holds a frame before any tension does. */
export interface UnstressedRestraint extends Restraint {
  /** The frame that `free` describes. */
  frame: Frame;
  /** A pin that is harmless only while nothing is loaded. */
  toppling?: NullMode;
}

export function unstressedRestraint(drawn: Frame): UnstressedRestraint {
  const frame = drawn.members.some(({ cable }) => cable) ? withCablesAsBars(drawn) : drawn;
  const { nullModes, free } = restraintOf(frame);
  const spins = lathNullModes(frame);
  const toppling = spins.find(({ topples }) => topples);
  return {
    frame,
    free,
    toppling,
    nullModes: [...nullModes.filter(({ node }) => node < drawn.vertexOf.length), ...spins],
  };
}

/** The frame with each patch of a cable as a straight bar between ball joints. */
function withCablesAsBars(drawn: Frame): Frame {
  const frame = withBallJoints(drawn, ({ cable }) => cable !== undefined);
  const patches = frame.patches.map((patch): Patch => {
    if (!frame.members[patch.member].cable) return patch;
    const ends = [patch.startNode, patch.endNode].flatMap((node) => [...frame.vertices[frame.vertexOf[node]].point, 1]);
    return { ...patch, degree: 1, points: Float64Array.from(ends) };
  });
  return { ...frame, patches };
}

/** Whether every motion is resisted, with a margin: it must stay so when a little tension is taken from each rod. */
export function isHeld(equations: Equations, state: State): boolean {
  equations.evaluate(state, undefined, { stabilisation: -MARGIN * typicalForce(equations, state) });
  return equations.unstable === 0;
}

/** How many motions a state drives on, leaving out those that it merely does not resist. */
export function countBuckling(equations: Equations, state: State): number {
  equations.evaluate(state, undefined, { stabilisation: MARGIN * typicalForce(equations, state) });
  return equations.unstable;
}

export const hasSwung = ({ spans, nodesOf }: Mesh, from: State, to: State): boolean =>
  spans.some(
    ({ reference }, s) =>
      !reference.member.cable && norm(toRotationVector(turnBetween(from.pose, to.pose, nodesOf[s][0]))) > MOST_SWING,
  );
