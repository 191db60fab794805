import { bezierPoint, tangentAt } from '../../nurbs/evaluate';
import { minimaOf } from '../../nurbs/minima';
import type { Piece } from '../../nurbs/pieces';
import { cross, dot, scale, unit, type Vec3 } from '../../nurbs/vector';
import type { Guide } from '../frame';
import { alongOf, isCorner, type Path } from '../network/path';
import { carryAxes } from './carry';
import { followGuides, PARALLEL } from './follow';
import { shapeOf, steadySense } from './shape';
import { steadyGuide, stretchOf, type Stretch } from './stretch';

const UP: Vec3 = [0, 0, 1];
export const Z_UP = steadyGuide('z', UP);
export const Y_ALONG_Y = steadyGuide('y', [0, 1, 0]);
const NEAR_VERTICAL = Math.cos((5 * Math.PI) / 180);

/** Values that differ by less than this are a tie, which round-off must not decide. */
const TIE = 1e-7;

/** The section axes of a member with no `orient`, by the three rules of docs/axes-and-signs.md. */
export function defaultAxes(path: Path, tolerance: number): Stretch[] {
  const all = (guide: Guide): Stretch[] => path.pieces.map((_, index) => stretchOf(path, index, guide));
  if (path.pieces.length === 1 && path.pieces[0].degree === 1)
    return all(isVertical(chordOf(path.pieces[0])) ? Y_ALONG_Y : Z_UP);
  const { direction, normal } = shapeOf(path, Math.min(Math.max(tolerance, 1e-6 * path.length), 1e-3 * path.length));
  if (direction)
    return followGuides(all(isVertical(direction) ? Y_ALONG_Y : steadyGuide('y', unit(cross(UP, direction)))));
  if (normal && Math.abs(normal[2]) <= Math.SQRT1_2 + TIE)
    return all(steadyGuide('y', scale(normal, upwardSense(path, normal))));
  return smoothRuns(path).flatMap(([first, end]) => spaceAxes(path, first, end));
}

const chordOf = ({ points, degree }: Piece): Vec3 => [
  points[4 * degree] - points[0],
  points[4 * degree + 1] - points[1],
  points[4 * degree + 2] - points[2],
];

export const isVertical = ([x, y, z]: Vec3): boolean => x * x + y * y <= PARALLEL * PARALLEL * (x * x + y * y + z * z);

/** Whether y is along or against a plane's normal, for z = t × y to point up where the path is most level. */
function upwardSense(path: Path, normal: Vec3): number {
  const onward = cross(normal, UP);
  return steadySense(path, onward) || (dot(mostLevel(path, 0, path.pieces.length).tangent, onward) < 0 ? -1 : 1);
}

/** Of equally level places, the highest; then the nearest to the middle. Neither depends on the path's sense. */
function mostLevel(path: Path, first: number, end: number): { along: number; tangent: Vec3 } {
  let places = path.pieces.slice(first, end).flatMap((piece, offset) => {
    const minima =
      piece.degree === 1
        ? [{ xi: 0.5 }]
        : [{ xi: 0 }, ...minimaOf((xi) => Math.abs(tangentAt(piece, xi)[2])), { xi: 1 }];
    return minima.map(({ xi }) => ({
      along: alongOf(path, first + offset, xi),
      tangent: tangentAt(piece, xi),
      point: scale(bezierPoint(piece, xi), 1 / path.length),
    }));
  });
  const tests: ((place: (typeof places)[number]) => number)[] = [
    ({ tangent }) => Math.abs(tangent[2]),
    ({ point }) => -point[2],
    ({ along }) => Math.abs(along / path.length - 0.5),
    ({ point }) => point[0],
    ({ point }) => point[1],
  ];
  for (const test of tests) {
    const least = places.reduce((value, place) => Math.min(value, test(place)), Infinity);
    places = places.filter((place) => test(place) <= least + TIE);
  }
  return places[0];
}

/** The pieces between corners, as the first of each run and the one after its last. */
function smoothRuns(path: Path): [first: number, end: number][] {
  const firsts = [...path.pieces.keys()].filter((index) => index === 0 || isCorner(path, index));
  return firsts.map((first, i) => [first, firsts[i + 1] ?? path.pieces.length]);
}

/** Rule 3, for one smooth run of a path. */
function spaceAxes(path: Path, first: number, end: number): Stretch[] {
  const pieces = path.pieces.slice(first, end);
  const all = (guide: Guide): Stretch[] => pieces.map((_, offset) => stretchOf(path, first + offset, guide));
  if (pieces.length === 1 && pieces[0].degree === 1)
    return all(isVertical(chordOf(pieces[0])) ? uprightGuide(path, first) : Z_UP);
  const isSteep = (piece: Piece): boolean =>
    minimaOf((xi) => -Math.abs(tangentAt(piece, xi)[2]), -0.9).some(({ value }) => -value >= NEAR_VERTICAL);
  if (!pieces.some(isSteep)) return followGuides(all(Z_UP));
  const { along, tangent } = mostLevel(path, first, end);
  return isVertical(tangent) ? all(Y_ALONG_Y) : carryAxes(all(Z_UP), along, UP);
}

/** A vertical leg of a kinked curve bends in the plane of the leg at its head, or else of the one at its foot. */
export function uprightGuide({ pieces }: Path, index: number): Guide {
  const neighbours = [
    pieces[index + 1] && tangentAt(pieces[index + 1], 0),
    pieces[index - 1] && tangentAt(pieces[index - 1], 1),
  ];
  if (chordOf(pieces[index])[2] < 0) neighbours.reverse();
  const tangent = neighbours.find((candidate) => candidate && !isVertical(candidate));
  return tangent ? steadyGuide('y', unit(cross(UP, tangent))) : Y_ALONG_Y;
}
