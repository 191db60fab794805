import { readMiddle, type Records } from './deformation';
import { Element, IDENTITY, weightOfNow, type Stepping } from './element';
import { layoutOf } from './layout';
import { rodForces, rodGeometricStiffness, rodGradient, rodStrains } from './rod-strains';
import type { Span } from './span';

/** A patch this much shorter than its neighbours would swamp them in round-off. */
const VERY_SHORT = 1 / 300;

const isVeryShort = ({ reference }: Span): boolean => reference.patch.length < VERY_SHORT * reference.reach;

/** A piece of a geometrically exact rod. */
export class RodElement extends Element {
  /** What the tangent takes each row's stiffness to be. Only the speed of convergence depends on it. */
  private readonly workingStiffness: Float64Array;

  constructor(span: Span, nodes: Int32Array, firstForce: number) {
    const { member, planeNormal } = span.reference;
    const kind = member.theory === 'bernoulli' && !isVeryShort(span) ? 'rigid' : 'rod';
    super(span, layoutOf(kind, span.basis.degree, planeNormal), nodes, firstForce);
    this.workingStiffness = span.stiffness.map((_, row) => workingStiffness(span, row));
  }

  protected measure(change: Records, out: Float64Array): void {
    rodStrains(this.span, change, out);
  }

  protected pull(before: Records, after: Records): void {
    readMiddle(this.span, before, after, this.scratch.middle);
    rodForces(this.span, this.scratch.middle, this.forces, this.residual);
  }

  protected chooseStiffness(stepping?: Stepping): void {
    const now = weightOfNow(stepping);
    for (const row of this.layout.rows) this.stiffness[row] = now * this.workingStiffness[row];
  }

  protected findExcess(stepping?: Stepping): void {
    const { strains, forces, span } = this;
    const now = weightOfNow(stepping);
    const earlier = stepping && this.before ? this.before.strains : strains;
    for (const row of this.layout.rows) {
      // A strain without compliance is held at the end of the step, so that no error is handed on.
      const past = span.stiffness[row] === Infinity ? 0 : (1 - now) * earlier[row] - forces[row] / span.stiffness[row];
      this.excess[row] = this.stiffness[row] * (strains[row] + past / now);
    }
  }

  protected findGradient(now: Records, row: number, out: Float64Array): void {
    rodGradient(this.span, now, Math.floor(row / 6), row % 6, out);
  }

  protected addGeometricStiffness(now: Records, share: number, stabilisation: number): void {
    rodGeometricStiffness(this.span, now, this.forces, (row, column, block) =>
      this.addBlock(row, column, block, share),
    );
    if (stabilisation !== 0)
      this.span.shares.forEach((length, i) => this.addBlock(6 * i + 3, 6 * i + 3, IDENTITY, stabilisation * length));
  }

  strainEnergy(): number {
    return 0.5 * this.sumSquares((row) => this.strains[row]);
  }

  dampingWork({ damping, duration }: Stepping): number {
    const earlier = this.before?.strains ?? this.strains;
    return (damping.stiffness / duration) * this.sumSquares((row) => this.strains[row] - earlier[row]);
  }

  private sumSquares(strainOf: (row: number) => number): number {
    const { stiffness, lengths } = this.span;
    let sum = 0;
    for (const row of this.layout.rows) {
      if (stiffness[row] < Infinity) sum += lengths[Math.floor(row / 6)] * stiffness[row] * strainOf(row) ** 2;
    }
    return sum;
  }
}

function workingStiffness(span: Span, row: number): number {
  const { stiffness, reference, length } = span;
  const component = row % 6;
  const isShear = component === 1 || component === 2;
  // Shear along y goes with bending about z, and shear along z with bending about y.
  const bending = stiffness[row - component + (component === 1 ? 5 : 4)];
  if (isVeryShort(span)) {
    const limit = isShear
      ? (1e9 * bending * reference.patch.length) / reference.reach ** 3
      : (1e4 * stiffness[row] * reference.patch.length) / reference.reach;
    return Math.min(stiffness[row], limit);
  }
  // Beside a multiplier any stiffness is exact. It lets the inner nodes be eliminated first, without pivoting.
  return stiffness[row] === Infinity ? (100 * bending) / length ** 2 : stiffness[row];
}
