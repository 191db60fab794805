import type { Framework } from '../../../elements/registry';
import type { Matrix } from '../../../fem/block';
import { dot, norm, vectorAt } from '../../../nurbs/vector';
import { countBelow, type Pencil } from '../../../solvers/eigen';
import { masslessError } from '../../../solvers/errors';
import type { Frame } from '../../../structure/frame';
import { totalMass } from '../../../structure/inertia';
import { loadingOf } from '../../../structure/loading';
import type { NullMode, RigidPart } from '../../../structure/rigid-parts';
import type { Discrete } from '../linear/discrete';
import { countFreeMotions, findNullModes, heldParts, kinematicsOf } from '../mechanism/kinematics';

/**
 * The null modes of a structure that may move freely, and how many free motions they leave. A pin-ended bar's spin is none
 * of them, unless a torque drives it under these factors on the load cases. A bar in free flight has all six.
 */
export function restraintInMotion(
  framework: Framework,
  factors: number[] = [],
): { nullModes: NullMode[]; free: number } {
  const { frame } = framework;
  const kinematics = kinematicsOf(framework);
  const { parts, partOf } = kinematics.parts;
  const held = heldParts(kinematics);
  const { nodes: loads } = loadingOf(frame, factors);
  const torques = new Float64Array(parts.length);
  partOf.forEach((index, node) => {
    const [axis, moment] = [parts[index]?.axis, vectorAt(loads, 6 * node + 3)];
    if (axis && Math.abs(dot(axis, moment)) > 1e-6 * norm(moment)) torques[index] = 1;
  });
  const cannotSpin = ({ patches }: RigidPart): boolean =>
    patches.every((p) => frame.members[frame.patches[p].member].material.density === 0);
  const nullModes = findNullModes(kinematics, (part, index) => !torques[index] && (held(index) || cannotSpin(part)));
  return { nullModes, free: countFreeMotions(kinematics, nullModes) };
}

/** K x = ω² M x, for a structure with so many free motions. */
export function vibrationPencil(discrete: Discrete, K: Matrix, M: Matrix, free: number): Pencil {
  const pencil: Pencil = {
    system: discrete.system,
    K: [[K, 1]],
    B: M,
    sign: 1,
    shift: 0,
    free,
    unstable: masslessError,
  };
  return free === 0 ? pencil : { ...pencil, shift: shiftBelow(pencil, free, roughValue(discrete.frame)) };
}

/** Seen from a shift more than this many times its ω² away, a mode is hard to tell from the free motions. */
const FARTHEST = 100;

/** A shift below the free motions: as far as the softest true mode allows, and clear of the round-off in K. */
function shiftBelow(pencil: Pencil, free: number, rough: number): number {
  let shift = -rough;
  for (let tries = 0; tries < 10; tries++) {
    const nearer = shift / FARTHEST;
    if (countBelow(pencil, -nearer) <= free || countBelow(pencil, nearer / 10) > 0) break;
    shift = nearer;
  }
  return shift;
}

/** A rough ω² of the whole structure in bending. */
export function roughValue(frame: Frame): number {
  const bending = frame.members.reduce((sum, { law, length }) => sum + law.weakEI * length, 0);
  return (30 * bending) / (totalMass(frame) * frame.size ** 4);
}
