import type { NurbsCurve } from '../../nurbs/curve';
import { joinCurves } from '../../nurbs/join';
import { simplifyCurve } from '../../nurbs/simplify';
import type { Field } from '../../structure/field';
import type { Frame } from '../../structure/frame';
import type { Shape } from '../solution';

/** The part of the frame's size that the largest displacement may be drawn as. */
const VISIBLE_PART = 0.07;

/** How far a lath's curve may stray from the solution, as a part of its length. */
const LATH_TOLERANCE = 1e-5;

/**
 * A member moved by `scale` times its displacement, as one curve relative to the origin: the solution's own splines, or
 * for a lath that has found its shape, a simpler curve to design with.
 */
export function deformedCurve(frame: Frame, field: Field, member: number, scale: number): NurbsCurve {
  const { firstPatch, patchCount, restStraight, length } = frame.members[member];
  const curve = joinCurves(Array.from({ length: patchCount }, (_, p) => field.deformed(firstPatch + p, scale)));
  if (!restStraight || !field.large) return curve;
  // Laths that cross must still be found to meet when they are read back.
  const mostGap = frame.members.length > 1 ? frame.tolerance / 4 : Infinity;
  return simplifyCurve(curve, Math.min(LATH_TOLERANCE * length, mostGap));
}

/** A scale of 1, 2 or 5 times a power of ten that makes a shape plain to see. Only a mode is ever drawn smaller. */
export function autoScale(frame: Pick<Frame, 'size'>, shape: Pick<Shape, 'kind' | 'large'>, largest: number): number {
  // Round-off is not worth magnifying.
  if (shape.large || !(largest > 1e-13 * frame.size)) return 1;
  const ideal = (VISIBLE_PART * frame.size) / largest;
  const exponent = Math.floor(Math.log10(ideal));
  const digit = [5, 2].find((candidate) => candidate * 10 ** exponent <= ideal) ?? 1;
  const scale = Number(`${digit}e${exponent}`);
  return shape.kind === 'mode' ? scale : Math.max(1, scale);
}
