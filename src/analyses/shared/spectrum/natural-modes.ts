import { waveNumberAt } from '../../../elements/rod/resolution';
import { invalid, type BattenError } from '../../../messages/problems';
import type { Pencil } from '../../../solvers/eigen';
import { totalMass } from '../../../structure/inertia';
import { jointsOf } from '../linear/joints';
import type { Run } from '../run/run';
import { warnOfIgnoredPrestress } from '../run/warnings';
import { convergeModes, type Found } from './converge';
import { prestressOf } from './prestress';
import { isTaut } from './taut';
import { isHeldTaut, tautModes } from './taut-modes';
import { restraintInMotion, vibrationPencil } from './vibration';

/** (K + G) x = ω² M x, where G is the geometric stiffness of the preload, if there is one. */
export function naturalModes(run: Run, count: number, preload?: string): Found {
  const { frame } = run;
  totalMass(frame);
  if (frame.members.some(isTaut)) {
    if (isHeldTaut(run)) return tautModes(run, count, preload);
    warnOfIgnoredPrestress(run, frame.members.filter(isTaut));
  }
  const prestress = preload === undefined ? undefined : prestressOf(run, preload);
  const { nullModes, free } = restraintInMotion(run);
  return convergeModes(run, {
    joints: prestress?.joints ?? jointsOf(run, nullModes),
    count,
    waveNumber: (p, value) =>
      waveNumberAt(frame, frame.patches[p], Math.sqrt(value)) + (prestress?.waveNumber(p, 1) ?? 0),
    pencilOn(discrete): Pencil {
      const pencil = vibrationPencil(
        discrete,
        discrete.system.stiffness(),
        discrete.system.mass(),
        prestress ? 0 : free,
      );
      if (!prestress) return pencil;
      const unstable = (): BattenError =>
        invalid(
          'analyses',
          `the preload "${preload}" is past buckling, so nothing vibrates about it. Lower it; a "buckling" analysis gives the limit.`,
        );
      return { ...pencil, K: [...pencil.K, [prestress.geometricOn(discrete), 1]], unstable };
    },
  });
}
