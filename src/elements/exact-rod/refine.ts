import { gauss } from '../../nurbs/gauss';
import { add, addScaled, distance, dot, norm, scale, unit, vectorAt, type Vec3 } from '../../nurbs/vector';
import { readChange, readMiddle, recordsFor, type Records } from './deformation';
import type { Element } from './element';
import { lagrange } from './nodes';
import { POSE, restPose, setPose, turnOf, vectorPart } from '../../fem/pose';
import { NODE, SECTION, xiOf, type Span } from './span';
import type { Equations } from '../../analyses/shared/nonlinear/equations';
import { poseAt } from './field';
import { forceCount, largestDeparture, locate, type Mesh, type State } from './mesh';
import { ZERO_MOTION } from '../../solvers/newton';
import { groundNode, type Problem } from './problem';

const TOLERANCE = 1e-3;
/** Newton's method leaves errors near this. */
const LEAST_TOLERANCE = 1e-8;
/** How far, in radians, the sections of one span may turn at that tolerance. */
const TURN = 0.8;
/** And how much of a buckling wave it may hold. */
const BUCKLING_PHASE = 2.5;
/** No span is cut shorter than this part of its patch. */
const FINEST = 2 ** -12;
/** Strains below this part of the motion are round-off. */
const ROUND_OFF = 1e-13;

/** The part of the tolerance by which a span's shape may err, beside the largest motion: a probe may move far less. */
const SHAPE_SHARE = 0.025;

/** How well one span holds a state. */
export interface SpanError {
  /** Twice its strain energy, and the same measure of the error in its forces. */
  energy: number;
  error: number;
  /** How far its sections, or a cable's tangents, turn along it; or its equivalent in buckling, if that is more. */
  turn: number;
}

export const toleranceOf = ({ discretization }: Problem): number =>
  Math.max(discretization.tolerance ?? TOLERANCE, LEAST_TOLERANCE);

/** With a basis given in the model, nothing is refined. */
export const isAdaptive = ({ discretization }: Problem): boolean =>
  discretization.degree === undefined && discretization.spans === undefined;

const records: Records[] = [];

/** For the state last evaluated. In dynamics the forces belong half way from the pose `before`. */
export function measureSpans({ mesh, parts }: Equations, pose: Float64Array, before = pose): SpanError[] {
  const noise = ROUND_OFF * (largestDeparture(mesh, pose) + 1e-5);
  return parts.elements.map((element) => {
    const { span, nodes } = element;
    const { degree } = span.basis;
    const [start, now] = [0, 1].map((i) => (records[2 * degree + i] ??= recordsFor(degree)));
    readChange(span, nodes, before, start);
    readChange(span, nodes, pose, now);
    readMiddle(span, start, now, now);
    const found = span.reference.member.cable ? measureCable(element, now) : measureRod(element, now);
    return found.error > span.stiffness[0] * span.length * noise ** 2 ? found : { ...found, error: 0 };
  });
}

/** The forces at a span's ends come from equilibrium. Those inside, carried out to the ends, differ by the error. */
function measureRod(element: Element, now: Records): SpanError {
  const { span, forces, residual, layout } = element;
  const { degree, toStart } = span.basis;
  let energy = 0;
  for (const row of layout.rows) energy += (span.lengths[Math.floor(row / 6)] * forces[row] ** 2) / span.stiffness[row];
  let error = 0;
  for (const node of [0, degree]) {
    for (let k = 0; k < 6; k++) {
      const director = vectorAt(now.nodes, NODE.size * node + NODE.directors + 3 * (k % 3));
      let jump = (node === 0 ? -1 : 1) * dot(director, vectorAt(residual, 6 * node + (k < 3 ? 0 : 3)));
      for (let g = 0; g < degree; g++) jump -= toStart[node === 0 ? g : degree - 1 - g] * forces[6 * g + k];
      // The error is mostly the next Legendre polynomial, whose mean square is 1/(2n + 1) of its square at the ends.
      if (layout.rows.includes(k)) error += (span.length * jump ** 2) / (span.stiffness[k] * 2 * (2 * degree + 1));
    }
  }
  let turn = 0;
  for (let at = NODE.directors; at < NODE.size * degree; at += NODE.size) {
    const moved = (d: number): number => distance(vectorAt(now.nodes, at + d), vectorAt(now.nodes, at + NODE.size + d));
    turn += Math.hypot(moved(0), moved(3), moved(6)) / Math.SQRT2;
  }
  return { energy, error, turn: Math.max(turn, (bucklingPhase(element) * TURN) / BUCKLING_PHASE) };
}

/**
 * How much of a buckling wave a span's forces would fit into it, in radians: k² = P/EI + M²/(EI·GJ). A straight strut
 * has no error to show, yet its stability is judged on the same spans.
 */
function bucklingPhase({ span, forces }: Element): number {
  const [, , , GJ, EIy, EIz] = span.stiffness;
  const isPlane = span.reference.planeNormal !== undefined;
  let most = 0;
  for (let at = 0; at < forces.length; at += 6) {
    const sideways = isPlane ? 0 : (forces[at + 4] ** 2 / EIz + forces[at + 5] ** 2 / EIy) / GJ;
    most = Math.max(most, sideways - forces[at] / (isPlane ? EIz : Math.min(EIy, EIz)));
  }
  return span.length * Math.sqrt(most);
}

function measureCable({ span, forces, residual }: Element, now: Records): SpanError {
  const { degree, toStart } = span.basis;
  const tangents = Array.from(toStart, (_, g) => unit(vectorAt(now.sections, SECTION.size * g)));
  const tensions = tangents.map((_, g) => forces[6 * g]);
  const energy = tensions.reduce((sum, tension, g) => sum + (span.lengths[g] * tension ** 2) / span.stiffness[0], 0);
  let error = 0;
  for (const node of [0, degree]) {
    let jump: Vec3 = scale(vectorAt(residual, 6 * node), node === 0 ? 1 : -1);
    tangents.forEach((t, g) => (jump = add(jump, scale(t, toStart[node === 0 ? g : degree - 1 - g] * tensions[g]))));
    error += (span.length * norm(jump) ** 2) / (span.stiffness[0] * 2 * (2 * degree + 1));
  }
  // A slack cable has no shape worth resolving.
  const taut = tensions.every((tension) => tension > 0);
  const turn = taut ? tangents.slice(1).reduce((sum, tangent, g) => sum + distance(tangent, tangents[g]), 0) : 0;
  return { energy, error: taut ? error : 0, turn };
}

/**
 * Into how many parts to cut each span, so that its error is within `tolerance` of its own energy plus its share by
 * length of `energy`. The error falls with the degree-th power of the length.
 */
export function partsNeeded(mesh: Mesh, errors: SpanError[], energy: number, tolerance: number): number[] {
  const length = mesh.spans.reduce((sum, span) => sum + span.length, 0);
  const mostTurn = Math.min(1.2, TURN * (toleranceOf(mesh.problem) / TOLERANCE) ** 0.25);
  return mesh.spans.map((span, s) => {
    const allowed = tolerance ** 2 * (errors[s].energy + (energy * span.length) / length) + Number.MIN_VALUE;
    const needed = Math.max((errors[s].error / allowed) ** (0.5 / span.basis.degree), errors[s].turn / mostTurn);
    return wholeParts(needed);
  });
}

/**
 * Into how many parts to cut each span, so that its displacements are right between its ends. Its forces may be exact
 * while they are not: the axis follows the sections only at the Gauss points, so it misses the rotation's last Legendre
 * polynomial, and errs by that polynomial's integral.
 */
export function partsForShape(mesh: Mesh, pose: Float64Array): number[] {
  const { problem, spans, nodesOf } = mesh;
  const allowed =
    problem.frame.size * (SHAPE_SHARE * toleranceOf(problem) * largestDeparture(mesh, pose) + ZERO_MOTION);
  return spans.map(({ basis: { degree, weights }, length, reference }, s) => {
    if (reference.member.cable) return 1;
    // At the Gauss-Lobatto nodes 1/Pₙ = ±√(wᵢ/w₀).
    let sum: Vec3 = [0, 0, 0];
    nodesOf[s].forEach((node, i) => {
      sum = addScaled(sum, vectorPart(turnOf(pose, node)), (-1) ** i * Math.sqrt(weights[i] / weights[0]));
    });
    const angle = (2 * norm(sum)) / (degree + 1);
    const error = (0.4 * angle * length) / (2 * degree + 1);
    return wholeParts((error / allowed) ** (1 / (degree + 1)));
  });
}

const wholeParts = (needed: number): number => (needed > 1 ? Math.min(4, Math.ceil(needed)) : 1);

export const canSplit = ({ from, to }: Span): boolean => to - from > FINEST;

/** A state of a mesh, on one that was made by splitting it. */
export function transfer(from: Mesh, to: Mesh, state: State): State {
  const { frame } = to.problem;
  const pose = restPose(to.nodeCount);
  const forces = new Float64Array(forceCount(to));
  to.spans.forEach((span, s) => {
    const { degree, nodes } = span.basis;
    const source = locate(from, span.reference.index, xiOf(span, 0.5)).span;
    const parent = from.spans[source];
    const inParent = (along: number): number => (xiOf(span, along) - parent.from) / (parent.to - parent.from);
    to.nodesOf[s].forEach((node, i) => setPose(pose, node, ...poseAt(from, state.pose, source, inParent(nodes[i]))));
    const { points } = gauss(degree);
    points.forEach((along, g) =>
      lagrange(points, inParent(along)).forEach((value, h) => {
        for (let k = 0; k < 6; k++) {
          forces[to.firstForce[s] + 6 * g + k] += value * state.forces[from.firstForce[source] + 6 * h + k];
        }
      }),
    );
  });
  pose.set(state.pose.subarray(0, POSE * groundNode(frame, frame.supports.length)));
  forces.set(state.forces.subarray(from.firstForce[from.spans.length]), to.firstForce[to.spans.length]);
  return { ...state, levels: [...state.levels], pose, forces };
}
