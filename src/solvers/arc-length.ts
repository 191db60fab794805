import { largestDeparture, largestMotion, meanProduct, ZERO_MOTION } from '../fem/metric';
import type { NonlinearSystem } from '../fem/nonlinear-system';
import { copyState, type State } from '../fem/state';
import { converge, predict, type Equilibrium } from './equilibrium';
import { factorOf, PathMetric, secantOf, tangentOf, type StepSurvey } from './path-metric';

/** The most that a step may move, as `largestMotion` measures it, and the bend in the path that it aims at. */
const STRIDE = 0.3;
const BEND = 0.25;
/** On the plot, a step this short is taken whatever it crosses: a bifurcation, or a corner where a cable goes slack. */
const FINE = 1e-3;
const SHORTEST = 1e-7;
const MOST_ATTEMPTS = 200;

/** A structure under a load factor, on a discretisation that grows as its states need. */
export interface LoadedSystem {
  readonly system: NonlinearSystem;
  /** Refines what holds a state too coarsely. If there was any, it returns what carries states over. */
  refineFor(state: State): ((state: State) => State) | undefined;
  /** Whether its path may have gaps, as where cables go slack. */
  readonly needsTension: boolean;
  /** Lets it fall to its rest under a load factor. */
  settle(from: State, factor: number): Equilibrium | undefined;
  /** Told of each attempt at a step. It may throw to stop the path. */
  tick(factor: number): void;
  /** The error for a path that cannot be followed beyond a state. */
  failure(good: State): Error;
}

/** One step along a path. */
export interface PathStep {
  from: Equilibrium;
  to: Equilibrium;
  /** Where the load peaked or bottomed out on the way. */
  limit?: Equilibrium;
}

/**
 * Follows the equilibrium path by arc length. A step is kept only if the tangents at both its ends agree with
 * its chord, which is what stops it from jumping to another branch.
 */
export class Continuation {
  /** 1 while the load is rising, −1 while it is falling. */
  private sense = 1;
  private firstRise = 1;
  /** The next step's length on a plot scaled to the path so far. */
  private length: number;
  private extent: { motion: number; factor: number };
  private origin: State;

  /** `longest` limits the steps, as a part of the path so far. */
  constructor(
    private readonly statics: LoadedSystem,
    private point: Equilibrium,
    private readonly longest: number,
  ) {
    this.origin = point.state;
    this.length = longest;
    this.extent = { motion: 0, factor: 0 };
    if (factorOf(point) !== 0)
      this.extent = { motion: this.motionFor(factorOf(point)), factor: Math.abs(factorOf(point)) };
  }

  /** Makes the load rise, or fall. `firstRise` is the size of step to try if none has been taken. */
  head(sense: number, firstRise: number): void {
    this.sense = sense;
    this.firstRise = firstRise;
  }

  /** Takes one step, which stops exactly at the load factor `target` if it comes to it. */
  advance(target?: number): PathStep {
    for (let attempt = 0, growth = 2; attempt < MOST_ATTEMPTS && this.length > SHORTEST; attempt++) {
      this.statics.tick(factorOf(this.point));
      const plot = this.plot();
      const { rise, lands } = this.chooseRise(plot, target);
      const length = Math.abs(rise) * plot.length(tangentOf(this.point));
      const to = lands ? this.landOn(target ?? 0) : this.stepBy(plot, rise);
      const survey = to && plot.survey(this.point, this.sense, to);
      const isOnward = to && survey && !survey.isBackward;
      if (isOnward && (length < FINE ? survey.length < 10 * FINE : this.isSound(to, survey))) {
        if (this.refineFor(to.state)) continue;
        const limit = survey.sense === this.sense ? undefined : this.locateLimit(plot, rise, to);
        if (!this.overshoots(target, lands, to, limit))
          return this.accept({ from: this.point, to, limit }, survey, growth, lands);
      }
      if (this.extent.factor === 0) this.firstRise = Math.abs(rise) / 2;
      else this.length = length / 2;
      growth = 1;
    }
    return this.fallOnward(target);
  }

  private motionFor(rise: number): number {
    const { motion } = this.point.rate;
    const { metric } = this.statics.system;
    // Under a load that moves nothing, the plot must not magnify round-off.
    const least = ZERO_MOTION + 1e-6 * largestDeparture(metric, this.point.state.pose);
    return Math.max(least, Math.abs(rise) * Math.sqrt(meanProduct(metric, motion, motion)));
  }

  /** Before there is any path, the first step sets the scale. */
  private plot(): PathMetric {
    const { metric } = this.statics.system;
    if (this.extent.factor > 0) return new PathMetric(metric, this.extent.motion, this.extent.factor);
    this.firstRise = Math.min(this.firstRise, STRIDE / 4 / largestMotion(metric, this.point.rate.motion));
    return new PathMetric(metric, this.motionFor(this.firstRise), this.firstRise);
  }

  private chooseRise(plot: PathMetric, target: number | undefined): { rise: number; lands: boolean } {
    const { point, sense } = this;
    const wanted = this.extent.factor > 0 ? this.length / plot.length(tangentOf(point)) : this.firstRise;
    const size = Math.min(wanted, STRIDE / largestMotion(plot.metric, point.rate.motion));
    const left = target === undefined ? -1 : sense * (target - factorOf(point));
    const lands = left > 0 && left <= 1.2 * size;
    return { rise: sense * (lands ? left : size), lands };
  }

  private landOn(factor: number): Equilibrium | undefined {
    const state = predict(this.point, factor - factorOf(this.point));
    state.levels[0] = factor;
    return converge(this.statics.system, state);
  }

  private stepBy(plot: PathMetric, rise: number): Equilibrium | undefined {
    return converge(this.statics.system, predict(this.point, rise), plot.squareTo(tangentOf(this.point)));
  }

  /** Stability changes by one at a limit point. Any other loss is closed in on, lest it be a sharp turn of the path. */
  private isSound(to: Equilibrium, { bend, mayHideLimits, sense }: StepSurvey): boolean {
    const change = Math.abs(to.unstable - this.point.unstable);
    const isExplained = sense === this.sense ? change === 0 || this.point.unstable > 0 : change === 1;
    return bend <= 2 * BEND && !mayHideLimits && isExplained;
  }

  private overshoots(target: number | undefined, lands: boolean, to: Equilibrium, limit?: Equilibrium): boolean {
    if (lands) return limit !== undefined;
    if (target === undefined) return false;
    const side = (point: Equilibrium): number => Math.sign(factorOf(point) - target);
    return [to, limit ?? to].some((point) => side(point) * side(this.point) < 0);
  }

  /** Moves the start of the step to a finer mesh, if its end needs one. */
  private refineFor(end: State): boolean {
    const move = this.statics.refineFor(end);
    if (!move) return false;
    const { statics, extent } = this;
    const start = move(this.point.state);
    const secant = secantOf(start, move(end));
    const plot = new PathMetric(statics.system.metric, extent.motion, extent.factor);
    const isFlat = extent.factor > 0 && Math.abs(plot.slope(secant)) < 0.2;
    const found = converge(statics.system, copyState(start), isFlat ? plot.squareTo(secant) : undefined);
    if (!found) throw statics.failure(start);
    this.origin = move(this.origin);
    this.point = found;
    return true;
  }

  /** The root of the path's slope within a step, by the Illinois method. */
  private locateLimit(plot: PathMetric, rise: number, to: Equilibrium): Equilibrium {
    const first = tangentOf(this.point);
    const slopeAt = (point: Equilibrium): number =>
      Math.sign(plot.dot(tangentOf(point), first)) * plot.slope(tangentOf(point));
    let a = { rise: 0, slope: slopeAt(this.point) };
    let b = { rise, slope: slopeAt(to) };
    let best = this.sense * factorOf(to) > this.sense * factorOf(this.point) ? to : this.point;
    for (let step = 0; step < 20 && a.slope * b.slope < 0; step++) {
      const next = (a.rise * b.slope - b.rise * a.slope) / (b.slope - a.slope);
      const found = this.stepBy(plot, next);
      if (!found) break;
      const slope = slopeAt(found);
      if (this.sense * (factorOf(found) - factorOf(best)) > -1e-9 * plot.factor) best = found;
      if (Math.abs(slope) < 1e-6) break;
      a = slope * b.slope < 0 ? b : { rise: a.rise, slope: a.slope / 2 };
      b = { rise: next, slope };
    }
    return best;
  }

  private accept(step: PathStep, { sense, bend, length }: StepSurvey, growth: number, lands: boolean): PathStep {
    const { motion } = secantOf(this.origin, step.to.state);
    const fitting = length * Math.min(growth, Math.max(0.5, BEND / bend));
    // A step that was cut short by its target says nothing against a longer one.
    const next = lands && growth > 1 ? Math.max(fitting, this.length) : fitting;
    this.length = Math.min(this.longest, Math.max(FINE / 2, next));
    const travelled = Math.sqrt(meanProduct(this.statics.system.metric, motion, motion));
    this.extent.motion = Math.max(this.extent.motion, this.motionFor(0), travelled);
    this.extent.factor = Math.max(this.extent.factor, Math.abs(factorOf(step.to)));
    this.sense = sense;
    this.point = step.to;
    return step;
  }

  /** Where cables go slack the path may have a gap. The structure is let fall across it, under a little more load. */
  private fallOnward(target: number | undefined): PathStep {
    const { statics, point: from } = this;
    const failure = statics.failure(from.state);
    if (!statics.needsTension || from.unstable > 0) throw failure;
    const rise = FINE * (this.extent.factor || Math.abs(target ?? 1));
    const left = target === undefined ? -1 : this.sense * (target - factorOf(from));
    const to = statics.settle(
      from.state,
      left > 0 && left <= rise ? (target ?? 0) : factorOf(from) + this.sense * rise,
    );
    if (!to) throw failure;
    this.origin = to.state;
    this.extent.factor ||= rise;
    this.extent.motion ||= this.motionFor(rise);
    this.length = 10 * FINE;
    this.point = to;
    return { from, to };
  }
}
