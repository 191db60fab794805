import { groundNode } from '../../fem/freedoms';
import { largestDeparture, ZERO_MOTION } from '../../fem/metric';
import { POSE, restPose, setPose, turnOf, vectorPart } from '../../fem/pose';
import type { State } from '../../fem/state';
import { gauss } from '../../nurbs/gauss';
import { lagrange } from '../../nurbs/lagrange';
import { addScaled, norm, type Vec3 } from '../../nurbs/vector';
import { readChange, readMiddle, recordsFor, type Records } from './deformation';
import type { SpanElement, SpanError } from './element';
import { poseAt } from './field';
import { forceCount, locateSpan, type Mesh } from './mesh';
import type { Problem } from './problem';
import { xiInSpan, type Span } from './span';

const TOLERANCE = 1e-3;
/** Newton's method leaves errors near this. */
const LEAST_TOLERANCE = 1e-8;
/** How far, in radians, the sections of one span may turn at that tolerance. */
export const SPAN_TURN = 0.8;
/** No span is cut shorter than this part of its patch. */
const FINEST = 2 ** -12;
/** Strains below this part of the motion are round-off. */
const ROUND_OFF = 1e-13;

/** The part of the tolerance by which a span's shape may err, beside the largest motion: a probe may move far less. */
const SHAPE_SHARE = 0.025;

export const toleranceOf = ({ discretization }: Problem): number =>
  Math.max(discretization.tolerance ?? TOLERANCE, LEAST_TOLERANCE);

/** With a basis given in the model, nothing is refined. */
export const isAdaptive = ({ discretization }: Problem): boolean =>
  discretization.degree === undefined && discretization.spans === undefined;

/** For the state last evaluated. In dynamics the forces belong half way from the pose `before`. */
export function measureSpans(
  mesh: Mesh,
  elements: readonly SpanElement[],
  pose: Float64Array,
  before = pose,
): SpanError[] {
  const noise = ROUND_OFF * (largestDeparture(mesh, pose) + 1e-5);
  const byDegree: Records[][] = [];
  return elements.map((element) => {
    const { span, nodes, theory } = element;
    const { degree } = span.basis;
    const [start, now] = (byDegree[degree] ??= [recordsFor(degree), recordsFor(degree)]);
    readChange(span, nodes, before, start);
    readChange(span, nodes, pose, now);
    readMiddle(span, start, now, now);
    const found = theory.error(element, now);
    return found.error > span.stiffness[0] * span.length * noise ** 2 ? found : { ...found, error: 0 };
  });
}

/**
 * Into how many parts to cut each span, so that its error is within `tolerance` of its own energy plus its share by
 * length of `energy`. The error falls with the degree-th power of the length.
 */
export function partsNeeded(mesh: Mesh, errors: SpanError[], energy: number, tolerance: number): number[] {
  const length = mesh.spans.reduce((sum, span) => sum + span.length, 0);
  const mostTurn = Math.min(1.2, SPAN_TURN * (toleranceOf(mesh.problem) / TOLERANCE) ** 0.25);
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
    const source = locateSpan(from, span.reference.index, xiInSpan(span, 0.5)).span;
    const parent = from.spans[source];
    const inParent = (along: number): number => (xiInSpan(span, along) - parent.from) / (parent.to - parent.from);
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
