import * as turn from '../../fem/pose';
import type { NurbsCurve } from '../../nurbs/curve';
import { lagrange } from '../../nurbs/lagrange';
import { add, addScaled, cross, dot, lerp, norm, scale, subtract, unit, vectorAt, type Vec3 } from '../../nurbs/vector';
import type { Field } from '../../structure/field';
import { POINT } from '../../structure/patch-point';
import type { SpanElement } from './element';
import { drawnPosition, locateSpan, type Mesh } from './mesh';
import { sectionAxes, unkinkAt } from './reference';
import { NODE, shapesAt, xiInSpan, type Span } from './span';

/** What is kept of a state to answer questions about it. */
interface Snapshot {
  mesh: Mesh;
  pose: Float64Array;
  /** For each span: the force and moment on its start and on its end, then the load less inertia on each node. */
  actions: Float64Array;
}

const actionsStart = (mesh: Mesh, span: number): number => mesh.firstForce[span] + 18 * span;

/** The `actions` of the state last evaluated. */
export function actionsOf(mesh: Mesh, elements: readonly SpanElement[]): Float64Array {
  const actions = new Float64Array(actionsStart(mesh, mesh.spans.length));
  elements.forEach(({ residual, loads }, span) => {
    const at = actionsStart(mesh, span);
    for (let c = 0; c < 6; c++) {
      actions[at + c] = residual[c];
      actions[at + 6 + c] = residual[residual.length - 6 + c];
    }
    actions.set(loads, at + 12);
  });
  return actions;
}

/** The displacement and rotation at a fraction of a span. */
export function poseAt(mesh: Mesh, pose: Float64Array, span: number, along: number): [Vec3, turn.Quaternion] {
  const shapes = shapesAt(mesh.spans[span], along);
  const sums = [0, 0, 0, 0, 0, 0, 0];
  mesh.nodesOf[span].forEach((node, i) => {
    for (let c = 0; c < turn.POSE; c++) sums[c] += shapes[i] * pose[turn.POSE * node + c];
  });
  return [vectorAt(sums, 0), turn.normalise([sums[3], sums[4], sums[5], sums[6]])];
}

export class NonlinearField implements Field {
  readonly large = true;
  private readonly point = new Float64Array(POINT.size);

  constructor(private readonly snapshot: Snapshot) {}

  motion(patch: number, xi: number, out: Float64Array): void {
    const { mesh, pose } = this.snapshot;
    const { span, along } = locateSpan(mesh, patch, xi);
    const [displacement, rotation] = poseAt(mesh, pose, span, along);
    out.set(displacement);
    out.set(turn.toRotationVector(this.sectionTurn(span, along, rotation)), 3);
  }

  /** A cable has no rotation of its own: its sections turn as little as they must to follow it. */
  private sectionTurn(span: number, along: number, rotation: turn.Quaternion): turn.Quaternion {
    const own = this.snapshot.mesh.spans[span];
    const xi = xiInSpan(own, along);
    if (!own.reference.member.cable) return turn.compose(rotation, unkinkAt(own.reference, xi));
    const [tangent, y] = sectionAxes(own.reference.patch, xi, this.point);
    const chord = subtract(this.positionAt(span, along + 1e-4), this.positionAt(span, along - 1e-4));
    return norm(chord) > 0 ? turn.leastTurn(tangent, unit(chord), y) : turn.NO_TURN;
  }

  private positionAt(span: number, along: number): Vec3 {
    const { mesh, pose } = this.snapshot;
    const own = mesh.spans[span];
    const position: Vec3 = [0, 0, 0];
    const shapes = shapesAt(own, along);
    for (let i = 0; i < shapes.length; i++) {
      const at = turn.POSE * mesh.nodesOf[span][i];
      for (let c = 0; c < 3; c++) position[c] += shapes[i] * (own.nodes[NODE.size * i + c] + pose[at + c]);
    }
    return position;
  }

  forces(patch: number, xi: number, out: Float64Array): void {
    const { mesh, pose } = this.snapshot;
    const { span, along } = locateSpan(mesh, patch, xi);
    const { reference } = mesh.spans[span];
    const [force, moment] = this.resultantBehind(span, along);
    if (reference.member.cable) {
      out.fill(0, 0, 6)[0] = norm(force);
      return;
    }
    const rotation = this.sectionTurn(span, along, poseAt(mesh, pose, span, along)[1]);
    turn.rotateAxes(rotation, sectionAxes(reference.patch, xi, this.point)).forEach((axis, k) => {
      out[k] = -dot(axis, force);
      out[3 + k] = -dot(axis, moment);
    });
  }

  /** The sum of all that acts on a span behind a section, about that section as it now lies. */
  private resultantBehind(span: number, along: number): [force: Vec3, moment: Vec3] {
    const { mesh, actions } = this.snapshot;
    const { nodes, weights } = mesh.spans[span].basis;
    const at = actionsStart(mesh, span);
    const here = this.positionAt(span, along);
    let force: Vec3 = [0, 0, 0];
    let moment: Vec3 = [0, 0, 0];
    const act = (where: number, values: ArrayLike<number>, offset: number): void => {
      const pull = vectorAt(values, offset);
      force = add(force, pull);
      moment = add(
        add(moment, vectorAt(values, offset + 3)),
        cross(subtract(this.positionAt(span, where), here), pull),
      );
    };
    act(0, actions, at);
    // The nodal loads are a Gauss-Lobatto sum. The same rule on 0..along integrates the density that they stand for.
    for (let g = 0; g < nodes.length && along > 0; g++) {
      const load = [0, 0, 0, 0, 0, 0];
      lagrange(nodes, along * nodes[g]).forEach((value, i) => {
        for (let c = 0; c < 6; c++) load[c] += (along * weights[g] * value * actions[at + 12 + 6 * i + c]) / weights[i];
      });
      act(along * nodes[g], load, 0);
    }
    return [force, moment];
  }

  endForces(patch: number, out: Float64Array): void {
    const { mesh, actions } = this.snapshot;
    const first = actionsStart(mesh, mesh.firstSpan[patch]);
    const last = actionsStart(mesh, mesh.firstSpan[patch + 1] - 1);
    for (let c = 0; c < 6; c++) {
      out[c] = actions[first + c];
      out[6 + c] = actions[last + 6 + c];
    }
  }

  nodeMotion(node: number, out: Float64Array): void {
    out.set(turn.displacementOf(this.snapshot.pose, node));
    out.set(turn.toRotationVector(turn.turnOf(this.snapshot.pose, node)), 3);
  }

  /** Leaving out the control point that two spans share makes the curve C1, and moves it by far less than the error. */
  deformed(patch: number, factor: number): NurbsCurve {
    const { mesh, pose } = this.snapshot;
    const [first, last] = [mesh.firstSpan[patch], mesh.firstSpan[patch + 1] - 1];
    const { degree } = mesh.spans[first].basis;
    const points: number[] = [];
    const knots = [0, 0];
    for (let span = first; span <= last; span++) {
      const own = mesh.spans[span];
      const [start, end] = own.reference.offsets;
      const control = controlPoints(own, (i) => {
        const drawn = subtract(drawnPosition(own, i), lerp(start, end, xiInSpan(own, own.basis.nodes[i])));
        return addScaled(drawn, turn.displacementOf(pose, mesh.nodesOf[span][i]), factor);
      });
      points.push(...control.slice(span === first ? 0 : 1, span === last ? degree + 1 : degree).flat());
      knots.push(...new Array<number>(degree - 1).fill(own.from));
    }
    knots.push(...new Array<number>(degree + 1).fill(1));
    return { degree, points: Float64Array.from(points), knots: Float64Array.from(knots) };
  }

  displacementBound(patch: number): number {
    const { mesh, pose } = this.snapshot;
    let bound = 0;
    for (let span = mesh.firstSpan[patch]; span < mesh.firstSpan[patch + 1]; span++) {
      for (const point of controlPoints(mesh.spans[span], (i) => turn.displacementOf(pose, mesh.nodesOf[span][i]))) {
        bound = Math.max(bound, norm(vectorAt(point, 0)));
      }
    }
    return bound;
  }
}

/** The Bézier control points, each with its weight, of the curve through a vector at each node. */
function controlPoints({ basis, denominators }: Span, vectorOf: (node: number) => Vec3): number[][] {
  const vectors = basis.bernstein.map((_, i) => vectorOf(i));
  return vectors.map((_, k) => {
    let sum: Vec3 = [0, 0, 0];
    let weight = 0;
    vectors.forEach((vector, i) => {
      const share = basis.bernstein[i][k] * denominators[i];
      sum = addScaled(sum, vector, share);
      weight += share;
    });
    return [...scale(sum, 1 / weight), weight];
  });
}
