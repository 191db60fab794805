import type { NurbsCurve } from '../../nurbs/curve';
import { bezierPoint } from '../../nurbs/evaluate';
import { subtract, vectorAt } from '../../nurbs/vector';
import type { Field } from '../../structure/field';
import type { Frame, PatchForce } from '../../structure/frame';
import { POINT, samplePatch } from '../../structure/patch-point';
import { addMomentOf, addSpan, forcesAtPoint } from './equilibrium';
import { RodMotion } from './motion';
import type { Rods } from './rods';

/** The numbers behind a linear field. Those of a sum of states are the sums of theirs. */
export interface RodResponse {
  /** Six motions for each node. */
  nodes: Float64Array;
  /** Each patch's unknowns, at `Rods.offsets`. */
  local: Float64Array;
  /** For each patch, two wrenches about its start: what its end node exerts on it, and its whole load. */
  wrenches: Float64Array;
}

/** A sum of responses. The patches' unknowns are most of the numbers, so they are summed only when asked for. */
export interface ResponseSum extends Omit<RodResponse, 'local'> {
  terms: { factor: number; local: Float64Array }[];
  /** For each patch, a rough `displacementBound`: the sum of those of the terms. */
  reaches: Float64Array;
}

/** What acts along the patches. */
export interface PatchLoads {
  /** Fills `out` with the wrench on each Gauss point's length. */
  lump(patch: number, out: Float64Array): void;
  forces?: PatchForce[];
}

/** A state of the linear rods. It keeps the last patch that was asked for ready, since callers walk along patches. */
export class LinearField implements Field {
  private readonly current = new RodMotion();
  private readonly point = new Float64Array(POINT.size);
  private readonly wrench = new Float64Array(6);
  private lumped = new Float64Array(0);
  private summed = new Float64Array(0);
  private movedPatch = -1;
  private loadedPatch = -1;

  constructor(
    private readonly frame: Frame,
    private readonly rods: Rods,
    private readonly response: RodResponse | ResponseSum,
    private readonly loads: PatchLoads,
  ) {}

  motion(patch: number, xi: number, out: Float64Array): void {
    this.motionOf(patch).at(this.frame.patches[patch], xi, out);
  }

  displacement(patch: number, xi: number, out: Float64Array): void {
    this.motionOf(patch).displacementAt(this.frame.patches[patch], xi, out);
  }

  forces(patch: number, xi: number, out: Float64Array): void {
    const own = this.frame.patches[patch];
    samplePatch(own, xi, this.point);
    for (let c = 0; c < 3; c++) this.point[POINT.position + c] -= own.points[c];
    forcesAtPoint(this.rods.rods[patch], this.loadOn(patch), this.wrenchAhead(patch, xi), xi, this.point, 0, out);
  }

  endForces(patch: number, out: Float64Array): void {
    const { vertices, vertexOf, patches } = this.frame;
    const { points, startNode, endNode } = patches[patch];
    const { wrenches } = this.response;
    for (let c = 0; c < 6; c++) {
      out[6 + c] = wrenches[12 * patch + c];
      out[c] = -out[6 + c] - wrenches[12 * patch + 6 + c];
    }
    const start = vertices[vertexOf[startNode]].point;
    const end = vertices[vertexOf[endNode]].point;
    addMomentOf(points[0] - start[0], points[1] - start[1], points[2] - start[2], out, 0);
    addMomentOf(points[0] - end[0], points[1] - end[1], points[2] - end[2], out, 6);
  }

  nodeMotion(node: number, out: Float64Array): void {
    for (let c = 0; c < 6; c++) out[c] = this.response.nodes[6 * node + c];
  }

  deformed(patch: number, scale: number): NurbsCurve {
    return this.motionOf(patch).deformed(this.frame.patches[patch], scale);
  }

  displacementBound(patch: number, floor: number): number {
    const { response } = this;
    if ('reaches' in response && response.reaches[patch] < floor) return response.reaches[patch];
    return this.motionOf(patch).bound(this.frame.patches[patch]);
  }

  private motionOf(patch: number): RodMotion {
    if (this.movedPatch === patch) return this.current;
    this.movedPatch = patch;
    const { response, current } = this;
    const { rods, offsets } = this.rods;
    const first = offsets[patch];
    if ('local' in response) return current.set(rods[patch], response.local, first);
    const count = offsets[patch + 1] - first;
    if (this.summed.length < count) this.summed = new Float64Array(count);
    const sum = this.summed;
    for (let i = 0; i < count; i++) sum[i] = 0;
    for (const { factor, local } of response.terms) for (let i = 0; i < count; i++) sum[i] += factor * local[first + i];
    return current.set(rods[patch], sum, 0);
  }

  private loadOn(patch: number): Float64Array {
    if (this.loadedPatch === patch) return this.lumped;
    const size = 6 * this.rods.rods[patch].basis.points.length;
    if (this.lumped.length < size) this.lumped = new Float64Array(size);
    this.loads.lump(patch, this.lumped);
    this.loadedPatch = patch;
    return this.lumped;
  }

  /** What acts beyond ξ, the spread load apart. */
  private wrenchAhead(patch: number, xi: number): Float64Array {
    const { wrench } = this;
    for (let c = 0; c < 6; c++) wrench[c] = this.response.wrenches[12 * patch + c];
    for (const force of this.loads.forces ?? []) {
      if (force.patch === patch && force.xi > xi) addSpan(wrench, wrenchOf(this.frame, force), 0, 1);
    }
    return wrench;
  }
}

function wrenchOf(frame: Frame, { patch, xi, force }: PatchForce): Float64Array {
  const { points } = frame.patches[patch];
  const out = Float64Array.of(...force, 0, 0, 0);
  addMomentOf(...subtract(bezierPoint(frame.patches[patch], xi), vectorAt(points, 0)), out, 0);
  return out;
}
