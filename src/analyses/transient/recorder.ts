import { vectorAt, type Vec3 } from '../../nurbs/vector';
import { stateOf, type TimedField } from '../../results/state';
import type { Run } from '../shared/run/run';
import { HistoryCheck, timeName } from './check';
import type { TransientRequest, TransientResult } from './schema';

/** The end of one time step, or the start of the first. */
export interface Moment {
  time: number;
  kinetic: number;
  strain: number;
  /** The work of the loads and the moving supports since time 0, less what damping has taken. */
  work: number;
  /** Three values for each probe. */
  displacements: Float64Array;
  accelerations: Float64Array;
  /** The largest displacement of a joint or a probe, for the plot that grows as the run goes. */
  largest: number;
}

const PLOT_POINTS = 2000;
/** Frames for animation: this many at most, and fewer where a model has so many patches that they would fill memory. */
const MOST_FRAMES = 120;
const PATCH_FRAMES = 120_000;

/** Keeps what a time history reports, in memory that does not grow with the steps. Linear and nonlinear ones share it. */
export class Recorder {
  private readonly result: TransientResult;
  /** The times still to be kept, last first. `order` is the place in `times`, or −1 for a frame. */
  private readonly due: { time: number; order: number }[];
  private readonly states: TransientResult['states'] = [];
  private readonly check: HistoryCheck;
  private last?: Moment;
  private isRising = true;
  private startEnergy = 0;
  private drift = 0;
  private peakKinetic = 0;
  private peakStrain = 0;
  private nextPlot = 0;

  constructor(
    private readonly run: Run,
    private readonly request: TransientRequest,
  ) {
    const { probes, patches } = run.frame;
    const { duration, step, times } = request;
    const frames = Math.ceil(Math.max(1, Math.min(MOST_FRAMES, duration / step, PATCH_FRAMES / patches.length)));
    const frameTimes = Array.from({ length: frames + 1 }, (_, i) => (duration * i) / frames);
    this.due = [
      ...times.map((time, order) => ({ time, order })),
      ...frameTimes
        .filter((t) => times.every((time) => Math.abs(time - t) > 1e-4 * duration))
        .map((time) => ({ time, order: -1 })),
    ].sort((a, b) => b.time - a.time);
    const byProbe = <Value>(make: () => Value): Record<string, Value> =>
      Object.fromEntries(probes.map(({ name }) => [name, make()]));
    this.result = {
      type: 'transient',
      states: [],
      peaks: byProbe((): TransientResult['peaks'][string] => ({ u: [0, 0, 0], acceleration: [0, 0, 0] })),
      energyDrift: 0,
      history: { time: [], kinetic: [], strain: [], probes: byProbe((): Vec3[] => []) },
    };
    this.check = new HistoryCheck(run, request);
    run.answer(this.result);
  }

  /** Call it for time 0 and after every step. `fieldAt` must serve any time since the last call. */
  record(moment: Moment, fieldAt: (time: number) => TimedField): void {
    const { time, largest } = moment;
    while (this.due.length > 0 && this.due.at(-1)!.time <= time * (1 + 1e-12)) {
      const due = this.due.pop()!;
      this.keep(due.time, due.order, moment, fieldAt(Math.min(due.time, time)));
    }
    this.checkLast(moment, fieldAt);
    this.trackEnergy(moment);
    this.trackPeaks(moment);
    const isPlotted = time >= this.nextPlot;
    if (isPlotted) this.plot(moment);
    this.last = moment;
    const point = isPlotted ? { measure: 'time' as const, value: time, displacement: largest } : undefined;
    this.run.report({ message: 'Stepping through time', fraction: Math.min(1, time / this.request.duration), point });
  }

  /** Call it once the last step is recorded, for the checks and the verdict's reasons. */
  finish(): void {
    this.result.checks = this.check.checks;
    this.run.check(() => this.check.finish());
  }

  /** A step is checked once the next has shown whether the strain energy peaks there. */
  private checkLast(moment: Moment, fieldAt: (time: number) => TimedField): void {
    const { last, check, run, request } = this;
    if (!last) return;
    const isCrest = this.isRising && moment.strain <= last.strain;
    this.isRising = moment.strain > last.strain;
    run.check(() => {
      check.step(last, isCrest, fieldAt);
      const end = Math.min(moment.time, request.duration);
      if (moment.time > request.duration * (1 - 1e-9) && last.time < end) check.add(end, moment.strain, fieldAt(end));
    });
  }

  private keep(time: number, order: number, after: Moment, timed: TimedField): void {
    const { field, nodeLoads, settlements } = timed;
    const shape = { name: timeName(time), measure: 'time' as const, value: time, large: field.large, field };
    if (order < 0) return void this.run.addShape({ ...shape, kind: 'frame' });
    const before = this.last ?? after;
    const share = after.time > before.time ? (time - before.time) / (after.time - before.time) : 1;
    const between = (key: 'kinetic' | 'strain'): number => before[key] + share * (after[key] - before[key]);
    const energy = { kinetic: between('kinetic'), strain: between('strain') };
    this.run.check(() => this.check.add(time, energy.strain, timed));
    this.states[order] = { time, ...stateOf(this.run.frame, field, nodeLoads, settlements), energy };
    this.run.addShape({ ...shape, kind: 'state', state: this.states[order] });
    this.result.states = this.states.filter(Boolean);
  }

  private trackEnergy({ kinetic, strain, work }: Moment): void {
    if (!this.last) this.startEnergy = kinetic + strain - work;
    this.drift = Math.max(this.drift, Math.abs(kinetic + strain - work - this.startEnergy));
    this.peakKinetic = Math.max(this.peakKinetic, kinetic);
    this.peakStrain = Math.max(this.peakStrain, strain);
    // Where next to nothing moves, the ratio would measure round-off alone.
    this.result.energyDrift = this.drift / (Math.max(this.peakKinetic, 1e-6 * this.peakStrain) || 1);
  }

  private trackPeaks({ displacements, accelerations }: Moment): void {
    this.run.frame.probes.forEach(({ name }, i) => {
      const { u, acceleration } = this.result.peaks[name];
      for (let c = 0; c < 3; c++) {
        if (Math.abs(displacements[3 * i + c]) > Math.abs(u[c])) u[c] = displacements[3 * i + c];
        if (Math.abs(accelerations[3 * i + c]) > Math.abs(acceleration[c])) acceleration[c] = accelerations[3 * i + c];
      }
    });
  }

  private plot({ time, kinetic, strain, displacements }: Moment): void {
    const { history } = this.result;
    history.time.push(time);
    history.kinetic.push(kinetic);
    history.strain.push(strain);
    this.run.frame.probes.forEach(({ name }, i) => history.probes[name].push(vectorAt(displacements, 3 * i)));
    this.nextPlot = time + (0.999 * this.request.duration) / PLOT_POINTS;
  }
}
