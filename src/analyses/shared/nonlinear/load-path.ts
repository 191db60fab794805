import { judgePenalties } from '../../../design/soft-penalty';
import { NonlinearField } from '../../../elements/exact-rod/field';
import { hasCables, problemOf, settlementsAt, type Problem } from '../../../elements/exact-rod/problem';
import type { State } from '../../../fem/state';
import { significant } from '../../../messages/numbers';
import { BattenError } from '../../../messages/problems';
import { vectorAt } from '../../../nurbs/vector';
import type { StateChecks } from '../../../results/check-schema';
import type { LoadCurve, LoadedState } from '../../../results/schema';
import type { Shape } from '../../../results/solution';
import { maxDisplacement, stateOf } from '../../../results/state';
import { Continuation, type PathStep } from '../../../solvers/arc-length';
import type { Equilibrium } from '../../../solvers/equilibrium';
import { factorOf } from '../../../solvers/path-metric';
import type { Field } from '../../../structure/field';
import { movingLoadsOf } from '../../../structure/moving-loads';
import type { Imperfection } from '../run/requests';
import type { Run } from '../run/run';
import { warnOfIgnoredLoads } from '../run/warnings';
import { bucklingShape } from '../spectrum/buckling-modes';
import { caseNamed } from '../statics/statics';
import { PathCheck } from './check';
import { checkWinding, noConvergence } from './failure';
import { checkNullModes } from './null-modes';
import { countBuckling } from './restraint';
import { NonlinearStatics } from './statics';
import { bifurcation, unstableUnloaded, warnOfConflict } from './warnings';

/** The part of the first load under which a slack structure is let fall into shape. */
const FIRST_TOUCH = 1e-3;
/** Frames for the slider are kept until they hold this many numbers. */
const FRAME_BUDGET = 3e7;

export function staticProblem(run: Run, request: { case: string; imperfection?: Imperfection }): Problem {
  const { factors } = caseNamed(run.frame, request.case);
  const problem = problemOf(run, [factors]);
  if (movingLoadsOf(run.frame, factors).length > 0) warnOfIgnoredLoads(run);
  if (!request.imperfection) return problem;
  const { mode, amplitude, case: name = request.case } = request.imperfection;
  return { ...problem, imperfection: { field: bucklingShape(run, name, mode), amplitude } };
}

/** A load that grows from nothing, and the record of what it does: the curve, the shapes and the warnings. */
export class LoadPath {
  readonly curve: LoadCurve;
  readonly statics: NonlinearStatics;
  /** Where it has come to, and whether that is stable. */
  private state!: State;
  private field!: Field;
  private nodeLoads!: Float64Array;
  private stable = true;
  private equilibrium?: Equilibrium;
  private continuation?: Continuation;
  private readonly check: PathCheck;
  private kept = 0;
  /** With no load it has no stiffness, so no path leads through that state. */
  startsSlack = false;

  /** `longest` limits the steps, as a part of the path so far. `name` heads the names of its shapes. */
  constructor(
    private readonly run: Run,
    problem: Problem,
    private readonly name: string,
    private readonly longest: number,
  ) {
    this.statics = new NonlinearStatics(run, problem);
    this.check = new PathCheck(run);
    const probes = Object.fromEntries(run.frame.probes.map(({ name }) => [name, []]));
    this.curve = { factor: [], maxDisplacement: [], stable: [], probes };
  }

  get current(): State {
    return this.state;
  }

  get factor(): number {
    return this.state.levels[0];
  }

  /** Finds the unloaded shape. */
  begin(): void {
    const state = this.statics.findForm();
    this.continuation = undefined;
    const start = this.statics.start(state);
    this.startsSlack = !start;
    if (start) {
      this.statics.checkHeld(start.state);
      checkNullModes(this.statics.mesh, start.rate);
      this.continuation = new Continuation(this.statics, start, this.longest);
    }
    const unloaded = start ?? { state, unstable: countBuckling(this.statics.system, state) };
    if (unloaded.unstable > 0) this.run.warn(unstableUnloaded(this.name));
    this.arriveAt(unloaded);
    this.check.start(this.field);
  }

  /** Refuses to report the unloaded shape of a mechanism that only its load would hold. */
  checkHeld(): void {
    if (!this.continuation) this.statics.checkHeld(this.state);
  }

  /** Makes the load rise, or fall. `firstRise` is the step to try if none has been taken. */
  head(sense: number, firstRise: number): void {
    this.statics.checkUpright();
    this.continuation ??= this.takeUpSlack(sense * FIRST_TOUCH * firstRise);
    this.continuation.head(sense, firstRise);
  }

  private takeUpSlack(factor: number): Continuation {
    const { statics, state } = this;
    const found = statics.settle(state, factor);
    statics.checkHeld(found?.state);
    if (!found) {
      const cause = hasCables(statics.mesh.problem)
        ? 'Once its cables are slack the structure is a mechanism: add a cable or a restraint against the load.'
        : 'Some part has next to no stiffness: hold it more firmly.';
      throw noConvergence(statics.system, undefined, 'No equilibrium was found beyond load factor 0.', cause);
    }
    checkNullModes(statics.mesh, found.rate);
    this.arriveAt(found);
    return new Continuation(statics, found, this.longest);
  }

  /** Takes a step towards `target`, which `follow` then records. */
  advance(target?: number): PathStep {
    if (!this.continuation) throw new Error('The load path has no direction yet.');
    return this.continuation.advance(target);
  }

  /** Records the end of a step. */
  follow({ from, to, limit }: PathStep): void {
    if (from.unstable === 0 && to.unstable > (limit ? 1 : 0)) {
      const factor = significant((factorOf(from) + factorOf(to)) / 2, 3);
      this.run.warn(bifurcation(this.statics.mesh.problem, this.name, factor));
    }
    this.arriveAt(to);
    this.equilibrium = to;
  }

  /** Records a limit point. It is on the edge of stability, and counts as past it. */
  stopAt(limit: Equilibrium): void {
    this.arriveAt({ ...limit, unstable: 1 });
  }

  private arriveAt({ state, unstable }: Pick<Equilibrium, 'state' | 'unstable'>): void {
    const { system: equations, mesh } = this.statics;
    equations.evaluate(state);
    checkWinding(equations, () => `load factor ${significant(state.levels[0], 5)}`);
    const { actions, nodeLoads } = equations.forces();
    this.field = new NonlinearField({ mesh, pose: state.pose, actions });
    this.nodeLoads = nodeLoads;
    this.state = state;
    this.stable = unstable === 0;
    this.equilibrium = undefined;
    warnOfConflict(this.run, equations, state.pose);
    this.plot();
  }

  private plot(): void {
    const { run, curve, field, factor } = this;
    const displacement = maxDisplacement(run.frame, field).value;
    curve.factor.push(factor);
    curve.maxDisplacement.push(displacement);
    curve.stable.push(this.stable);
    const motion = new Float64Array(6);
    for (const { name, patch, xi } of run.frame.probes) {
      field.motion(patch, xi, motion);
      curve.probes[name].push(vectorAt(motion, 0));
    }
    const message = `Load factor ${significant(factor, 5)}`;
    run.report({ message, point: { measure: 'loadFactor', value: factor, displacement } });
  }

  /** What is reported of the present state. */
  numbers(): LoadedState {
    const { problem } = this.statics.mesh;
    const { levels } = this.state;
    const state = stateOf(this.run.frame, this.field, this.nodeLoads, settlementsAt(problem, levels));
    return { ...state, factor: this.factor, stable: this.stable };
  }

  /** Keeps the present state for the slider. */
  keepFrame(): void {
    this.kept += this.state.pose.length + 2 * this.state.forces.length;
    if (this.kept < FRAME_BUDGET || !this.stable) this.addShape('frame', `step ${this.curve.factor.length - 1}`);
  }

  /** Keeps the present state as a shape, and gives its numbers. At the `furthest` load, its margin is measured too. */
  keep(
    kind: 'state' | 'limit',
    { label = `x ${significant(this.factor, 5)}`, furthest = false, isReported = true } = {},
  ): LoadedState {
    const { run, statics, equilibrium, field } = this;
    const state = this.numbers();
    const { name, utilisation = 0 } = this.addShape(kind, label, isReported ? state : undefined);
    run.check(() => {
      judgePenalties(run, () => {
        statics.system.evaluate(this.state);
        const settlements = settlementsAt(statics.mesh.problem, this.state.levels);
        return [{ field, settlements, energy: statics.system.strainEnergy() }];
      });
      if (furthest && equilibrium) this.check.measureMargin(statics.system, equilibrium, name, utilisation);
    });
    return state;
  }

  /** The checks of all the states so far. It gives the verdict's reasons too. */
  checks(): StateChecks {
    return this.run.check(() => this.check.finish());
  }

  private addShape(kind: Shape['kind'], label: string, state?: LoadedState): { name: string; utilisation?: number } {
    const shape = { name: `${this.name} ${label}`, kind, value: this.factor, large: true, field: this.field };
    const name = this.run.addShape({ ...shape, measure: 'loadFactor', state });
    return { name, utilisation: this.run.check(() => this.check.add({ ...shape, name }, this.stable)) };
  }
}

/** The first step is this part of the largest factor at most, so that even a straight path gives a curve to plot. */
export const FIRST_STEP = 1 / 8;

/** Raises or lowers the load to a factor along the path. It refuses one that lies past a limit point. */
export function loadTo(loadPath: LoadPath, target: number, firstRise = FIRST_STEP): void {
  if (loadPath.startsSlack && loadPath.factor !== 0 && loadPath.factor * target <= 0) loadPath.begin();
  if (loadPath.factor === target) return loadPath.checkHeld();
  if (loadPath.curve.factor.length === 1) loadPath.keepFrame();
  loadPath.head(Math.sign(target - loadPath.factor), Math.min(firstRise, Math.abs(target - loadPath.factor)));
  while (loadPath.factor !== target) {
    const step = loadPath.advance(target);
    if (step.limit) {
      loadPath.stopAt(step.limit);
      throw pastLimit(loadPath, target);
    }
    loadPath.follow(step);
    if (loadPath.factor !== target) loadPath.keepFrame();
  }
}

function pastLimit(loadPath: LoadPath, target: number): BattenError {
  const { maxDisplacement } = loadPath.keep('limit', { label: 'limit point', isReported: false });
  return new BattenError(
    'no-convergence',
    `Load factor ${significant(target, 5)} lies past a limit point: at factor ${significant(loadPath.factor, 5)} the ` +
      `structure snaps through, with "${maxDisplacement.member}" moving most. ` +
      'Use a "path" analysis to follow it further, or ask for a smaller factor.',
  );
}
