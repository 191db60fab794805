import type { Basis } from '../../../elements/rod/basis';
import type { Energies } from '../../../elements/rod/energies';
import { basisWith } from '../../../elements/rod/resolution';
import type { Frame } from '../../../structure/frame';

/** A patch that carries less than this share of the mean energy is judged against that share. */
const FLOOR = 1e-3;
/** A patch is smooth, so it is resolved to round-off long before this. */
const MOST_FUNCTIONS = 48;

/** Decides, round by round, which patches need more functions. */
export class Refinement {
  /** Each patch's relative error when it was last refined, or 0 once refining it has stopped helping. */
  private readonly before: Float64Array;
  private readonly probed: Set<number>;

  private target: number;

  constructor(
    private readonly frame: Frame,
    private readonly tolerance: number,
    private readonly negligible: number[],
  ) {
    this.before = new Float64Array(frame.patches.length).fill(Infinity);
    this.probed = new Set(frame.probes.map(({ patch }) => patch));
    this.target = 0.99 * tolerance;
  }

  /** Finer bases, or nothing where these are good enough or cannot be bettered. */
  refine(bases: Basis[], energies: Energies, bounds: number[]): Basis[] | undefined {
    const errors = this.relativeErrors(energies);
    const worst = Math.max(0, ...bounds);
    const finer = this.refinePatches(bases, errors);
    if (finer || worst <= this.tolerance) return finer;
    // Load cases that nearly cancel in a combination must each be more exact than it is.
    const largest = errors.reduce((most, error) => Math.max(most, error), 0);
    this.target = (Math.min(this.target, largest) * this.tolerance) / (2 * worst);
    return this.refinePatches(bases, errors);
  }

  private refinePatches(bases: Basis[], errors: Float64Array): Basis[] | undefined {
    let changed = false;
    const finer = bases.map((basis, p) => {
      // The norm says less about one point than about the whole, so a probe's patch gets a margin.
      const excess = errors[p] / (this.probed.has(p) ? this.target / 10 : this.target);
      if (!(excess > 1)) return basis;
      const isRoundOff = errors[p] < 1e-2 && errors[p] > 0.8 * this.before[p];
      this.before[p] = isRoundOff ? 0 : errors[p];
      if (isRoundOff || basis.size >= MOST_FUNCTIONS) return basis;
      changed = true;
      const more = Math.max(2, Math.ceil(Math.log(2 * excess) / Math.log(2.5)));
      return basisWith(this.frame.patches[p], basis.size + Math.min(more, 8));
    });
    return changed ? finer : undefined;
  }

  /** Each patch's error over its own energy norm, in the load case where that is worst. */
  private relativeErrors(energies: Energies): Float64Array {
    const errors = new Float64Array(this.before.length);
    energies.tally.patchError.forEach((error, c) => {
      const total = energies.ofLoadCase(c);
      if (total <= this.negligible[c] && error.reduce((sum, value) => sum + value, 0) <= this.negligible[c]) return;
      const floor = (FLOOR * Math.max(total, this.negligible[c])) / errors.length;
      const energy = energies.tally.patchEnergy[c];
      for (let p = 0; p < errors.length; p++) {
        errors[p] = Math.max(errors[p], Math.sqrt(error[p] / Math.max(energy[p], floor)));
      }
    });
    return errors;
  }
}
