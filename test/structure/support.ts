import fc from 'fast-check';
import { expect } from 'vitest';
import { parseModel } from '../../src/analyses/registry';
import type { Drawing } from '../../src/model/drawing';
import { makeCurve } from '../../src/nurbs/curve';
import { add, vectorAt, type Vec3 } from '../../src/nurbs/vector';
import { buildFrame } from '../../src/structure/build';
import type { Frame } from '../../src/structure/frame';
import { POINT, samplePatch } from '../../src/structure/patch-point';
import { stationAt } from '../../src/structure/station';
import { model } from '../support/models';

export interface Curve {
  name: string;
  points: number[][];
  degree?: number;
  weights?: number[];
  knots?: number[];
}

export const PLANK = { s: { shape: 'rectangle', width: 0.05, depth: 0.2 } };

export const frameOf = (parts: Record<string, unknown>, rule = {}, drawing?: Drawing) =>
  buildFrame(parseModel(model(parts, rule)), drawing);

export const codesOf = ({ warnings }: { warnings: { code: string }[] }) => warnings.map(({ code }) => code);

export const jointsOf = (frame: Frame) => frame.joints.filter(({ seam }) => !seam);

export const lengthOf = (frame: Frame) => frame.patches.reduce((sum, { length }) => sum + length, 0);

/** The world position and the section axes at a fraction of a member's length. */
export function sectionAt(frame: Frame, s: number, member = 0) {
  const { patch, xi } = stationAt(frame, member, s);
  const record = new Float64Array(POINT.size);
  samplePatch(frame.patches[patch], xi, record);
  const [point, x, y, z] = [POINT.position, POINT.tangent, POINT.y, POINT.z].map((at) => vectorAt(record, at));
  return { point: add(point, frame.origin), x, y, z, twistRate: record[POINT.twistRate] };
}

export function expectNear(got: number[], expected: number[], within = 1e-9) {
  expect(got).toHaveLength(expected.length);
  expect(Math.hypot(...got.map((value, i) => value - expected[i])), `[${got}] is not [${expected}]`).toBeLessThan(
    within,
  );
}

/** A circular arc between two angles in degrees, about the origin of the plane that `place` lays in space. */
export function arc(
  name: string,
  radius: number,
  from: number,
  to: number,
  place = (u: number, v: number): Vec3 => [u, v, 0],
) {
  const spans = Math.ceil(Math.abs(to - from) / 90);
  const half = ((to - from) * Math.PI) / 360 / spans;
  const weights = Array.from({ length: 2 * spans + 1 }, (_, i) => (i % 2 ? Math.cos(half) : 1));
  const points = weights.map((weight, i) => {
    const angle = (from * Math.PI) / 180 + i * half;
    return place((radius / weight) * Math.cos(angle), (radius / weight) * Math.sin(angle));
  });
  const knots = Array.from({ length: 2 * spans + 4 }, (_, i) => Math.min(spans, Math.max(0, (i - 1) >> 1)));
  return { name, degree: 2, points, weights, knots };
}

export const upright = (u: number, v: number): Vec3 => [u, 0, v];

export const reversed = ({ points, weights, knots, ...rest }: Curve): Curve => ({
  ...rest,
  points: [...points].reverse(),
  weights: weights && [...weights].reverse(),
  knots: knots?.map((knot) => -knot).reverse(),
});

export const moved = (curve: Curve, move: (point: Vec3) => number[]): Curve => ({
  ...curve,
  points: curve.points.map((point) => move(point as Vec3)),
});

export const inPlan =
  (angle: number) =>
  ([x, y, z]: Vec3): Vec3 => [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle), z];

export const seeds = fc.noShrink(fc.noBias(fc.integer({ min: 1, max: 2 ** 30 })));

/** Park and Miller's generator. */
export const unitRandom = (seed: number) => () => (seed = (seed * 48271) % 2147483647) / 2147483647;

/** A rational curve of degree 2 to 5 in a 4 m cube, with uniform knots. */
export function randomCurve(name: string, seed: number) {
  const random = unitRandom(seed);
  const degree = 2 + Math.floor(4 * random());
  const points = Array.from({ length: degree + 1 + Math.floor(3 * random()) }, (): Vec3 => [
    4 * random(),
    4 * random(),
    4 * random(),
  ]);
  return { name, degree, points, weights: points.map(() => 0.5 + random()) };
}

interface Drawn {
  layer?: string;
  hidden?: boolean;
}

/** A drawing whose objects have the ids c0, c1, ... and p0, p1, ... */
export const drawingOf = (
  curves: (Curve & Drawn)[],
  points: (Drawn & { point: Vec3 })[] = [],
  more: Partial<Drawing> = {},
): Drawing => ({
  units: 'm',
  metresPerUnit: 1,
  tolerance: 1e-3,
  layers: [],
  curves: curves.map(({ name, layer = 'Default', hidden = false, ...shape }, i) => ({
    id: `c${i}`,
    name,
    layer,
    hidden,
    curve: makeCurve({ ...shape, points: shape.points as Vec3[] }),
  })),
  points: points.map((point, i) => ({ id: `p${i}`, name: '', layer: 'Default', hidden: false, ...point })),
  skipped: {},
  warnings: [],
  ...more,
});
