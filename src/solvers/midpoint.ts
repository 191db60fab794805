import { addUp, sumOfTwo, type Matrix } from '../fem/block';
import { Factor } from '../fem/factor';
import type { System } from '../fem/system';
import type { Rayleigh } from '../fem/time-step';
import { addTo, dotProduct } from '../linalg/vector';
import type { PatchForce } from '../structure/frame';
import { masslessError } from './errors';
import { factorAt, meanFactor, type History } from './history';

/** A structure that is ready for small motion, with its damping. */
export interface LinearDynamics {
  system: System;
  K: Matrix;
  M: Matrix;
  rayleigh: Rayleigh;
  /** The modes that are damped one by one: φ, Mφ, ω² and 2ζω. */
  damped: { shape: Float64Array; momentum: Float64Array; value: number; rate: number }[];
  /** Whether some part of it has no mass. */
  hasMassless: boolean;
}

/** What acts on it, times a history. */
export interface Drive {
  /** On the load cases; and what those put on the unknowns, and give the prescribed ones. */
  factors: number[];
  load: Float64Array;
  settlements: Float64Array;
  history: History;
  /** Adds the moving forces at a time to a load, and says where they are. */
  addMoving(time: number, factor: number, load: Float64Array): PatchForce[];
}

/** A state of dynamic equilibrium: K·strained + M·accelerated = the loads. Damping is within the two vectors. */
export interface Balance {
  strained: Float64Array;
  accelerated?: Float64Array;
  /** On the load cases. */
  factors: number[];
  forces: PatchForce[];
}

/** So many times their own inertia holds the masses still for an instant. */
const HOLDING = 1e6;

/**
 * The implicit midpoint rule, which for a linear system is Newmark's average acceleration: stable at any step, with
 * one factorisation, and with no damping of its own.
 *   M (v₁ − v₀)/h + C Δx/h + K (x₀ + x₁)/2 = f̄,   Δx = h (v₀ + v₁)/2
 */
export class MidpointRule {
  time = 0;
  work = 0;
  x: Float64Array;
  private steps = 0;
  private readonly v: Float64Array;
  private readonly Kx: Float64Array;
  private readonly Mx: Float64Array;
  private readonly Mv: Float64Array;

  private readonly factors: Factor;
  /** Where some members have no mass: the factors of the structure with all its masses held still. */
  private readonly massless?: Factor;
  /** The response within a step to the whole load. */
  private sudden?: Float64Array;
  private readonly weights: { M: number; K: number };

  constructor(
    private readonly dynamics: LinearDynamics,
    private readonly drive: Drive,
    private readonly step: number,
    start: Float64Array = new Float64Array(dynamics.system.size),
  ) {
    const { system, K, M, rayleigh } = dynamics;
    const { count, size } = system.transformation;
    this.x = start.slice();
    for (let i = count; i < size; i++) this.x[i] = factorAt(drive.history, 0) * this.drive.settlements[i];
    [this.v, this.Mv] = [new Float64Array(system.size), new Float64Array(system.size)];
    [this.Kx, this.Mx] = [system.multiply(K, this.x), system.multiply(M, this.x)];
    this.weights = { M: 4 / step ** 2 + (2 * rayleigh.mass) / step, K: 1 + (2 * rayleigh.stiffness) / step };
    this.factors = new Factor(system, addUp(sumOfTwo(this.weights.K, K, this.weights.M, M)));
    if (!this.factors.isDefinite) {
      this.dispose();
      throw masslessError();
    }
    if (dynamics.hasMassless) this.massless = new Factor(system, addUp(sumOfTwo(1, K, HOLDING * this.weights.M, M)));
  }

  /** ½ vᵀMv, ½ xᵀKx and ½ xᵀMx */
  get energies(): { kinetic: number; strain: number; sway: number } {
    const { v, x, Mv, Kx, Mx } = this;
    return { kinetic: dotProduct(v, Mv) / 2, strain: dotProduct(x, Kx) / 2, sway: dotProduct(x, Mx) / 2 };
  }

  /** Takes one step. Returns the equilibrium that holds in its middle. */
  advance(): Balance {
    const { system, K, M, rayleigh, damped } = this.dynamics;
    const { step: h, drive, v } = this;
    const end = ++this.steps * h;
    const factor = meanFactor(drive.history, this.time, end);
    const { load, forces } = this.loadAt(end - h / 2, factor);
    const move = this.solveMove(load, factorAt(drive.history, end));
    const [Kd, Md] = [system.multiply(K, move), system.multiply(M, move)];

    const acceleration = addTo(addTo(new Float64Array(system.size), 2 / h ** 2, move), -2 / h, v);
    const accelerated = addTo(acceleration.slice(), rayleigh.mass / h, move);
    const strained = addTo(this.x.slice(), 0.5 + rayleigh.stiffness / h, move);
    let lost = (rayleigh.mass * dotProduct(move, Md) + rayleigh.stiffness * dotProduct(move, Kd)) / h;
    for (const { shape, momentum, rate } of damped) {
      const share = dotProduct(momentum, move);
      addTo(accelerated, (rate * share) / h, shape);
      lost += (rate * share * share) / h;
    }
    const balance = { strained, accelerated, factors: drive.factors.map((f) => f * factor), forces };
    this.work += dotProduct(load, move) - lost + this.supportWork(move, load, balance);

    this.x = addTo(this.x.slice(), 1, move);
    addTo(v, h, acceleration);
    for (let i = 0; i < Md.length; i++) this.Mv[i] = (2 / h) * Md[i] - this.Mv[i];
    addTo(this.Kx, 1, Kd);
    addTo(this.Mx, 1, Md);
    this.time = end;
    return balance;
  }

  /**
   * The displacement now, and the strain energy that it has beyond that of `x`. The rule balances only the mean of
   * two steps, so after a sudden load whatever has no mass zigzags about its equilibrium. This puts it there.
   */
  position(): { x: Float64Array; strain: number } {
    if (!this.massless) return { x: this.x, strain: 0 };
    const { system, K } = this.dynamics;
    const move = addTo(this.loadAt(this.time, factorAt(this.drive.history, this.time)).load, -1, this.Kx);
    this.massless.solve(move);
    const strain = dotProduct(move, this.Kx) + dotProduct(move, system.multiply(K, move)) / 2;
    return { x: addTo(move, 1, this.x), strain };
  }

  /**
   * A balance with more of the drive's load, taken up within a step: by strain in what is stiff, and by inertia in what
   * is slow.
   */
  withMoreLoad(balance: Balance, more: number): Balance {
    if (Math.abs(more) < 1e-12) return balance;
    const { weights, drive } = this;
    const { size } = this.dynamics.system;
    this.sudden ??= this.solve(drive.load.slice(), addTo(new Float64Array(size), 1 / weights.K, drive.settlements));
    return {
      ...balance,
      strained: addTo(balance.strained.slice(), more * weights.K, this.sudden),
      accelerated: addTo(balance.accelerated?.slice() ?? new Float64Array(size), more * weights.M, this.sudden),
      factors: balance.factors.map((factor, c) => factor + more * drive.factors[c]),
    };
  }

  dispose(): void {
    this.factors.dispose();
    this.massless?.dispose();
  }

  private loadAt(time: number, factor: number): { load: Float64Array; forces: PatchForce[] } {
    const load = addTo(new Float64Array(this.dynamics.system.size), factor, this.drive.load);
    return { load, forces: this.drive.addMoving(time, factor, load) };
  }

  /** (K + 2C/h + 4M/h²) Δx = 2 f̄ − 2 K x₀ + 4 M v₀/h */
  private solveMove(load: Float64Array, endFactor: number): Float64Array {
    const { system, damped } = this.dynamics;
    const { count } = system.transformation;
    const move = new Float64Array(system.size);
    for (let i = 0; i < move.length; i++) move[i] = 2 * (load[i] - this.Kx[i]) + (4 / this.step) * this.Mv[i];
    const given = this.drive.settlements.map((value, i) => (i < count ? 0 : endFactor * value - this.x[i]));
    this.solve(move, given);
    // Modal damping has low rank, and in the modes Woodbury's identity is diagonal.
    for (const { shape, momentum, value, rate } of damped) {
      const damping = (2 * rate) / this.step;
      addTo(move, (-damping * dotProduct(momentum, move)) / (value + this.weights.M + damping), shape);
    }
    return move;
  }

  /** Solves a step's matrix in place, where the prescribed unknowns have the values in `given`. */
  private solve(load: Float64Array, given: Float64Array): Float64Array {
    const { system, K, M } = this.dynamics;
    if (!given.some(Boolean)) return this.factors.solve(load);
    const whole = addTo(new Float64Array(system.size), 1, given);
    system.multiply(M, whole, system.multiply(K, whole, load, -this.weights.K), -this.weights.M);
    return addTo(this.factors.solve(load), 1, whole);
  }

  /** The work of the reactions at supports that move. */
  private supportWork(move: Float64Array, load: Float64Array, { strained, accelerated }: Required<Balance>): number {
    const { system, K, M } = this.dynamics;
    const { count, size } = system.transformation;
    const moved = move.subarray(count, size);
    if (moved.every((value) => value === 0)) return 0;
    const reactions = addTo(system.multiply(M, accelerated, system.multiply(K, strained)), -1, load);
    return dotProduct(moved, reactions.subarray(count, size));
  }
}
