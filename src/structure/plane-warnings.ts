import { describeNames } from '../messages/problems';
import type { Warning } from '../messages/warning';
import { axisAt } from './axes/stretch';
import type { Frame, Member, Patch } from './frame';
import { isInPlane } from './supports';

/** A principal axis within about 2° of the plane's normal, or stiffnesses within 1 %, bend in the plane. */
const SKEW = 0.07;
const UNEQUAL = 0.01;

/** What a plane frame silently takes otherwise than a space frame would. */
export function planeWarnings(frame: Frame): Warning[] {
  if (frame.planeNormal === undefined) return [];
  const warn = (code: string, patches: Patch[], describe: (names: string) => string): Warning[] => {
    const members = [...new Set(patches.map(({ member }) => frame.members[member]))];
    if (members.length === 0) return [];
    const message = describe(describeNames(members.map(({ label }) => label)));
    return [{ code, message, key: 'plane', members: members.map(({ id }) => id) }];
  };
  const idle = frame.patches.filter((patch) =>
    [patch.startNode, patch.endNode].some((end) => isIdleRelease(frame, end)),
  );
  const skew = frame.patches.filter((patch) => isSkew(patch, frame.members[patch.member], frame.planeNormal!));
  return [...warn('idle-release', idle, describeIdle), ...warn('skew-section', skew, describeSkew)];
}

const describeIdle = (names: string): string =>
  `A release of ${names} frees nothing in the plane, so that end is rigid. ` +
  'Releases are in section axes: for a hinge, release both "ry" and "rz".';

const describeSkew = (names: string): string =>
  `The section of ${names} has no principal axis square to the plane. It deflects as if it were braced sideways ` +
  'all along, and its forces leave out those of the bracing. If it is not braced, remove "plane".';

function isIdleRelease(frame: Frame, node: number): boolean {
  const { constraints } = frame.vertices[frame.vertexOf[node]];
  const release = constraints.find((item) => item.node === node && item.role === 'release');
  return !!release?.stiffness.every((k, freedom) => k === Infinity || !isInPlane(frame, release.axes, freedom));
}

function isSkew(patch: Patch, { section: { Iy, Iz, principalAngle } }: Member, normal: number): boolean {
  if (Math.abs(Iy - Iz) <= UNEQUAL * Iy) return false;
  return [0, 0.5, 1].some((xi) => {
    const angle = Math.atan2(axisAt(patch, xi, 'z')[normal], axisAt(patch, xi, 'y')[normal]);
    return Math.abs(Math.sin(2 * (angle - principalAngle))) > SKEW;
  });
}
