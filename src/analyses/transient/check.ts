import { greatest } from 'd3-array';
import { utilisationLimit } from '../../design/checks/limits';
import { wavyPieceCount } from '../../design/checks/pieces';
import { StateEnvelope } from '../../design/checks/states';
import { judgeMembers } from '../../design/limits';
import { idsOf } from '../../design/reason';
import { judgePenalties } from '../../design/soft-penalty';
import { checksStability, LARGE_SHARE_OF_SIZE } from '../../design/stability';
import { judgeLocalBuckling } from '../../design/thin-walls';
import { judgeTwisting } from '../../design/twisting';
import { significant } from '../../messages/numbers';
import { describeLength, quote } from '../../messages/problems';
import type { StateChecks } from '../../results/check-schema';
import { maxDisplacement, type TimedField } from '../../results/state';
import type { Field } from '../../structure/field';
import type { Frame } from '../../structure/frame';
import type { Run } from '../shared/run/run';
import { fieldForces } from '../shared/stability/forces';
import { judgeStability } from '../shared/stability/stability';
import { stiffnessIfHeld } from '../shared/statics/statics';
import type { Moment } from './recorder';
import type { TransientRequest } from './schema';

/** Evenly spaced steps are checked until they hold this many pieces together. */
const PIECES_CHECKED = { linear: 8000, large: 1500 };
const LEAST_STEPS_CHECKED = 12;
/** Any other step is checked if its strain energy suggests this part of the limit, and of the peak so far. */
const WORTH_CHECKING = { ofLimit: 0.5, ofPeak: 0.8 };

/** A step that was checked. */
interface Checked extends TimedField {
  name: string;
  strain: number;
  utilisation: number;
  /** The largest compression of any patch, over its member's Euler load. */
  squeeze: number;
}

/** The checks of a time history, which is told of every step. */
export class HistoryCheck {
  private readonly envelope: StateEnvelope;
  private readonly stride: number;
  private steps = 0;
  /** The largest utilisation so far, and the largest for the root of the strain energy. */
  private peak = 0;
  private perRootEnergy = 0;
  private critical: Checked[] = [];

  constructor(
    private readonly run: Run,
    private readonly request: TransientRequest,
  ) {
    this.envelope = new StateEnvelope(run.frame, run.model.limits.spanOverDeflection !== undefined);
    const affordable = PIECES_CHECKED[request.nonlinear ? 'large' : 'linear'] / wavyPieceCount(run.frame);
    this.stride = Math.ceil(request.duration / request.step / Math.max(LEAST_STEPS_CHECKED, affordable));
  }

  /** `isCrest` says that the strain energy is higher than in the steps on either side. */
  step({ time, strain }: Moment, isCrest: boolean, fieldAt: (time: number) => TimedField): void {
    const limit = utilisationLimit(this.run.model);
    const suggested = this.perRootEnergy * Math.sqrt(strain);
    const isRecord = isCrest && this.critical.every((one) => strain > 1.001 * one.strain);
    const couldFail =
      this.peak <= limit && suggested > Math.max(WORTH_CHECKING.ofLimit * limit, WORTH_CHECKING.ofPeak * this.peak);
    if (this.steps++ % this.stride === 0 || isRecord || couldFail) this.add(time, strain, fieldAt(time));
  }

  add(time: number, strain: number, timed: TimedField): void {
    const name = timeName(time);
    const utilisation = this.envelope.add(timed.field, { case: name, time });
    // Early on, next to no energy may sit in one spot, which says nothing of the motion to come.
    if (strain > 0 && utilisation > this.peak / 2) {
      this.perRootEnergy = Math.max(0.98 * this.perRootEnergy, utilisation / Math.sqrt(strain));
    }
    this.peak = Math.max(this.peak, utilisation);
    const all = [
      ...this.critical,
      { ...timed, name, strain, utilisation, squeeze: squeezeOf(this.run.frame, timed.field) },
    ];
    const keys = ['squeeze', 'utilisation', 'strain'] as const;
    this.critical = [...new Set(keys.map((key) => greatest(all, (one) => one[key]) ?? all[0]))];
  }

  get checks(): StateChecks {
    return this.envelope.checks;
  }

  /** Gives the reasons that the whole history amounts to. */
  finish(): void {
    const { run, critical, checks, request } = this;
    judgePenalties(run, () =>
      critical.map(({ field, settlements, strain }) => ({ field, settlements, energy: strain })),
    );
    judgeMembers(run, checks);
    if (!request.nonlinear) this.judgeLinearTheory();
    if (!critical.some(({ strain }) => strain > 0) || !checksStability(run)) return;
    const fields = critical.map(({ field }) => field);
    const cases = critical.map(({ name }, i) => ({ name, factors: critical.map((_, j) => Number(i === j)) }));
    judgeLocalBuckling(run, { fields, cases }, checks.members);
    const stiffness = run.frame.members.some(({ restStraight }) => restStraight) ? undefined : stiffnessIfHeld(run);
    if (!stiffness) {
      const message = 'Buckling is not checked in the time history, since the frame moves freely or has bent laths.';
      return run.warn({ code: 'unchecked', key: 'analyses', message });
    }
    const worst = critical.indexOf(greatest(critical, ({ utilisation }) => utilisation) ?? critical[0]);
    // The mode belongs to no moment of the history, so it is not kept among its shapes.
    const unkept = { ...run, addShape: () => '' };
    const { lowest, isDoubted } = judgeStability(unkept, {
      stiffness,
      states: critical.map(({ field, nodeLoads }) => fieldForces(run.frame, field, nodeLoads)),
      cases,
      mostUtilised: { value: this.peak, case: cases[worst] },
      utilisationIn: ({ factors }) => critical[factors.indexOf(1)].utilisation,
      describe: ({ name }) => `the forces at ${name}`,
    });
    if (!isDoubted) judgeTwisting(run, { fields, cases }, checks.members, lowest?.factor);
  }

  private judgeLinearTheory(): void {
    const { run, critical } = this;
    const { frame } = run;
    const peaks = critical.map(({ field }) => maxDisplacement(frame, field));
    const most = greatest(peaks, ({ value }) => value);
    if (most && most.value > LARGE_SHARE_OF_SIZE * frame.size) {
      const { label, id } = frame.members.find(({ name }) => name === most.member)!;
      const message =
        `The time history is too large for linear theory: ${quote(label)} moves ${describeLength(most.value)}. ` +
        'Stiffen the structure, or make the analysis "nonlinear".';
      run.warn({ code: 'large-displacement', message, members: [id] });
    }
    const cables = frame.members.filter(({ cable }) => cable);
    if (cables.length === 0) return;
    const message =
      'A linear time history lets cables push, so nothing checks whether they go slack. Make it "nonlinear".';
    run.warn({ code: 'unchecked', message, members: idsOf(cables) });
  }
}

export const timeName = (time: number): string => `t = ${significant(time, 6)} s`;

function squeezeOf({ patches, members }: Frame, field: Field): number {
  const forces = new Float64Array(6);
  return patches.reduce((most, { member }, p) => {
    const { length, law, cable } = members[member];
    if (cable) return most;
    field.forces(p, 0.5, forces);
    return Math.max(most, (-forces[0] * (length / Math.PI) ** 2) / law.weakEI);
  }, 0);
}
