import { groundNode } from '../../fem/freedoms';
import { fromRotationVector, setPose } from '../../fem/pose';
import type { State } from '../../fem/state';
import { addTo } from '../../linalg/vector';
import type { Model } from '../../model/schema/model';
import { vectorAt, type Vec3 } from '../../nurbs/vector';
import type { Field } from '../../structure/field';
import type { Frame, NodeConstraint } from '../../structure/frame';
import { lineLoadAt, loadingOf, type Loading } from '../../structure/loading';
import type { NullMode } from '../../structure/rigid-parts';
import { nodeConstraintsOf } from '../joint/constraints';
import { referencesOf, type ReferenceGeometry } from './reference';
import { drawnStrains } from './rod-strains';
import { integrateShapes, restRatio, type Span } from './span';

/** All about a large-displacement analysis that does not depend on how finely it is cut. */
export interface Problem {
  frame: Frame;
  references: ReferenceGeometry[];
  constraints: NodeConstraint[];
  /** The harmless motions to hold still, about axes that turn with their nodes. Dynamics needs none. */
  nullModes: NullMode[];
  /** One for each of a state's `levels`. */
  loadings: (Loading & { gravity: Vec3 })[];
  discretization: Model['discretization'];
  /** A held lath or a held warm bar may stay quite still, yet has the round-off of a motion of this size. */
  leastDeparture: number;
  /** The stress-free shape is the drawn one moved by `amplitude` times this field. */
  imperfection?: { field: Field; amplitude: number };
}

/** What acts on one span. */
export interface SpanActions {
  /** For each loading, the force on each node, and the free axial strain. */
  forces: Float64Array[];
  stretches: number[];
  /** The strains at which it was stress-free before it was bent or pulled into place. */
  misfit?: Float64Array;
  masses: Float64Array;
}

/** In radians: a small part of what any lath has been bent through. */
const LATH_DEPARTURE = 0.03;

/** `cases` holds, for each loading, its factors on the load cases. */
export function problemOf({ frame, model }: { frame: Frame; model: Model }, cases: number[][]): Problem {
  const loadings = cases.map((factors) => ({ ...loadingOf(frame, factors), gravity: gravityOf(frame, factors) }));
  let leastDeparture = frame.members.some(({ restStraight }) => restStraight) ? LATH_DEPARTURE : 0;
  for (const { strains } of loadings)
    for (const strain of strains) leastDeparture = Math.max(leastDeparture, Math.abs(strain));
  const { discretization } = model;
  const [references, constraints] = [referencesOf(frame), nodeConstraintsOf(frame)];
  return { frame, references, constraints, nullModes: [], loadings, discretization, leastDeparture };
}

function gravityOf({ loadCases }: Frame, factors: number[]): Vec3 {
  const along = (c: number): number => loadCases.reduce((sum, { gravity }, i) => sum + factors[i] * gravity[c], 0);
  return [along(0), along(1), along(2)];
}

export const hasCables = ({ frame }: Problem): boolean => frame.members.some(({ cable }) => cable);

export const isPrestressed = ({ references }: Problem): boolean =>
  references.some((reference) => (reference.member.cable ? restRatio(reference) !== 1 : reference.member.restStraight));

const known = new WeakMap<Span, SpanActions>();

export function actionsOn(problem: Problem, span: Span): SpanActions {
  let actions = known.get(span);
  if (!actions) known.set(span, (actions = findActions(problem, span)));
  return actions;
}

function findActions({ loadings }: Problem, span: Span): SpanActions {
  const { member, patch, planeNormal } = span.reference;
  const ratio = restRatio(span.reference);
  const ownMass = member.section.A * (member.material.density ?? 0);
  const forces = loadings.map((loading) =>
    integrateShapes(span, 3, (xi, out) => {
      lineLoadAt(loading, patch, xi, out, 0);
      // A cable weighs what its unstressed length weighs.
      for (let c = 0; c < 3; c++) out[c] += (ratio - 1) * ownMass * loading.gravity[c];
      if (planeNormal !== undefined) out[planeNormal] = 0;
    }),
  );
  return {
    forces,
    stretches: loadings.map((loading) => ratio * loading.strains[span.reference.index]),
    misfit: misfitOf(span),
    masses: span.shares.map((length) => length * (ratio * ownMass + patch.addedMass)),
  };
}

function misfitOf(span: Span): Float64Array | undefined {
  const { cable, restStraight } = span.reference.member;
  if (cable) return span.stiffness.map((_, row) => (row % 6 === 0 ? restRatio(span.reference) - 1 : 0));
  return restStraight ? drawnStrains(span).map((strain) => -strain) : undefined;
}

/** The point loads on the nodes, a force and a moment for each. */
export function pointLoadsAt({ frame, loadings }: Problem, levels: number[]): Float64Array {
  const loads = new Float64Array(6 * frame.vertexOf.length);
  loadings.forEach(({ nodes }, l) => addTo(loads, levels[l], nodes));
  return loads;
}

/** The translation and rotation of each support that moves. */
export function settlementsAt({ loadings }: Problem, levels: number[]): Map<number, number[]> {
  const moveOf = (support: number): number[] =>
    [0, 1, 2, 3, 4, 5].map((c) =>
      loadings.reduce((sum, { settlements }, l) => sum + levels[l] * (settlements.get(support)?.[c] ?? 0), 0),
    );
  return new Map(
    loadings.flatMap(({ settlements }) => [...settlements.keys()]).map((support) => [support, moveOf(support)]),
  );
}

export function settleSupports(problem: Problem, { pose, levels }: State): void {
  for (const [support, move] of settlementsAt(problem, levels)) {
    setPose(pose, groundNode(problem.frame, support), vectorAt(move, 0), fromRotationVector(vectorAt(move, 3)));
  }
}
