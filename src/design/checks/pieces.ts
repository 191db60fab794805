import { legLength } from '../../nurbs/length';
import { sectionTurnOf } from '../../results/figures/samples';
import type { Frame, Patch } from '../../structure/frame';
import { POINT, samplePatch } from '../../structure/patch-point';

/** A part of a patch, from one ξ to another in either sense, on which a polynomial follows the section forces. */
export interface PatchPiece {
  patch: number;
  from: number;
  to: number;
  degree: number;
}

const MOST_PIECES = 24;
const WANDER_OF_A_PIECE = 1.6;
/** In radians, the waves that the patches of a frame share, where its forces are `wavy`. */
const WAVES = 12;
const point = new Float64Array(POINT.size);

/** Adds the pieces of a patch to a list, in order along the patch or against it. */
export function addPieces(pieces: PatchPiece[], frame: Frame, patch: number, reversed = false, wavy = false): void {
  const wander = Math.max(wanderOf(frame.patches[patch]), wavy ? WAVES / frame.patches.length + 0.1 : 0);
  const count = Math.min(MOST_PIECES, Math.ceil(wander / WANDER_OF_A_PIECE) || 1);
  // A linear load on a straight prismatic patch gives cubic moments, exactly.
  const degree = wander < 1e-9 ? 3 : wander < 0.05 ? 4 : wander < 0.4 ? 6 : 8;
  for (let k = 0; k < count; k++) {
    const from = reversed ? count - k : k;
    pieces.push({ patch, from: from / count, to: (from + (reversed ? -1 : 1)) / count, degree });
  }
}

/** About how many pieces a frame has where its forces are `wavy`, which is what checking one state costs. */
export const wavyPieceCount = ({ patches }: Frame): number => patches.length + WAVES / WANDER_OF_A_PIECE;

/** How far a patch is from straight, untwisted and evenly parametrised: about an angle, in radians. */
function wanderOf(patch: Patch): number {
  const { degree, points, length, guide } = patch;
  const turn = sectionTurnOf(patch);
  if (degree === 1 && turn === 0) return 0;
  let uneven = 0;
  for (let i = 0; i < degree; i++) {
    uneven = Math.max(uneven, Math.abs((degree * legLength(points, i, i + 1)) / length - 1));
    uneven = Math.max(uneven, Math.abs(Math.log(points[4 * i + 7] / points[4 * i + 3])));
  }
  // Section axes spin quickly where the tangent comes near their guide.
  let twist = 0;
  for (let xi = 0; xi <= 1 && guide.axis !== 'carried'; xi += 0.25) {
    samplePatch(patch, xi, point);
    twist = Math.max(twist, Math.abs(point[POINT.twistRate]) * length);
  }
  return Math.max(turn, twist) + 2 * uneven;
}
