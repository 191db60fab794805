import { weightOfNow, type TimeStep } from '../../fem/time-step';
import { add, distance, norm, scale, unit, vectorAt, type Vec3 } from '../../nurbs/vector';
import { dotAt, type Records } from '../exact-rod/deformation';
import type { SpanElement, SpanError, SpanTheory } from '../exact-rod/element';
import { layoutOf, type SpanLayout } from '../exact-rod/layout';
import { SECTION, type Span } from '../exact-rod/span';

/** The tangent gives a slack cable the tension of this strain, so that its nodes stay in line between its ends. */
const SLACK_STRAIN = 1e-12;

export const cableLayout = ({ basis, reference }: Span): SpanLayout =>
  layoutOf('cable', basis.degree, reference.planeNormal);

/** A cable: its one strain is |x'|, and it takes no compression, bending or torsion. */
export const cable: SpanTheory = {
  measure({ sections: drawn, basis }, { change: { sections: moved } }, out): void {
    out.fill(0);
    for (let g = 0, at = 0; g < basis.degree; g++, at += SECTION.size) {
      const before = dotAt(drawn, at, drawn, at);
      const growth = 2 * dotAt(drawn, at, moved, at) + dotAt(moved, at, moved, at);
      out[6 * g] = growth / (Math.sqrt(before + growth) + Math.sqrt(before));
    }
  },

  /** |b| − |a| = (a + b)·(b − a)/(|a| + |b|) */
  setResidual({ span, nodes: { length: count }, forces, residual }, before, { change, work: slope }): void {
    const { sections, slopes, lengths } = span;
    residual.fill(0);
    for (let g = 0, at = 0; g < count - 1; g++, at += SECTION.size) {
      for (let c = 0; c < 3; c++) {
        slope[c] = sections[at + c] + before.sections[at + c];
        slope[3 + c] = sections[at + c] + change.sections[at + c];
      }
      const both = Math.sqrt(dotAt(slope, 0, slope, 0)) + Math.sqrt(dotAt(slope, 3, slope, 3));
      const force = (lengths[g] * forces[6 * g]) / both;
      for (let i = 0; i < count; i++) {
        for (let c = 0; c < 3; c++) residual[6 * i + c] += force * slopes[g * count + i] * (slope[c] + slope[3 + c]);
      }
    }
  },

  /** A point that the last iteration left in tension stays taut for the next: the primal-dual active set method. */
  setStiffness(element, step): void {
    const { span, layout, strains, forces, stiffness } = element;
    for (const row of layout.rows) {
      const taut = strains[row] > -SLACK_STRAIN || forces[row] > 0;
      stiffness[row] = span.stiffness[row] * (step ? stepLaw(element, row, step).rate : Number(taut));
    }
  },

  setExcess(element, step): void {
    const { span, layout, strains, forces, stiffness, excess } = element;
    for (const row of layout.rows) {
      const tension = step ? span.stiffness[row] * stepLaw(element, row, step).strain : stiffness[row] * strains[row];
      excess[row] = tension - forces[row];
    }
  },

  setGradient({ slopes, basis }, row, { now: { sections }, gradient }): void {
    const count = basis.degree + 1;
    const g = row / 6;
    const at = SECTION.size * g;
    const stretch = Math.sqrt(dotAt(sections, at, sections, at));
    for (let i = 0; i < count; i++) {
      for (let c = 0; c < 3; c++) gradient[6 * i + c] = (slopes[g * count + i] * sections[at + c]) / stretch;
    }
  },

  /** N·(I − t tᵀ)/|x'|, and the fictitious tension in every direction. */
  addGeometric({ span, nodes: { length: count }, forces }, work, share, stabilisation): void {
    const { slopes, lengths, stiffness } = span;
    const { block } = work;
    const { sections } = work.now;
    for (let g = 0, at = 0; g < count - 1; g++, at += SECTION.size) {
      const square = dotAt(sections, at, sections, at);
      const density = (share * Math.max(forces[6 * g], 0)) / Math.sqrt(square);
      const fictitious = Math.max(stabilisation, SLACK_STRAIN * stiffness[6 * g]);
      for (let r = 0; r < 3; r++) {
        for (let c = 0; c < 3; c++) block[3 * r + c] = (-density * sections[at + r] * sections[at + c]) / square;
        block[4 * r] += density + fictitious;
      }
      for (let i = 0; i < count; i++) {
        for (let j = 0; j <= i; j++)
          work.addBlock(6 * i, 6 * j, block, lengths[g] * slopes[g * count + i] * slopes[g * count + j]);
      }
    }
  },

  strainEnergy: (element) => integrate(element, (row) => 0.5 * Math.max(element.strains[row], 0) ** 2),

  dampingWork: (element, step) =>
    integrate(element, (row) => {
      const { strain, elastic } = stepLaw(element, row, step);
      return (strain - elastic) * (element.strains[row] - element.before.strains[row]);
    }),

  error: measureCable,
};

/** The strain whose force acts over a step, and its rate with the strain now. Damping cannot make a cable push. */
function stepLaw(element: SpanElement, row: number, step: TimeStep): { strain: number; rate: number; elastic: number } {
  const [before, now] = [element.before.strains[row], element.strains[row]];
  const [a, b] = [Math.max(before, 0), Math.max(now, 0)];
  // The part of the change of strain during which it is taut. The elastic force is then Δenergy/Δstrain.
  const taut = now === before ? Number(now >= 0) : (b - a) / (now - before);
  const elastic = (taut * (a + b)) / 2;
  const viscous = weightOfNow(step) - 0.5;
  const strain = elastic + viscous * (b - a);
  if (strain < 0) return { strain: 0, rate: 0, elastic };
  return { strain, rate: now >= 0 ? taut * (1 - taut / 2) + viscous : taut ** 2 / 2, elastic };
}

function integrate({ span, layout }: SpanElement, perStiffness: (row: number) => number): number {
  return layout.rows.reduce((sum, row) => sum + span.lengths[row / 6] * span.stiffness[row] * perStiffness(row), 0);
}

/** As for a rod: the tension inside, carried out to the ends, differs from the end forces by the error. */
function measureCable({ span, forces, residual }: SpanElement, now: Records): SpanError {
  const { degree, toStart } = span.basis;
  const tangents = Array.from(toStart, (_, g) => unit(vectorAt(now.sections, SECTION.size * g)));
  const tensions = tangents.map((_, g) => forces[6 * g]);
  const energy = tensions.reduce((sum, tension, g) => sum + (span.lengths[g] * tension ** 2) / span.stiffness[0], 0);
  let error = 0;
  for (const node of [0, degree]) {
    let jump: Vec3 = scale(vectorAt(residual, 6 * node), node === 0 ? 1 : -1);
    tangents.forEach((t, g) => (jump = add(jump, scale(t, toStart[node === 0 ? g : degree - 1 - g] * tensions[g]))));
    error += (span.length * norm(jump) ** 2) / (span.stiffness[0] * 2 * (2 * degree + 1));
  }
  // A slack cable has no shape worth resolving.
  const taut = tensions.every((tension) => tension > 0);
  const turn = taut ? tangents.slice(1).reduce((sum, tangent, g) => sum + distance(tangent, tangents[g]), 0) : 0;
  return { energy, error: taut ? error : 0, turn };
}
