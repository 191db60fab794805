import { rotate, turnOf } from '../../fem/pose';
import { addInertia, type TimeStep } from '../../fem/time-step';
import { vectorAt } from '../../nurbs/vector';
import { dotAt } from './deformation';
import { IDENTITY, type SpanElement, type SpanWork } from './element';
import { NODE } from './span';

/** Takes the inertia of a time step from a span's `loads`, once their work is counted. Its mass is lumped at its nodes. */
export function subtractInertia(element: SpanElement, step: TimeStep, pose: Float64Array, { work }: SpanWork): void {
  const { loads, nodes, actions } = element;
  for (let i = 0; i < nodes.length; i++) {
    step.work += dotAt(loads, 6 * i, step.travel, 6 * nodes[i]);
    addInertia(step, nodes[i], actions.masses[i], -1, loads, 6 * i);
    subtractSpin(element, i, step, pose, work.fill(0));
  }
}

/** The angular momentum is R·J·Ω. In the node's own axes `spin` gets its rate's two terms, now and before. */
function subtractSpin(element: SpanElement, i: number, step: TimeStep, pose: Float64Array, spin: Float64Array): void {
  const { span, nodes, loads } = element;
  const { velocity, earlier, duration } = step;
  const node = nodes[i];
  for (let k = 0; k < 3; k++) {
    const inertia = span.shares[i] * span.rotaryInertia[3 * i + k];
    if (inertia === 0) continue;
    const axis = NODE.size * i + NODE.directors + 3 * k;
    const now = dotAt(span.nodes, axis, velocity, 6 * node + 3);
    const then = dotAt(span.nodes, axis, earlier, 6 * node + 3);
    const damping = (step.damping.mass * inertia * (now + then)) / 2;
    for (let c = 0; c < 3; c++) {
      spin[c] += ((inertia * now) / duration + damping) * span.nodes[axis + c];
      spin[3 + c] += ((inertia * then) / duration) * span.nodes[axis + c];
    }
    step.kinetic += 0.5 * inertia * now ** 2;
    step.work -= (damping * duration * (now + then)) / 2;
  }
  const gained = rotate(turnOf(pose, node), vectorAt(spin, 0));
  const lost = rotate(turnOf(step.before, node), vectorAt(spin, 3));
  for (let c = 0; c < 3; c++) loads[6 * i + 3 + c] -= gained[c] - lost[c];
}

/** Adds `factor` times a span's mass in a pose to the work's tangent. */
export function addSpanMass(element: SpanElement, factor: number, pose: Float64Array, work: SpanWork): void {
  const { nodes, span, actions } = element;
  const { block } = work;
  for (let i = 0; i < nodes.length; i++) {
    work.addBlock(6 * i, 6 * i, IDENTITY, factor * actions.masses[i]);
    for (let k = 0; k < 3; k++) {
      const inertia = span.shares[i] * span.rotaryInertia[3 * i + k];
      if (inertia === 0) continue;
      const axis = rotate(turnOf(pose, nodes[i]), vectorAt(span.nodes, NODE.size * i + NODE.directors + 3 * k));
      for (let entry = 0; entry < 9; entry++) block[entry] = axis[Math.floor(entry / 3)] * axis[entry % 3];
      work.addBlock(6 * i + 3, 6 * i + 3, block, factor * inertia);
    }
  }
}
