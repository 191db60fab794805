import { trimBezier } from '../../nurbs/knots';
import { evenLength } from '../../nurbs/length';
import { lerp, vectorAt, type Vec3 } from '../../nurbs/vector';
import type { Guide, Patch } from '../frame';
import { rescale } from '../network/covers';
import { alongOf, type Path } from '../network/path';
import { POINT, samplePatch } from '../patch-point';

/** A part of a piece that one guide describes, before any cuts. Its ξ runs evenly from position `enter` to `leave`. */
export interface Stretch extends Patch {
  enter: number;
  leave: number;
}

export const steadyGuide = (axis: Guide['axis'], vector: Vec3): Guide => ({
  axis,
  start: vector,
  end: vector,
  twistStart: 0,
  twistEnd: 0,
});

export function stretchOf(path: Path, index: number, guide: Guide): Stretch {
  const { degree, points, length } = path.pieces[index];
  const enter = path.starts[index];
  const leave = alongOf(path, index, 1);
  const [from, to] = [enter / path.length, leave / path.length];
  return {
    degree,
    points,
    member: -1,
    length,
    from,
    to,
    startNode: -1,
    endNode: -1,
    guide,
    addedMass: 0,
    enter,
    leave,
  };
}

export const lengthBetween = (patch: Patch, from: number, to: number): number =>
  patch.degree === 1 || to - from === 1 ? (to - from) * patch.length : evenLength(patch, from, to);

/** The guide of the part of a patch between two shares of its length. The part starts at `xi`. */
export function guideBetween(patch: Patch, from: number, to: number, xi: number): Guide {
  const { guide } = patch;
  const { axis, start, end, twistStart, twistEnd } = guide;
  if ((from === 0 && to === 1) || (axis !== 'carried' && start === end && twistStart === twistEnd)) return guide;
  const carried = axis === 'carried' && axisAt({ ...patch, guide: steadyGuide(axis, start) }, xi, 'z');
  const vectorAtShare = (share: number): Vec3 => carried || (start === end ? start : lerp(start, end, share));
  const twistAt = (share: number): number => twistStart + share * (twistEnd - twistStart);
  return { axis, start: vectorAtShare(from), end: vectorAtShare(to), twistStart: twistAt(from), twistEnd: twistAt(to) };
}

/** Cuts a stretch at ascending values of ξ. Those within round-off of an end or of each other are passed over. */
export function splitStretch(whole: Stretch, cuts: number[]): Stretch[] {
  const breaks = [0];
  for (const xi of cuts) if (xi > breaks[breaks.length - 1] + 1e-7 && xi < 1 - 1e-7) breaks.push(xi);
  if (breaks.length === 1) return [whole];
  const shares = [...breaks.map((xi) => lengthBetween(whole, 0, xi) / whole.length), 1];
  breaks.push(1);
  return breaks.slice(1).map((xi, i) => ({
    ...whole,
    ...trimBezier(whole, breaks[i], xi),
    length: lengthBetween(whole, breaks[i], xi),
    from: rescale(shares[i], 0, 1, whole.from, whole.to),
    to: rescale(shares[i + 1], 0, 1, whole.from, whole.to),
    guide: guideBetween(whole, shares[i], shares[i + 1], breaks[i]),
    enter: rescale(breaks[i], 0, 1, whole.enter, whole.leave),
    leave: rescale(xi, 0, 1, whole.enter, whole.leave),
  }));
}

const record = new Float64Array(POINT.size);

export function axisAt(patch: Patch, xi: number, axis: 'tangent' | 'y' | 'z'): Vec3 {
  samplePatch(patch, xi, record);
  return vectorAt(record, POINT[axis]);
}

/** How fast the section turns about the tangent, in radians for a unit of ξ. */
export function twistRateAt(patch: Patch, xi: number): number {
  samplePatch(patch, xi, record);
  return record[POINT.twistRate] * record[POINT.speed];
}
