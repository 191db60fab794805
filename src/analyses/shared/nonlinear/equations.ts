import { cross, norm, scale, vectorAt, type Vec3 } from '../../../nurbs/vector';
import { IDENTITY, type Element, type Stepping } from '../../../elements/exact-rod/element';
import { fromRotationVector, setPose } from '../../../fem/pose';
import { solveUnsymmetric } from '../../../linalg/gmres';
import { forceCount, type Change, type Mesh, type State } from '../../../elements/exact-rod/mesh';
import { buildParts, type Parts } from './parts';
import { groundNode, type Problem } from '../../../elements/exact-rod/problem';

/** What a time step adds to the equations. */
export interface Dynamics extends Stepping {
  /** The pose at its start. */
  before: Float64Array;
  /** The factor on each loading's forces, over the step. */
  levels: number[];
  /** Told of each trial pose before the rest is asked. */
  follow(pose: Float64Array): void;
  /** Adds inertia and moving forces to an element's `loads`, and inertia to those of the nodes. */
  load(element: Element, index: number): void;
  loadNodes(forces: Float64Array): void;
  addMass(element: Element, index: number): void;
}

interface Tangent {
  /** A fictitious tension in every member. It steadies the iteration and does not change where it ends. */
  stabilisation?: number;
}

/** Equilibrium and compatibility on one mesh, and Newton's correction to any state of it. */
export class Equations {
  readonly parts: Parts;
  /** For the last tangent, the number of independent motions that it does not resist. */
  unstable = 0;
  /** For the state last evaluated: the forces on the nodes and the ground, but for those of the elements. */
  readonly applied: Float64Array;
  private moments: { node: number; moment: Vec3 }[] = [];

  constructor(readonly mesh: Mesh) {
    this.parts = buildParts(mesh);
    this.applied = new Float64Array(this.parts.assembly.freedomCount);
  }

  get unknownCount(): number {
    const { elements, assembly } = this.parts;
    return elements.reduce((sum, { layout }) => sum + layout.inner - layout.multiplierCount, assembly.size);
  }

  /** Moves the state's supports to their levels, and sets each element's strains and residual. With `tangent`, renews that too. */
  evaluate(state: State, dynamics?: Dynamics, tangent?: Tangent): void {
    const { elements, junctions } = this.parts;
    const levels = dynamics?.levels ?? state.levels;
    settleSupports(this.mesh.problem, state);
    dynamics?.follow(state.pose);
    if (tangent) this.unstable = 0;
    for (let index = 0; index < elements.length; index++) {
      this.prepare(index, state, levels);
      dynamics?.load(elements[index], index);
      elements[index].evaluate(state.pose, dynamics);
      if (tangent) this.unstable += this.lineariseElement(index, dynamics, tangent.stabilisation ?? 0);
    }
    this.applied.fill(0);
    this.applied.set(nodeLoads(this.mesh.problem, levels));
    if (tangent) this.moments = this.appliedMoments(dynamics ? 0.5 : 1);
    dynamics?.loadNodes(this.applied);
    for (const junction of junctions) junction.evaluate(state, dynamics?.before ?? state.pose, dynamics, this.applied);
    if (tangent) this.unstable += this.factorise(state, dynamics);
  }

  /** Takes a state as the start of a time step. */
  startStep(state: State): void {
    this.parts.elements.forEach((element, index) => {
      this.prepare(index, state, state.levels);
      element.startStep(state.pose);
    });
    for (const junction of this.parts.junctions) junction.startStep(state.pose);
  }

  /** Hands an element its section forces, its free strains and its loads. */
  private prepare(index: number, state: State, forceLevels: number[]): void {
    const { forces, freeStrains, loads, firstForce } = this.parts.elements[index];
    const { misfit, stretches, forces: nodal } = this.parts.actions[index];
    const rest = this.parts.restStrains[index];
    for (let row = 0; row < forces.length; row++) {
      forces[row] = state.forces[firstForce + row];
      freeStrains[row] = (rest ? rest[row] : 0) + (misfit ? state.prestress * misfit[row] : 0);
    }
    loads.fill(0);
    for (let l = 0; l < nodal.length; l++) {
      for (let row = 0; row < forces.length; row += 6) freeStrains[row] += state.levels[l] * stretches[l];
      for (let i = 0, at = 0; i < loads.length; i += 6, at += 3) {
        for (let c = 0; c < 3; c++) loads[i + c] += forceLevels[l] * nodal[l][at + c];
      }
    }
  }

  private lineariseElement(index: number, dynamics: Dynamics | undefined, stabilisation: number): number {
    const element = this.parts.elements[index];
    const { shares, reference } = element.span;
    element.linearise(dynamics, stabilisation);
    dynamics?.addMass(element, index);
    if (stabilisation > 0 || (stabilisation < 0 && !reference.member.cable)) {
      // Tension does not resist a rigid translation, so each node also gets a soft spring.
      const spring = stabilisation / this.mesh.problem.frame.size ** 2;
      shares.forEach((length, i) => element.addBlock(6 * i, 6 * i, IDENTITY, spring * length));
    }
    return element.condense();
  }

  private factorise(state: State, dynamics?: Dynamics): number {
    const { junctions, pointMasses, assembly } = this.parts;
    for (const junction of junctions) junction.linearise(state, dynamics);
    for (const { mass, block } of pointMasses) {
      for (let c = 0; c < 9; c += 4) block.matrix[c] = dynamics ? mass * massFactor(dynamics) : 0;
    }
    return assembly.factorise();
  }

  /** In space a moment of fixed direction has no potential, and gives the tangent a skew part −½[M]×. */
  private appliedMoments(share: number): { node: number; moment: Vec3 }[] {
    const { vertexOf, planeNormal } = this.mesh.problem.frame;
    const moments: { node: number; moment: Vec3 }[] = [];
    for (let node = 0; node < vertexOf.length && planeNormal === undefined; node++) {
      const moment = vectorAt(this.applied, 6 * node + 3);
      if (norm(moment) > 0) moments.push({ node, moment: scale(moment, share) });
    }
    return moments;
  }

  /** Newton's correction to the state last evaluated, by the last tangent. */
  correction(dynamics?: Dynamics): Change {
    const { elements, junctions, assembly } = this.parts;
    const unbalanced = this.applied.slice();
    for (const element of elements) element.condenseResidual(dynamics, unbalanced);
    const motion = new Float64Array(unbalanced.length);
    for (const junction of junctions) junction.closeGaps(motion);
    assembly.addMotion(this.solve(this.leftOver(unbalanced, motion)), motion);
    const forces = new Float64Array(forceCount(this.mesh));
    const onConstraints = this.leftOver(unbalanced, motion);
    for (const junction of junctions) junction.recover(motion, onConstraints, forces);
    for (const element of elements) element.recover(motion, forces);
    return { motion: motion.subarray(0, 6 * this.mesh.nodeCount), forces };
  }

  private leftOver(unbalanced: Float64Array, motion: Float64Array): Float64Array {
    const forces = unbalanced.slice();
    this.parts.assembly.subtractResistance(motion, forces);
    return this.subtractSkew(motion, forces);
  }

  private subtractSkew(motion: Float64Array, forces: Float64Array): Float64Array {
    for (const { node, moment } of this.moments) {
      cross(moment, vectorAt(motion, 6 * node + 3)).forEach((value, c) => (forces[6 * node + 3 + c] += value / 2));
    }
    return forces;
  }

  private solve(forces: Float64Array): Float64Array {
    const { assembly } = this.parts;
    if (this.moments.length === 0) return assembly.solve(forces);
    return solveUnsymmetric((values) => {
      const motion = assembly.addMotion(values, new Float64Array(forces.length));
      const response = assembly.solve(this.subtractSkew(motion, new Float64Array(forces.length)));
      return values.map((value, i) => value - response[i]);
    }, assembly.solve(forces));
  }

  /** For the state last evaluated, the force and moment on each node that nothing balances. */
  unbalanced(): Float64Array {
    const forces = this.applied.slice(0, 6 * this.mesh.nodeCount);
    for (const element of this.parts.elements) {
      element.residual.forEach((value, own) => (forces[element.freedomOf(own)] -= value));
    }
    return forces;
  }

  /** For the state last evaluated. Springs and penalties count. */
  strainEnergy(): number {
    const { elements, junctions } = this.parts;
    return [...elements, ...junctions].reduce((sum, part) => sum + part.strainEnergy(), 0);
  }

  dispose(): void {
    this.parts.assembly.dispose();
  }
}

/** How a mass enters the tangent of a time step. */
export const massFactor = ({ duration, damping }: Stepping): number => (2 / duration + damping.mass) / duration;

/** The point loads on the nodes, a force and a moment for each. */
export function nodeLoads({ frame, loadings }: Problem, levels: number[]): Float64Array {
  const loads = new Float64Array(6 * frame.vertexOf.length);
  loadings.forEach(({ nodes }, l) => {
    for (let i = 0; i < loads.length; i++) loads[i] += levels[l] * nodes[i];
  });
  return loads;
}

/** The translation and rotation of each hold that moves. */
export function settlementsAt({ loadings }: Problem, levels: number[]): Map<number, number[]> {
  const moveOf = (support: number): number[] =>
    [0, 1, 2, 3, 4, 5].map((c) =>
      loadings.reduce((sum, { settlements }, l) => sum + levels[l] * (settlements.get(support)?.[c] ?? 0), 0),
    );
  return new Map(
    loadings.flatMap(({ settlements }) => [...settlements.keys()]).map((support) => [support, moveOf(support)]),
  );
}

function settleSupports(problem: Problem, { pose, levels }: State): void {
  for (const [support, move] of settlementsAt(problem, levels)) {
    setPose(pose, groundNode(problem.frame, support), vectorAt(move, 0), fromRotationVector(vectorAt(move, 3)));
  }
}
