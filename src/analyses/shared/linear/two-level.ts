import { backward, eliminate, forward, packedSize, trailingBlock } from '../../../linalg/packed';
import type { SparseFactor } from '../../../linalg/sparse';
import { addTo } from '../../../linalg/vector';
import { gatherPatch, innerCount, innerStart, vectorsIn, type Unknowns } from './discrete';
import { assemble, patternOf } from './joint-matrix';
import type { StructureMatrix } from './matrices';
import { scatterEnds } from './transfer';

/** A sum of matrices, each with its weight. */
export type Sum = [matrix: StructureMatrix, weight: number][];

/** The factors of a sum such as K − σM: of each patch with its ends held, then of the joints. */
export class TwoLevel {
  /** How many eigenvalues are negative: those of the patches plus those of the joints (Wittrick and Williams). */
  readonly negative: number;
  readonly isSingular: boolean;
  private readonly patches: Float64Array[];
  private readonly joints: SparseFactor;

  constructor(
    private readonly discrete: Unknowns,
    sum: Sum,
  ) {
    const { frame, freedoms } = discrete;
    const known = new Map<Float64Array, { p: number; factor: Float64Array; negative: number }>();
    let negative = 0;
    this.patches = frame.patches.map((_, p) => {
      const inner = innerCount(discrete, p);
      let equal = known.get(sum[0][0].patches[p]);
      if (!equal || sum.some(([{ patches }]) => patches[p] !== patches[equal!.p])) {
        const factor = new Float64Array(packedSize(inner + 12));
        for (const [matrix, weight] of sum) addTo(factor, weight, matrix.patches[p]);
        equal = { p, factor, negative: eliminate(factor, inner + 12, inner) };
        known.set(sum[0][0].patches[p], equal);
      }
      negative += equal.negative;
      return equal.factor;
    });
    const blocks = sum.flatMap(([matrix, weight]) =>
      matrix.blocks.map((block) => ({ ...block, matrix: block.matrix.map((value) => weight * value) })),
    );
    const fill = (p: number, out: Float64Array): void =>
      void trailingBlock(this.patches[p], innerCount(discrete, p) + 12, innerCount(discrete, p), out);
    discrete.pattern = patternOf(freedoms, blocks, discrete.pattern);
    this.joints = assemble(frame, freedoms, discrete.pattern, { size: 12, fill }, blocks);
    const outcome = this.joints.factorise();
    this.negative = negative + outcome.negative;
    this.isSingular = outcome.nullPivots.length > 0;
  }

  /** Solves in place for one vector or several, one after another. The settlements come out as 0. */
  solve(vectors: Float64Array): void {
    const { freedoms } = this.discrete;
    const each = vectorsIn(this.discrete, vectors);
    const count = each.length;
    const atJoints = new Float64Array(count * freedoms.count);
    this.condense(each);
    each.forEach((x, v) => atJoints.set(x.subarray(0, freedoms.count), v * freedoms.count));
    this.joints.solve(atJoints, count);
    each.forEach((x, v) => {
      x.set(atJoints.subarray(v * freedoms.count, (v + 1) * freedoms.count));
      x.fill(0, freedoms.count, freedoms.size);
    });
    this.recover(each);
  }

  dispose(): void {
    this.joints.dispose();
  }

  private condense(vectors: Float64Array[]): void {
    const { frame, freedoms, scratch } = this.discrete;
    const [local] = scratch;
    for (let p = 0; p < frame.patches.length; p++) {
      const inner = innerCount(this.discrete, p);
      const first = innerStart(this.discrete, p);
      for (const x of vectors) {
        for (let i = 0; i < inner; i++) local[i] = x[first + i];
        for (let i = inner; i < inner + 12; i++) local[i] = 0;
        forward(this.patches[p], inner + 12, inner, local);
        for (let i = 0; i < inner; i++) x[first + i] = local[i];
        scatterEnds(frame, freedoms, p, local, inner, x);
      }
    }
  }

  private recover(vectors: Float64Array[]): void {
    const { frame, scratch } = this.discrete;
    const [local] = scratch;
    for (let p = 0; p < frame.patches.length; p++) {
      const inner = innerCount(this.discrete, p);
      const first = innerStart(this.discrete, p);
      for (const x of vectors) {
        gatherPatch(this.discrete, p, x, local);
        backward(this.patches[p], inner + 12, inner, local);
        for (let i = 0; i < inner; i++) x[first + i] = local[i];
      }
    }
  }
}

/** Factors a sum for as long as `use` runs. */
export function withFactors<Value>(discrete: Unknowns, sum: Sum, use: (factors: TwoLevel) => Value): Value {
  const factors = new TwoLevel(discrete, sum);
  try {
    return use(factors);
  } finally {
    factors.dispose();
  }
}
