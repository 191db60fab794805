import { dotAt, type Records } from '../exact-rod/deformation';
import { Element, weightOfNow, type Stepping } from '../exact-rod/element';
import { layoutOf } from '../exact-rod/layout';
import { SECTION, type Span } from '../exact-rod/span';

/** The tangent gives a slack cable the tension of this strain, so that its nodes stay in line between its ends. */
const SLACK_STRAIN = 1e-12;

const slope = new Float64Array(6);
const block = new Float64Array(9);

/** A piece of a cable: its one strain is |x'|, and it takes no compression, bending or torsion. */
export class CableElement extends Element {
  constructor(span: Span, nodes: Int32Array, firstForce: number) {
    super(span, layoutOf('cable', span.basis.degree, span.reference.planeNormal), nodes, firstForce);
  }

  protected measure(change: Records, out: Float64Array): void {
    const drawn = this.span.sections;
    const moved = change.sections;
    out.fill(0);
    for (let g = 0, at = 0; g < this.span.basis.degree; g++, at += SECTION.size) {
      const before = dotAt(drawn, at, drawn, at);
      const growth = 2 * dotAt(drawn, at, moved, at) + dotAt(moved, at, moved, at);
      out[6 * g] = growth / (Math.sqrt(before + growth) + Math.sqrt(before));
    }
  }

  /** |b| − |a| = (a + b)·(b − a)/(|a| + |b|) */
  protected pull(before: Records, after: Records): void {
    const { sections, slopes, lengths } = this.span;
    const count = this.nodes.length;
    this.residual.fill(0);
    for (let g = 0, at = 0; g < count - 1; g++, at += SECTION.size) {
      for (let c = 0; c < 3; c++) {
        slope[c] = sections[at + c] + before.sections[at + c];
        slope[3 + c] = sections[at + c] + after.sections[at + c];
      }
      const both = Math.sqrt(dotAt(slope, 0, slope, 0)) + Math.sqrt(dotAt(slope, 3, slope, 3));
      const force = (lengths[g] * this.forces[6 * g]) / both;
      for (let i = 0; i < count; i++) {
        for (let c = 0; c < 3; c++)
          this.residual[6 * i + c] += force * slopes[g * count + i] * (slope[c] + slope[3 + c]);
      }
    }
  }

  /** A point that the last iteration left in tension stays taut for the next: the primal-dual active set method. */
  protected chooseStiffness(stepping?: Stepping): void {
    for (const row of this.layout.rows) {
      const taut = this.strains[row] > -SLACK_STRAIN || this.forces[row] > 0;
      this.stiffness[row] = this.span.stiffness[row] * (stepping ? this.stepLaw(row, stepping).rate : Number(taut));
    }
  }

  protected findExcess(stepping?: Stepping): void {
    for (const row of this.layout.rows) {
      const tension = stepping
        ? this.span.stiffness[row] * this.stepLaw(row, stepping).strain
        : this.stiffness[row] * this.strains[row];
      this.excess[row] = tension - this.forces[row];
    }
  }

  /** The strain whose force acts over a step, and its rate with the strain now. Damping cannot make a cable push. */
  private stepLaw(row: number, stepping: Stepping): { strain: number; rate: number; elastic: number } {
    const now = this.strains[row];
    const before = this.before?.strains[row] ?? now;
    const [a, b] = [Math.max(before, 0), Math.max(now, 0)];
    // The part of the change of strain during which it is taut. The elastic force is then Δenergy/Δstrain.
    const taut = now === before ? Number(now >= 0) : (b - a) / (now - before);
    const elastic = (taut * (a + b)) / 2;
    const viscous = weightOfNow(stepping) - 0.5;
    const strain = elastic + viscous * (b - a);
    if (strain < 0) return { strain: 0, rate: 0, elastic };
    return { strain, rate: now >= 0 ? taut * (1 - taut / 2) + viscous : taut ** 2 / 2, elastic };
  }

  protected findGradient(now: Records, row: number, out: Float64Array): void {
    const count = this.nodes.length;
    const g = row / 6;
    const at = SECTION.size * g;
    const stretch = Math.sqrt(dotAt(now.sections, at, now.sections, at));
    for (let i = 0; i < count; i++) {
      for (let c = 0; c < 3; c++) out[6 * i + c] = (this.span.slopes[g * count + i] * now.sections[at + c]) / stretch;
    }
  }

  /** N·(I − t tᵀ)/|x'|, and the fictitious tension in every direction. */
  protected addGeometricStiffness({ sections }: Records, share: number, stabilisation: number): void {
    const { slopes, lengths, stiffness } = this.span;
    const count = this.nodes.length;
    for (let g = 0, at = 0; g < count - 1; g++, at += SECTION.size) {
      const square = dotAt(sections, at, sections, at);
      const density = (share * Math.max(this.forces[6 * g], 0)) / Math.sqrt(square);
      const fictitious = Math.max(stabilisation, SLACK_STRAIN * stiffness[6 * g]);
      for (let r = 0; r < 3; r++) {
        for (let c = 0; c < 3; c++) block[3 * r + c] = (-density * sections[at + r] * sections[at + c]) / square;
        block[4 * r] += density + fictitious;
      }
      for (let i = 0; i < count; i++) {
        for (let j = 0; j <= i; j++) {
          this.addBlock(6 * i, 6 * j, block, lengths[g] * slopes[g * count + i] * slopes[g * count + j]);
        }
      }
    }
  }

  strainEnergy(): number {
    return this.integrate((row) => 0.5 * Math.max(this.strains[row], 0) ** 2);
  }

  dampingWork(stepping: Stepping): number {
    const earlier = this.before?.strains ?? this.strains;
    return this.integrate((row) => {
      const { strain, elastic } = this.stepLaw(row, stepping);
      return (strain - elastic) * (this.strains[row] - earlier[row]);
    });
  }

  private integrate(perStiffness: (row: number) => number): number {
    const { lengths, stiffness } = this.span;
    return this.layout.rows.reduce((sum, row) => sum + lengths[row / 6] * stiffness[row] * perStiffness(row), 0);
  }
}
