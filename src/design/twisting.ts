import type { SectionShape } from '../model/schema/sections';
import { endPoint, startPoint } from '../nurbs/curve';
import { dot, GLOBAL_AXES, subtract, unit, type Vec3 } from '../nurbs/vector';
import type { MemberCheck } from '../results/check-schema';
import { STRAIN } from '../sections/law';
import { GROUND, patchesOf, type Frame, type JointSide, type Member } from '../structure/frame';
import type { CheckedStates } from './checks/cases';
import { largestOver } from './extremes';
import { advise, describeMembers, idsOf, type Judging } from './reason';
import { HIGHEST_FACTOR, requiredFactor } from './stability';

const OFF_CENTRE: SectionShape['shape'][] = ['angle', 'T', 'channel'];

/**
 * An upper bound on the part of its torsional stiffness that a section loses by Wagner's term, (N r₀² + M β)/GJ. The
 * shear centre lies within half the section's larger size of the centroid, and β is within that size.
 */
function twistDemand({ section, law }: Member, [N, , , , My, Mz]: Float64Array): number {
  const { A, Iy, Iz, width, depth } = section;
  const size = Math.max(width, depth);
  // A channel is symmetric about its y, so My has no Wagner term; nor has Mz in a T.
  const moment = { channel: Math.abs(Mz), T: Math.abs(My) }[section.shape.shape as string] ?? Math.hypot(My, Mz);
  return (-N * ((Iy + Iz) / A + (size / 2) ** 2) + moment * size) / law.GJ;
}

/** (GJ + π² E Iw/L²)/r₀², with Iw = Iz h²/4. */
function twistingLoad({ section: { A, Iy, Iz, depth }, law }: Member, length: number): number {
  return (law.GJ + ((Math.PI / length) ** 2 * law.stiffness[STRAIN.bendZ] * (0.95 * depth) ** 2) / 4) / ((Iy + Iz) / A);
}

/** The vertices where a member may be braced, and for each node the axes about which something else resists its rotation. */
interface TwistRestraints {
  braced: Set<number>;
  axes: Map<number, Vec3[]>;
}

function twistRestraintsOf({ vertices, vertexOf, joints, patches }: Frame): TwistRestraints {
  const isReleased = ({ node, patchBefore, patchAfter }: JointSide): boolean =>
    patches[patchBefore]?.endNode !== node && patches[patchAfter]?.startNode !== node;
  const restraints: TwistRestraints = { braced: new Set(), axes: new Map() };
  const hold = (node: number, axes: readonly Vec3[]): void =>
    void restraints.axes.set(node, [...(restraints.axes.get(node) ?? []), ...axes]);
  for (const { node, to, axes, stiffness } of vertices.flatMap(({ constraints }) => constraints)) {
    restraints.braced.add(vertexOf[node]);
    const held = axes.filter((_, k) => stiffness[3 + k] > 0);
    for (const end of to === GROUND ? [node] : [node, to]) hold(end, held);
  }
  for (const { sides } of joints) {
    for (const side of sides) {
      const isRigid = (other: JointSide): boolean => other !== side && other.node === side.node && !isReleased(other);
      if (sides.some(isRigid)) hold(side.node, GLOBAL_AXES);
    }
  }
  return restraints;
}

/**
 * The longest stretch of a member that is braced on the way but is free to twist, or 0. Anywhere else an I-section
 * bends sideways before it twists.
 */
function freeToTwist(frame: Frame, member: Member, { braced, axes }: TwistRestraints): number {
  let [longest, length, isBraced] = [0, 0, false];
  patchesOf(frame, member).forEach((patch) => {
    const [{ endNode }, chord] = [patch, unit(subtract(endPoint(patch), startPoint(patch)))];
    length += patch.length;
    if (isBraced) longest = Math.max(longest, length);
    if (axes.get(endNode)?.some((axis) => Math.abs(dot(axis, chord)) > 0.3)) [length, isBraced] = [0, false];
    else isBraced ||= braced.has(frame.vertexOf[endNode]);
  });
  return longest;
}

/**
 * The rod has no mode of twist under compression. With the shear centre off the centroid, twist and bending also buckle
 * together, at a load that it overrates.
 */
export function judgeTwisting(
  judging: Judging,
  states: CheckedStates,
  checks: readonly MemberCheck[],
  factor = HIGHEST_FACTOR,
): void {
  const { frame, model } = judging;
  if (frame.planeNormal !== undefined) return;
  let found: TwistRestraints | undefined;
  const restraints = (): TwistRestraints => (found ??= twistRestraintsOf(frame));
  const prone = frame.members.filter((member, m) => {
    const { utilisation } = checks[m];
    if (member.cable || !utilisation) return false;
    if (member.section.shape.shape === 'I') {
      const load = twistingLoad(member, freeToTwist(frame, member, restraints()));
      return (
        load < Infinity && load < requiredFactor(model, utilisation.value) * largestOver(states, member, ([N]) => -N)
      );
    }
    if (!OFF_CENTRE.includes(member.section.shape.shape)) return false;
    const lost = largestOver(states, member, (forces) => twistDemand(member, forces));
    // Dunkerley's sum is a lower bound on the factor with both effects together.
    return lost * HIGHEST_FACTOR > 0.1 && 1 / (1 / factor + lost) < requiredFactor(model, utilisation.value);
  });
  if (prone.length === 0) return;
  const finding = `${describeMembers(prone)} may buckle by twisting, as open sections do. That mode is not checked.`;
  const advice = 'Hold it against twisting, choose a thicker or a closed section, or check it by hand.';
  judging.warn({ code: 'unchecked', ...advise(judging, finding, advice), members: idsOf(prone) });
}
