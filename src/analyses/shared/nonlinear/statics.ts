import { firstMesh, restState, splitMesh, type Mesh } from '../../../elements/exact-rod/mesh';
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
import { largestMotion } from '../../../fem/metric';
import { motionBetween } from '../../../fem/pose';
import { copyState, type State } from '../../../fem/state';
import { checkLimit } from '../../../messages/limits';
import { significant } from '../../../messages/numbers';
import type { BattenError } from '../../../messages/problems';
import { adapt } from '../../../solvers/adapt';
import type { LoadedSystem } from '../../../solvers/arc-length';
import { converge, type Equilibrium } from '../../../solvers/equilibrium';
import { relax } from '../../../solvers/relax';
import { mechanismError, restraintOf } from '../mechanism/mechanism';
import type { Run } from '../run/run';
import { Equations } from './equations';
import { memberWithStrain, noConvergence } from './failure';
import { topplingError } from './null-modes';
import {
  hasSwung,
  loadOf,
  resistsAllMotion,
  typicalForce,
  unstressedRestraint,
  type UnstressedRestraint,
} from './restraint';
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
export class NonlinearStatics implements LoadedSystem {
  system: Equations;
  private readonly restraint: UnstressedRestraint;

  constructor(
    readonly run: Run,
    problem: Problem,
  ) {
    this.restraint = unstressedRestraint({ frame: problem.frame, elements: run.elements });
    this.system = this.equationsFor(firstMesh({ ...problem, nullModes: this.restraint.nullModes }));
  }

  get mesh(): Mesh {
    return this.system.mesh;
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
    const equations = new Equations(mesh, this.run.elements);
    this.run.countUnknowns(equations.unknownCount);
    return equations;
  }

  /** Cuts the spans that hold `state` too coarsely. If there were any, it returns what moves states to the new mesh. */
  refineFor(state: State): ((state: State) => State) | undefined {
    const { mesh, system } = this;
    if (!isAdaptive(mesh.problem)) return undefined;
    system.evaluate(state);
    const errors = measureSpans(mesh, system.elements, state.pose);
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
    this.system.dispose();
    this.system = this.equationsFor(finer);
    return (state) => transfer(mesh, finer, state);
  }

  /** Cuts each span into its number of `parts`, and finds a state of equilibrium again. */
  splitUnder(state: State, parts: number[]): State {
    const moved = this.split(parts)(state);
    if (state.levels[0] === 0 && !isPrestressed(this.mesh.problem)) return { ...restState(this.mesh), prestress: 1 };
    return (converge(this.system, copyState(moved)) ?? this.fall(moved))?.state ?? moved;
  }

  /** The shape that it takes with no load, once laths have sprung and cables have been pulled to their lengths. */
  findForm(): State {
    // The drawn shape alone may turn too far for one span.
    let state = adapt(this.mesh, {
      solve: restState,
      refine: (_, drawn) => this.refineFor(drawn) && this.mesh,
      mostRounds: Infinity,
    });
    if (!isPrestressed(this.mesh.problem)) return { ...state, prestress: 1 };
    for (let step = 1; state.prestress < 1;) {
      this.run.report({ message: 'Finding the shape' });
      const goal = { ...copyState(state), prestress: Math.min(1, state.prestress + step) };
      let found = converge(this.system, copyState(goal));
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
    const reached = `No shape was found beyond ${significant(100 * state.prestress, 5)} % of the prestress.`;
    const cause = 'Draw the laths and cables nearer to the shape that they will take, or hold them more firmly.';
    return noConvergence(this.system, undefined, reached, cause);
  }

  private fall(state: State): Equilibrium | undefined {
    return relax(this.system, state, typicalForce(this.system, state), () =>
      this.run.report({ message: 'Finding the shape' }),
    );
  }

  /** The same equilibrium on a mesh that is fine enough for it. */
  private refine(coarse: Equilibrium | undefined): Equilibrium | undefined {
    if (!coarse) return undefined;
    return adapt<State, Equilibrium | undefined>(coarse.state, {
      solve: (state, coarser) => (coarser ? (converge(this.system, copyState(state)) ?? this.fall(state)) : coarse),
      refine: (_, found) => found && this.refineFor(found.state)?.(found.state),
      mostRounds: Infinity,
    });
  }

  /** The unloaded state as the start of a path, or nothing if it has no stiffness to start from. */
  start(state: State): Equilibrium | undefined {
    if (memberWithStrain(this.system, state, (strain, isCable) => isCable && !(strain > 1e-12))) return undefined;
    if (this.restraint.free && !resistsAllMotion(this.system, state)) return undefined;
    return converge(this.system, copyState(state));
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
    if (!state || !resistsAllMotion(this.system, state)) throw mechanismError({ ...this.run, frame }, free);
    // That cables need tension goes without saying.
    if (frame.members.every(({ cable }) => cable) || !restraintOf(this.run).free) return;
    this.run.warn(heldByTension());
  }

  /** Refuses to load a lath that can fall over. */
  checkUpright(): void {
    const { frame, toppling } = this.restraint;
    if (toppling && loadOf(this.system, [1, 0]) > 0) throw topplingError(frame, toppling);
  }

  tick(factor: number): void {
    this.run.report({ message: `Load factor ${significant(factor, 5)}` });
  }

  failure(good: State): Error {
    const reached = `No equilibrium was found beyond load factor ${significant(good.levels[0], 5)}.`;
    const cause = 'Several buckling modes may meet there: an "imperfection" would choose one.';
    return noConvergence(this.system, good, reached, cause);
  }

  dispose(): void {
    this.system.dispose();
  }
}
