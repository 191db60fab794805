import { sharedNumbers } from '../../linalg/threads/pool';
import type { Frame } from '../../structure/frame';
import type { Batches } from './batch';
import { strainCount } from './rod';

/** Where the threads record the energies of the patches. */
export interface Tally {
  /** The pairs of load cases that meet in some case. */
  pairs: [number, number][];
  mostStrains: number;
  /** For each load case, the squared norms on each patch. */
  patchEnergy: Float64Array[];
  patchError: Float64Array[];
  /** For each batch and each pair, the product of the energies, then that of the errors. */
  sums: Float64Array;
}

export function tallyFor({ loadCases, cases }: Frame, { rods, count }: Batches): Tally {
  const pairs: Tally['pairs'] = [];
  for (let a = 0; a < loadCases.length; a++) {
    for (let b = 0; b <= a; b++) if (cases.some(({ factors }) => factors[a] && factors[b])) pairs.push([a, b]);
  }
  return {
    pairs,
    mostStrains: rods.reduce((most, rod) => Math.max(most, strainCount(rod)), 0),
    patchEnergy: loadCases.map(() => sharedNumbers(rods.length)),
    patchError: loadCases.map(() => sharedNumbers(rods.length)),
    sums: sharedNumbers(2 * pairs.length * count),
  };
}

/** One thread's part in a tally. */
export class StrainComparison {
  /** For each load case, the scaled strains of the patch in hand. */
  readonly wanted: Float64Array[];
  readonly missing: Float64Array[];
  private readonly sums: Float64Array;

  constructor(private readonly tally: Tally) {
    this.wanted = tally.patchEnergy.map(() => new Float64Array(tally.mostStrains));
    this.missing = tally.patchEnergy.map(() => new Float64Array(tally.mostStrains));
    this.sums = new Float64Array(2 * tally.pairs.length);
  }

  addPatch(p: number, count: number): void {
    const { pairs, patchEnergy, patchError } = this.tally;
    for (let i = 0; i < pairs.length; i++) {
      const a = pairs[i][0];
      const b = pairs[i][1];
      const energy = product(this.wanted[a], this.wanted[b], count);
      const error = product(this.missing[a], this.missing[b], count);
      this.sums[2 * i] += energy;
      this.sums[2 * i + 1] += error;
      if (a !== b) continue;
      patchEnergy[a][p] = energy;
      patchError[a][p] = error;
    }
  }

  endBatch(batch: number): void {
    this.tally.sums.set(this.sums, batch * this.sums.length);
    this.sums.fill(0);
  }
}

/**
 * The two energy norms behind the error bound: of the equilibrium forces σ, and of σ − C ε(u). By Prager and Synge the
 * second is at least the true error. Products between load cases are kept too, which gives any combination's norms.
 */
export class Energies {
  private readonly energy: Float64Array[];
  private readonly error: Float64Array[];

  constructor(readonly tally: Tally) {
    const { pairs, patchEnergy, sums } = tally;
    this.energy = patchEnergy.map(() => new Float64Array(patchEnergy.length));
    this.error = patchEnergy.map(() => new Float64Array(patchEnergy.length));
    for (let i = 0; 2 * i < sums.length; i++) {
      const [a, b] = pairs[i % pairs.length];
      this.energy[a][b] += sums[2 * i];
      this.error[a][b] += sums[2 * i + 1];
    }
  }

  /** Adds energy with no error, such as a spring's, whose force is exact for its gap. It is given for two load cases. */
  add(productOf: (a: number, b: number) => number): void {
    for (const [a, b] of this.tally.pairs) this.energy[a][b] += productOf(a, b);
  }

  /** The squared norms of one of the frame's cases. */
  of(factors: number[]): { energy: number; error: number } {
    let [energy, error] = [0, 0];
    for (const [a, b] of this.tally.pairs) {
      const weight = (a === b ? 1 : 2) * factors[a] * factors[b];
      energy += weight * this.energy[a][b];
      error += weight * this.error[a][b];
    }
    return { energy, error: Math.max(0, error) };
  }

  ofLoadCase(index: number): number {
    return this.energy[index][index];
  }
}

function product(a: Float64Array, b: Float64Array, count: number): number {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += a[k] * b[k];
  return sum;
}
