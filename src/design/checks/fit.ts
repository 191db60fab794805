import { lagrangeInBernstein } from '../../nurbs/lagrange';
import type { Field } from '../../structure/field';
import type { CheckedStates } from './cases';
import type { PatchPiece } from './pieces';

/** Fills `out` with a record at ξ of a patch. */
export type Sampler = (patch: number, xi: number, out: Float64Array) => void;

/** What is fitted: the first `width` numbers of each record, at `extraDegree` above each piece's own degree. */
export interface FitLayout {
  width: number;
  extraDegree: number;
}

interface Rule {
  nodes: Float64Array;
  /** Row j holds the Bernstein coefficients of the polynomial that is 1 at node j and 0 at the others. */
  cardinals: Float64Array;
}

const rules: Rule[] = [];
const record = new Float64Array(32);

/** Interpolation at Chebyshev-Lobatto nodes, which is near the best fit and exact at both ends. */
function ruleFor(degree: number): Rule {
  if (rules[degree]) return rules[degree];
  const nodes = new Float64Array(degree + 1).map((_, j) => (1 - Math.cos((Math.PI * j) / degree)) / 2);
  return (rules[degree] = { nodes, cardinals: Float64Array.from(lagrangeInBernstein(nodes).flat()) });
}

/** How many numbers the control values of these pieces take. */
function fittedSize(pieces: readonly PatchPiece[], { width, extraDegree }: FitLayout): number {
  let size = 0;
  for (const { degree } of pieces) size += width * (degree + extraDegree + 1);
  return size;
}

/** Writes the Bernstein control values of each piece in turn, from `offset`. */
export function fit(
  pieces: readonly PatchPiece[],
  layout: FitLayout,
  sample: Sampler,
  out: Float64Array,
  offset = 0,
): void {
  const { width, extraDegree } = layout;
  let start = offset;
  for (const { patch, from, to, degree } of pieces) {
    const { nodes, cardinals } = ruleFor(degree + extraDegree);
    const count = nodes.length;
    for (let i = start; i < start + count * width; i++) out[i] = 0;
    for (let j = 0; j < count; j++) {
      sample(patch, from + nodes[j] * (to - from), record);
      for (let k = 0, o = start; k < count; k++, o += width) {
        const weight = cardinals[j * count + k];
        for (let c = 0; c < width; c++) out[o + c] += weight * record[c];
      }
    }
    start += count * width;
  }
}

/** Fits each load case once, so that any number of combinations cost only their sums. */
export class Superposition {
  private readonly samplers: Sampler[] = [];
  /** For each case asked for: the index among the samplers and the factor of each of its load cases. */
  private readonly terms: { fitted: number; factor: number }[][];
  private fits = new Float64Array(0);
  private sum = new Float64Array(0);
  private size = 0;

  constructor(
    { fields, cases }: CheckedStates,
    samplerOf: (field: Field) => Sampler,
    private readonly layout: FitLayout,
  ) {
    const used = [...fields.keys()].filter((load) => cases.some(({ factors }) => factors[load]));
    this.samplers = used.map((load) => samplerOf(fields[load]));
    this.terms = cases.map(({ factors }) =>
      used.map((load, fitted) => ({ fitted, factor: factors[load] })).filter(({ factor }) => factor),
    );
  }

  fit(pieces: readonly PatchPiece[]): void {
    const size = (this.size = fittedSize(pieces, this.layout));
    if (this.sum.length < size) {
      this.sum = new Float64Array(2 * size);
      this.fits = new Float64Array(2 * size * this.samplers.length);
    }
    for (let i = 0; i < this.samplers.length; i++) fit(pieces, this.layout, this.samplers[i], this.fits, i * size);
  }

  /** The control values of the pieces last fitted, in the nth case asked for. The next call overwrites them. */
  combine(nth: number): Float64Array {
    const { fits, sum, size } = this;
    for (let i = 0; i < size; i++) sum[i] = 0;
    for (const { fitted, factor } of this.terms[nth]) {
      for (let i = 0, o = fitted * size; i < size; i++, o++) sum[i] += factor * fits[o];
    }
    return sum;
  }
}
