import type { Frame } from '../../../structure/frame';
import type { Field } from '../../../structure/field';
import { maxDisplacement } from '../../../results/state';
import type { Basis } from '../../../elements/rod/basis';
import type { Run } from '../run/run';
import { discretise, responseOf, type Discrete } from '../linear/discrete';
import { LinearField } from '../../../elements/rod/field';
import type { Freedoms } from '../linear/freedoms';
import {
  basisWith,
  fixedBases,
  functionsForWaves,
  MOST_FUNCTIONS,
  startingBases,
} from '../../../elements/rod/resolution';
import { carryOver } from './carry';
import { confirmModes, lowestModes, vectorsOf, type Mode, type Pencil } from '../../../solvers/eigen';

export interface Spectrum {
  freedoms: Freedoms;
  count: number;
  pencilOn(discrete: Discrete): Pencil;
  /** The wave number, in radians per metre, of a mode with this eigenvalue on a patch. */
  waveNumber(patch: number, value: number): number;
}

const SETTLED = 1e-4;
const MOST_ROUNDS = 12;
const UNSETTLED =
  'The modes were still changing at the finest basis, so the highest are rough. Ask for fewer, or split long members.';

export interface Found {
  pencil: Pencil;
  modes: Mode[];
}

/** The lowest modes, on bases that are refined until no eigenvalue changes by more than 1e-4. */
export function convergeModes(run: Run, spectrum: Spectrum): Found {
  const { frame, model } = run;
  const { freedoms, count } = spectrum;
  const fixed = fixedBases(model, frame);
  const share = Math.min(40, 5 + Math.floor(count / frame.patches.length));
  let bases =
    fixed ?? startingBases(frame, 1e-2).map((basis, p) => basisWith(frame.patches[p], Math.max(basis.size, share)));
  let before: Found | undefined;
  for (let round = 1; ; round++) {
    const discrete = discretise(run, freedoms, bases, before?.pencil.discrete.pattern);
    const pencil = spectrum.pencilOn(discrete);
    const start = before && carryOver(before.pencil.discrete, discrete, vectorsOf(before.modes));
    let modes = lowestModes(run, pencil, count, { start });
    const highest = modes.at(-1)?.value ?? 0;
    const wanted = frame.patches.map((patch, p) => functionsForWaves(patch, spectrum.waveNumber(p, highest)));
    const isFine = bases.every(({ size }, p) => size >= Math.min(wanted[p], MOST_FUNCTIONS));
    const isSettled = (): boolean => isFine && largestChange(before?.modes, modes) < SETTLED;
    const isLast = fixed || round === MOST_ROUNDS || bases.every(({ size }) => size >= MOST_FUNCTIONS);
    // A mode that the count turns up is new, and unsettles them again.
    if (isLast || isSettled()) modes = confirmModes(run, pencil, modes, count);
    if (isLast && !fixed && !isSettled()) run.warn({ code: 'modes-unsettled', message: UNSETTLED });
    if (isLast || isSettled()) return { pencil, modes };
    [bases, before] = [refine(frame, bases, wanted), { pencil, modes }];
  }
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

/** A mode's shape, with a largest displacement of 1 m. One of twist alone is scaled to move a section's edge so far. */
export function shapeOf(discrete: Discrete, vector: Float64Array): Field {
  const { frame } = discrete;
  const response = responseOf(discrete, vector);
  const field = (): Field => new LinearField(frame, discrete, response, { lump: (_, out) => void out.fill(0) });
  const moved = maxDisplacement(frame, field()).value;
  const twisted = largestTwist(frame, field());
  const size = moved > 1e-4 * twisted ? moved : twisted;
  for (const values of [response.nodes, response.local]) for (let i = 0; i < values.length; i++) values[i] /= size || 1;
  return field();
}

function largestTwist({ members, patches }: Frame, field: Field): number {
  const motion = new Float64Array(6);
  let largest = 0;
  for (let p = 0; p < patches.length; p += Math.ceil(patches.length / 200)) {
    for (const xi of [0.21, 0.5, 1]) {
      field.motion(p, xi, motion);
      largest = Math.max(
        largest,
        Math.hypot(motion[3], motion[4], motion[5]) * members[patches[p].member].section.depth,
      );
    }
  }
  return largest;
}
