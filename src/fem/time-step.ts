import type { PatchForce } from '../structure/frame';
import { cayleyVector, inverse, POSE, rotate, turnBetween, turnOf } from './pose';

/** C = mass·M + stiffness·K */
export interface Rayleigh {
  mass: number;
  stiffness: number;
}

/** What one time step starts from, and what drives it. */
export interface StepStart {
  /** In seconds. */
  duration: number;
  damping: Rayleigh;
  /** The pose at its start. */
  before: Float64Array;
  /** For each node: its velocity then, and its angular velocity in axes that turn with it. */
  earlier: Float64Array;
  /** The factor on each loading's forces over the step, and the forces that cross the members. */
  levels: number[];
  moving: PatchForce[];
}

/**
 * One step of the energy-momentum midpoint rule. Each node moves by the step times its mean velocity, and turns by the
 * Cayley vector that is the step times its mean angular velocity. Its change of momentum then does work equal to its
 * change of kinetic energy, exactly.
 */
export interface TimeStep extends StepStart {
  /** For the pose last followed: each node's translation and Cayley vector over the step, and its velocity at the end. */
  travel: Float64Array;
  velocity: Float64Array;
  /** The elements add these up: the kinetic energy, and the work of the loads less what mass-proportional damping takes. */
  kinetic: number;
  work: number;
}

export function timeStepFrom(start: StepStart): TimeStep {
  const { length } = start.earlier;
  return { ...start, travel: new Float64Array(length), velocity: new Float64Array(length), kinetic: 0, work: 0 };
}

/** Takes a trial pose as the end of a step. */
export function followPose(step: TimeStep, pose: Float64Array): void {
  const { before, travel, velocity, earlier, duration } = step;
  step.kinetic = step.work = 0;
  for (let node = 0, at = 0; at < travel.length; node++, at += 6) {
    const turn = cayleyVector(turnBetween(before, pose, node));
    const ownTurn = rotate(inverse(turnOf(before, node)), turn);
    for (let c = 0; c < 3; c++) {
      travel[at + c] = pose[POSE * node + c] - before[POSE * node + c];
      travel[at + 3 + c] = turn[c];
      velocity[at + c] = (2 * travel[at + c]) / duration - earlier[at + c];
      velocity[at + 3 + c] = (2 * ownTurn[c]) / duration - earlier[at + 3 + c];
    }
  }
}

/** Adds `sign` times the force that accelerates a mass at a node, and overcomes its damping, to three values of `out`. */
export function addInertia(
  step: TimeStep,
  node: number,
  mass: number,
  sign: number,
  out: Float64Array,
  at: number,
): void {
  const { velocity, earlier, travel, duration } = step;
  for (let c = 0, from = 6 * node; c < 3; c++, from++) {
    const damping = (step.damping.mass * mass * travel[from]) / duration;
    out[at + c] += sign * ((mass * (velocity[from] - earlier[from])) / duration + damping);
    step.kinetic += 0.5 * mass * velocity[from] ** 2;
    step.work -= damping * travel[from];
  }
}

/** How a mass enters the tangent of a step. */
export const massFactor = ({ duration, damping }: TimeStep): number => (2 / duration + damping.mass) / duration;

/** An elastic force is its stiffness times (this × its strain now + (1 − this) × its strain before the step). */
export const weightOfNow = (step?: TimeStep): number => (step ? 0.5 + step.damping.stiffness / step.duration : 1);
