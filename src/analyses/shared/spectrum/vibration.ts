import { BattenError } from '../../../messages/problems';
import { dot, norm, vectorAt } from '../../../nurbs/vector';
import { countBelow, type Pencil } from '../../../solvers/eigen';
import type { Frame } from '../../../structure/frame';
import { totalMass } from '../../../structure/inertia';
import { loadingOf } from '../../../structure/loading';
import type { Discrete } from '../linear/discrete';
import type { StructureMatrix } from '../linear/matrices';
import { countFreeMotions, findNullModes, isHeld, kinematicsOf, type NullMode } from '../mechanism/kinematics';
import type { RigidPart } from '../mechanism/parts';

/**
 * The pins of a structure that may move freely, and how many free motions they leave. A pin-ended bar's spin is none
 * of them, unless a torque drives it under these factors on the load cases. A bar in free flight has all six.
 */
export function restraintInMotion(frame: Frame, factors: number[] = []): { nullModes: NullMode[]; free: number } {
  const kinematics = kinematicsOf(frame);
  const { parts, partOf } = kinematics.parts;
  const held = isHeld(kinematics);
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
export function vibrationPencil(discrete: Discrete, K: StructureMatrix, M: StructureMatrix, free: number): Pencil {
  const pencil: Pencil = { discrete, K: [[K, 1]], B: M, sign: 1, shift: 0, free, unstable: masslessError };
  return free === 0 ? pencil : { ...pencil, shift: shiftBelow(pencil, free) };
}

export const masslessError = (): BattenError =>
  new BattenError(
    'mechanism',
    'A part of the structure is free to move and has no mass. Hold it, or give it a density.',
  );

/** Seen from a shift more than this many times its ω² away, a mode is hard to tell from the free motions. */
const FARTHEST = 100;

/** A shift below the free motions: as far as the softest true mode allows, and clear of the round-off in K. */
function shiftBelow(pencil: Pencil, free: number): number {
  let shift = -roughValue(pencil.discrete.frame);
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
