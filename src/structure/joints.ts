import { checkLimit } from '../messages/limits';
import { describeLength, describePoint, invalid, quote } from '../messages/problems';
import type { Warning } from '../messages/warning';
import { axesAbout, distance, GLOBAL_AXES, unit } from '../nurbs/vector';
import { addNode, addVertex, toWorld, type Draft } from './draft';
import { enforcementOf, type Enforcement } from './enforcement';
import { isSupported, pointOfNode, type Frame, type Joint, type JointSide } from './frame';
import type { Junction, Stop } from './network/junctions';
import { coversOf } from './network/network';
import { curvesNamed, locate, pointOf, type Spot } from './places';

/** The group of each member that a joint's `groups` names. */
type Groups = Map<number, number> | undefined;

/** Gives every junction its vertices, nodes and constraints. The sides' patches and fractions are filled in as members are cut. */
export function addJoints(draft: Draft): void {
  const { network, frame, model } = draft;
  const rules = ruleByJunction(draft);
  const groups = model.joints.map((_, rule) => groupByMember(draft, rule));
  network.junctions.forEach(({ point, stops }, junction) => {
    const root = addVertex(frame, point);
    if (stops.length > 1) frame.joints.push(jointOf(draft, stops, root, rules[junction], groups));
    for (const { index } of stops) draft.stopNodes[index] = draft.stopSides[index]?.node ?? root;
  });
  checkLimit('joints', frame.joints.length);
}

function jointOf(draft: Draft, stops: Stop[], root: number, rule: number, groups: Groups[]): Joint {
  const { frame, model } = draft;
  const given = rule < 0 ? undefined : model.joints[rule];
  const enforcement = enforcementOf(draft, given, stops);
  const joint: Joint = {
    point: pointOfNode(frame, root),
    type: given?.type ?? 'rigid',
    method: enforcement.method,
    seam: stops[0].centreLine === stops[stops.length - 1].centreLine,
    sides: sidesOf(draft, stops, root),
  };
  if (given) joint.rule = rule;
  if (given?.type === 'hinge') joint.axis = unit(given.axis ?? GLOBAL_AXES[frame.planeNormal!]);
  if (joint.type !== 'rigid' || joint.method !== 'lagrange')
    constrainSides(frame, joint, enforcement, given && groups[rule]);
  return joint;
}

/** A closed curve runs through its seam, so its two ends are one side. */
function closes({ network }: Draft, stops: Stop[], { centreLine, index }: Stop): Stop | undefined {
  const own = network.stops[centreLine];
  return index === own[own.length - 1].index && own[0].junction === stops[0].junction ? own[0] : undefined;
}

function sidesOf(draft: Draft, stops: Stop[], node: number): JointSide[] {
  const sides: JointSide[] = [];
  for (const stop of stops) {
    const start = closes(draft, stops, stop);
    if (!start) sides.push({ member: stop.centreLine, s: NaN, patchBefore: -1, patchAfter: -1, node });
    draft.stopSides[stop.index] = start ? draft.stopSides[start.index] : sides[sides.length - 1];
  }
  return sides;
}

/** Each side is joined rigidly to the first of its group, and each group's first to the joint's first by the joint's type. */
function constrainSides(frame: Frame, joint: Joint, enforcement: Enforcement, groups: Groups): void {
  const { type, axis, point, sides } = joint;
  const { method, translation: t, rotation: r } = enforcement;
  const root = sides[0].node;
  const leaders = new Map<number, number>();
  const constraint = (to: number, stiffness: number[], axes = GLOBAL_AXES): number => {
    const node = addNode(frame, to);
    frame.vertices[frame.vertexOf[to]].constraints.push({ node, to, axes, stiffness, role: 'joint' });
    return node;
  };
  sides.forEach((side, index) => {
    const group = type === 'rigid' ? 0 : (groups?.get(side.member) ?? -1 - index);
    const leader = leaders.get(group);
    if (leader !== undefined) side.node = method === 'lagrange' ? leader : constraint(leader, [t, t, t, r, r, r]);
    else if (index === 0) side.node = root;
    else if (type === 'none') side.node = addVertex(frame, point);
    else
      side.node = axis ? constraint(root, [t, t, t, 0, r, r], axesAbout(axis)) : constraint(root, [t, t, t, 0, 0, 0]);
    leaders.set(group, leader ?? side.node);
  });
}

/**
 * Members that a joint holds exactly share a node. One that is loaded by name gets its own, for its coupling's sake.
 * At a support so does the first, since loads on the vertex's own node go straight to the support.
 */
export function detachSide({ frame, network, stopNodes, stopSides }: Draft, { index, junction }: Stop): void {
  const { stops } = network.junctions[junction];
  const side = stopSides[index];
  const to = stopNodes[index];
  if (!side) return;
  const vertex = frame.vertices[frame.vertexOf[to]];
  const ownsNode = stopSides[stops.find((stop) => stopNodes[stop.index] === to)!.index] === side;
  if (ownsNode && !(to === vertex.nodes[0] && isSupported(vertex))) return;
  side.node = addNode(frame, to);
  const stiffness = new Array<number>(6).fill(Infinity);
  vertex.constraints.push({ node: side.node, to, axes: GLOBAL_AXES, stiffness, role: 'joint' });
  for (const stop of stops) if (stopSides[stop.index] === side) stopNodes[stop.index] = side.node;
}

function groupByMember(draft: Draft, rule: number): Groups {
  const { groups } = draft.model.joints[rule];
  if (!groups) return undefined;
  const byMember = new Map<number, number>();
  groups.forEach((names, group) => {
    const key = `joints[${rule}].groups[${group}]`;
    for (const name of names) {
      for (const curve of curvesNamed(draft, name, key)) {
        for (const { centreLine } of coversOf(draft.network, curve)) {
          if ((byMember.get(centreLine) ?? group) !== group)
            throw invalid(key, `${quote(name)} is in two groups. Keep it in one.`);
          byMember.set(centreLine, group);
        }
      }
    }
  });
  return byMember;
}

/** The last of the model's `joints` that applies at each junction, or −1. */
function ruleByJunction(draft: Draft): Int32Array {
  const { junctions } = draft.network;
  const rules = new Int32Array(junctions.length).fill(-1);
  const isJoint = ({ stops }: Junction): boolean =>
    stops.length > 2 || (stops.length === 2 && !closes(draft, stops, stops[1]));
  draft.model.joints.forEach(({ at }, rule) => {
    const key = `joints[${rule}].at`;
    const spots = locate(draft, at, key);
    const inSpan = spots.find(({ stop }) => !stop);
    const joints = spots.flatMap(({ stop }) => (stop && isJoint(junctions[stop.junction]) ? stop.junction : []));
    for (const junction of joints) rules[junction] = rule;
    if (joints.length > 0 && !inSpan) return;
    const { message, ...details } = describeNoJoint(draft, inSpan ?? spots[0], junctions.filter(isJoint));
    if (inSpan) throw invalid(key, message, details);
    draft.frame.warnings.push({ code: 'no-joint', message: `${key}: ${message}`, key, ...details });
  });
  return rules;
}

function describeNoJoint(draft: Draft, spot: Spot, joints: Junction[]): Pick<Warning, 'message' | 'at' | 'members'> {
  const point = pointOf(draft, spot);
  const at = toWorld(draft, point);
  const { label, id } = draft.frame.members[spot.centreLine];
  const gap = joints.reduce((least, joint) => Math.min(least, distance(joint.point, point)), Infinity);
  const nearest = gap < Infinity ? ` The nearest joint is ${describeLength(gap)} away.` : '';
  const mend = spot.stop
    ? 'To free the end of a member, use "release".'
    : 'For a hinge within a member, split its curve there.';
  const message = `no other member meets ${quote(label)} at ${describePoint(at)}, so there is no joint to change.${nearest} ${mend}`;
  return { message, at, members: [id] };
}
