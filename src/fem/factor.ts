import { addProduct, backward, eliminate, forward } from '../linalg/packed';
import { SparseFactor } from '../linalg/sparse';
import { assemble, orderUnknowns } from './assembly';
import { addUp, elementMatrix, innerCount, unknownCount, type BlockMatrix, type Matrix, type MatrixSum } from './block';
import type { System } from './system';

/**
 * A matrix factored by static condensation: each element's inner unknowns are eliminated with its freedoms held, and
 * then the sparse matrix that is left on those.
 */
export class Factor {
  /** How many eigenvalues are negative: those of the elements plus those of the rest (Wittrick and Williams). */
  readonly negative: number;
  /** How many unknowns had no stiffness left. Solves hold them at 0. */
  readonly nullPivots: number;
  private readonly sparse: SparseFactor;

  /** The elements' matrices are eliminated in place. A `previous` factor of the same blocks gives up its memory. */
  constructor(
    private readonly system: System,
    private readonly matrix: Matrix,
    previous?: Factor,
  ) {
    const { transformation } = system;
    const inner = matrix.reduce((sum, part) => sum + condenseElements(part), 0);
    const blocks = matrix.map(({ block }) => block);
    const ordering = orderUnknowns(transformation, blocks, system.ordering, previous !== undefined);
    system.ordering = ordering;
    const spare = previous?.sparse.plan === ordering.plan ? previous.sparse : previous?.dispose();
    spare?.clear();
    this.sparse = assemble(transformation, matrix, ordering, spare ?? new SparseFactor(ordering.plan));
    const { negative, nullPivots } = this.sparse.factorise();
    this.negative = inner + negative;
    this.nullPivots = nullPivots.length;
  }

  /** By Sylvester's law of inertia, every eigenvalue is then positive. */
  get isDefinite(): boolean {
    return this.negative + this.nullPivots === 0;
  }

  /** Solves in place for one vector or several, one after another. The prescribed unknowns come out as 0. */
  solve(vectors: Float64Array): Float64Array {
    const each = this.system.vectorsIn(vectors);
    this.condense(each);
    this.solveCondensed(each);
    this.recover(each);
    return vectors;
  }

  /** The first of the three steps of a solve: the loads on inner unknowns pass to the freedoms. */
  condense(vectors: Float64Array[]): void {
    const { transformation } = this.system;
    const [local] = this.system.scratch;
    this.eachCondensed(vectors, ({ block, values, offsets }, e, x, first, inner, n) => {
      for (let i = 0; i < inner; i++) local[i] = x[first + i];
      for (let i = inner; i < n; i++) local[i] = 0;
      forward(values, offsets[e], n, inner, local);
      for (let i = 0; i < inner; i++) x[first + i] = local[i];
      transformation.scatter(block.freedoms, block.starts[e], block.starts[e] + n - inner, local, inner, x);
    });
  }

  /** The second, which leaves the inner unknowns alone. */
  solveCondensed(vectors: Float64Array[]): void {
    const { count, size } = this.system.transformation;
    const all = new Float64Array(vectors.length * count);
    vectors.forEach((x, v) => all.set(x.subarray(0, count), v * count));
    this.sparse.solve(all, vectors.length);
    vectors.forEach((x, v) => x.fill(0, count, size).set(all.subarray(v * count, (v + 1) * count)));
  }

  /** The third: the inner unknowns follow from the freedoms. */
  recover(vectors: Float64Array[]): void {
    const { transformation } = this.system;
    const [local] = this.system.scratch;
    this.eachCondensed(vectors, ({ block, values, offsets }, e, x, first, inner, n) => {
      for (let i = 0; i < inner; i++) local[i] = x[first + i];
      transformation.gather(block.freedoms, block.starts[e], block.starts[e] + n - inner, x, local, inner);
      backward(values, offsets[e], n, inner, local);
      for (let i = 0; i < inner; i++) x[first + i] = local[i];
    });
  }

  /** forces −= the condensed matrix · x, on all but the inner unknowns. */
  subtractCondensed(x: Float64Array, forces: Float64Array): Float64Array {
    const { transformation } = this.system;
    const [motion, force] = this.system.scratch;
    for (const { block, values, offsets, omitted } of this.matrix) {
      for (let e = 0; e < block.count; e++) {
        const inner = innerCount(block, e);
        const end = block.starts[e + 1] - omitted;
        const n = inner + end - block.starts[e];
        transformation.gather(block.freedoms, block.starts[e], end, x, motion, inner);
        let moves = false;
        for (let i = inner; i < n; i++) {
          moves ||= motion[i] !== 0;
          force[i] = 0;
        }
        if (!moves) continue;
        addProduct(values, offsets[e], n, -1, motion, force, inner);
        transformation.scatter(block.freedoms, block.starts[e], end, force, inner, forces);
      }
    }
    return forces;
  }

  /** Frees the sparse factor, which lives outside the garbage collector's heap. */
  dispose(): undefined {
    this.sparse.dispose();
  }

  /** Visits each element that has inner unknowns, which start at `first`, once for each vector. Its matrix has n rows. */
  private eachCondensed(
    vectors: Float64Array[],
    visit: (part: BlockMatrix, e: number, x: Float64Array, first: number, inner: number, n: number) => void,
  ): void {
    for (const part of this.matrix.filter(({ block }) => block.innerStarts[block.count] > 0)) {
      const { block, omitted } = part;
      const firstInner = this.system.innerStart(block);
      for (let e = 0; e < block.count; e++) {
        const n = unknownCount(block, e) - omitted;
        for (let v = 0; v < vectors.length; v++)
          visit(part, e, vectors[v], firstInner + block.innerStarts[e], innerCount(block, e), n);
      }
    }
  }
}

/** Eliminates the inner unknowns, and returns in how many ways the elements are unstable with their freedoms held. */
function condenseElements(part: BlockMatrix): number {
  const { block, offsets, omitted } = part;
  if (block.innerStarts[block.count] === 0) return 0;
  const negatives = new Int32Array(block.count);
  for (let e = 0; e < block.count; e++) {
    const twin = block.twins?.[e] ?? e;
    negatives[e] =
      twin < e && offsets[twin] === offsets[e]
        ? negatives[twin]
        : eliminate(elementMatrix(part, e), unknownCount(block, e) - omitted, innerCount(block, e));
  }
  return negatives.reduce((sum, count) => sum + count, -(block.multipliers ?? 0) || 0);
}

/** Factors a sum for as long as `use` runs. */
export function withFactor<Value>(system: System, sum: MatrixSum, use: (factor: Factor) => Value): Value {
  const factor = new Factor(system, addUp(sum));
  try {
    return use(factor);
  } finally {
    factor.dispose();
  }
}
