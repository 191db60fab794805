import { cable, cableLayout } from '../../../elements/cable/cable';
import { SpanBlock } from '../../../elements/exact-rod/block';
import type { SpanElement } from '../../../elements/exact-rod/element';
import { exactRod, exactRodLayout } from '../../../elements/exact-rod/exact-rod';
import { actionsOf } from '../../../elements/exact-rod/field';
import { drawnPosition, restState, type Mesh } from '../../../elements/exact-rod/mesh';
import { pointLoadsAt, settleSupports } from '../../../elements/exact-rod/problem';
import { looseNodeBlock } from '../../../elements/joint/blocks';
import { jointConstraint, nullModeRestraint } from '../../../elements/joint/constraints';
import { addedBlocks, ELEMENTS, type ElementKind } from '../../../elements/registry';
import type { ElementBlock } from '../../../fem/block';
import { ConstraintBlock } from '../../../fem/constraint-block';
import { freedomsOf, groundNode, type Freedoms } from '../../../fem/freedoms';
import { NonlinearSystem } from '../../../fem/nonlinear-system';
import { restPose } from '../../../fem/pose';
import { invalid } from '../../../messages/problems';
import { add, type Vec3 } from '../../../nurbs/vector';
import { pointOfNode } from '../../../structure/frame';
import { groupBy } from '../../../structure/network/partition';

/** The equations of a frame on one mesh, under motion of any size. */
export class Equations extends NonlinearSystem {
  /** One for each of the mesh's spans. */
  readonly elements: SpanElement[];
  readonly constraints: ConstraintBlock;
  private readonly added: ElementBlock[];

  constructor(
    readonly mesh: Mesh,
    kinds: readonly ElementKind[] = ELEMENTS,
  ) {
    const { problem } = mesh;
    const { frame, nullModes } = problem;
    const freedoms = freedomsOf(frame, memberPoints(mesh));
    const poses = { drawnPose: restPose(mesh.nodeCount), restPose: restState(mesh).pose };
    const spans = spanBlocks(mesh, freedoms, problem.imperfection && poses.restPose);
    const added = addedBlocks({ frame, elements: kinds }, freedoms);
    if (added.some(({ evaluate }) => !evaluate)) {
      const fault = 'the model has elements that cannot follow large displacements. Use a linear analysis.';
      throw invalid('analyses', fault);
    }
    const blocks = [...spans, ...added, looseNodeBlock(frame, freedoms, nullModes)];
    const rows = [
      ...problem.constraints.map((constraint) => jointConstraint(frame, constraint, freedoms)),
      ...nullModes.map((nullMode) => nullModeRestraint(nullMode, freedoms)),
    ];
    const constraints = new ConstraintBlock(freedoms, rows, mesh.firstForce[mesh.spans.length], poses);
    super({
      blocks,
      constraints,
      metric: mesh,
      loadsAt: (levels) => pointLoadsAt(problem, levels),
      settle: (state) => settleSupports(problem, state),
      isSpatial: frame.planeNormal === undefined,
    });
    this.elements = spans.flatMap(({ elements }) => elements).sort((a, b) => a.firstForce - b.firstForce);
    this.constraints = constraints;
    this.added = added;
  }

  /** For the state last evaluated: the forces on each span, and those on each node from all but members and constraints. */
  forces(): FrameForces {
    return { actions: actionsOf(this.mesh, this.elements), nodeLoads: this.loadsLess(this.added) };
  }

  /** For that state, the force and moment on each node that nothing balances. */
  unbalanced(): Float64Array {
    const forces = new Float64Array(6 * this.mesh.nodeCount);
    forces.set(this.loadsLess([...this.added, this.constraints]));
    for (const { residual, nodes } of this.elements) {
      residual.forEach((value, own) => (forces[6 * nodes[Math.floor(own / 6)] + (own % 6)] -= value));
    }
    return forces;
  }

  /** Where one of the problem's constraints is, in the world. */
  placeOf(constraint: number): Vec3 {
    const { frame, constraints } = this.mesh.problem;
    return add(pointOfNode(frame, constraints[constraint].node), frame.origin);
  }
}

export interface FrameForces {
  actions: Float64Array;
  nodeLoads: Float64Array;
}

/** The points of the nodes that lie inside the patches. */
function memberPoints({ spans, nodesOf, problem: { frame } }: Mesh): Vec3[] {
  const first = groundNode(frame, frame.supports.length);
  const points: Vec3[] = [];
  spans.forEach((span, s) =>
    nodesOf[s].forEach((node, i) => node >= first && (points[node - first] = drawnPosition(span, i))),
  );
  return points;
}

function spanBlocks(mesh: Mesh, freedoms: Freedoms, restPose?: Float64Array): SpanBlock[] {
  const isCable = (s: number): boolean => mesh.spans[s].reference.member.cable !== undefined;
  const byLayout = groupBy(mesh.spans.keys(), (s) => (isCable(s) ? cableLayout : exactRodLayout)(mesh.spans[s]));
  return [...byLayout].map(
    ([layout, indices]) =>
      new SpanBlock(mesh, indices, isCable(indices[0]) ? cable : exactRod, layout, freedoms, restPose),
  );
}
