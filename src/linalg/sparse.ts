import { commonHeap } from './heap';
import { STRIP, type Address } from './kernels';
import { factorInParallel } from './parallel';
import type { Plan } from './plan';
import { threadCount } from './threads/pool';

export { planFactorisation, type Plan } from './plan';

export interface Pivots {
  /** The number of negative pivots, which is the number of negative eigenvalues. */
  negative: number;
  /** The unknowns, ascending, that had no stiffness left. Solves hold them at 0. */
  nullPivots: number[];
}

/** A factorisation of fewer flops is over before a thread has started. */
const PARALLEL_FLOPS = 5e8;

const forgotten = new FinalizationRegistry<Address[]>(release);

function release(addresses: Address[]): void {
  for (const address of addresses.splice(0)) commonHeap().free(address);
}

/** A sparse symmetric matrix, definite or not, and its factor L·D·Lᵀ. It starts as zero. */
export class SparseFactor {
  private readonly heap = commonHeap();
  private readonly owned: Address[] = [];
  private readonly layout: Address;
  private readonly factor: Address;
  private readonly workspace: Address;
  private readonly element: Address;
  private readonly vector: Float64Array;
  private readonly room: Address;
  private elementView: Float64Array = new Float64Array(0);
  private factored = false;

  constructor(readonly plan: Plan) {
    const { heap } = this;
    this.layout = this.own(plan.layout.byteLength);
    heap.ints(this.layout, plan.layout.length).set(plan.layout);
    this.factor = this.own(heap.kernels.factorBytes(this.layout));
    this.element = heap.kernels.createFactor(this.factor, this.layout);
    this.workspace = this.own(heap.kernels.workspaceBytes(this.layout));
    heap.kernels.createWorkspace(this.workspace, this.layout);
    this.vector = heap.doubles(this.own(8 * plan.size), plan.size);
    this.room = this.own(heap.kernels.solveBytes(this.layout, 1));
    forgotten.register(this, this.owned);
  }

  /** Sets the matrix to zero. The last factor stays until the next `factorise`. */
  clear(): void {
    this.checkAlive();
    this.heap.kernels.clear(this.factor);
  }

  /** Adds an element's full symmetric matrix, which starts at `offset` in `matrix`. */
  add(element: number, matrix: Float64Array, offset = 0): void {
    this.checkAlive();
    const size = this.plan.starts[element + 1] - this.plan.starts[element];
    const length = size * size;
    if (!(offset + length <= matrix.length)) throw new RangeError(`The matrix does not fit element ${element}.`);
    if (this.elementView.length < length) this.elementView = this.heap.doubles(this.element, length);
    this.elementView.set(matrix.length === length ? matrix : matrix.subarray(offset, offset + length));
    this.heap.kernels.addElement(this.factor, element);
  }

  /**
   * Factors the matrix, which is kept, without pivoting. A pivot is null if it is zero or not finite; with `nullPivot`,
   * also if it is at most that fraction of its diagonal entry in size, or if that entry is zero.
   */
  factorise({ nullPivot = -1 }: { nullPivot?: number } = {}): Pivots {
    this.checkAlive();
    const { kernels } = this.heap;
    kernels.startFactorising(this.factor);
    if (this.plan.flops > PARALLEL_FLOPS && threadCount() > 1) {
      factorInParallel(this.heap, this.plan, this.layout, this.factor, nullPivot);
    } else {
      kernels.factorPanels(this.factor, this.workspace, 0, this.plan.parents.length, nullPivot);
    }
    this.factored = true;
    const nullPivots: number[] = [];
    for (let at = kernels.nextNullPivot(this.factor, 0); at >= 0; at = kernels.nextNullPivot(this.factor, at + 1)) {
      nullPivots.push(at);
    }
    return { negative: kernels.countNegativePivots(this.factor), nullPivots };
  }

  /** Solves in place for `count` vectors, one after another in `b`. */
  solve(b: Float64Array, count = 1): void {
    this.checkAlive();
    const { size } = this.plan;
    if (!this.factored) throw new Error('The matrix has not been factorised.');
    if (b.length < count * size) throw new RangeError(`Expected ${count} vectors of ${size} numbers.`);
    for (let first = 0; first < count; first += STRIP) {
      const some = Math.min(STRIP, count - first);
      const vectors = b.length === some * size ? b : b.subarray(first * size, (first + some) * size);
      if (some === 1) this.solveIn(this.vector, this.room, vectors, 1);
      else this.solveStrip(vectors, some);
    }
  }

  /** Gives the memory back at once, without waiting for the garbage collector. */
  dispose(): void {
    release(this.owned);
  }

  private solveStrip(vectors: Float64Array, count: number): void {
    const { heap } = this;
    const address = heap.allocate(vectors.byteLength + heap.kernels.solveBytes(this.layout, count));
    this.solveIn(heap.doubles(address, vectors.length), address + vectors.byteLength, vectors, count);
    heap.free(address);
  }

  private solveIn(copy: Float64Array, room: Address, vectors: Float64Array, count: number): void {
    copy.set(vectors);
    this.heap.kernels.solve(this.factor, copy.byteOffset, count, room);
    vectors.set(copy);
  }

  private own(bytes: number): Address {
    try {
      this.owned.push(this.heap.allocate(bytes));
    } catch (error) {
      this.dispose();
      throw error;
    }
    return this.owned[this.owned.length - 1];
  }

  private checkAlive(): void {
    if (this.owned.length === 0) throw new Error('The factor has been disposed of.');
  }
}
