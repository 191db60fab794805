import { addScaled, dot, lerp, scale, vectorAt, type Vec3 } from '../nurbs/vector';
import type { Frame, LineLoad, Patch } from './frame';
import { covers } from './loads/reach';
import { lengthTo, POINT, samplePatch } from './patch-point';

/** What a set of factors on the load cases puts on the frame, moving loads apart. */
export interface Loading {
  /** A force and a moment for each node. */
  nodes: Float64Array;
  /** For each member, the force per metre that is the same all along it and in global axes, its weight included. */
  uniform: Float64Array;
  /** For each member that has any, its other line loads. */
  lines: Map<number, LineLoad[]>;
  /** Each patch's free axial strain. */
  strains: Float64Array;
  /** For each support that moves, its translation and rotation. */
  settlements: Map<number, number[]>;
  planeNormal?: number;
  /** Room for `lineLoadAt` to sample a patch in. */
  point: Float64Array;
}

export function loadingOf(frame: Frame, factors: ArrayLike<number>): Loading {
  const loading: Loading = {
    nodes: new Float64Array(6 * frame.vertexOf.length),
    uniform: new Float64Array(3 * frame.members.length),
    lines: new Map(),
    strains: new Float64Array(frame.patches.length),
    settlements: new Map(),
    planeNormal: frame.planeNormal,
    point: new Float64Array(POINT.size),
  };
  let gravity: Vec3 = [0, 0, 0];
  frame.loadCases.forEach((loadCase, index) => {
    const factor = factors[index];
    if (!factor) return;
    gravity = addScaled(gravity, loadCase.gravity, factor);
    for (const { node, force, moment } of loadCase.points) {
      addVector(loading.nodes, 6 * node, force, factor);
      addVector(loading.nodes, 6 * node + 3, moment, factor);
    }
    for (const line of loadCase.lines) addLine(loading, line, factor);
    for (const heat of loadCase.strains) {
      for (const { firstPatch, patchCount } of heat.members.map((m) => frame.members[m])) {
        for (let p = firstPatch; p < firstPatch + patchCount; p++) {
          if (covers(heat, frame.patches[p])) loading.strains[p] += factor * heat.strain;
        }
      }
    }
    for (const { support, move } of loadCase.settlements) {
      const before = loading.settlements.get(support);
      const total = move.map((value, c) => factor * value + (before?.[c] ?? 0));
      loading.settlements.set(support, total);
    }
  });
  frame.members.forEach(({ section, material }, m) =>
    addVector(loading.uniform, 3 * m, gravity, section.A * (material.density ?? 0)),
  );
  return loading;
}

function addVector(values: Float64Array, offset: number, vector: Vec3, factor: number): void {
  for (let c = 0; c < 3; c++) values[offset + c] += factor * vector[c];
}

function addLine({ uniform, lines }: Loading, line: LineLoad, factor: number): void {
  const isUniform =
    line.axes === 'global' && line.from === 0 && line.to === 1 && line.start.every((value, c) => value === line.end[c]);
  const scaled = { ...line, start: scale(line.start, factor), end: scale(line.end, factor) };
  for (const member of line.members) {
    if (isUniform) addVector(uniform, 3 * member, line.start, factor);
    else lines.set(member, [...(lines.get(member) ?? []), scaled]);
  }
}

/** Sets three values of `out` to the global force per metre at ξ of a patch, as drawn. */
export function lineLoadAt(loading: Loading, patch: Patch, xi: number, out: Float64Array, offset: number): void {
  for (let c = 0; c < 3; c++) out[offset + c] = loading.uniform[3 * patch.member + c];
  const lines = loading.lines.size > 0 && loading.lines.get(patch.member);
  if (!lines) return;
  let point: Float64Array | undefined;
  for (const line of lines) {
    if (!covers(line, patch)) continue;
    const { start, end, axes } = line;
    const varies = start[0] !== end[0] || start[1] !== end[1] || start[2] !== end[2];
    const s = varies ? patch.from + ((patch.to - patch.from) * lengthTo(patch, xi)) / patch.length : line.from;
    const force = lerp(start, end, (s - line.from) / (line.to - line.from));
    if (axes !== 'global' && !point) samplePatch(patch, xi, (point = loading.point));
    if (axes !== 'local') addVector(out, offset, force, axes === 'projected' ? shadowOf(force, point!) : 1);
    else for (let k = 0; k < 3; k++) addVector(out, offset, vectorAt(point!, POINT.tangent + 3 * k), force[k]);
  }
  // A local load on a turned section may point out of a plane frame.
  if (loading.planeNormal !== undefined) out[offset + loading.planeNormal] = 0;
}

/** The length of the shadow that a metre of member casts along a force: |t × f| / |f|. */
function shadowOf(force: Vec3, point: Float64Array): number {
  const size = dot(force, force);
  return size > 0 ? Math.sqrt(Math.max(0, 1 - dot(force, vectorAt(point, POINT.tangent)) ** 2 / size)) : 0;
}
