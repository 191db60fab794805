import { vectorAt, type Vec3 } from '../../nurbs/vector';
import { fromRotationVector, POSE, restPose, setPose } from '../../fem/pose';
import { makeSpan, NODE, xiOf, type Span } from './span';
import { groundNode, type Problem } from './problem';

const DEGREE = 4;
/** A rod without shear strain needs a cubic to bend between held ends. */
const LEAST_DEGREE = 3;

/** A problem cut into spans. */
export interface Mesh {
  problem: Problem;
  /** Patch by patch, and in order along each. */
  spans: Span[];
  /** Where each patch's spans start; one more entry closes the list. */
  firstSpan: Int32Array;
  nodesOf: Int32Array[];
  nodeCount: number;
  /** Where each span's section forces start in a state's `forces`; the last entry is where those of the constraints do. */
  firstForce: Int32Array;
  /** The part of the structure's length that each node stands for. */
  shares: Float64Array;
}

/** A configuration, in equilibrium or on its way there. */
export interface State {
  pose: Float64Array;
  /** Six for each Gauss point, then six for each constraint, then one for each pin, which no equation reads. */
  forces: Float64Array;
  /** The factor on each loading. In statics the first is the load factor. */
  levels: number[];
  /** How much of the misfit of laths and cables has been let in, from 0 to 1. */
  prestress: number;
}

/** A change of state: a translation and a spin for each node, and a change in each force. */
export interface Change {
  motion: Float64Array;
  forces: Float64Array;
}

export function firstMesh(problem: Problem): Mesh {
  const { degree = DEGREE, spans = 1 } = problem.discretization;
  return meshOf(
    problem,
    problem.references.flatMap((reference) =>
      Array.from({ length: spans }, (_, i) =>
        makeSpan(reference, i / spans, (i + 1) / spans, Math.max(degree, LEAST_DEGREE, reference.patch.degree)),
      ),
    ),
  );
}

/** Cuts each span into its number of equal `parts`. */
export function splitMesh({ problem, spans }: Mesh, parts: number[]): Mesh {
  const split = (span: Span, count: number): Span[] =>
    Array.from({ length: count }, (_, i) =>
      makeSpan(span.reference, xiOf(span, i / count), xiOf(span, (i + 1) / count), span.basis.degree),
    );
  return meshOf(
    problem,
    spans.flatMap((span, s) => (parts[s] > 1 ? split(span, parts[s]) : span)),
  );
}

function meshOf(problem: Problem, spans: Span[]): Mesh {
  const { frame } = problem;
  const firstSpan = new Int32Array(frame.patches.length + 1);
  const firstForce = new Int32Array(spans.length + 1);
  let nodeCount = groundNode(frame, frame.supports.length);
  const nodesOf = spans.map(({ reference, basis: { degree } }, s) => {
    firstSpan[reference.index + 1] = s + 1;
    firstForce[s + 1] = firstForce[s] + 6 * degree;
    const nodes = new Int32Array(degree + 1);
    nodes[0] = spans[s - 1]?.reference === reference ? nodeCount - 1 : reference.patch.startNode;
    for (let i = 1; i < degree; i++) nodes[i] = nodeCount++;
    nodes[degree] = spans[s + 1]?.reference === reference ? nodeCount++ : reference.patch.endNode;
    return nodes;
  });
  const length = spans.reduce((sum, span) => sum + span.length, 0);
  const shares = new Float64Array(nodeCount);
  spans.forEach((span, s) => nodesOf[s].forEach((node, i) => (shares[node] += span.shares[i] / length)));
  return { problem, spans, firstSpan, nodesOf, nodeCount, firstForce, shares };
}

export const firstNullModeForce = (mesh: Mesh): number =>
  mesh.firstForce[mesh.spans.length] + 6 * mesh.problem.links.length;
export const forceCount = (mesh: Mesh): number => firstNullModeForce(mesh) + mesh.problem.nullModes.length;

/** The span that holds ξ of a patch, and how far along it that is. At a cut it is the span ahead. */
export function locate({ spans, firstSpan }: Mesh, patch: number, xi: number): { span: number; along: number } {
  let span = firstSpan[patch];
  for (let last = firstSpan[patch + 1] - 1; span < last;) {
    const middle = (span + last + 1) >> 1;
    if (spans[middle].from <= xi) span = middle;
    else last = middle - 1;
  }
  return { span, along: (xi - spans[span].from) / (spans[span].to - spans[span].from) };
}

export const drawnPosition = (span: Span, node: number): Vec3 => vectorAt(span.nodes, NODE.size * node);

/** The unloaded structure: as drawn, or with its imperfection. */
export function restState(mesh: Mesh): State {
  const { imperfection, frame, loadings } = mesh.problem;
  const pose = restPose(mesh.nodeCount);
  if (imperfection) {
    const motion = new Float64Array(6);
    const place = (node: number): void => {
      const scaled = motion.map((value) => imperfection.amplitude * value);
      setPose(pose, node, vectorAt(scaled, 0), fromRotationVector(vectorAt(scaled, 3)));
    };
    mesh.spans.forEach((span, s) =>
      mesh.nodesOf[s].forEach((node, i) => {
        imperfection.field.motion(span.reference.index, xiOf(span, span.basis.nodes[i]), motion);
        place(node);
      }),
    );
    for (let node = 0; node < frame.vertexOf.length; node++) {
      imperfection.field.nodeMotion(node, motion);
      place(node);
    }
  }
  return { pose, forces: new Float64Array(forceCount(mesh)), levels: loadings.map(() => 0), prestress: 0 };
}

export const copyState = ({ pose, forces, levels, prestress }: State): State => ({
  pose: pose.slice(),
  forces: forces.slice(),
  levels: [...levels],
  prestress,
});

/** The largest translation (`part` 0) or rotation (3) of a member's node in a motion. */
export function largestOf({ shares }: Mesh, motion: Float64Array, part: 0 | 3): number {
  let largest = 0;
  for (let node = 0; node < shares.length; node++) {
    for (let c: number = part; c < part + 3 && shares[node] > 0; c++)
      largest = Math.max(largest, Math.abs(motion[6 * node + c]));
  }
  return largest;
}

/** The largest rotation in a motion, or translation over the size of the frame. */
export const largestMotion = (mesh: Mesh, motion: Float64Array): number =>
  Math.max(largestOf(mesh, motion, 0) / mesh.problem.frame.size, largestOf(mesh, motion, 3));

/** As `largestMotion`, roughly, from the drawn shape to a pose. Errors are measured against it. */
export function largestDeparture({ shares, problem }: Mesh, pose: Float64Array): number {
  let largest = problem.leastDeparture;
  for (let node = 0; node < shares.length; node++) {
    for (let at = POSE * node; at < POSE * node + 3 && shares[node] > 0; at++) {
      largest = Math.max(largest, Math.abs(pose[at]) / problem.frame.size, 2 * Math.abs(pose[at + 4]));
    }
  }
  return largest;
}
