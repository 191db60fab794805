import { bisector, range } from 'd3-array';
import { groundNode } from '../../fem/freedoms';
import type { Metric } from '../../fem/metric';
import { fromRotationVector, restPose, setPose } from '../../fem/pose';
import type { State } from '../../fem/state';
import { vectorAt, type Vec3 } from '../../nurbs/vector';
import type { Problem } from './problem';
import type { ReferenceGeometry } from './reference';
import { makeSpan, NODE, xiInSpan, type Span } from './span';

const DEGREE = 4;
/** A rod without shear strain needs a cubic to bend between held ends. */
const LEAST_DEGREE = 3;

/** A problem cut into spans. */
export interface Mesh extends Metric {
  problem: Problem;
  /** Patch by patch, and in order along each. */
  spans: Span[];
  /** Where each patch's spans start; one more entry closes the list. */
  firstSpan: Int32Array;
  nodesOf: Int32Array[];
  nodeCount: number;
  /** Where each span's section forces start in a state's `forces`; the last entry is where those of the constraints do. */
  firstForce: Int32Array;
}

export function firstMesh(problem: Problem): Mesh {
  const { degree = DEGREE, spans = 1 } = problem.discretization;
  const spansOf = (reference: ReferenceGeometry): Span[] =>
    divide({ reference, from: 0, to: 1 }, spans, Math.max(degree, LEAST_DEGREE, reference.patch.degree));
  return meshOf(problem, problem.references.flatMap(spansOf));
}

/** Cuts each span into its number of equal `parts`. */
export function splitMesh({ problem, spans }: Mesh, parts: number[]): Mesh {
  const finer = spans.flatMap((span, s) => (parts[s] > 1 ? divide(span, parts[s], span.basis.degree) : span));
  return meshOf(problem, finer);
}

const divide = (whole: Pick<Span, 'reference' | 'from' | 'to'>, count: number, degree: number): Span[] =>
  range(count).map((i) =>
    makeSpan(whole.reference, xiInSpan(whole, i / count), xiInSpan(whole, (i + 1) / count), degree),
  );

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
  const metric = { shares, size: frame.size, leastDeparture: problem.leastDeparture };
  return { problem, spans, firstSpan, nodesOf, nodeCount, firstForce, ...metric };
}

export const firstNullModeForce = ({ firstForce, spans, problem }: Mesh): number =>
  firstForce[spans.length] + 6 * problem.constraints.length;
export const forceCount = (mesh: Mesh): number => firstNullModeForce(mesh) + mesh.problem.nullModes.length;

const byStart = bisector(({ from }: Span) => from);

/** The span that holds ξ of a patch, and how far along it that is. At a cut it is the span ahead. */
export function locateSpan({ spans, firstSpan }: Mesh, patch: number, xi: number): { span: number; along: number } {
  const span = byStart.right(spans, xi, firstSpan[patch] + 1, firstSpan[patch + 1]) - 1;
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
        imperfection.field.motion(span.reference.index, xiInSpan(span, span.basis.nodes[i]), motion);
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
