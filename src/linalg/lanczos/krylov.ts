import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { STRIP } from '../kernels';
import { bandedQr } from './banded-qr';
import { KrylovBasis, type Application, type LinearMap } from './basis';
import { matrixOf } from './vectors';

/** Directions smaller than this, beside the operator's norm, are rounding errors. */
const ROUNDING = 1e-14;
/** The largest part of a vector that may lie in the null space of the metric. */
const MOST_POLLUTION = 1e-6;
/** Purifying undoes one step, so there must be several between two. */
const STEPS_TO_PURIFY = 3;

export interface RitzPair {
  value: number;
  /** The norm of A·x − value·x. */
  residual: number;
  /** x in terms of the expanded vectors. */
  weights: number[];
}

export interface KrylovSetup {
  size: number;
  block: number;
  capacity: number;
  apply: Application;
  inner: LinearMap;
  /** Fills a block with vectors to start from. */
  seed(block: Float64Array): void;
}

/**
 * A block Krylov decomposition A·V = [V F]·H (Stewart 2001). The basis holds the locked vectors, then V, to which
 * the operator has been applied, then the frontier F, to which it will be applied next.
 */
export class Krylov {
  /** The largest norm that the operator has given to a unit vector. */
  norm = 0;
  private readonly basis: KrylovBasis;
  private locked = 0;
  private h = new Matrix(0, 0);
  private previouslyExpanded = 0;
  private stepsSincePurifying = 0;
  private exhausted = false;
  private imagesAreOfFrontier = false;

  constructor(
    private readonly setup: KrylovSetup,
    lockedCount: number,
  ) {
    this.basis = new KrylovBasis(setup.size, lockedCount + setup.capacity + STRIP, setup.inner);
  }

  get expanded(): number {
    return this.h.columns;
  }

  get isFull(): boolean {
    return this.expanded + 2 * this.setup.block > this.setup.capacity;
  }

  private get frontier(): number {
    return this.basis.length - this.locked - this.expanded;
  }

  /** Keeps the space orthogonal to these vectors. Call it first. */
  lock(known: readonly Float64Array[]): void {
    const { basis } = this;
    for (let first = 0; first < known.length; first += STRIP) {
      const block = known.slice(first, first + STRIP);
      block.forEach((vector, j) => basis.vectors.view(basis.length + j).set(vector));
      basis.append(block.length, (norm) => ROUNDING * norm);
    }
    this.locked = basis.length;
  }

  /** Takes one Lanczos step. Returns false if the operator's whole range has been found. */
  expand(): boolean {
    if (this.frontier < this.setup.block && !this.exhausted) this.refill();
    const { basis, locked, expanded, frontier, h } = this;
    if (frontier === 0) return false;
    const next = basis.length;
    this.setup.apply(
      basis.vectors.view(next - frontier, frontier),
      basis.vectors.view(next, frontier).fill(0),
      frontier,
      this.imagesAreOfFrontier ? basis.vectors.view(basis.images, frontier) : undefined,
    );
    for (let j = 0; j < frontier; j++) basis.vectors.tracers[next + j] = 0;
    const recurrence = this.subtractRecurrence();
    for (let j = 0; j < frontier; j++)
      basis.vectors.tracers[next + j] += Number.EPSILON * this.norm * Math.cos(next * j);
    const rest = this.appendImages(frontier);
    this.h = matrixOf(basis.length - locked, expanded + frontier, (i, j) =>
      j < expanded ? entryOf(h, i, j) : entryOf(recurrence, i, j - expanded) + rest.get(locked + i, j - expanded),
    );
    this.previouslyExpanded = expanded;
    this.stepsSincePurifying++;
    this.imagesAreOfFrontier = true;
    return true;
  }

  /** Largest value first. */
  ritzPairs(): RitzPair[] {
    const { h, expanded } = this;
    if (expanded === 0) return [];
    const projected = matrixOf(expanded, expanded, (i, j) => h.get(Math.max(i, j), Math.min(i, j)));
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(projected, { assumeSymmetric: true });
    const pairs = realEigenvalues.map((value, j) => {
      const weights = eigenvectorMatrix.getColumn(j);
      return { value, weights, residual: Math.hypot(...this.onFrontier(weights)) };
    });
    return pairs.sort((a, b) => b.value - a.value);
  }

  /** Shrinks V to the given Ritz vectors (the thick restart of Wu and Simon 2000). */
  restart(pairs: RitzPair[]): void {
    const { expanded, frontier } = this;
    const kept = pairs.length;
    const couplings = pairs.map(({ weights }) => this.onFrontier(weights));
    this.changeBasis(
      matrixOf(expanded + frontier, kept + frontier, (i, j) =>
        j < kept ? (pairs[j].weights[i] ?? 0) : Number(i - expanded === j - kept),
      ),
    );
    this.h = matrixOf(kept + frontier, kept, (i, j) =>
      i < kept ? Number(i === j) * pairs[j].value : couplings[j][i - kept],
    );
  }

  /**
   * With a semi-definite metric, rounding errors in its null space grow unseen. The tracers follow the same recurrence,
   * so they show when that is about to matter.
   */
  get isPolluted(): boolean {
    const tracers = this.basis.vectors.tracers.subarray(this.locked, this.basis.length);
    return this.stepsSincePurifying >= STEPS_TO_PURIFY && tracers.some((tracer) => Math.abs(tracer) > MOST_POLLUTION);
  }

  /** Straight after `expand`: replaces the space by its image, with a QR step of shift 0 (Meerbergen and Spence 1997). */
  purify(): void {
    const { q, r } = bandedQr(this.h);
    const [rows, columns] = [r.to2DArray(), q.transpose().to2DArray()];
    // R is triangular and Q is banded below, which leaves few terms in R·Q.
    const ends = columns.map((column) => Math.min(this.expanded, lastNonZero(column) + 1));
    this.h = matrixOf(this.expanded, this.previouslyExpanded, (i, j) => {
      let sum = 0;
      for (let k = i; k < ends[j]; k++) sum += rows[i][k] * columns[j][k];
      return sum;
    });
    this.changeBasis(q);
    this.stepsSincePurifying = 0;
    this.imagesAreOfFrontier = false;
  }

  /** Returns A·x / value for each pair, which is free of the metric's null space. This uses the space up. */
  extract(pairs: RitzPair[]): Float64Array[] {
    const columns = pairs.map(({ value, weights }) => [...weights, ...this.onFrontier(weights).map((x) => x / value)]);
    this.changeBasis(matrixOf(this.expanded + this.frontier, pairs.length, (i, j) => columns[j][i]));
    return pairs.map((_, j) => this.basis.vectors.view(this.locked + j).slice());
  }

  dispose(): void {
    this.basis.vectors.dispose();
  }

  /** Widens the frontier with images of fresh vectors, at the start and when a step has found too few directions. */
  private refill(): void {
    const { basis, setup } = this;
    const { vectors, length, images } = basis;
    const wanted = setup.block - this.frontier;
    setup.seed(vectors.view(length, wanted));
    basis.append(wanted, (norm) => ROUNDING * norm);
    const seeds = basis.length - length;
    basis.length = length;
    if (seeds > 0) {
      const block = vectors.view(length, seeds);
      setup.apply(block.slice(), block.fill(0), seeds, vectors.view(images, seeds));
      vectors.tracers.fill(0, length);
      this.appendImages(seeds);
    }
    this.exhausted = basis.length - length < wanted;
    this.imagesAreOfFrontier = false;
  }

  private appendImages(count: number): Matrix {
    return this.basis.append(count, (norm) => ROUNDING * (this.norm = Math.max(this.norm, norm)));
  }

  /** Takes the terms of the Lanczos recurrence from A·F, so that one pass of orthogonalisation is usually enough. */
  private subtractRecurrence(): Matrix {
    const { basis, locked, expanded, frontier, h } = this;
    if (!this.imagesAreOfFrontier) return new Matrix(0, 0);
    const diagonal = basis.vectors.dots(basis.images, frontier, basis.length, frontier);
    const terms = matrixOf(expanded + frontier, frontier, (i, j) =>
      i < expanded ? h.get(expanded + j, i) : diagonal.get(i - expanded, j),
    );
    let first = 0;
    while (first < expanded && terms.getRow(first).every((term) => term === 0)) first++;
    basis.vectors.subtract(basis.length, locked + first, terms.subMatrix(first, terms.rows - 1, 0, frontier - 1));
    this.norm = Math.max(this.norm, terms.max(), -terms.min());
    return terms;
  }

  /** The part of A·V·weights that lies along the frontier. */
  private onFrontier(weights: number[]): number[] {
    return Array.from({ length: this.frontier }, (_, i) =>
      weights.reduce((sum, weight, j) => sum + weight * entryOf(this.h, this.expanded + i, j), 0),
    );
  }

  private changeBasis(combinations: Matrix): void {
    this.basis.vectors.combine(this.locked, combinations);
    this.basis.length = this.locked + combinations.columns;
  }
}

function lastNonZero(values: number[]): number {
  let last = values.length - 1;
  while (last >= 0 && values[last] === 0) last--;
  return last;
}

function entryOf(matrix: Matrix, i: number, j: number): number {
  return i < matrix.rows ? matrix.get(i, j) : 0;
}
