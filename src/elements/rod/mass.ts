import { addGram } from '../../linalg/packed';
import type { Member, Patch } from '../../structure/frame';
import { inertiaPerLength } from '../../structure/inertia';
import { POINT } from '../../structure/patch-point';
import type { RodMotion } from './motion';
import { motionRows } from './operator';
import type { Rod } from './rod';
import { rootAbout, SAMPLE } from './sample';
import { MOTION } from './theory';

/** The roots of `inertiaPerLength`, which is in the order of a rod's motions. */
export const inertiaOf = (member: Member, patch: Patch, { kind }: Rod): number[] =>
  inertiaPerLength(member, patch, kind.theory === 'timoshenko').map(Math.sqrt);

/**
 * Adds the consistent mass to a packed matrix over all of a rod's unknowns. `withoutSpin` leaves out the inertia of its mean twist:
 * where a null-mode restraint holds a bar's free spin, the bar then still twists as if both its ends were free.
 */
export function addRodMass(rod: Rod, inertia: readonly number[], withoutSpin: boolean, out: Float64Array): void {
  const n = rod.layout.size + 6;
  const count = 1 + (rod.kind.theory === 'timoshenko' ? MOTION.aboutZ : MOTION.aboutX);
  const rows = motionRows(rod, count, inertia);
  if (withoutSpin) removeMean(rod, rows, MOTION.aboutX * n, count * n, n);
  addGram(rows, rows, rows.length / n, n, out);
}

/** Takes the mean over the rod's length out of one row at each Gauss point. */
function removeMean({ samples, basis }: Rod, rows: Float64Array, first: number, step: number, n: number): void {
  const roots = basis.points.map((_, g) => samples[g * SAMPLE.size + SAMPLE.rootLength]);
  const length = roots.reduce((sum, root) => sum + root * root, 0);
  for (let i = first; i < first + n; i++) {
    const mean = roots.reduce((sum, root, g) => sum + root * rows[i + g * step], 0) / length;
    roots.forEach((root, g) => (rows[i + g * step] -= root * mean));
  }
}

/** Adds d'Alembert's force and moment per metre to the load at each Gauss point. */
export function addInertiaLoad(acceleration: RodMotion, inertia: readonly number[], load: Float64Array): void {
  const { rod } = acceleration;
  const { samples } = rod;
  const here = new Float64Array(6);
  for (let g = 0; g < rod.basis.points.length; g++) {
    const at = g * SAMPLE.size;
    acceleration.atSample(g, here);
    for (let c = 0; c < 3; c++) load[6 * g + c] -= inertia[c] ** 2 * here[c];
    for (let k = 0, axis = at + POINT.tangent; k < 3; k++, axis += 3) {
      const about = here[3] * samples[axis] + here[4] * samples[axis + 1] + here[5] * samples[axis + 2];
      const moment = rootAbout(samples, at, inertia, MOTION.aboutX + k) ** 2 * about;
      for (let c = 0; c < 3; c++) load[6 * g + 3 + c] -= moment * samples[axis + c];
    }
  }
}
