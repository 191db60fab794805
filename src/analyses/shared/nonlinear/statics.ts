import { checkLimit } from '../../../messages/limits';
import type { BattenError } from '../../../messages/problems';
import { motionBetween } from '../../../fem/pose';
import { mechanismError, restraintOf } from '../mechanism/mechanism';
import type { Run } from '../run/run';
import { Equations } from './equations';
import { describeNumber, memberWithStrain, noConvergence } from './failure';
import {
  copyState,
  firstMesh,
  largestMotion,
  restState,
  splitMesh,
  type Mesh,
  type State,
} from '../../../elements/exact-rod/mesh';
import { applyChange, converge, type Equilibrium } from '../../../solvers/newton';
import { topplingError } from './null-modes';
import { isPrestressed, type Problem } from '../../../elements/exact-rod/problem';
import {
  canSplit,
  isAdaptive,
  measureSpans,
  partsForShape,
  partsNeeded,
  toleranceOf,
  transfer,
} from '../../../elements/exact-rod/refine';
import { loadOf, relax } from '../../../solvers/relax';
import { hasSwung, isHeld, unstressedRestraint, type UnstressedRestraint } from './restraint';
import { heldByTension, unresolved } from './warnings';

/** The error is estimated, not bounded, so it is held to this part of the tolerance. */
const STRICTER = 0.25;
/** The furthest that one step of form finding may move, as `largestMotion` measures it. */
const FORM_STRIDE = 0.5;
/** Where steps in the prestress have to be shorter than this, the structure is let fall to its shape instead. */
const LEAST_FORM_STEP = 1 / 32;
/** What a span's matrices take, over the square of its degree. */
const SPAN_BYTES = 1300;

/** A structure at rest, on a mesh that grows as its states need. */
export class Statics {
  equations: Equations;
  private readonly restraint: UnstressedRestraint;

  constructor(
    readonly run: Run,
    problem: Problem,
  ) {
    this.restraint = unstressedRestraint(problem.frame);
    this.equations = this.equationsFor(firstMesh({ ...problem, nullModes: this.restraint.nullModes }));
  }

  get mesh(): Mesh {
    return this.equations.mesh;
  }

  /** Whether it may have no stiffness but what tension gives it. */
  get needsTension(): boolean {
    return this.restraint.free !== undefined || this.mesh.problem.frame.members.some(({ cable }) => cable);
  }

  private equationsFor(mesh: Mesh): Equations {
    checkLimit(
      'factorBytes',
      mesh.spans.reduce((bytes, { basis }) => bytes + SPAN_BYTES * basis.degree ** 2, 0),
    );
    const equations = new Equations(mesh);
    this.run.countUnknowns(equations.unknownCount);
    return equations;
  }

  /** Cuts the spans that hold `state` too coarsely. If there were any, it returns what moves states to the new mesh. */
  refineFor(state: State): ((state: State) => State) | undefined {
    const { mesh, equations } = this;
    if (!isAdaptive(mesh.problem)) return undefined;
    equations.evaluate(state);
    const errors = measureSpans(equations, state.pose);
    const energy = errors.reduce((sum, span) => sum + span.energy, 0);
    const forShape = partsForShape(mesh, state.pose);
    const forForces = partsNeeded(mesh, errors, energy, STRICTER * toleranceOf(mesh.problem));
    const needed = forForces.map((count, s) => Math.max(count, forShape[s]));
    const stuck = mesh.spans.find((span, s) => needed[s] > 1 && !canSplit(span))?.reference.member;
    if (stuck) this.run.warn(unresolved(stuck));
    const parts = needed.map((count, s) => (canSplit(mesh.spans[s]) ? count : 1));
    return parts.some((count) => count > 1) ? this.split(parts) : undefined;
  }

  private split(parts: number[]): (state: State) => State {
    const { mesh } = this;
    const finer = splitMesh(mesh, parts);
    this.equations.dispose();
    this.equations = this.equationsFor(finer);
    return (state) => transfer(mesh, finer, state);
  }

  /** Cuts each span into its number of `parts`, and finds a state of equilibrium again. */
  splitUnder(state: State, parts: number[]): State {
    const moved = this.split(parts)(state);
    if (state.levels[0] === 0 && !isPrestressed(this.mesh.problem)) return { ...restState(this.mesh), prestress: 1 };
    return (converge(this.equations, copyState(moved)) ?? this.fall(moved))?.state ?? moved;
  }

  /** The shape that it takes with no load, once laths have sprung and cables have been pulled to their lengths. */
  findForm(): State {
    let state = restState(this.mesh);
    // The drawn shape alone may turn too far for one span.
    while (this.refineFor(state)) state = restState(this.mesh);
    if (!isPrestressed(this.mesh.problem)) return { ...state, prestress: 1 };
    for (let step = 1; state.prestress < 1;) {
      this.run.report({ message: 'Finding the shape' });
      const goal = { ...copyState(state), prestress: Math.min(1, state.prestress + step) };
      let found = converge(this.equations, copyState(goal));
      if (found && (found.unstable > 0 || this.distance(state, found.state) > FORM_STRIDE)) found = undefined;
      if (!found && step > LEAST_FORM_STEP && !this.restraint.free) {
        step /= 2;
        continue;
      }
      found = this.refine(found ?? this.fall(goal));
      if (!found) throw this.formError(state);
      state = found.state;
      step *= 2;
    }
    return state;
  }

  private distance(from: State, to: State): number {
    return largestMotion(this.mesh, motionBetween(from.pose, to.pose));
  }

  private formError(state: State): BattenError {
    this.checkHeld(undefined);
    const reached = `No shape was found beyond ${describeNumber(100 * state.prestress)} % of the prestress.`;
    const cause = 'Draw the laths and cables nearer to the shape that they will take, or hold them more firmly.';
    return noConvergence(this.equations, undefined, reached, cause);
  }

  private fall(state: State): Equilibrium | undefined {
    return relax(this.equations, state, () => this.run.report({ message: 'Finding the shape' }));
  }

  /** The same equilibrium on a mesh that is fine enough for it. */
  private refine(coarse: Equilibrium | undefined): Equilibrium | undefined {
    let found = coarse;
    for (let move; found && (move = this.refineFor(found.state));) {
      const state: State = move(found.state);
      found = converge(this.equations, copyState(state)) ?? this.fall(state);
    }
    return found;
  }

  /** The unloaded state as the start of a path, or nothing if it has no stiffness to start from. */
  start(state: State): Equilibrium | undefined {
    if (memberWithStrain(this.equations, state, (strain, isCable) => isCable && !(strain > 1e-12))) return undefined;
    if (this.restraint.free && !isHeld(this.equations, state)) return undefined;
    return converge(this.equations, copyState(state));
  }

  /** Lets a structure with slack cables or a mechanism fall to its rest under a load. It may change the mesh. */
  settle(from: State, factor: number): Equilibrium | undefined {
    const goal = copyState(from);
    goal.levels[0] = factor;
    const found = this.fall(goal);
    return found && !hasSwung(this.mesh, from, found.state) ? this.refine(found) : undefined;
  }

  /** Refuses a mechanism that the tension in a state does not hold. `state` is missing if none was found. */
  checkHeld(state: State | undefined): void {
    const { free, frame } = this.restraint;
    if (!free) return;
    if (!state || !isHeld(this.equations, state)) throw mechanismError({ ...this.run, frame }, free);
    // That cables need tension goes without saying.
    if (frame.members.every(({ cable }) => cable) || !restraintOf(this.run.frame).free) return;
    this.run.warn(heldByTension());
  }

  /** Refuses to load a lath that can fall over. */
  checkUpright(): void {
    const { frame, toppling } = this.restraint;
    if (toppling && loadOf(this.equations, [1, 0]) > 0) throw topplingError(frame, toppling);
  }

  dispose(): void {
    this.equations.dispose();
  }
}

/** The state that a rise in the load factor leads to, by the tangent. */
export function predict({ state, rate }: Equilibrium, rise: number): State {
  const next = copyState(state);
  applyChange(next, rate, rise);
  next.levels[0] += rise;
  return next;
}
