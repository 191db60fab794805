import { waveNumberAt } from '../../../elements/rod/resolution';
import { BattenError, invalid, quote } from '../../../messages/problems';
import type { Pencil } from '../../../solvers/eigen';
import type { Run } from '../run/run';
import { caseNamed } from '../statics/statics';
import { convergeModes, type Found } from './converge';
import { warnOfMovingLoads } from './prestress';
import { isTaut, refuseSlackCables, tautFrame } from './taut';
import { restraintInMotion, roughValue, vibrationPencil } from './vibration';

/** With this part of its tension as its Euler load, bending raises a string's nth frequency by 0.0005 n² %. */
const EULER_SHARE = 1e-5;

/** Whether every free motion of the frame as it is drawn is resisted by its cables' tension. */
export function isHeldTaut(run: Run): boolean {
  if (restraintInMotion(run).free === 0) return true;
  try {
    const [{ value }] = tautModes({ ...run, warn: () => {} }, 1).modes;
    return value > 1e-6 * roughValue(run.frame);
  } catch (failure) {
    if (failure instanceof BattenError) return false;
    throw failure;
  }
}

/** (K + G) x = ω² M x, where G comes of the prestress and of any preload. */
export function tautModes(run: Run, count: number, preload?: string): Found {
  const { frame, joints, solve } = tautFrame(run, EULER_SHARE);
  const factors = preload === undefined ? run.frame.loadCases.map(() => 0) : caseNamed(frame, preload).factors;
  if (preload !== undefined) warnOfMovingLoads(run, preload, factors);
  const prestress = solve(factors, 1);
  const under = preload === undefined ? 'the prestress' : `the prestress and ${quote(preload)}`;
  refuseSlackCables(frame, prestress, under);
  const unstable = (): BattenError =>
    invalid(
      'analyses',
      `the frame buckles under ${under}, so nothing vibrates about that state. Stiffen it, or pull less.`,
    );
  return convergeModes(
    { ...run, frame },
    {
      joints,
      count,
      waveNumber(p, value): number {
        const patch = frame.patches[p];
        const member = frame.members[patch.member];
        if (!isTaut(member)) return waveNumberAt(frame, patch, Math.sqrt(value)) + prestress.waveNumber(p, 1);
        return Math.sqrt(
          (value * (member.section.A * member.material.density! + patch.addedMass)) / prestress.pulls[p],
        );
      },
      pencilOn(discrete): Pencil {
        const pencil = vibrationPencil(discrete, discrete.system.stiffness(), discrete.system.mass(), 0);
        return { ...pencil, K: [...pencil.K, [prestress.geometricOn(discrete), 1]], unstable };
      },
    },
  );
}
