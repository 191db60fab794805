import { startsOf, type BlockMatrix, type ElementBlock, type Setting } from '../../fem/block';
import type { Freedoms } from '../../fem/freedoms';
import type { Change, State } from '../../fem/state';
import { massFactor, type TimeStep } from '../../fem/time-step';
import { addGram, packedIndex, rowBuffer } from '../../linalg/packed';
import type { Vec3 } from '../../nurbs/vector';
import { STRAIN } from '../../sections/law';
import { groupBy } from '../../structure/network/partition';
import { readChange, readMiddle } from './deformation';
import { IDENTITY, SpanWork, type SpanElement, type SpanTheory } from './element';
import { addSpanMass, subtractInertia } from './inertia';
import type { SpanLayout } from './layout';
import { locateSpan, type Mesh } from './mesh';
import { actionsOn } from './problem';
import { NODE, SECTION, shapesAt, type Span } from './span';

/** The spans of a mesh that have one theory and one layout. All but their end nodes are inner unknowns. */
export class SpanBlock implements ElementBlock {
  readonly count: number;
  readonly starts: Int32Array;
  readonly freedoms: Int32Array;
  readonly innerStarts: Int32Array;
  readonly multipliers: number;
  readonly elements: SpanElement[];
  private readonly work: SpanWork;
  /** The forces that cross each span in the present time step, with the value of each shape function there. */
  private moving = new Map<Span, { shapes: Float64Array; force: Vec3 }[]>();

  /** `indices` are among the mesh's spans. Nothing is stressed in `restPose`. */
  constructor(
    private readonly mesh: Mesh,
    indices: number[],
    theory: SpanTheory,
    private readonly layout: SpanLayout,
    freedoms: Freedoms,
    restPose?: Float64Array,
  ) {
    const count = (this.count = indices.length);
    const { degree } = mesh.spans[indices[0]].basis;
    this.starts = startsOf(count, () => layout.ends.length);
    this.innerStarts = startsOf(count, () => layout.inner);
    this.freedoms = Int32Array.from(
      indices.flatMap((s) => layout.ends.map((own) => freedoms.of(mesh.nodesOf[s][Math.floor(own / 6)], own % 6))),
    );
    this.multipliers = count * layout.multiplierCount;
    this.work = new SpanWork(degree, layout);
    const flat = (width: number): ((e: number) => Float64Array) => {
      const all = new Float64Array(count * width);
      return (e) => all.subarray(e * width, (e + 1) * width);
    };
    const [forces, strains, rest, stiffness, excess, earlier] = Array.from({ length: 6 }, () => flat(6 * degree));
    const [loads, residual, gradients] = [6 * (degree + 1), 6 * (degree + 1), layout.rows.length * layout.size].map(
      flat,
    );
    const [nodes, sections] = [NODE.size * (degree + 1), SECTION.size * degree].map(flat);
    this.elements = indices.map((s, e) => ({
      span: mesh.spans[s],
      layout,
      theory,
      actions: actionsOn(mesh.problem, mesh.spans[s]),
      nodes: mesh.nodesOf[s],
      firstForce: mesh.firstForce[s],
      forces: forces(e),
      strains: strains(e),
      rest: rest(e),
      stiffness: stiffness(e),
      excess: excess(e),
      loads: loads(e),
      residual: residual(e),
      gradients: gradients(e),
      before: { nodes: nodes(e), sections: sections(e), strains: earlier(e) },
    }));
    if (restPose) for (const element of this.elements) this.measure(element, restPose, element.rest);
  }

  evaluate(state: State, { step, stabilisation = 0 }: Setting, residuals: Float64Array, tangent?: BlockMatrix): void {
    const { work } = this;
    for (let e = 0; e < this.count; e++) {
      const element = this.elements[e];
      const { theory, forces, residual, loads } = element;
      for (let row = 0; row < forces.length; row++) forces[row] = state.forces[element.firstForce + row];
      this.setLoads(element, step?.levels ?? state.levels);
      if (step) subtractInertia(element, step, state.pose, work);
      this.setStrains(element, state);
      theory.setResidual(element, step ? element.before : work.change, work);
      for (let i = 0; i < residual.length; i++) residual[i] -= loads[i];
      if (tangent) {
        this.linearise(element, step, stabilisation);
        if (step) addSpanMass(element, massFactor(step), state.pose, work);
        tangent.values.set(work.matrix, tangent.offsets[e]);
      }
      theory.setExcess(element, step);
      this.addResiduals(element, residuals, e * this.layout.size);
    }
  }

  recover(corrections: Float64Array, { motion, forces }: Change): void {
    const { rows, slots, size, multipliers } = this.layout;
    this.elements.forEach(({ nodes, firstForce, gradients, stiffness, excess }, e) => {
      const first = e * size;
      for (let i = 6; i < slots.length - 6; i++) {
        if (slots[i] >= 0) motion[6 * nodes[Math.floor(i / 6)] + (i % 6)] = corrections[first + slots[i]];
      }
      for (let r = 0, at = 0; r < rows.length; r++, at += size) {
        let strain = 0;
        for (let i = 0; i < size; i++) strain += gradients[at + i] * corrections[first + i];
        const held = multipliers[r] >= 0 ? corrections[first + multipliers[r]] : 0;
        forces[firstForce + rows[r]] = stiffness[rows[r]] * strain + excess[rows[r]] + held;
      }
    });
  }

  startStep(state: State, step: TimeStep): void {
    for (const element of this.elements) {
      this.setStrains(element, state);
      element.before.nodes.set(this.work.change.nodes);
      element.before.sections.set(this.work.change.sections);
      element.before.strains.set(element.strains);
    }
    const places = step.moving.map(({ patch, xi, force }) => {
      const { span, along } = locateSpan(this.mesh, patch, xi);
      return { span: this.mesh.spans[span], shapes: shapesAt(this.mesh.spans[span], along), force };
    });
    this.moving = groupBy(places, ({ span }) => span);
  }

  strainEnergy(): number {
    return this.elements.reduce((sum, element) => sum + element.theory.strainEnergy(element), 0);
  }

  /** A free strain that grows works against the axial force. */
  imposedWork(from: State, to: State, step: TimeStep): number {
    let work = 0;
    for (const element of this.elements) {
      const { actions, span, forces, theory } = element;
      const growth = actions.stretches.reduce((sum, each, l) => sum + each * (to.levels[l] - from.levels[l]), 0);
      if (growth !== 0) span.lengths.forEach((length, g) => (work -= growth * length * forces[6 * g]));
      if (step.damping.stiffness > 0) work -= theory.dampingWork(element, step);
    }
    return work;
  }

  private setLoads({ loads, actions, span }: SpanElement, levels: number[]): void {
    loads.fill(0);
    for (let l = 0; l < actions.forces.length; l++) {
      for (let i = 0, at = 0; i < loads.length; i += 6, at += 3) {
        for (let c = 0; c < 3; c++) loads[i + c] += levels[l] * actions.forces[l][at + c];
      }
    }
    this.moving.get(span)?.forEach(({ shapes, force }) => {
      shapes.forEach((shape, i) => force.forEach((value, c) => (loads[6 * i + c] += shape * value)));
    });
  }

  private measure({ span, nodes, theory }: SpanElement, pose: Float64Array, out: Float64Array): void {
    readChange(span, nodes, pose, this.work.change);
    theory.measure(span, this.work, out);
  }

  /** The elastic strains: those of the pose, less those at which the span is free of stress. */
  private setStrains(element: SpanElement, { pose, levels, prestress }: State): void {
    const { strains, rest } = element;
    const { misfit, stretches } = element.actions;
    this.measure(element, pose, strains);
    for (let row = 0; row < strains.length; row++) {
      let free = rest[row] + (misfit ? prestress * misfit[row] : 0);
      for (let l = 0; l < stretches.length && row % 6 === STRAIN.stretch; l++) free += levels[l] * stretches[l];
      strains[row] -= free;
    }
  }

  /** Sets the work's `matrix` to Bᵀ C B, the rows of the multipliers, and the geometric stiffness. */
  private linearise(element: SpanElement, step: TimeStep | undefined, stabilisation: number): void {
    const { work } = this;
    const { gradient, matrix } = work;
    const { rows, slots, size, multipliers } = this.layout;
    const { span, theory, gradients } = element;
    const weighted = rowBuffer(rows.length, size).fill(0);
    readMiddle(span, work.change, work.change, work.now);
    matrix.fill(0);
    theory.setStiffness(element, step);
    for (let r = 0, at = 0; r < rows.length; r++, at += size) {
      const length = span.lengths[Math.floor(rows[r] / 6)];
      const stiffness = length * element.stiffness[rows[r]];
      theory.setGradient(span, rows[r], work);
      for (let i = 0; i < slots.length; i++) {
        if (slots[i] < 0) continue;
        gradients[at + slots[i]] = gradient[i];
        weighted[at + slots[i]] = stiffness * gradient[i];
        if (multipliers[r] >= 0) matrix[packedIndex(multipliers[r], slots[i])] += length * gradient[i];
      }
    }
    addGram(weighted, gradients, rows.length, size, matrix);
    theory.addGeometric(element, work, step ? 0.5 : 1, stabilisation);
    if (stabilisation > 0 || (stabilisation < 0 && !span.reference.member.cable)) {
      // Tension does not resist a rigid translation, so each node also gets a soft spring.
      const spring = stabilisation / this.mesh.size ** 2;
      span.shares.forEach((length, i) => work.addBlock(6 * i, 6 * i, IDENTITY, spring * length));
    }
  }

  /** The section forces are eliminated, so their `excess` joins the nodal residual, by the gradients of the last tangent. */
  private addResiduals(element: SpanElement, out: Float64Array, first: number): void {
    const { span, residual, strains, excess, gradients } = element;
    const { rows, slots, size, multipliers } = this.layout;
    for (let i = 0; i < slots.length; i++) if (slots[i] >= 0) out[first + slots[i]] += residual[i];
    for (let r = 0, at = 0; r < rows.length; r++, at += size) {
      const length = span.lengths[Math.floor(rows[r] / 6)];
      const force = length * excess[rows[r]];
      if (multipliers[r] >= 0) out[first + multipliers[r]] += length * strains[rows[r]];
      for (let i = 0; i < size; i++) out[first + i] += force * gradients[at + i];
    }
  }
}
