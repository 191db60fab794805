import type { Frame } from '../../structure/frame';
import { cross, GLOBAL_AXES, type Vec3 } from '../../nurbs/vector';

/** A parallel projection: the directions that run right and up on the page. */
export interface View {
  right: Vec3;
  up: Vec3;
}

const [X, Y, Z] = GLOBAL_AXES;
/** By the global axis that is looked along. */
const SQUARE_ON: View[] = [
  { right: Y, up: Z },
  { right: X, up: Z },
  { right: X, up: Y },
];

/** The least and greatest value along a direction, over sets of points with three numbers to each. */
export function extentOf(sets: readonly ArrayLike<number>[], [x, y, z]: Vec3): [least: number, greatest: number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const points of sets) {
    for (let o = 0; o < points.length; o += 3) {
      const along = x * points[o] + y * points[o + 1] + z * points[o + 2];
      if (along < least) least = along;
      if (along > greatest) greatest = along;
    }
  }
  return [least, greatest];
}

export function sizeAlong(sets: readonly ArrayLike<number>[], direction: Vec3): number {
  const [least, greatest] = extentOf(sets, direction);
  return greatest - least;
}

/** Square on where all that is drawn lies in a global plane; otherwise from above, mostly across the longer side. */
export function viewOf(frame: Frame, members: ArrayLike<number>, others: readonly ArrayLike<number>[]): View {
  const isFlat = (axis: number): boolean => sizeAlong([members, ...others], GLOBAL_AXES[axis]) < 1e-4 * frame.size;
  const normal = frame.planeNormal ?? [1, 0, 2].find(isFlat);
  if (normal !== undefined) return SQUARE_ON[normal];
  const [alongX, alongY, height] = GLOBAL_AXES.map((axis) => sizeAlong([members], axis));
  const azimuth = alongY > 1.2 * alongX ? 1.03 : 0.54;
  const elevation = height < 0.3 * Math.min(alongX, alongY) ? 0.56 : 0.37;
  const right: Vec3 = [Math.cos(azimuth), Math.sin(azimuth), 0];
  const eye: Vec3 = [right[1] * Math.cos(elevation), -right[0] * Math.cos(elevation), Math.sin(elevation)];
  return { right, up: cross(eye, right) };
}
