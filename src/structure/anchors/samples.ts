// An object is compared with another by a few points along it.
import type { DrawnCurve, DrawnPoint } from '../../model/drawing';
import { curvePoint } from '../../nurbs/evaluate';
import { domainOf } from '../../nurbs/knots';
import { add, distance, meanOf, subtract, type Vec3 } from '../../nurbs/vector';

export type Drawn = DrawnCurve | DrawnPoint;

export interface Sampled {
  points: Vec3[];
}

/** Of the domain. They are symmetric, so that a reversed curve gives the same points. */
const SAMPLES = [0, 0.25, 0.5, 0.75, 1];

export const UNSCALED: Vec3 = [1, 1, 1];

export function pointsOf(object: Drawn): Vec3[] {
  if ('point' in object) return [object.point];
  const [from, to] = domainOf(object.curve);
  return SAMPLES.map((fraction) => curvePoint(object.curve, from + fraction * (to - from)));
}

export const backwards = (points: Vec3[]): Vec3[] => [...points].reverse();

export const lengthThrough = (points: Vec3[]): number =>
  points.slice(1).reduce((sum, point, i) => sum + distance(points[i], point), 0);

/** The greatest distance between corresponding points, with each axis measured in its own `units`. */
export function apart(a: Vec3[], b: Vec3[], units = UNSCALED): number {
  if (a.length !== b.length) return Infinity;
  let most = 0;
  for (let i = 0; i < a.length; i++) {
    let sum = 0;
    for (let c = 0; c < 3; c++) sum += ((a[i][c] - b[i][c]) / units[c]) ** 2;
    most = Math.max(most, sum);
  }
  return Math.sqrt(most);
}

/** Whether a curve runs the other way, wherever it has been moved to. Undefined where neither way is clearly better. */
export function runsBackwards(before: Vec3[], now: Vec3[]): boolean | undefined {
  const shift = subtract(meanOf(now), meanOf(before));
  const moved = before.map((point) => add(point, shift));
  const [along, against] = [apart(moved, now), apart(backwards(moved), now)];
  if (along <= against / 2 || before.length === 1 || along <= 1e-6 * lengthThrough(now)) return false;
  return against <= along / 2 ? true : undefined;
}

export function boxOf(items: Sampled[]): { low: Vec3; high: Vec3; size: number } {
  const low: Vec3 = [Infinity, Infinity, Infinity];
  const high: Vec3 = [-Infinity, -Infinity, -Infinity];
  for (const { points } of items) {
    for (const point of points) {
      for (let c = 0; c < 3; c++) {
        low[c] = Math.min(low[c], point[c]);
        high[c] = Math.max(high[c], point[c]);
      }
    }
  }
  return { low, high, size: distance(low, high) };
}

/** About `count` items: those that touch the box round them all, and then always the furthest from any that is taken. */
export function spreadOf<Item extends Sampled>(items: Item[], count: number): Item[] {
  if (items.length <= count) return items;
  const { low, high } = boxOf(items);
  const outermost = [low, high].flatMap((corner) =>
    corner.map((value, c) => items.findIndex(({ points }) => points.some((point) => point[c] === value))),
  );
  const centres = items.map(({ points }) => meanOf(points));
  const gaps = new Float64Array(items.length).fill(Infinity);
  const taken = new Set<Item>();
  for (let turn = 0, furthest = 0; turn < count; turn++) {
    const next = outermost[turn] ?? furthest;
    taken.add(items[next]);
    for (let i = 0; i < gaps.length; i++) gaps[i] = Math.min(gaps[i], distance(centres[i], centres[next]));
    for (let i = 0; i < gaps.length; i++) if (gaps[i] > gaps[furthest]) furthest = i;
  }
  return [...taken];
}
