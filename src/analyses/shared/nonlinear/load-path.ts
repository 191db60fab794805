import { judgePenalties } from '../../../design/soft-penalty';
import type { AnalysisOf } from '../../../model/schema/analyses';
import { vectorAt } from '../../../nurbs/vector';
import type { StateChecks } from '../../../results/check-schema';
import type { Field } from '../../../structure/field';
import type { LoadCurve, ResultOf } from '../../../results/schema';
import type { Shape } from '../../../results/solution';
import { maxDisplacement, stateOf } from '../../../results/state';
import { bucklingShape } from '../../buckling/run';
import type { Run } from '../run/run';
import { caseNamed } from '../statics/statics';
import { warnOfIgnoredLoads } from '../../static/warnings';
import { movingLoadsOf } from '../../../structure/moving-loads';
import { factorOf } from '../../../solvers/path-metric';
import { PathCheck } from './check';
import { nodeLoads, settlementsAt } from './equations';
import { checkWinding, describeNumber, noConvergence } from './failure';
import { actionsOf, FiniteField } from '../../../elements/exact-rod/field';
import type { State } from '../../../elements/exact-rod/mesh';
import type { Equilibrium } from '../../../solvers/newton';
import { checkNullModes } from './null-modes';
import { hasCables, problemOf, type Problem } from '../../../elements/exact-rod/problem';
import { countBuckling } from './restraint';
import { Statics } from './statics';
import { Continuation, type Step } from '../../../solvers/arc-length';
import { bifurcation, conflicts, unstableUnloaded } from './warnings';

type LoadedState = ResultOf<'path'>['final'];

/** The part of the first load under which a slack structure is let fall into shape. */
const FIRST_TOUCH = 1e-3;
/** Frames for the slider are kept until they hold this many numbers. */
const FRAME_BUDGET = 3e7;

export function staticProblem(run: Run, request: AnalysisOf<'nonlinear' | 'path'>): Problem {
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
  readonly statics: Statics;
  /** Where it has come to, and whether that is stable. */
  private state!: State;
  private field!: Field;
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
    this.statics = new Statics(run, problem);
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
    const unloaded = start ?? { state, unstable: countBuckling(this.statics.equations, state) };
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
      throw noConvergence(statics.equations, undefined, 'No equilibrium was found beyond load factor 0.', cause);
    }
    checkNullModes(statics.mesh, found.rate);
    this.arriveAt(found);
    return new Continuation(statics, found, this.longest);
  }

  /** Takes a step towards `target`, which `follow` then records. */
  advance(target?: number): Step {
    if (!this.continuation) throw new Error('The journey has no heading.');
    return this.continuation.advance(target);
  }

  /** Records the end of a step. */
  follow({ from, to, limit }: Step): void {
    if (from.unstable === 0 && to.unstable > (limit ? 1 : 0)) {
      const factor = Number(((factorOf(from) + factorOf(to)) / 2).toPrecision(3));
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
    const { equations, mesh } = this.statics;
    equations.evaluate(state);
    checkWinding(equations, () => `load factor ${describeNumber(state.levels[0])}`);
    this.field = new FiniteField({ mesh, pose: state.pose, actions: actionsOf(equations) });
    this.state = state;
    this.stable = unstable === 0;
    this.equilibrium = undefined;
    conflicts(equations, state.pose).forEach(this.run.warn);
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
    run.report({ message: `Load factor ${describeNumber(factor)}`, point: { value: factor, displacement } });
  }

  /** What is reported of the present state. */
  numbers(): LoadedState {
    const { problem } = this.statics.mesh;
    const { levels } = this.state;
    const state = stateOf(this.run.frame, this.field, nodeLoads(problem, levels), settlementsAt(problem, levels));
    return { ...state, factor: this.factor, stable: this.stable };
  }

  /** Keeps the present state for the slider. */
  keepFrame(): void {
    this.kept += this.state.pose.length + 2 * this.state.forces.length;
    if (this.kept < FRAME_BUDGET || !this.stable) this.addShape('frame', `step ${this.curve.factor.length - 1}`);
  }

  /** Keeps the present state as a shape, and gives its numbers. At the `furthest` load, its margin is measured too. */
  keep(kind: 'state' | 'limit', { label = `x ${describeNumber(this.factor)}`, furthest = false } = {}): LoadedState {
    const { run, statics, equilibrium, field } = this;
    const { name, utilisation = 0 } = this.addShape(kind, label);
    run.check(() => {
      judgePenalties(run, () => {
        statics.equations.evaluate(this.state);
        const settlements = settlementsAt(statics.mesh.problem, this.state.levels);
        return [{ field, settlements, energy: statics.equations.strainEnergy() }];
      });
      if (furthest && equilibrium) this.check.measureMargin(statics.equations, equilibrium, name, utilisation);
    });
    return this.numbers();
  }

  /** The checks of all the states so far. It gives the verdict's reasons too. */
  checks(): StateChecks {
    return this.run.check(() => this.check.finish());
  }

  private addShape(kind: Shape['kind'], label: string): { name: string; utilisation?: number } {
    const shape = { name: `${this.name} ${label}`, kind, value: this.factor, large: true, field: this.field };
    const name = this.run.addShape(shape);
    return { name, utilisation: this.run.check(() => this.check.add({ ...shape, name }, this.stable)) };
  }
}
