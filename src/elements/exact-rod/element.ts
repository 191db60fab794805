import type { TimeStep } from '../../fem/time-step';
import { packedIndex, packedSize } from '../../linalg/packed';
import { recordsFor, type Records } from './deformation';
import type { SpanLayout } from './layout';
import type { SpanActions } from './problem';
import { NODE, SECTION, type Span } from './span';

/**
 * One span's equations, in mixed form: the section forces λ at its Gauss points are unknowns of their own. Newton's method
 * then converges in few steps however slender the rod, and a strain may have no compliance at all.
 * Each row is linearised as δλ = stiffness·(gradient·δq) + excess. The arrays are views of those of its block.
 */
export interface SpanElement {
  span: Span;
  layout: SpanLayout;
  theory: SpanTheory;
  actions: SpanActions;
  /** Its nodes in a pose, and where its section forces start in a state's. */
  nodes: Int32Array;
  firstForce: number;
  /** Six for each Gauss point. `rest` are the strains of the imperfect shape, which carry no stress. */
  forces: Float64Array;
  strains: Float64Array;
  rest: Float64Array;
  stiffness: Float64Array;
  excess: Float64Array;
  /** Six for each node: the load on it less its inertia, and the force that it still lacks to be in equilibrium. */
  loads: Float64Array;
  residual: Float64Array;
  /** For each of the layout's rows, by its unknowns. */
  gradients: Float64Array;
  /** At the start of the time step. */
  before: Records & { strains: Float64Array };
}

/** What tells a rod from a cable. */
export interface SpanTheory {
  /** The change of each strain from the drawn shape, under the work's `change`. */
  measure(span: Span, work: SpanWork, out: Float64Array): void;
  /** Sets `residual` to the nodal forces whose work since `before` is exactly that of the section forces. */
  setResidual(element: SpanElement, before: Records, work: SpanWork): void;
  /** Sets each row's `stiffness`, and its `excess` for the stiffness last set. */
  setStiffness(element: SpanElement, step?: TimeStep): void;
  setExcess(element: SpanElement, step?: TimeStep): void;
  /** Sets the work's `gradient` to that of one strain, at the work's `now`. */
  setGradient(span: Span, row: number, work: SpanWork): void;
  /** Adds `share` of the geometric stiffness, and that of the stabilisation's fictitious tension. */
  addGeometric(element: SpanElement, work: SpanWork, share: number, stabilisation: number): void;
  strainEnergy(element: SpanElement): number;
  /** The energy that stiffness-proportional damping took out in a step. */
  dampingWork(element: SpanElement, step: TimeStep): number;
  /** How well the span holds the state last evaluated, whose records are `now`. */
  error(element: SpanElement, now: Records): SpanError;
}

/** How well one span holds a state. */
export interface SpanError {
  /** Twice its strain energy, and the same measure of the error in its forces. */
  energy: number;
  error: number;
  /** How far its sections, or a cable's tangents, turn along it; or its equivalent in buckling, if that is more. */
  turn: number;
}

export const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1];

/** What a block works in, for one element after another. */
export class SpanWork {
  /** Two `SECTION` records, three vectors, a 3 × 3 block, and a `NODE` record for each node. */
  readonly half = new Float64Array(SECTION.size);
  readonly dual = new Float64Array(SECTION.size);
  readonly work = new Float64Array(9);
  readonly block = new Float64Array(9);
  readonly pulls: Float64Array;

  /** The change of the records from the drawn shape, and the records themselves. */
  readonly change: Records;
  readonly now: Records;
  /** By the six freedoms of each node. */
  readonly gradient: Float64Array;
  /** The element's tangent, packed. */
  readonly matrix: Float64Array;

  constructor(
    degree: number,
    private readonly layout: SpanLayout,
  ) {
    this.pulls = new Float64Array(NODE.size * (degree + 1));
    [this.change, this.now] = [recordsFor(degree), recordsFor(degree)];
    this.gradient = new Float64Array(6 * (degree + 1));
    this.matrix = new Float64Array(packedSize(layout.size));
  }

  /** Adds to the tangent a 3 × 3 block, by the first freedom of its rows and of its columns, and its transpose. */
  addBlock(row: number, column: number, block: ArrayLike<number>, factor: number): void {
    const { slots } = this.layout;
    for (let r = 0; r < 3; r++) {
      if (slots[row + r] < 0) continue;
      for (let c = row === column ? r : 2; c >= 0; c--) {
        if (slots[column + c] >= 0)
          this.matrix[packedIndex(slots[row + r], slots[column + c])] += factor * block[3 * r + c];
      }
    }
  }
}
