import type { Constraint } from '../../fem/constraint';
import { groundNode, motionFreedoms, type Freedoms } from '../../fem/freedoms';
import { rotate, turnOf } from '../../fem/pose';
import { GROUND, type Frame, type NodeConstraint } from '../../structure/frame';
import type { NullMode } from '../../structure/rigid-parts';
import { addGapCurvature, gapOf } from './gaps';

/** A frame's joints, releases and supports, vertex by vertex. */
export const nodeConstraintsOf = ({ vertices }: Frame): NodeConstraint[] =>
  vertices.filter(({ constraints }) => constraints.length > 0).flatMap(({ constraints }) => constraints);

/** The six rows of a joint, a release or a support. It asks `freedoms` for those of its nodes, but for the ground's. */
export function jointConstraint(frame: Frame, constraint: NodeConstraint, freedoms?: Freedoms): Constraint {
  const { node, to, axes, stiffness, support = 0 } = constraint;
  const pair = { constraint, node, to: to === GROUND ? groundNode(frame, support) : to };
  for (const end of to === GROUND ? [node] : [to, node]) freedoms?.allOf(end);
  return {
    freedoms: motionFreedoms(pair.to).concat(motionFreedoms(node)),
    rows: stiffness.map((k, row) => {
      const { 0: x, 1: y, 2: z } = axes[row % 3];
      return {
        gradient: row < 3 ? [-x, -y, -z, 0, 0, 0, x, y, z, 0, 0, 0] : [0, 0, 0, -x, -y, -z, 0, 0, 0, x, y, z],
        stiffness: k,
      };
    }),
    gapOf: (row, before, after) => gapOf(pair, row, before, after),
    addCurvature: (row, pose, force, out, at) => addGapCurvature(pair, row, pose, force, out, at),
  };
}

/** One Lagrange row, about an axis that turns with its node. It stops that motion from wherever the node has got to. */
export function nullModeRestraint({ node, part, axis }: NullMode, freedoms: Freedoms): Constraint {
  return {
    freedoms: freedoms.allOf(node).slice(part, part + 3),
    rows: [{ gradient: axis, stiffness: Infinity }],
    gapOf: (_row, _before, pose) => ({ value: 0, gradient: rotate(turnOf(pose, node), axis) }),
  };
}
