import { wavyPieceCount } from '../../../design/checks/pieces';
import { StateEnvelope, type StateName } from '../../../design/checks/states';
import { judgeMembers } from '../../../design/limits';
import { advise } from '../../../design/reason';
import { checksStability, HIGHEST_FACTOR, judgeMargin, type Margin } from '../../../design/stability';
import { judgeLocalBuckling } from '../../../design/thin-walls';
import { judgeTwisting } from '../../../design/twisting';
import { applyChange, copyState } from '../../../fem/state';
import { significant } from '../../../messages/numbers';
import { quote } from '../../../messages/problems';
import type { StateChecks } from '../../../results/check-schema';
import type { Shape } from '../../../results/solution';
import { maxDisplacement } from '../../../results/state';
import type { Equilibrium } from '../../../solvers/equilibrium';
import type { Field } from '../../../structure/field';
import type { Member } from '../../../structure/frame';
import type { Run } from '../run/run';
import type { Equations } from './equations';
import { countBuckling } from './restraint';

/** The steps between the states that are asked for are checked until they hold this many pieces together. */
const PIECES_CHECKED = 5000;
/** The buckling factor of a state is found to this ratio. */
const PRECISION = 1.01;

/** The checks of a load path, which is told of each state as it is reached. */
export class PathCheck {
  private readonly envelope: StateEnvelope;
  private unloaded?: Field;
  private piecesChecked = 0;
  private critical?: { field: Field; utilisation: number };
  private unstable?: { name: StateName; isLimit: boolean; member: Member };
  private leastFactor?: number;
  private readonly margins: { margin: Margin; utilisation: number }[] = [];

  constructor(private readonly run: Run) {
    this.envelope = new StateEnvelope(run.frame, run.model.limits.spanOverDeflection !== undefined);
  }

  /** The shape before any load, which deflections are measured from. */
  start(field: Field): void {
    this.unloaded = field;
  }

  /** Returns the largest utilisation, unless the state is a step that is passed over. */
  add(shape: Pick<Shape, 'name' | 'kind' | 'value' | 'field'>, stable: boolean): number | undefined {
    const { frame } = this.run;
    const { field } = shape;
    const name = { case: shape.name, factor: shape.value };
    if (!stable && !this.unstable) {
      const { member } = maxDisplacement(frame, field);
      const moving = frame.members.find((one) => one.name === member)!;
      this.unstable = { name, isLimit: shape.kind === 'limit', member: moving };
    }
    if (shape.kind === 'frame' && (this.piecesChecked += wavyPieceCount(frame)) > PIECES_CHECKED) return undefined;
    const utilisation = this.envelope.add(field, name, this.unloaded);
    if (!this.critical || utilisation >= this.critical.utilisation) this.critical = { field, utilisation };
    return utilisation;
  }

  /**
   * How far the load is from buckling a stable state: the tangent is factored in the same pose, with the forces carried
   * on at their present rate. A perfect strut is stable up to its Euler load, and a real one is not.
   */
  measureMargin(equations: Equations, { state, rate }: Equilibrium, shape: string, utilisation: number): void {
    if (this.run.model.limits.stability === false || this.unstable) return;
    const isStableAt = (factor: number): boolean => {
      const raised = copyState(state);
      applyChange(raised, rate, 0, (factor - 1) * state.levels[0]);
      return countBuckling(equations, raised) === 0;
    };
    let [stable, unstable] = [1, HIGHEST_FACTOR];
    if (isStableAt(unstable)) return;
    while (unstable > PRECISION * stable) {
      const middle = Math.sqrt(stable * unstable);
      if (isStableAt(middle)) stable = middle;
      else unstable = middle;
    }
    this.leastFactor = Math.min(unstable, this.leastFactor ?? Infinity);
    this.margins.push({ margin: { factor: unstable, load: quote(shape), members: [], shape }, utilisation });
  }

  /** Gives the reasons that the states so far amount to. */
  finish(): StateChecks {
    const { run, unstable, critical } = this;
    const { checks } = this.envelope;
    judgeMembers(run, checks);
    if (unstable) {
      const { name, isLimit, member } = unstable;
      const what = isLimit ? 'snaps through at' : 'is no longer stable at';
      const finding = `The frame ${what} load factor ${significant(name.factor!, 5)} (${quote(name.case)}), with ${quote(member.label)} moving most.`;
      const advice = 'Brace it, or choose stiffer sections.';
      run.warn({ code: 'buckling', ...advise(run, finding, advice), members: [member.id], shape: name.case });
    }
    if (!checksStability(run) || !critical || unstable) return checks;
    const states = { fields: [critical.field], cases: [{ name: '', factors: [1] }] };
    const lead = run.frame.members.filter(
      (_, m) => checks.utilisation && checks.members[m].utilisation?.value === checks.utilisation.value,
    );
    const isShort = this.margins.some(({ margin, utilisation }) =>
      judgeMargin(run, { ...margin, members: lead }, utilisation),
    );
    judgeLocalBuckling(run, states, checks.members);
    if (!isShort) judgeTwisting(run, states, checks.members, this.leastFactor);
    return checks;
  }
}
