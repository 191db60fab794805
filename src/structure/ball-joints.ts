import { GLOBAL_AXES } from '../nurbs/vector';

import type { Frame, Member } from './frame';

/** The frame with a ball joint at both ends of each patch of some members. The new nodes come last. */
export function withBallJoints(frame: Frame, isChosen: (member: Member) => boolean): Frame {
  const vertexOf = [...frame.vertexOf];
  const vertices = frame.vertices.map((vertex) => ({
    ...vertex,
    nodes: [...vertex.nodes],
    constraints: [...vertex.constraints],
  }));
  const ballOn = (to: number): number => {
    const node = vertexOf.push(vertexOf[to]) - 1;
    const stiffness = [Infinity, Infinity, Infinity, 0, 0, 0];
    vertices[vertexOf[to]].nodes.push(node);
    vertices[vertexOf[to]].constraints.push({ node, to, axes: GLOBAL_AXES, stiffness, role: 'joint' });
    return node;
  };
  const patches = frame.patches.map((patch) =>
    isChosen(frame.members[patch.member])
      ? { ...patch, startNode: ballOn(patch.startNode), endNode: ballOn(patch.endNode) }
      : patch,
  );
  return { ...frame, vertexOf, vertices, patches };
}
