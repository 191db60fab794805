import { STRIP } from './kernels';
import type { Application, LinearMap } from './lanczos/basis';
import { Krylov, type RitzPair } from './lanczos/krylov';
import { fillRandom } from './vector';

/** A·x = θ·x, where A is self-adjoint in a metric B that is positive definite, or semi-definite with A = S·B. */
export interface Eigenproblem {
  size: number;
  count: number;
  /** A and B. Each is given at most six vectors at a time. */
  apply: Application;
  inner: LinearMap;
  /** Eigenvectors to leave out. */
  known?: readonly Float64Array[];
  /** Guesses at the eigenvectors. */
  start?: readonly Float64Array[];
  /** On the residual, relative to θ. The error of θ goes with its square. */
  tolerance?: number;
  /** Called before each step. It may throw to stop the search. */
  tick?(): void;
}

export interface Eigenpairs {
  /** Positive and descending. */
  values: number[];
  /** Orthonormal in the metric. */
  vectors: Float64Array[];
  /** False if the search ran out of steps, and so gives fewer than there are. */
  converged: boolean;
}

interface Found {
  value: number;
  vector: Float64Array;
}

/** Values below this share of the operator's norm count as zero. */
const ZERO = 1e-12;
/** One search resolves values down to this share of its largest. Smaller ones get a search of their own. */
const RANGE = 1e-6;
/** Values this close may be copies of one. */
const REPEATED = 1e-6;
/** Steps after which a value that is still not positive is taken not to exist, and after which all is given up. */
const PATIENCE = 60;
const MOST_STEPS = 1000;
/** How far a guess outweighs the random vector that it is added to. */
const LEANING = 1e6;
const BASIS_BYTES = 2 ** 30;

/** The `count` largest positive eigenvalues, or all if there are fewer, by block Lanczos with thick restarts. */
export function largestEigenpairs(problem: Eigenproblem): Eigenpairs {
  const { size, known = [] } = problem;
  const count = Math.min(problem.count, size);
  const search = new Search(problem, count <= STRIP ? STRIP / 2 : STRIP);
  let found: Found[] = [];
  for (let wanted = count; wanted > 0;) {
    const { pairs, certainDownTo } = search.run([...known, ...found.map(({ vector }) => vector)], wanted);
    found = [...found, ...pairs].sort((a, b) => b.value - a.value).slice(0, count);
    const certain = found.filter(({ value }) => value >= certainDownTo * (1 - REPEATED)).length;
    wanted = certainDownTo > 0 ? count - certain : 0;
  }
  const values = found.map(({ value }) => value);
  return { values, vectors: found.map(({ vector }) => vector), converged: search.converged };
}

class Search {
  converged = true;
  private norm: number;
  private state = 1;
  private guesses: readonly Float64Array[];

  constructor(
    private readonly problem: Eigenproblem,
    private readonly block: number,
  ) {
    this.guesses = problem.start ?? [];
    this.norm = problem.known?.length ? Math.abs(rayleighQuotient(problem, problem.known[0])) : 0;
  }

  /** Finds pairs orthogonal to `locked`. Below `certainDownTo`, another search may find more. */
  run(locked: readonly Float64Array[], wanted: number): { pairs: Found[]; certainDownTo: number } {
    const { block } = this;
    const { size, apply, inner } = this.problem;
    const affordable = Math.min(Math.max(wanted, 16 * block), Math.floor(BASIS_BYTES / (8 * size)) - wanted);
    const spare = Math.max(5 * block, affordable);
    const capacity = wanted + spare;
    const krylov = new Krylov({ size, block, capacity, apply, inner, seed: (x) => this.seed(x) }, locked.length);
    try {
      krylov.lock(locked);
      const positive = this.iterate(krylov, wanted, spare).filter(({ value }) => value > ZERO * this.norm);
      const resolved = positive.filter(({ value }) => value >= RANGE * positive[0].value);
      // A block finds no more copies of a value than it has vectors.
      const repeated = resolved.find(({ value }, j) => resolved[j + block - 1]?.value >= value * (1 - REPEATED));
      const doubtful = repeated ?? (resolved.length < positive.length ? resolved.at(-1) : undefined);
      const pairs = krylov.extract(resolved).map((vector, j) => ({ value: resolved[j].value, vector }));
      return { pairs, certainDownTo: this.converged ? (doubtful?.value ?? 0) : 0 };
    } finally {
      krylov.dispose();
    }
  }

  private iterate(krylov: Krylov, wanted: number, spare: number): RitzPair[] {
    const { size, tick } = this.problem;
    for (let step = 1, due = 2 * wanted; ; step++) {
      tick?.();
      const more = krylov.expand();
      if (more && krylov.isPolluted) krylov.purify();
      if (more && !krylov.isFull && krylov.expanded < due) continue;

      const pairs = krylov.ritzPairs();
      this.norm = Math.max(this.norm, ...pairs.map(({ value }) => Math.abs(value)));
      const open = pairs.slice(0, wanted).findIndex((pair) => !this.isSettled(pair, pairs[0].value, step));
      if (!more || (open < 0 && pairs.length >= wanted)) return pairs.slice(0, wanted);
      if (step >= MOST_STEPS) {
        this.converged = false;
        return pairs.slice(0, Math.max(open, 0));
      }
      if (krylov.isFull) krylov.restart(worthKeeping(pairs, wanted, spare));
      // The projected problem is solved no more often than the steps between cost about as much.
      due = krylov.expanded + Math.min(krylov.expanded / 2, krylov.expanded ** 3 / (10 * size));
    }
  }

  private isSettled({ value, residual }: RitzPair, largest: number, step: number): boolean {
    const { tolerance = 1e-8 } = this.problem;
    const zero = ZERO * this.norm;
    if (value <= zero) return residual <= zero || step >= PATIENCE;
    return value < RANGE * largest || residual <= tolerance * value;
  }

  /** Random vectors. The first block leans towards the guesses. */
  private seed(block: Float64Array): void {
    const { size } = this.problem;
    this.state = fillRandom(block, this.state);
    this.guesses.forEach((guess, j) => {
      const scale = LEANING / guess.reduce((largest, x) => Math.max(largest, Math.abs(x)), 1e-300);
      const first = (j * size) % block.length;
      for (let k = 0; k < size; k++) block[first + k] += scale * guess[k];
    });
    this.guesses = [];
  }
}

/** The wanted pairs and their neighbours, and any large negative ones, which would otherwise be found again. */
function worthKeeping(pairs: RitzPair[], wanted: number, spare: number): RitzPair[] {
  const top = wanted + Math.floor(spare / 4);
  const bottom = pairs.slice(top).slice(-Math.floor(spare / 4));
  return [...pairs.slice(0, top), ...bottom.filter(({ value }) => -value > Math.abs(pairs[wanted - 1].value))];
}

function rayleighQuotient({ size, apply, inner }: Eigenproblem, x: Float64Array): number {
  const [ax, bx] = [new Float64Array(size), new Float64Array(size)];
  apply(x, ax, 1);
  inner(x, bx, 1);
  return bx.reduce((sum, b, k) => sum + b * ax[k], 0) / bx.reduce((sum, b, k) => sum + b * x[k], 0);
}
