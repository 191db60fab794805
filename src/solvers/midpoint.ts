import type { MovingLoad } from '../structure/frame';
import { addTo, dotProduct } from '../linalg/vector';
import { loadingOf } from '../structure/loading';
import { masslessError } from '../analyses/shared/spectrum/vibration';
import type { PatchForce } from '../elements/rod/field';
import { settled } from '../analyses/shared/linear/loads';
import { multiply } from '../analyses/shared/linear/matrices';
import { TwoLevel } from '../analyses/shared/linear/two-level';
import type { Balance } from '../analyses/shared/linear/dynamic-equilibrium';
import type { Dynamics } from '../analyses/shared/dynamics/dynamics';
import { factorAt, meanFactor, movingForces, type History } from '../structure/moving-loads';
import { addPatchForces, loadVector } from '../analyses/shared/linear/vectors';

export interface Drive {
  name: string;
  /** On the load cases. Their moving loads are in `moving`. */
  factors: number[];
  moving: MovingLoad[];
  history: History;
}

/** So many times their own inertia holds the masses still for an instant. */
const HOLDING = 1e6;

/**
 * The implicit midpoint rule, which for a linear system is Newmark's average acceleration: stable at any step, with
 * one factorisation, and with no damping of its own.
 *   M (v₁ − v₀)/h + C Δx/h + K (x₀ + x₁)/2 = f̄,   Δx = h (v₀ + v₁)/2
 */
export class Stepper {
  time = 0;
  work = 0;
  x: Float64Array;
  private steps = 0;
  private readonly v: Float64Array;
  private readonly Kx: Float64Array;
  private readonly Mx: Float64Array;
  private readonly Mv: Float64Array;
  private readonly load: Float64Array;
  private readonly settlements: Float64Array;
  private readonly factors: TwoLevel;
  /** Where some members have no mass: the factors of the structure with all its masses held still. */
  private readonly massless?: TwoLevel;
  /** The response within a step to the whole load. */
  private sudden?: Float64Array;
  private readonly weights: { M: number; K: number };

  constructor(
    private readonly dynamics: Dynamics,
    private readonly drive: Drive,
    private readonly step: number,
    start: Float64Array = new Float64Array(dynamics.discrete.size),
  ) {
    const { discrete, K, M, rayleigh } = dynamics;
    const { frame, freedoms } = discrete;
    const loading = loadingOf(frame, drive.factors);
    this.load = loadVector(discrete, loading);
    this.settlements = settled(frame, freedoms, loading, drive.name);
    this.x = start.slice();
    for (let i = freedoms.count; i < freedoms.size; i++) this.x[i] = factorAt(drive.history, 0) * this.settlements[i];
    [this.v, this.Mv] = [new Float64Array(discrete.size), new Float64Array(discrete.size)];
    [this.Kx, this.Mx] = [multiply(discrete, K, this.x), multiply(discrete, M, this.x)];
    this.weights = { M: 4 / step ** 2 + (2 * rayleigh.mass) / step, K: 1 + (2 * rayleigh.stiffness) / step };
    this.factors = new TwoLevel(discrete, [
      [K, this.weights.K],
      [M, this.weights.M],
    ]);
    if (this.factors.isSingular || this.factors.negative > 0) {
      this.dispose();
      throw masslessError();
    }
    if (frame.members.some(({ material }) => material.density === 0)) {
      this.massless = new TwoLevel(discrete, [
        [K, 1],
        [M, HOLDING * this.weights.M],
      ]);
    }
  }

  /** ½ vᵀMv, ½ xᵀKx and ½ xᵀMx */
  get energies(): { kinetic: number; strain: number; sway: number } {
    const { v, x, Mv, Kx, Mx } = this;
    return { kinetic: dotProduct(v, Mv) / 2, strain: dotProduct(x, Kx) / 2, sway: dotProduct(x, Mx) / 2 };
  }

  /** Takes one step. Returns the equilibrium that holds in its middle. */
  advance(): Balance {
    const { discrete, K, M, rayleigh, damped } = this.dynamics;
    const { step: h, drive, v } = this;
    const end = ++this.steps * h;
    const factor = meanFactor(drive.history, this.time, end);
    const { load, forces } = this.loadAt(end - h / 2, factor);
    const move = this.solveMove(load, factorAt(drive.history, end));
    const [Kd, Md] = [multiply(discrete, K, move), multiply(discrete, M, move)];

    const acceleration = addTo(addTo(new Float64Array(discrete.size), 2 / h ** 2, move), -2 / h, v);
    const accelerated = addTo(acceleration.slice(), rayleigh.mass / h, move);
    const strained = addTo(this.x.slice(), 0.5 + rayleigh.stiffness / h, move);
    let lost = (rayleigh.mass * dotProduct(move, Md) + rayleigh.stiffness * dotProduct(move, Kd)) / h;
    for (const { shape, momentum, rate } of damped) {
      const share = dotProduct(momentum, move);
      addTo(accelerated, (rate * share) / h, shape);
      lost += (rate * share * share) / h;
    }
    this.work += dotProduct(load, move) - lost + this.supportWork(move, load, strained, accelerated);

    this.x = addTo(this.x.slice(), 1, move);
    addTo(v, h, acceleration);
    for (let i = 0; i < Md.length; i++) this.Mv[i] = (2 / h) * Md[i] - this.Mv[i];
    addTo(this.Kx, 1, Kd);
    addTo(this.Mx, 1, Md);
    this.time = end;
    return { strained, accelerated, factors: drive.factors.map((f) => f * factor), forces };
  }

  /**
   * The displacement now, and the strain energy that it has beyond that of `x`. The rule balances only the mean of
   * two steps, so after a sudden load whatever has no mass zigzags about its equilibrium. This puts it there.
   */
  position(): { x: Float64Array; strain: number } {
    if (!this.massless) return { x: this.x, strain: 0 };
    const { discrete, K } = this.dynamics;
    const move = addTo(this.loadAt(this.time, factorAt(this.drive.history, this.time)).load, -1, this.Kx);
    this.massless.solve(move);
    const strain = dotProduct(move, this.Kx) + dotProduct(move, multiply(discrete, K, move)) / 2;
    return { x: addTo(move, 1, this.x), strain };
  }

  /**
   * A balance with more of the drive's load, taken up within a step: by strain in what is stiff, and by inertia in what
   * is slow.
   */
  withMoreLoad(balance: Balance, more: number): Balance {
    if (Math.abs(more) < 1e-12) return balance;
    const { weights, drive } = this;
    const { discrete, K, M } = this.dynamics;
    if (!this.sudden) {
      const given = addTo(new Float64Array(discrete.size), 1 / weights.K, this.settlements);
      this.sudden = multiply(
        discrete,
        M,
        given,
        multiply(discrete, K, given, this.load.slice(), -weights.K),
        -weights.M,
      );
      this.factors.solve(this.sudden);
      addTo(this.sudden, 1, given);
    }
    return {
      ...balance,
      strained: addTo(balance.strained.slice(), more * weights.K, this.sudden),
      accelerated: addTo(
        balance.accelerated?.slice() ?? new Float64Array(discrete.size),
        more * weights.M,
        this.sudden,
      ),
      factors: balance.factors.map((factor, c) => factor + more * drive.factors[c]),
    };
  }

  dispose(): void {
    this.factors.dispose();
    this.massless?.dispose();
  }

  private loadAt(time: number, factor: number): { load: Float64Array; forces: PatchForce[] } {
    const { discrete } = this.dynamics;
    const forces = movingForces(discrete.frame, this.drive.moving, time, factor);
    return {
      load: addPatchForces(discrete, forces, addTo(new Float64Array(discrete.size), factor, this.load)),
      forces,
    };
  }

  /** (K + 2C/h + 4M/h²) Δx = 2 f̄ − 2 K x₀ + 4 M v₀/h */
  private solveMove(load: Float64Array, endFactor: number): Float64Array {
    const { discrete, K, M, damped } = this.dynamics;
    const { count, size } = discrete.freedoms;
    const move = new Float64Array(discrete.size);
    for (let i = 0; i < move.length; i++) move[i] = 2 * (load[i] - this.Kx[i]) + (4 / this.step) * this.Mv[i];
    const given = this.settlements.map((value, i) => (i < count ? 0 : endFactor * value - this.x[i]));
    if (given.some((value) => value !== 0)) {
      const whole = addTo(new Float64Array(discrete.size), 1, given);
      multiply(discrete, K, whole, move, -this.weights.K);
      multiply(discrete, M, whole, move, -this.weights.M);
    }
    this.factors.solve(move);
    move.set(given.subarray(count, size), count);
    // Modal damping has low rank, and in the modes Woodbury's identity is diagonal.
    for (const { shape, momentum, value, rate } of damped) {
      const damping = (2 * rate) / this.step;
      addTo(move, (-damping * dotProduct(momentum, move)) / (value + this.weights.M + damping), shape);
    }
    return move;
  }

  /** The work of the reactions at supports that move. */
  private supportWork(
    move: Float64Array,
    load: Float64Array,
    strained: Float64Array,
    accelerated: Float64Array,
  ): number {
    const { discrete, K, M } = this.dynamics;
    const { count, size } = discrete.freedoms;
    const moved = move.subarray(count, size);
    if (moved.every((value) => value === 0)) return 0;
    const reactions = addTo(multiply(discrete, M, accelerated, multiply(discrete, K, strained)), -1, load);
    return dotProduct(moved, reactions.subarray(count, size));
  }
}
