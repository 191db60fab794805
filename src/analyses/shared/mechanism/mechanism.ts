import type { Framework } from '../../../elements/registry';
import { significant, toDecimals } from '../../../messages/numbers';
import { BattenError, describeLength, describeNames, describePoint } from '../../../messages/problems';
import { uniformKnots } from '../../../nurbs/curve';
import { bezierPoint } from '../../../nurbs/evaluate';
import {
  add,
  addScaled,
  cross,
  dot,
  GLOBAL_AXES,
  norm,
  reject,
  scale,
  subtract,
  unit,
  vectorAt,
  type Vec3,
} from '../../../nurbs/vector';
import { maxDisplacement } from '../../../results/state';
import type { Field } from '../../../structure/field';
import { GROUND, pointOfNode, type Frame, type NearMiss } from '../../../structure/frame';
import { nearestGap } from '../../../structure/gaps';
import type { NullMode } from '../../../structure/rigid-parts';
import type { Run } from '../run/run';
import { findFreeMotion, findNullModes, kinematicsOf, type FreeMotion } from './kinematics';
import { fitsPlane, planeName } from './plane-advice';

export interface Restraint {
  /** The harmless motions, which a static solve must hold. */
  nullModes: NullMode[];
  /** A motion of members that nothing resists. */
  free?: FreeMotion;
}

export function restraintOf(framework: Framework): Restraint {
  const kinematics = kinematicsOf(framework);
  const nullModes = findNullModes(kinematics, () => true);
  return { nullModes, free: findFreeMotion(kinematics, nullModes) };
}

/** The error that names a mechanism's members and their motion. The motion is left as the run's last shape. */
export function mechanismError(run: Run, free: FreeMotion): BattenError {
  const { frame } = run;
  const largest = maxDisplacement(frame, fieldOf(frame, free, 1)).value;
  run.addShape({ name: 'Mechanism', kind: 'mode', field: fieldOf(frame, free, 1 / (largest || 1)) });
  const moving = free.parts.parts
    .map((part, index) => ({ part, ...free.motions[index] }))
    .map((item) => ({ ...item, travel: norm(item.translation) + norm(item.rotation) * item.part.reach }))
    .filter(({ part }) => part.patches.length > 0)
    .sort((a, b) => b.travel - a.travel)
    .filter(({ travel }, _, [most]) => travel > 1e-3 * most.travel);
  const members = [...new Set(moving.flatMap(({ part }) => part.patches.map((p) => frame.patches[p].member)))];
  const gap = nearestGap(frame, members);
  const isNear = gap && gap.gap < 0.05 * Math.max(frame.members[gap.member].length, frame.members[gap.other].length);
  const names = describeNames(members.map((m) => frame.members[m].label));
  const details = { members: members.map((m) => frame.members[m].id), at: frame.origin };
  if (moving.length === 0) return new BattenError('mechanism', 'A joint is free to move. Remove a release there.');
  const [{ part, translation, rotation }] = moving;
  const isHeld = free.parts.constraints.some(({ node, to }) =>
    [node, to].some((end) => end !== GROUND && free.parts.parts[free.parts.partOf[end]] === part),
  );
  const how = isHeld
    ? `can ${describeMotion(add(part.centre, frame.origin), translation, rotation, frame.size)} without strain`
    : `${members.length > 1 ? 'are' : 'is'} held by no support and joined to nothing that is`;
  const mend = isNear ? describeGap(frame, gap) : generalMend(frame, free);
  return new BattenError('mechanism', `The structure is a mechanism: ${names} ${how}. ${mend}`, {
    ...details,
    at: add(isNear ? gap.point : part.centre, frame.origin),
    ...(isNear && { mend: { tolerance: toleranceFor(gap) } }),
  });
}

const toleranceFor = ({ gap }: NearMiss): number => significant(1.15 * gap, 2);

function describeGap(frame: Frame, miss: NearMiss): string {
  const [name, other] = [frame.members[miss.member].label, frame.members[miss.other].label];
  const place = describePoint(add(miss.point, frame.origin));
  return (
    `"${name}" stops ${describeLength(miss.gap)} short of "${other}" at ${place}. ` +
    `Close that gap in the drawing, or raise "tolerance" to ${describeLength(toleranceFor(miss))}.`
  );
}

function generalMend(frame: Frame, { motions }: FreeMotion): string {
  if (frame.supports.length === 0) return 'Add supports.';
  const flat = [0, 1, 2].find(
    (c) =>
      fitsPlane(frame, c) &&
      motions.every(
        ({ translation, rotation }) =>
          Math.abs(rotation[c]) * frame.size + norm(reject(translation, GLOBAL_AXES[c])) < 1e-6,
      ),
  );
  const plane = flat === undefined ? '' : ` If it is meant as a plane frame, set "plane" to "${planeName(flat)}".`;
  return `Add a support or a brace, or make a joint or a released end rigid.${plane}`;
}

function describeMotion(centre: Vec3, translation: Vec3, rotation: Vec3, size: number): string {
  if (norm(rotation) * size < 1e-3 * norm(translation)) return `slide along ${describeDirection(translation)}`;
  const onAxis = addScaled(centre, cross(rotation, translation), 1 / dot(rotation, rotation));
  return `turn about ${describeDirection(rotation)} through ${describePoint(onAxis)}`;
}

function describeDirection(vector: Vec3): string {
  const direction = unit(vector);
  const axis = direction.findIndex((value) => Math.abs(value) > 0.9995);
  return axis >= 0 ? 'XYZ'[axis] : `the direction [${direction.map((value) => toDecimals(value, 2)).join(', ')}]`;
}

function fieldOf(frame: Frame, { parts, motions }: FreeMotion, size: number): Field {
  const move = (node: number, point: Vec3): number[] => {
    const index = parts.partOf[node];
    if (index === GROUND) return [0, 0, 0, 0, 0, 0];
    const { translation, rotation } = motions[index];
    const displacement = add(translation, cross(rotation, subtract(point, parts.parts[index].centre)));
    return [...scale(displacement, size), ...scale(rotation, size)];
  };
  return {
    motion: (p, xi, out) => out.set(move(frame.patches[p].startNode, bezierPoint(frame.patches[p], xi))),
    forces: (_p, _xi, out) => void out.fill(0, 0, 6),
    endForces: (_p, out) => void out.fill(0, 0, 12),
    nodeMotion: (node, out) => out.set(move(node, pointOfNode(frame, node))),
    deformed(p, factor) {
      const { degree, points, startNode } = frame.patches[p];
      const moved = points.map((value, i) =>
        i % 4 === 3 ? value : value + factor * move(startNode, vectorAt(points, i - (i % 4)))[i % 4],
      );
      return { degree, points: moved, knots: uniformKnots(degree + 1, degree) };
    },
  };
}

/** `load` is how the message names what drives the motion. */
export function drivenError(frame: Frame, { node, part, axis, rigid }: NullMode, load: string): BattenError {
  const at = add(pointOfNode(frame, node), frame.origin);
  const isThere = (end: number): boolean => frame.vertexOf[end] === frame.vertexOf[node];
  const patch =
    frame.patches[rigid.patches[0]] ?? frame.patches.find((p) => isThere(p.startNode) || isThere(p.endNode));
  const { label, id } = frame.members[patch.member];
  const what =
    rigid.patches.length > 0
      ? `"${label}" can spin about its own axis`
      : `the joint of "${label}" at ${describePoint(at)} can ${part === 0 ? 'slide along' : 'turn about'} ${describeDirection(axis)}`;
  const message =
    `The structure is a mechanism: ${what}, and ${load} drives that motion. ` +
    'Hold that freedom with a support, or remove a release or a ball joint there.';
  return new BattenError('mechanism', message, { at, members: [id] });
}
