/**
 * Text inside a block speaks in the block's own axes, so that a turned or mirrored instance is the turned or mirrored
 * structure, with its sections, supports and loads.
 */
import type { Warning } from '../../src/messages/warning';
import type { DrawnCurve } from '../../src/model/drawing';
import { FREEDOMS, type Freedom } from '../../src/model/schema/values';
import { controlPoint, endPoint, pointCount, startPoint } from '../../src/nurbs/curve';
import { cross, dot, GLOBAL_AXES, norm, subtract, unit, type Vec3 } from '../../src/nurbs/vector';
import { isVertical } from '../../src/structure/axes/defaults';
import { isMirrored, turned, type Turn } from '../reading/turn';
import { blame, type Assignment } from './keys';
import { isNo, readLoadAxes, readRelease, type Orient, type Support } from './values';

const opposite = (vector: Vec3): Vec3 => vector.map((value) => 0 - value) as Vec3;

export const turnOrient = (orient: Orient, turn?: Turn): Orient =>
  'y' in orient ? { y: turned(orient.y, turn) } : { z: turned(orient.z, turn) };

/** A mirror makes a right-handed twist a left-handed one. */
export const turnTwist = ([start, end]: [number, number], turn?: Turn): [number, number] =>
  isMirrored(turn) ? [0 - start, 0 - end] : [start, end];

/** A moment is an axial vector: a mirror reverses it too. */
export const turnMoment = (moment: Vec3, turn?: Turn): Vec3 =>
  isMirrored(turn) ? opposite(turned(moment, turn)) : turned(moment, turn);

/** Section axes stay right-handed, so in a mirror image the one that `orient` does not give points the other way. */
export function turnLocalLoad([x, y, z]: Vec3, oriented: 'y' | 'z', turn?: Turn): Vec3 {
  if (!isMirrored(turn)) return [x, y, z];
  return oriented === 'z' ? [x, 0 - y, z] : [x, y, 0 - z];
}

/** A support gets the block's axes, unless it holds the same in the global ones, as a pin does. */
export function turnSupport<Held extends Pick<Support, 'fix' | 'springs'>>(support: Held, turn?: Turn): Held {
  if (!turn) return support;
  const stiffness = (freedom: Freedom): unknown => support.fix?.includes(freedom) || support.springs?.[freedom];
  const isSame = FREEDOMS.every((freedom, i) =>
    turn[i % 3].every((part, c) => part === 0 || stiffness(FREEDOMS[i - (i % 3) + c]) === stiffness(freedom)),
  );
  return isSame ? support : { ...support, axes: { x: turn[0], y: turn[1] } };
}

/** Whether a line would mean something else if the section were turned about the member. */
function speaksOfSectionAxes(line: Assignment): boolean {
  if (line.key === 'twist') return true;
  if (line.key === 'load') return !isNo(line.value) && readLoadAxes(line.value).words.includes('local');
  if (!line.key.startsWith('release')) return false;
  const { uy, uz, ry, rz } = blame(line, readRelease);
  return uy !== uz || ry !== rz;
}

function directionIfStraight({ curve }: DrawnCurve): Vec3 | undefined {
  const chord = subtract(endPoint(curve), startPoint(curve));
  const offsets = Array.from({ length: pointCount(curve) }, (_, i) =>
    subtract(controlPoint(curve, i), startPoint(curve)),
  );
  return offsets.every((offset) => norm(cross(offset, chord)) < 1e-6 * dot(chord, chord)) ? unit(chord) : undefined;
}

/**
 * Default section axes go by the world's. Where a block's text counts on them, they must go by the block's, and this
 * is the `orient` that makes them. A curved member in a tilted block has no such vector, and gets a warning.
 */
export function defaultOrient(curve: DrawnCurve, lines: Assignment[], warnings: Warning[]): Orient | undefined {
  const line = lines.find((one) => one.turn && speaksOfSectionAxes(one));
  if (!line?.turn) return undefined;
  const [, y, z] = line.turn;
  const direction = directionIfStraight(curve);
  if (direction && isVertical(line.turn.map((axis) => dot(axis, direction)) as Vec3)) return { y };
  if (dot(z, GLOBAL_AXES[2]) > 1 - 1e-9) return undefined;
  if (direction) return { z };
  const doubt = "counts on the section's axes, and those of a curved member do not tilt with its block";
  const message = `User text ${line.label} ${doubt}. Give it batten.orient inside the block, unless a rule orients it.`;
  warnings.push({ code: 'tilted-block', message, members: [curve.id] });
  return undefined;
}

/** A load that points straight down is likely to be a weight, which whoever tilts the block may not mean to tilt. */
export function tiltedWeightWarnings({ label, id, turn }: Assignment, [x, y, z]: Vec3): Warning[] {
  if (!turn || x !== 0 || y !== 0 || z >= 0 || turn[2][2] > 1 - 1e-9) return [];
  const message = `User text ${label} tilts with its block, so it no longer acts downwards. For a weight, end it with "global".`;
  return [{ code: 'tilted-load', message, ...(id !== undefined && { members: [id] }) }];
}
