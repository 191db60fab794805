import type { Matrix, MatrixSum } from '../fem/block';
import { withFactor } from '../fem/factor';
import type { System } from '../fem/system';
import { largestEigenpairs, type Eigenproblem } from '../linalg/eigen';
import { dotProduct } from '../linalg/vector';
import { BattenError } from '../messages/problems';
import type { Warning } from '../messages/warning';

/** K x = λ·sign·B x. For vibration B is the mass; for buckling it is the geometric stiffness, and the sign is −1. */
export interface Pencil {
  system: System;
  K: MatrixSum;
  B: Matrix;
  sign: 1 | -1;
  /** Below every eigenvalue that is wanted, and such that K − shift·sign·B is positive definite. */
  shift: number;
  /** How many free motions there are. They are the lowest modes, and their eigenvalue is exactly 0. */
  free?: number;
  /** How many modes there are, where that is known. */
  available?: number;
  /** The refusal for when K − shift·B is not positive definite. */
  unstable(): BattenError;
}

/** Who is told how a search goes. `report` may throw to stop it. */
export interface Monitor {
  report(progress: { message: string }): void;
  warn(warning: Warning): void;
}

export interface Mode {
  value: number;
  /** Of unit length in the mass, for vibration. */
  vector: Float64Array;
}

export const vectorsOf = (modes: Mode[]): Float64Array[] => modes.map(({ vector }) => vector);

const shifted = ({ K, B, sign }: Pencil, shift: number): MatrixSum => (shift === 0 ? K : [...K, [B, -sign * shift]]);

function times({ system }: Pencil, sum: MatrixSum, x: Float64Array, out: Float64Array): Float64Array {
  for (const [matrix, weight] of sum) system.multiply(matrix, x, out, weight);
  return out;
}

/** A mode moves no support, whatever a starting vector holds there. */
function held({ system }: Pencil, x: Float64Array, inPlace = false): Float64Array {
  const { count, size } = system.transformation;
  if (size === count) return x;
  const copy = inPlace ? x : x.slice();
  for (const vector of system.vectorsIn(copy)) vector.fill(0, count, size);
  return copy;
}

/** Modes to leave out of a search, and guesses at those that it is for. */
type Hints = Pick<Eigenproblem, 'known' | 'start'>;

/** The largest eigenpairs of (K − shift·B)⁻¹B, in ascending order of their Rayleigh quotients. */
function search(run: Monitor, pencil: Pencil, count: number, hints: Hints): Mode[] {
  const { system, K, B, sign, shift } = pencil;
  const metric: MatrixSum = sign > 0 ? [[B, 1]] : shifted(pencil, shift);
  const { vectors, converged } = withFactor(system, shifted(pencil, shift), (factors) => {
    if (!factors.isDefinite) throw pencil.unstable();
    return largestEigenpairs({
      ...hints,
      size: system.size,
      count,
      apply(x, out, _, images): void {
        if (images && sign > 0) out.set(images);
        else times(pencil, [[B, sign]], held(pencil, x), out);
        factors.solve(out);
      },
      inner: (x, out) => void held(pencil, times(pencil, metric, held(pencil, x), out), true),
      tolerance: 1e-5,
      tick: () => run.report({ message: 'Finding modes' }),
    });
  });
  if (!converged)
    throw new BattenError('no-convergence', 'The search for modes did not converge. Ask for fewer modes.');
  const product = new Float64Array(system.size);
  const quadratic = (sum: MatrixSum, x: Float64Array): number => dotProduct(x, times(pencil, sum, x, product.fill(0)));
  // The Rayleigh quotient is formed element by element, so it keeps digits that the factors have lost.
  const quotient = (x: Float64Array): number => quadratic(K, x) / (sign > 0 ? 1 : quadratic([[B, sign]], x));
  return vectors
    .map((vector) => ({ value: quotient(held(pencil, vector, true)), vector }))
    .sort((a, b) => a.value - b.value);
}

/** A second search shifts by this many times the lowest eigenvalue. */
const SHIFT_FACTOR = 1e8;

/** The lowest modes but for those that are `known`, by Lanczos. */
export function lowestModes(run: Monitor, pencil: Pencil, count: number, hints: Hints = {}): Mode[] {
  if (pencil.available === 0) return [];
  const free = Math.max(0, (pencil.free ?? 0) - (hints.known?.length ?? 0));
  const modes = search(run, pencil, Math.min(count, pencil.available ?? count), hints);
  if (pencil.sign > 0 && modes.length < count && modes[free]?.value > 0) {
    // Beside the modes of very soft springs, those of the members are lost in round-off until the shift moves away.
    const known = [...(hints.known ?? []), ...vectorsOf(modes)];
    const shift = pencil.shift - SHIFT_FACTOR * modes[free].value;
    modes.push(...search(run, { ...pencil, shift }, count - modes.length, { known }));
  }
  return modes
    .map((mode, i) => (i < free || (pencil.sign > 0 && mode.value < 0) ? { ...mode, value: 0 } : mode))
    .filter(({ value }) => value >= 0);
}

/** How many eigenvalues lie between the shift and `bar`, by Sylvester's law of inertia. */
export const countBelow = (pencil: Pencil, bar: number): number =>
  withFactor(pencil.system, shifted(pencil, bar), ({ negative }) => negative);

/** The count is taken this far below an eigenvalue, clear of its round-off. */
const CLEARANCE = 1e-4;

/** Counts the eigenvalues below the last mode, and finds any that were missed. */
export function confirmModes(run: Monitor, pencil: Pencil, found: Mode[], count: number): Mode[] {
  let modes = found;
  for (let attempt = 0; attempt < 4 && modes.length > 0; attempt++) {
    let below = Math.min(count, modes.length) - 1;
    while (below > 0 && modes[below - 1].value > (1 - 2 * CLEARANCE) * modes[below].value) below--;
    const bar = (1 - CLEARANCE) * modes[below].value;
    const counted = bar === 0 ? below : countBelow(pencil, bar);
    if (counted === below) return modes.slice(0, count);
    if (counted < below) break;
    const missed = lowestModes(run, pencil, Math.min(count, counted - below), { known: vectorsOf(modes) });
    modes = [...modes, ...missed].sort((a, b) => a.value - b.value);
  }
  if (modes.length > 0) {
    const message = 'Round-off kept a count of the modes from confirming them, so one may be missing.';
    run.warn({ code: 'modes-unconfirmed', message });
  }
  return modes.slice(0, count);
}
