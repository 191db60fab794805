import { addGram, backward, eliminate, forward, packedSize, rowBuffer, trailingBlock } from '../../linalg/packed';
import { readChange, readMiddle, recordsFor, type Records } from './deformation';
import type { Layout } from './layout';
import type { Span } from './span';

/** What turns the equations of statics into those of one time step. */
export interface Stepping {
  /** The step's length in seconds. */
  duration: number;
  /** Rayleigh's coefficients. */
  damping: { mass: number; stiffness: number };
}

/** Buffers that an element needs only while it is worked on. */
interface Scratch {
  change: Records;
  middle: Records;
  gradient: Float64Array;
}

const scratches: Scratch[] = [];

/**
 * A span's equations, in mixed form: the section forces λ at its Gauss points are unknowns of their own. Newton's method
 * then converges in few steps however slender the rod, and a strain may have no compliance at all.
 * Each row is linearised as δλ = stiffness·(gradient·δq) + excess, and all but the end nodes are condensed away.
 */
export abstract class Element {
  /** Its section forces, then the strains at which it is stress-free, then its elastic strains: six for each Gauss point. */
  readonly forces: Float64Array;
  readonly freeStrains: Float64Array;
  readonly strains: Float64Array;
  /** For each node: the load on it less its inertia, and the force that it still lacks to be in equilibrium. */
  readonly loads: Float64Array;
  readonly residual: Float64Array;
  /** The condensed tangent, in full, on the freedoms of `layout.ends`. */
  readonly condensed: Float64Array;

  protected readonly stiffness: Float64Array;
  protected readonly excess: Float64Array;
  protected readonly matrix: Float64Array;
  protected readonly scratch: Scratch;
  /** The start of the time step. */
  protected before?: { change: Records; strains: Float64Array };

  private readonly gradients: Float64Array;
  private readonly unknowns: Float64Array;

  constructor(
    readonly span: Span,
    readonly layout: Layout,
    /** Its nodes in a pose, and where its section forces start among those of the structure. */
    readonly nodes: Int32Array,
    readonly firstForce: number,
  ) {
    const { degree } = span.basis;
    const room = (length: number): Float64Array => new Float64Array(length);
    [this.forces, this.freeStrains, this.strains, this.stiffness, this.excess] = [1, 2, 3, 4, 5].map(() =>
      room(6 * degree),
    );
    this.loads = room(6 * nodes.length);
    this.residual = room(6 * nodes.length);
    this.condensed = room(layout.ends.length ** 2);
    this.matrix = room(packedSize(layout.size));
    this.gradients = room(layout.rows.length * layout.size);
    this.unknowns = room(layout.size);
    this.scratch = scratches[degree] ??= {
      change: recordsFor(degree),
      middle: recordsFor(degree),
      gradient: room(6 * nodes.length),
    };
  }

  /** The change of each strain from the drawn shape. */
  protected abstract measure(change: Records, out: Float64Array): void;
  /** Sets `residual` to the nodal forces whose work over the step is exactly that of the section forces. */
  protected abstract pull(before: Records, after: Records): void;
  /** Sets each row's `stiffness`. */
  protected abstract chooseStiffness(stepping?: Stepping): void;
  /** Sets each row's `excess`, for the `stiffness` last chosen. */
  protected abstract findExcess(stepping?: Stepping): void;
  protected abstract findGradient(now: Records, row: number, out: Float64Array): void;
  /** Adds `share` of the geometric stiffness, and that of a fictitious tension `drag`. */
  protected abstract addGeometricStiffness(now: Records, share: number, stabilisation: number): void;
  abstract strainEnergy(): number;
  /** The energy that stiffness-proportional damping took out in the step. */
  abstract dampingWork(stepping: Stepping): number;

  /** Sets `strains` from a pose and `freeStrains`. */
  strain(pose: Float64Array): void {
    const { strains, freeStrains } = this;
    readChange(this.span, this.nodes, pose, this.scratch.change);
    this.measure(this.scratch.change, strains);
    for (let row = 0; row < strains.length; row++) strains[row] -= freeStrains[row];
  }

  /** Takes a pose as the start of a time step. */
  startStep(pose: Float64Array): void {
    this.strain(pose);
    this.before ??= { change: recordsFor(this.span.basis.degree), strains: this.strains.slice() };
    this.before.change.nodes.set(this.scratch.change.nodes);
    this.before.change.sections.set(this.scratch.change.sections);
    this.before.strains.set(this.strains);
  }

  /** Sets `strains` and `residual`, once `forces`, `freeStrains` and `loads` are set. */
  evaluate(pose: Float64Array, stepping?: Stepping): void {
    const { residual, loads, scratch } = this;
    this.strain(pose);
    this.pull(stepping && this.before ? this.before.change : scratch.change, scratch.change);
    for (let i = 0; i < residual.length; i++) residual[i] -= loads[i];
  }

  /** Starts the tangent at the pose last evaluated. Call it before evaluating another element. */
  linearise(stepping: Stepping | undefined, stabilisation: number): void {
    const { change, middle, gradient } = this.scratch;
    const { rows, slots, size, multipliers } = this.layout;
    const { matrix, gradients } = this;
    const weighted = rowBuffer(rows.length, size).fill(0);
    readMiddle(this.span, change, change, middle);
    matrix.fill(0);
    this.chooseStiffness(stepping);
    for (let r = 0, at = 0; r < rows.length; r++, at += size) {
      const length = this.span.lengths[Math.floor(rows[r] / 6)];
      const stiffness = length * this.stiffness[rows[r]];
      this.findGradient(middle, rows[r], gradient);
      for (let i = 0; i < slots.length; i++) {
        if (slots[i] < 0) continue;
        gradients[at + slots[i]] = gradient[i];
        weighted[at + slots[i]] = stiffness * gradient[i];
        if (multipliers[r] >= 0) this.addEntry(multipliers[r], slots[i], length * gradient[i]);
      }
    }
    addGram(weighted, gradients, rows.length, size, matrix);
    this.addGeometricStiffness(middle, stepping ? 0.5 : 1, stabilisation);
  }

  /** Adds to the tangent a 3 × 3 block, by the first freedom of its rows and of its columns, and its transpose. */
  addBlock(row: number, column: number, block: ArrayLike<number>, factor: number): void {
    const { slots } = this.layout;
    for (let r = 0; r < 3; r++) {
      if (slots[row + r] < 0) continue;
      for (let c = row === column ? r : 2; c >= 0; c--) {
        if (slots[column + c] >= 0) this.addEntry(slots[row + r], slots[column + c], factor * block[3 * r + c]);
      }
    }
  }

  private addEntry(i: number, j: number, value: number): void {
    this.matrix[i > j ? ((i * (i + 1)) >> 1) + j : ((j * (j + 1)) >> 1) + i] += value;
  }

  /** Finishes the tangent. Returns how many ways the element is unstable with its ends held. */
  condense(): number {
    const { size, inner, multiplierCount } = this.layout;
    const negative = eliminate(this.matrix, size, inner);
    trailingBlock(this.matrix, size, inner, this.condensed);
    return negative - multiplierCount;
  }

  /** Adds to `unbalanced`, which has six values for each node, what Newton's step must supply at the ends. */
  condenseResidual(stepping: Stepping | undefined, unbalanced: Float64Array): void {
    const { rows, slots, size, inner, multipliers, ends } = this.layout;
    const { unknowns, gradients, residual } = this;
    this.findExcess(stepping);
    for (let i = 0; i < slots.length; i++) if (slots[i] >= 0) unknowns[slots[i]] = -residual[i];
    for (let r = 0, at = 0; r < rows.length; r++, at += size) {
      const length = this.span.lengths[Math.floor(rows[r] / 6)];
      const force = length * this.excess[rows[r]];
      if (multipliers[r] >= 0) unknowns[multipliers[r]] = -length * this.strains[rows[r]];
      for (let i = 0; i < size; i++) unknowns[i] -= force * gradients[at + i];
    }
    forward(this.matrix, size, inner, unknowns);
    for (let e = 0; e < ends.length; e++) unbalanced[this.freedomOf(ends[e])] += unknowns[inner + e];
  }

  /** Completes Newton's step from that of the ends: the inner nodes' `motion`, and the change of section `forces`. */
  recover(motion: Float64Array, forces: Float64Array): void {
    const { rows, slots, size, inner, multipliers, ends } = this.layout;
    const { unknowns, gradients } = this;
    for (let e = 0; e < ends.length; e++) unknowns[inner + e] = motion[this.freedomOf(ends[e])];
    backward(this.matrix, size, inner, unknowns);
    for (let i = 6; i < slots.length - 6; i++) if (slots[i] >= 0) motion[this.freedomOf(i)] = unknowns[slots[i]];
    for (let r = 0, at = 0; r < rows.length; r++, at += size) {
      let strain = 0;
      for (let i = 0; i < size; i++) strain += gradients[at + i] * unknowns[i];
      const held = multipliers[r] >= 0 ? unknowns[multipliers[r]] : 0;
      forces[this.firstForce + rows[r]] = this.stiffness[rows[r]] * strain + this.excess[rows[r]] + held;
    }
  }

  /** The structure's number for one of the element's freedoms. */
  freedomOf(own: number): number {
    return 6 * this.nodes[Math.floor(own / 6)] + (own % 6);
  }
}

/** A row's force is its stiffness times (this × its strain now + (1 − this) × its strain before the step). */
export const weightOfNow = (stepping?: Stepping): number =>
  stepping ? 0.5 + stepping.damping.stiffness / stepping.duration : 1;

export const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1];
