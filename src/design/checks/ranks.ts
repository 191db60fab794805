import type { Frame } from '../../structure/frame';
import type { CheckedStates } from './cases';

/** What a patch does for the frame. It holds nothing of a lower rank, so it cannot change how that is measured. */
export const RANK = { loaded: 0, unloaded: 1, limp: 2 } as const;

/** A force is negligible below this part of the largest in the frame, and a stiffness below this part of the largest. */
const LEAST_FORCE = 1e-5;
const LEAST_STIFFNESS = 1e-6;
/** A frame that moves as a rigid body has forces that are round-off: less than this part of EA·u/size. */
const ROUND_OFF = 1e-9;

const record = new Float64Array(12);
const sizeAt = (o: number): number => Math.abs(record[o]) + Math.abs(record[o + 1]) + Math.abs(record[o + 2]);

/** A patch is loaded if it passes force in any of the states. Otherwise it is unloaded, or limp if it could pass none. */
export function rankPatches(frame: Frame, { fields, cases }: CheckedStates): Uint8Array {
  const { patches, members, size } = frame;
  const stiffnesses = members.map(({ law }) => law.EA);
  const stiffest = stiffnesses.reduce((most, stiffness) => Math.max(most, stiffness), 0);
  const ranks = Uint8Array.from(patches, ({ member }) =>
    stiffnesses[member] < LEAST_STIFFNESS * stiffest ? RANK.limp : RANK.unloaded,
  );
  const forces = new Float64Array(patches.length);
  for (const [load, field] of fields.entries()) {
    if (!ranks.some((rank) => rank !== RANK.loaded)) break;
    if (!cases.some(({ factors }) => factors[load])) continue;
    let largest = 0;
    for (let p = 0; p < patches.length; p++) {
      field.endForces(p, record);
      forces[p] = sizeAt(0) + sizeAt(6) + (sizeAt(3) + sizeAt(9)) / size;
      largest = Math.max(largest, forces[p]);
    }
    let furthest = 0;
    for (let node = 0; node < frame.vertexOf.length; node++) {
      field.nodeMotion(node, record);
      furthest = Math.max(furthest, sizeAt(0));
    }
    for (let p = 0; p < patches.length; p++) {
      const least = LEAST_FORCE * largest + (ROUND_OFF * stiffnesses[patches[p].member] * furthest) / size;
      if (forces[p] > least) ranks[p] = RANK.loaded;
    }
  }
  return ranks;
}
