import { fromRotationVector, leastTurn, NO_TURN, rotateAxes, toRotationVector, type Quaternion } from '../../fem/pose';
import { endPoint, startPoint } from '../../nurbs/curve';
import {
  add,
  cross,
  dot,
  GLOBAL_AXES,
  lerp,
  scale,
  subtract,
  vectorAt,
  type Axes,
  type Vec3,
} from '../../nurbs/vector';
import type { Frame, Member, Patch } from '../../structure/frame';
import { POINT, samplePatch, turnSection } from '../../structure/patch-point';

/** A patch as the geometrically exact rod sees it. */
export interface ReferenceGeometry {
  index: number;
  patch: Patch;
  member: Member;
  planeNormal?: number;
  /** From each end of the patch to its node's vertex. The rod runs from vertex to vertex, and shares these along it. */
  offsets: [Vec3, Vec3];
  /** For a member that was straight, the rotation vectors that take the kinks out of its ends. */
  unkink?: [Vec3, Vec3];
  /** The longest patch that it meets or shares a member with. */
  reach: number;
}

/** Below this angle, in radians, two patches are taken to join smoothly. */
const SMOOTH = 1e-6;

export function referencesOf(frame: Frame): ReferenceGeometry[] {
  const { vertices } = frame;
  const longestAtVertex = new Float64Array(vertices.length);
  const longestInMember = new Float64Array(frame.members.length);
  const verticesOf = (patch: Patch): number[] => [frame.vertexOf[patch.startNode], frame.vertexOf[patch.endNode]];
  for (const patch of frame.patches) {
    if (frame.members[patch.member].cable) continue;
    for (const vertex of verticesOf(patch)) longestAtVertex[vertex] = Math.max(longestAtVertex[vertex], patch.length);
    longestInMember[patch.member] = Math.max(longestInMember[patch.member], patch.length);
  }
  return frame.patches.map((patch, index) => {
    const [start, end] = verticesOf(patch);
    return {
      index,
      patch,
      member: frame.members[patch.member],
      planeNormal: frame.planeNormal,
      offsets: [subtract(vertices[start].point, startPoint(patch)), subtract(vertices[end].point, endPoint(patch))],
      unkink: kinksOf(frame, index),
      reach: Math.max(patch.length, longestAtVertex[start], longestAtVertex[end], longestInMember[patch.member]),
    };
  });
}

/** Each end turns half way to the tangent of the patch next to it in the same member. */
function kinksOf({ patches, members }: Frame, index: number): [Vec3, Vec3] | undefined {
  const patch = patches[index];
  if (!members[patch.member].restStraight || members[patch.member].cable) return undefined;
  const halfKink = (end: number, neighbour?: Patch): Vec3 => {
    if (neighbour?.member !== patch.member) return [0, 0, 0];
    const [tangent, y] = sectionAxes(patch, end);
    return scale(toRotationVector(leastTurn(tangent, sectionAxes(neighbour, 1 - end)[0], y)), 0.5);
  };
  const kinks: [Vec3, Vec3] = [halfKink(0, patches[index - 1]), halfKink(1, patches[index + 1])];
  return kinks.some((kink) => dot(kink, kink) > SMOOTH ** 2) ? kinks : undefined;
}

const axesOfPoint = (point: Float64Array): Axes => [
  vectorAt(point, POINT.tangent),
  vectorAt(point, POINT.y),
  vectorAt(point, POINT.z),
];

/** The section axes as drawn. */
export function sectionAxes(patch: Patch, xi: number, point = new Float64Array(POINT.size)): Axes {
  samplePatch(patch, xi, point);
  return axesOfPoint(point);
}

/** How far the rod's sections are turned from those drawn, before anything moves. */
export const unkinkAt = ({ unkink }: ReferenceGeometry, xi: number): Quaternion =>
  unkink ? fromRotationVector(lerp(unkink[0], unkink[1], xi)) : NO_TURN;

export interface ReferencePoint {
  position: Vec3;
  /** The tangent and the principal axes. In a plane frame the last is the plane's normal. */
  directors: Axes;
  /** The squared cosine between the last director and the principal z axis. */
  alignment: number;
  /** ds/dξ */
  speed: number;
  /** The NURBS denominator and its derivative by ξ. */
  weight: number;
  weightRate: number;
}

export function sampleReference(reference: ReferenceGeometry, xi: number, point: Float64Array): ReferencePoint {
  samplePatch(reference.patch, xi, point);
  turnSection(point, 0, reference.member.law.principalAngle);
  let directors = axesOfPoint(point);
  let alignment = 1;
  if (reference.planeNormal !== undefined) {
    const normal = GLOBAL_AXES[reference.planeNormal];
    alignment = dot(normal, directors[2]) ** 2;
    directors = [directors[0], cross(normal, directors[0]), normal];
  }
  return {
    position: add(vectorAt(point, POINT.position), lerp(reference.offsets[0], reference.offsets[1], xi)),
    directors: reference.unkink ? rotateAxes(unkinkAt(reference, xi), directors) : directors,
    alignment,
    speed: point[POINT.speed],
    weight: point[POINT.weight],
    weightRate: point[POINT.weight + 1],
  };
}
