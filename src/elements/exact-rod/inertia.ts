import type { MovingLoad } from '../../structure/frame';
import { vectorAt, type Vec3 } from '../../nurbs/vector';
import { dotAt } from './deformation';
import { IDENTITY, type Element, type Stepping } from './element';
import { cayleyVector, inverse, POSE, rotate, turnBetween, turnOf } from '../../fem/pose';
import { NODE, shapesAt } from './span';
import { massFactor, type Dynamics, type Equations } from '../../analyses/shared/nonlinear/equations';
import { locate } from './mesh';
import { movingForces } from '../../structure/moving-loads';

/** What one time step starts from, and what drives it. */
interface StepSetting extends Stepping {
  before: Float64Array;
  /** For each node: its velocity, and its angular velocity in axes that turn with it. */
  velocity: Float64Array;
  levels: number[];
  moving: { loads: MovingLoad[]; time: number; factor: number };
}

const block = new Float64Array(9);
const spin = new Float64Array(6);

/**
 * The inertia of one step of the energy-momentum midpoint rule. Each node moves by the step times
 * its mean velocity, and turns by the Cayley vector that is the step times its mean angular velocity. Its change of
 * momentum then does work equal to its change of kinetic energy, exactly.
 */
export class StepInertia implements Dynamics {
  readonly duration: number;
  readonly damping: Stepping['damping'];
  readonly before: Float64Array;
  readonly levels: number[];
  /** For the pose last followed: each node's translation and Cayley vector over the step, and its velocity at the end. */
  readonly travel: Float64Array;
  readonly velocity: Float64Array;
  /** For that pose: the kinetic energy, and the work of the loads less what mass-proportional damping takes. */
  kinetic = 0;
  work = 0;
  /** The point loads less the inertia of point masses. */
  nodeLoads = new Float64Array(0);

  private readonly earlier: Float64Array;
  private readonly moving = new Map<number, { shapes: Float64Array; force: Vec3 }[]>();
  private pose: Float64Array;

  constructor(
    private readonly equations: Equations,
    { duration, damping, before, velocity, levels, moving }: StepSetting,
  ) {
    [this.duration, this.damping, this.levels] = [duration, damping, levels];
    this.before = this.pose = before;
    this.earlier = velocity;
    this.travel = new Float64Array(velocity.length);
    this.velocity = new Float64Array(velocity.length);
    const { mesh } = equations;
    for (const { patch, xi, force } of movingForces(mesh.problem.frame, moving.loads, moving.time, moving.factor)) {
      const { span, along } = locate(mesh, patch, xi);
      this.moving.set(span, [...(this.moving.get(span) ?? []), { shapes: shapesAt(mesh.spans[span], along), force }]);
    }
  }

  follow(pose: Float64Array): void {
    const { before, travel, velocity, earlier, duration } = this;
    this.pose = pose;
    this.kinetic = this.work = 0;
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

  load({ loads, nodes, span }: Element, index: number): void {
    const { masses } = this.equations.parts.actions[index];
    for (const { shapes, force } of this.moving.get(index) ?? []) {
      shapes.forEach((shape, i) => force.forEach((value, c) => (loads[6 * i + c] += shape * value)));
    }
    for (let i = 0; i < nodes.length; i++) {
      this.work += dotAt(loads, 6 * i, this.travel, 6 * nodes[i]);
      this.addTranslation(nodes[i], masses[i], loads, 6 * i);
      this.addRotation(nodes[i], span, i, loads);
    }
  }

  loadNodes(forces: Float64Array): void {
    const nodes = this.equations.mesh.problem.frame.vertexOf.length;
    for (let i = 0; i < 6 * nodes; i++) this.work += forces[i] * this.travel[i];
    for (const { node, mass } of this.equations.parts.pointMasses) this.addTranslation(node, mass, forces, 6 * node);
    this.nodeLoads = forces.slice(0, 6 * nodes);
  }

  private addTranslation(node: number, mass: number, forces: Float64Array, at: number): void {
    const { velocity, earlier, travel, duration } = this;
    for (let c = 0, from = 6 * node; c < 3; c++, from++) {
      const damping = (this.damping.mass * mass * travel[from]) / duration;
      forces[at + c] -= (mass * (velocity[from] - earlier[from])) / duration + damping;
      this.kinetic += 0.5 * mass * velocity[from] ** 2;
      this.work -= damping * travel[from];
    }
  }

  /** The angular momentum is R·J·Ω. In the node's own axes `spin` gets its rate's two terms, now and before. */
  private addRotation(node: number, span: Element['span'], i: number, loads: Float64Array): void {
    const { velocity, earlier, duration } = this;
    spin.fill(0);
    for (let k = 0; k < 3; k++) {
      const inertia = span.shares[i] * span.rotaryInertia[3 * i + k];
      if (inertia === 0) continue;
      const axis = NODE.size * i + NODE.directors + 3 * k;
      const now = dotAt(span.nodes, axis, velocity, 6 * node + 3);
      const then = dotAt(span.nodes, axis, earlier, 6 * node + 3);
      const damping = (this.damping.mass * inertia * (now + then)) / 2;
      for (let c = 0; c < 3; c++) {
        spin[c] += ((inertia * now) / duration + damping) * span.nodes[axis + c];
        spin[3 + c] += ((inertia * then) / duration) * span.nodes[axis + c];
      }
      this.kinetic += 0.5 * inertia * now ** 2;
      this.work -= (damping * duration * (now + then)) / 2;
    }
    const gained = rotate(turnOf(this.pose, node), vectorAt(spin, 0));
    const lost = rotate(turnOf(this.before, node), vectorAt(spin, 3));
    for (let c = 0; c < 3; c++) loads[6 * i + 3 + c] -= gained[c] - lost[c];
  }

  addMass(element: Element, index: number): void {
    const { nodes, span } = element;
    const { masses } = this.equations.parts.actions[index];
    const factor = massFactor(this);
    for (let i = 0; i < nodes.length; i++) {
      element.addBlock(6 * i, 6 * i, IDENTITY, factor * masses[i]);
      for (let k = 0; k < 3; k++) {
        const inertia = span.shares[i] * span.rotaryInertia[3 * i + k];
        if (inertia === 0) continue;
        const axis = rotate(turnOf(this.pose, nodes[i]), vectorAt(span.nodes, NODE.size * i + NODE.directors + 3 * k));
        for (let entry = 0; entry < 9; entry++) block[entry] = axis[Math.floor(entry / 3)] * axis[entry % 3];
        element.addBlock(6 * i + 3, 6 * i + 3, block, factor * inertia);
      }
    }
  }
}
