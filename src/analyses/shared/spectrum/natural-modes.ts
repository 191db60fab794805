import { waveNumberAt } from '../../../elements/rod/resolution';
import { invalid, quote, unlessRefused, type BattenError } from '../../../messages/problems';
import type { Pencil } from '../../../solvers/eigen';
import { inertiaPerLength, totalMass } from '../../../structure/inertia';
import { jointsOf } from '../linear/joints';
import type { Run } from '../run/run';
import { warnOfIgnoredPrestress } from '../run/warnings';
import { factorsOf } from '../statics/statics';
import { convergeModes, type Found } from './converge';
import { prestressOf, warnOfMovingLoads, type Prestress } from './prestress';
import { isTaut, refuseSlackCables, tautFrame } from './taut';
import { restraintInMotion, roughValue, vibrationPencil } from './vibration';

/** With this part of its tension as its Euler load, bending raises a string's nth frequency by 0.0005 n² %. */
const EULER_SHARE = 1e-5;

/** (K + G) x = ω² M x, where G is the geometric stiffness of the preload and of taut cables, if there are any. */
export function naturalModes(run: Run, count: number, preload?: string): Found {
  const { frame } = run;
  totalMass(frame);
  if (frame.members.some(isTaut)) {
    if (isHeldTaut(run)) return tautModes(run, count, preload);
    warnOfIgnoredPrestress(run, frame.members.filter(isTaut));
  }
  if (preload === undefined) return modesAbout(run, count);
  const fault = `the preload "${preload}" is past buckling, so nothing vibrates about it. Lower it; a "buckling" analysis gives the limit.`;
  return modesAbout(run, count, prestressOf(run, preload), fault);
}

/** Whether every free motion of the frame as it is drawn is resisted by its cables' tension. */
function isHeldTaut(run: Run): boolean {
  if (restraintInMotion(run).free === 0) return true;
  const lowest = unlessRefused(() => tautModes({ ...run, warn: () => {} }, 1).modes[0].value) ?? 0;
  return lowest > 1e-6 * roughValue(run.frame);
}

function tautModes(run: Run, count: number, preload?: string): Found {
  const { frame, solve } = tautFrame(run, EULER_SHARE);
  const factors = factorsOf(run.frame, preload);
  if (preload !== undefined) warnOfMovingLoads(run, preload, factors);
  const prestress = solve(factors, 1);
  const under = preload === undefined ? 'the prestress' : `the prestress and ${quote(preload)}`;
  refuseSlackCables(frame, prestress, under);
  const fault = `the frame buckles under ${under}, so nothing vibrates about that state. Stiffen it, or pull less.`;
  return modesAbout({ ...run, frame }, count, prestress, fault);
}

/** `fault` is what to say if the prestress buckles the frame. */
function modesAbout(run: Run, count: number, prestress?: Prestress, fault = ''): Found {
  const { frame } = run;
  const { nullModes, free } = prestress ? { nullModes: [], free: 0 } : restraintInMotion(run);
  return convergeModes(run, {
    joints: prestress?.joints ?? jointsOf(run, nullModes),
    count,
    waveNumber(p, value): number {
      const patch = frame.patches[p];
      const member = frame.members[patch.member];
      if (member.isString) return Math.sqrt((value * inertiaPerLength(member, patch)[0]) / prestress!.pulls[p]);
      return waveNumberAt(frame, patch, Math.sqrt(value)) + (prestress?.waveNumber(p, 1) ?? 0);
    },
    pencilOn(discrete): Pencil {
      const pencil = vibrationPencil(discrete, discrete.system.stiffness(), discrete.system.mass(), free);
      if (!prestress) return pencil;
      const unstable = (): BattenError => invalid('analyses', fault);
      return { ...pencil, K: [...pencil.K, [prestress.geometricOn(discrete), 1]], unstable };
    },
  });
}
