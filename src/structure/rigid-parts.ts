import { GROUND, type Frame, type NodeConstraint } from './frame';
import { Partition } from './network/partition';
import { distance, norm, reject, subtract, unit, vectorAt, type Vec3 } from '../nurbs/vector';

/** Nodes and patches that are joined rigidly, and so move as one in any motion that strains nothing. */
export interface RigidPart {
  /** One of its nodes, at `centre`. */
  node: number;
  centre: Vec3;
  /** How far it reaches from there; 0 where it has no patch. */
  reach: number;
  patches: number[];
  /** Where it is one straight bar: its direction, and how far its points stray from that line. */
  axis?: Vec3;
  stray: number;
}

export interface Parts {
  parts: RigidPart[];
  /** Each node's part, or GROUND where it is clamped. */
  partOf: Int32Array;
  /** The constraints between different parts. */
  constraints: NodeConstraint[];
}

const UNSEEN = -2;

export function findParts(frame: Frame): Parts {
  const ground = frame.vertexOf.length;
  const sets = new Partition(ground + 1);
  const leaderOf = (node: number): number => sets.find(node === GROUND ? ground : node);
  const allConstraints: NodeConstraint[] = [];
  frame.vertices.forEach(({ constraints }) => constraints.length > 0 && allConstraints.push(...constraints));
  frame.patches.forEach(({ startNode, endNode }) => sets.join(startNode, endNode));
  for (const constraint of allConstraints)
    if (constraint.stiffness.every((k) => k > 0)) sets.join(constraint.node, leaderOf(constraint.to));

  const parts: RigidPart[] = [];
  const partOfLeader = new Int32Array(ground + 1).fill(UNSEEN);
  partOfLeader[leaderOf(GROUND)] = GROUND;
  const partOf = new Int32Array(ground);
  frame.vertexOf.forEach((vertex, node) => {
    const leader = sets.find(node);
    if (partOfLeader[leader] === UNSEEN) {
      partOfLeader[leader] =
        parts.push({ node, centre: frame.vertices[vertex].point, reach: 0, stray: 0, patches: [] }) - 1;
    }
    partOf[node] = partOfLeader[leader];
  });
  frame.patches.forEach(({ startNode }, p) => partOf[startNode] !== GROUND && parts[partOf[startNode]].patches.push(p));
  for (const part of parts) measure(frame, part);
  return { parts, partOf, constraints: allConstraints.filter(({ node, to }) => leaderOf(node) !== leaderOf(to)) };
}

function measure(frame: Frame, part: RigidPart): void {
  const { centre } = part;
  let farthest = centre;
  let most = 0;
  const reachFor = (node: number): void => {
    const { point } = frame.vertices[frame.vertexOf[node]];
    const squared = (point[0] - centre[0]) ** 2 + (point[1] - centre[1]) ** 2 + (point[2] - centre[2]) ** 2;
    if (squared <= most) return;
    most = squared;
    farthest = point;
  };
  part.patches.forEach((p) => {
    reachFor(frame.patches[p].startNode);
    reachFor(frame.patches[p].endNode);
  });
  part.reach = distance(farthest, centre);
  if (part.reach === 0) return;
  const axis = unit(subtract(farthest, part.centre));
  // An end may lie a tolerance from its vertex, and so may the vertex that the axis runs through.
  const allowed = Math.max(Math.min(2 * frame.tolerance, 0.01 * part.reach), 1e-6 * part.reach);
  const isStraight = part.patches.every((p) => {
    const { points } = frame.patches[p];
    for (let i = 0; i < points.length; i += 4) {
      part.stray = Math.max(part.stray, norm(reject(subtract(vectorAt(points, i), part.centre), axis)));
    }
    return part.stray <= allowed;
  });
  if (isStraight) part.axis = axis;
}

/** Where the three translations or the three rotations start among a node's six motions. */
export type Part = 0 | 3;

/** A motion that moves no member, and that a restraint holds still: a bar's spin, or the rotation of a ball joint itself. */
export interface NullMode {
  node: number;
  part: Part;
  axis: Vec3;
  /** The bar that would spin, or the node alone. */
  rigid: RigidPart;
  /** The frame's bars that are straight from joint to joint only within the tolerance. All null modes share this list. */
  crooked: RigidPart[];
}
