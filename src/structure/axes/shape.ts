import { startPoint } from '../../nurbs/curve';
import { cross, dot, norm, reject, subtract, unit, vectorAt, type Vec3 } from '../../nurbs/vector';
import type { Path } from '../network/path';

/** The direction of a straight path, or the normal of a plane one, as far as `slack` can tell. */
export function shapeOf(path: Path, slack: number): { direction?: Vec3; normal?: Vec3 } {
  const direction = unit(farthestOffset(path, [0, 0, 0], [0, 0, 0]));
  const bow = reject(farthestOffset(path, direction, [0, 0, 0]), direction);
  if (norm(bow) <= slack) return { direction };
  const normal = unit(cross(direction, bow));
  return Math.abs(dot(farthestOffset(path, direction, unit(bow)), normal)) <= 2 * slack ? { normal } : {};
}

/** From a path's start to the control point that is farthest once two square directions, which may be nil, are left out. */
function farthestOffset({ pieces }: Path, u: Vec3, v: Vec3): Vec3 {
  const base = pieces[0].points;
  let [best, bestAt, most] = [base, 0, 0];
  for (const { points } of pieces) {
    for (let i = 4; i < points.length; i += 4) {
      const x = points[i] - base[0];
      const y = points[i + 1] - base[1];
      const z = points[i + 2] - base[2];
      const a = x * u[0] + y * u[1] + z * u[2];
      const b = x * v[0] + y * v[1] + z * v[2];
      const size = (x - a * u[0] - b * v[0]) ** 2 + (y - a * u[1] - b * v[1]) ** 2 + (z - a * u[2] - b * v[2]) ** 2;
      if (size <= most) continue;
      best = points;
      bestAt = i;
      most = size;
    }
  }
  return subtract(vectorAt(best, bestAt), startPoint(pieces[0]));
}

/** 1 if a path never runs against a direction, −1 if it never runs with it, and 0 if its control points do both. */
export function steadySense({ pieces, length }: Path, [x, y, z]: Vec3): number {
  let [least, most] = [0, 0];
  for (const { points: p } of pieces) {
    for (let i = 4; i < p.length; i += 4) {
      const step = x * (p[i] - p[i - 4]) + y * (p[i + 1] - p[i - 3]) + z * (p[i + 2] - p[i - 2]);
      least = Math.min(least, step);
      most = Math.max(most, step);
    }
  }
  return Number(most > 1e-9 * length) - Number(least < -1e-9 * length);
}
