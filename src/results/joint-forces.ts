import { fromRotationVector, rotate } from '../fem/pose';
import { add, addScaled, dot, norm, reject, scale, subtract, vectorAt, type Vec3 } from '../nurbs/vector';
import type { Field } from '../structure/field';
import {
  GROUND,
  isSupported,
  type Frame,
  type Joint,
  type JointSide,
  type NodeConstraint,
  type Vertex,
} from '../structure/frame';
import { groupBy } from '../structure/network/partition';
import { constraintGaps, openingOf } from './gaps';
import type { StateResult } from './schema';

/**
 * The multipliers of supports and joints. Each follows from the balance of the nodes that its rows hold, which is
 * as exact for a penalty of 1e18 as for a Lagrange row.
 */

export interface Applied {
  /** A force and a moment for each node. */
  nodes: Float64Array;
  /** For each support that moves, its translation and rotation. */
  settlements?: Map<number, number[]>;
}

const ends = new Float64Array(12);
const motion = new Float64Array(6);
const zero = (): Vec3 => [0, 0, 0];

/** For each held vertex, the patch ends on it: 2 × the patch, plus 1 for its end. */
const heldEnds = new WeakMap<Frame, Map<number, number[]>>();

function endsAtSupports(frame: Frame): Map<number, number[]> {
  let lists = heldEnds.get(frame);
  if (lists) return lists;
  lists = new Map(frame.supports.flatMap(({ vertices }) => vertices.map((vertex): [number, number[]] => [vertex, []])));
  for (let p = 0; p < frame.patches.length; p++) {
    lists.get(frame.vertexOf[frame.patches[p].startNode])?.push(2 * p);
    lists.get(frame.vertexOf[frame.patches[p].endNode])?.push(2 * p + 1);
  }
  heldEnds.set(frame, lists);
  return lists;
}

export function reactionsOf(frame: Frame, field: Field, applied: Applied): StateResult['reactions'] {
  const reactions = frame.supports.map(({ rule: support, name, label, point }): StateResult['reactions'][number] => {
    const [at, force, moment] = [add(point, frame.origin), zero(), zero()];
    return name === undefined ? { support, label, at, force, moment } : { support, name, label, at, force, moment };
  });
  const total = new Float64Array(6);
  for (const [vertex, patchEnds] of endsAtSupports(frame)) {
    total.fill(0);
    for (const end of patchEnds) {
      field.endForces(end >> 1, ends);
      for (let c = 0; c < 6; c++) total[c] += ends[6 * (end & 1) + c];
    }
    for (const node of frame.vertices[vertex].nodes)
      for (let c = 0; c < 6; c++) total[c] -= applied.nodes[6 * node + c];
    const constraints = frame.vertices[vertex].constraints.filter(({ to }) => to === GROUND);
    for (const part of [0, 3]) {
      const key = part === 0 ? 'force' : 'moment';
      for (const [support, share] of shareOut(constraints, part, vectorAt(total, part), field, applied)) {
        reactions[support][key] = add(reactions[support][key], share);
      }
    }
  }
  return reactions;
}

/**
 * Shares a vertex's reaction among its supports. Springs take what their motion gives, and the rest goes to the fixed
 * directions, each to the first support that holds it.
 */
function shareOut(
  constraints: NodeConstraint[],
  part: number,
  total: Vec3,
  field: Field,
  applied: Applied,
): [number, Vec3][] {
  const acting = constraints.filter(({ stiffness }) => stiffness[part] + stiffness[part + 1] + stiffness[part + 2] > 0);
  if (acting.every(({ support }) => support === acting[0].support))
    return acting.length > 0 ? [[acting[0].support!, total]] : [];
  const shares = acting
    .filter(({ role }) => role === 'spring')
    .map((constraint): [number, Vec3] => [constraint.support!, springForce(constraint, part, field, applied)]);
  let rest = shares.reduce((left, [, share]) => subtract(left, share), total);
  const fixed: { support: number; axis: Vec3; fresh: Vec3 }[] = [];
  for (const { support, axes, stiffness } of acting.filter(({ role }) => role === 'fix')) {
    axes.forEach((axis, k) => {
      const fresh = fixed.reduce((left, earlier) => reject(left, earlier.fresh), axis);
      if (stiffness[part + k] > 0 && norm(fresh) > 1e-9)
        fixed.push({ support: support!, axis, fresh: scale(fresh, 1 / norm(fresh)) });
    });
  }
  // Back substitution: only the last direction has any part along what it added to the others.
  for (const { support, axis, fresh } of fixed.reverse()) {
    const share = scale(axis, dot(rest, fresh) / dot(axis, fresh));
    shares.push([support, share]);
    rest = subtract(rest, share);
  }
  return shares;
}

/** The force (`part` 0) or the moment (3) of a spring support. */
function springForce(
  { node, axes, stiffness, support }: NodeConstraint,
  part: number,
  field: Field,
  { settlements }: Applied,
): Vec3 {
  field.nodeMotion(node, motion);
  settlements?.get(support!)?.forEach((value, c) => (motion[c] -= value));
  const stretch = vectorAt(motion, part);
  return axes.reduce((sum, axis, k) => addScaled(sum, axis, -stiffness[part + k] * dot(axis, stretch)), zero());
}

/**
 * What a joint exerts on a member is that member's end forces, less the loads that act on the member itself there.
 * A joint at a support takes the reaction, and every load there that names no member. Any other joint is no node of
 * its own: such loads act on its first member, so what it exerts on that one balances what it exerts on the others.
 */
export function couplingsOf(frame: Frame, field: Field, applied: Applied): StateResult['couplings'] {
  const couplings: StateResult['couplings'] = [];
  for (const joint of frame.joints.flatMap((item) => coupledParts(frame, item))) {
    const { sides, method } = joint;
    const vertex = frame.vertices[frame.vertexOf[sides[0].node]];
    const held = isSupported(vertex);
    const at = add(joint.point, frame.origin);
    const first = couplings.length;
    for (let i = 0; i < sides.length; i++) {
      const { name: member, label } = frame.members[sides[i].member];
      const coupling: Coupling = { at, member, method, force: [0, 0, 0], moment: [0, 0, 0], gap: 0, angle: 0 };
      if (label !== member) coupling.label = label;
      couplings.push(coupling);
      if (i === 0 && !held) continue;
      addEndForce(field, sides[i].patchBefore, 6, coupling);
      addEndForce(field, sides[i].patchAfter, 0, coupling);
      if (sides[i].node !== vertex.nodes[0]) addOwnNode(vertex, field, applied, joint, sides[i], coupling);
      if (held) continue;
      for (let c = 0; c < 3; c++) {
        couplings[first].force[c] -= coupling.force[c];
        couplings[first].moment[c] -= coupling.moment[c];
      }
    }
    if (held) dropFreeMoments(vertex, field, joint, couplings.slice(first));
  }
  return couplings;
}

/** Where members pass each other, only those of one group are coupled. */
function coupledParts({ vertexOf }: Frame, joint: Joint): Joint | Joint[] {
  if (joint.type !== 'none') return joint.seam ? [] : joint;
  const groups = [...groupBy(joint.sides, ({ node }) => vertexOf[node]).values()];
  return groups.filter((sides) => sides.length > 1).map((sides) => ({ ...joint, sides }));
}

type Coupling = StateResult['couplings'][number];

function addEndForce(field: Field, patch: number, at: number, { force, moment }: Coupling): void {
  if (patch < 0) return;
  field.endForces(patch, ends);
  for (let c = 0; c < 3; c++) {
    force[c] += ends[at + c];
    moment[c] += ends[at + 3 + c];
  }
}

/** The constraint by which a joint holds a node. The vertex's own node has none. */
const jointConstraint = ({ constraints }: Vertex, node: number): NodeConstraint | undefined =>
  constraints.find((constraint) => constraint.node === node && constraint.role === 'joint');

/** A member with a node of its own has a gap, and takes its own loads without the joint. */
function addOwnNode(
  vertex: Vertex,
  field: Field,
  applied: Applied,
  joint: Joint,
  side: JointSide,
  out: Coupling,
): void {
  const { node } = side;
  const own = jointConstraint(vertex, node);
  if (!own) return;
  if (joint.method === 'penalty') Object.assign(out, openingOf(own, constraintGaps(own, field)));
  if (joint.sides.find((other) => other.node === node) !== side) return;
  out.force = subtract(out.force, vectorAt(applied.nodes, 6 * node));
  out.moment = subtract(out.moment, vectorAt(applied.nodes, 6 * node + 3));
}

/** A member that turns freely in a ball or a hinge has any moment in that turn straight from the support or a load. */
function dropFreeMoments(vertex: Vertex, field: Field, { type, axis, sides }: Joint, couplings: Coupling[]): void {
  if (type !== 'ball' && type !== 'hinge') return;
  const leaderOf = (node: number): number => {
    const constraint = jointConstraint(vertex, node);
    return constraint && constraint.stiffness[3] > 0 ? leaderOf(constraint.to) : node;
  };
  field.nodeMotion(vertex.nodes[0], motion);
  const free = axis && (field.large ? rotate(fromRotationVector(vectorAt(motion, 3)), axis) : axis);
  for (const group of groupBy(sides.keys(), (side) => leaderOf(sides[side].node)).values()) {
    const coupling = couplings[group[0]];
    if (group.length === 1) coupling.moment = free ? reject(coupling.moment, free) : zero();
  }
}
