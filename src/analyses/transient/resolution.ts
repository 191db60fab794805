import type { SpanError } from '../../elements/exact-rod/element';
import { canSplit, isAdaptive, measureSpans, partsNeeded, toleranceOf } from '../../elements/exact-rod/refine';
import type { Span } from '../../elements/exact-rod/span';
import type { TakenStep } from '../../solvers/energy-momentum';
import type { Equations } from '../shared/nonlinear/equations';
import { pretensionOf } from '../shared/spectrum/taut';

/** An error of ε in the energy norm shifts a frequency by ε², so vibration needs less than the static tolerance. */
const LOOSER = 10;
/** And a span may turn this much further. */
const FURTHER = 1.25;
/** Kinetic energy counts for this much beside strain energy, so that a stiff bar in flight is not cut up for its ringing. */
const KINETIC_SHARE = 0.1;
/** A span whose sections turn this far, in radians, is no longer worth running to the end. */
const HOPELESS_TURN = 1.6;
/** A cable has waves of any length. */
const MOST_CABLE_SPANS = 8;

/** Watches how well a mesh holds a motion. A mesh never changes during a run, since that would disturb the energy. */
export class Resolution {
  /** Energies and errors are summed over time; the turn is the largest. */
  private readonly totals: SpanError[];
  private energy = 0;
  private samples = 0;
  /** A mesh that is already too coarse part of the way is not run to the end. */
  private nextReview: number;

  constructor(
    private readonly equations: Equations,
    private readonly timeStep: number,
    duration: number,
  ) {
    this.nextReview = duration / 16;
    this.totals = equations.mesh.spans.map(() => ({ energy: 0, error: 0, turn: 0 }));
  }

  /** Call it just after a step was taken. Returns whether the run should start again at once on a finer mesh. */
  watch({ from, to }: TakenStep): boolean {
    if (!isAdaptive(this.equations.mesh.problem)) return false;
    const errors = measureSpans(this.equations.mesh, this.equations.elements, to.state.pose, from.state.pose);
    errors.forEach(({ energy, error, turn }, s) => {
      const total = this.totals[s];
      total.energy += energy;
      total.error += error;
      total.turn = Math.max(total.turn, turn);
    });
    this.energy += 2 * (to.strain + KINETIC_SHARE * to.kinetic);
    this.samples++;
    const isDue = to.time >= this.nextReview;
    if (isDue) this.nextReview *= 2;
    return (isDue || errors.some(({ turn }) => turn > HOPELESS_TURN)) && this.parts() !== undefined;
  }

  /** Into how many parts to cut each span for the motion so far, or nothing if the mesh will do. */
  parts(): number[] | undefined {
    const { mesh } = this.equations;
    const tolerance = LOOSER * toleranceOf(mesh.problem);
    const means = this.totals.map(({ energy, error }) => ({
      energy: energy / this.samples,
      error: error / this.samples,
      turn: 0,
    }));
    const turns = this.totals.map(({ turn }) => ({ energy: 0, error: 0, turn: turn / FURTHER }));
    const forError = partsNeeded(mesh, means, this.energy / this.samples, tolerance);
    const forTurn = partsNeeded(mesh, turns, 0, tolerance);
    const parts = mesh.spans.map((span, s) => {
      if (!canSplit(span)) return 1;
      const most = Math.max(1, Math.round(span.length / this.shortestUseful(span, s)));
      const needed = Math.max(Math.min(forError[s], most), forTurn[s]);
      return span.reference.member.cable ? Math.min(Math.max(needed, this.partsForWaves(span, s)), most) : needed;
    });
    return parts.some((count) => count > 1) ? parts : undefined;
  }

  /**
   * The energy of a prestress hides the error in a cable's small vibration. So a span holds no more than the wave whose
   * phase moves a radian in one step, at the speed √(T/m).
   */
  private partsForWaves({ reference, length }: Span, index: number): number {
    const tension = pretensionOf(reference.member);
    if (tension === 0) return 1;
    return (
      Math.ceil(length / (2 * Math.PI * this.timeStep * Math.sqrt(tension / this.massPerLength(length, index)))) || 1
    );
  }

  private massPerLength(length: number, index: number): number {
    return this.equations.elements[index].actions.masses.reduce((sum, each) => sum + each, 0) / length;
  }

  /** Most of the bending wave whose phase moves a radian in one step. Shorter ones err more in time than in space. */
  private shortestUseful({ stiffness, reference, length }: Span, index: number): number {
    const mass = this.massPerLength(length, index);
    if (reference.member.cable || mass === 0) return reference.patch.length / MOST_CABLE_SPANS;
    const bending = reference.planeNormal === undefined ? Math.min(stiffness[4], stiffness[5]) : stiffness[5];
    return 1.5 * Math.PI * ((bending * this.timeStep ** 2) / mass) ** 0.25;
  }
}
