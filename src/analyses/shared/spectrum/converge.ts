import type { Basis } from '../../../elements/rod/basis';
import {
  basisWith,
  fixedBases,
  functionsForWaves,
  MOST_FUNCTIONS,
  startingBases,
} from '../../../elements/rod/resolution';
import { adapt } from '../../../solvers/adapt';
import { confirmModes, lowestModes, vectorsOf, type Mode, type Pencil } from '../../../solvers/eigen';
import type { Frame } from '../../../structure/frame';
import { discretise, type Discrete } from '../linear/discrete';
import type { Joints } from '../linear/joints';
import type { Run } from '../run/run';
import { carryOver } from './carry';

export interface Spectrum {
  joints: Joints;
  count: number;
  pencilOn(discrete: Discrete): Pencil;
  /** The wave number, in radians per metre, of a mode with this eigenvalue on a patch. */
  waveNumber(patch: number, value: number): number;
}

const SETTLED = 1e-4;
const UNSETTLED =
  'The modes were still changing at the finest basis, so the highest are rough. Ask for fewer, or split long members.';

export interface Found {
  discrete: Discrete;
  pencil: Pencil;
  modes: Mode[];
}

/** The lowest modes, on bases that are refined until no eigenvalue changes by more than 1e-4. */
export function convergeModes(run: Run, spectrum: Spectrum): Found {
  const { frame, model } = run;
  const { joints, count } = spectrum;
  const fixed = fixedBases(model, frame);
  const share = Math.min(40, 5 + Math.floor(count / frame.patches.length));
  const first =
    fixed ?? startingBases(frame, 1e-2).map((basis, p) => basisWith(frame.patches[p], Math.max(basis.size, share)));
  return adapt<Basis[], Found & { wanted?: number[] }>(first, {
    solve(bases, before, isLastRound) {
      const discrete = discretise(run, joints, bases, before?.discrete.system.ordering);
      const pencil = spectrum.pencilOn(discrete);
      const start = before && carryOver(before.discrete, discrete, vectorsOf(before.modes));
      let modes = lowestModes(run, pencil, count, { start });
      const highest = modes.at(-1)?.value ?? 0;
      const wanted = frame.patches.map((patch, p) => functionsForWaves(patch, spectrum.waveNumber(p, highest)));
      const isFine = bases.every(({ size }, p) => size >= Math.min(wanted[p], MOST_FUNCTIONS));
      const isSettled = (): boolean => isFine && largestChange(before?.modes, modes) < SETTLED;
      const isLast = fixed || isLastRound || bases.every(({ size }) => size >= MOST_FUNCTIONS);
      // A mode that the count turns up is new, and unsettles them again.
      if (isLast || isSettled()) modes = confirmModes(run, pencil, modes, count);
      if (isLast && !fixed && !isSettled()) run.warn({ code: 'modes-unsettled', message: UNSETTLED });
      return { discrete, pencil, modes, wanted: isLast || isSettled() ? undefined : wanted };
    },
    refine: (bases, { wanted }) => wanted && refine(frame, bases, wanted),
  });
}

/** A coarse basis overrates the highest mode, and with it the need, so no patch more than doubles. */
function refine({ patches }: Frame, bases: Basis[], wanted: number[]): Basis[] {
  return bases.map(({ size }, p) => {
    const functions = Math.max(Math.min(wanted[p], 2 * size), size + Math.max(2, Math.floor(size / 5)));
    return basisWith(patches[p], Math.min(functions, MOST_FUNCTIONS));
  });
}

function largestChange(before: Mode[] | undefined, after: Mode[]): number {
  if (before?.length !== after.length) return Infinity;
  return Math.max(0, ...after.map(({ value }, i) => (value > 0 ? Math.abs(before[i].value / value - 1) : 0)));
}
