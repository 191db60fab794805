import { parseModel } from '../../src/analyses/registry';
import { problemOf } from '../../src/elements/exact-rod/problem';
import { buildFrame } from '../../src/structure/build';
import { BAR, CLAMPED, line, model, PINNED, STEEL } from './models';

export const EI = STEEL.E * BAR.I;
export const EA = STEEL.E * BAR.A;

export const nonlinear = (factors = [1], more = {}) => [{ type: 'nonlinear', case: 'F', factors, ...more }];
export const pins = (...points: number[][]) => points.map((at) => ({ at, fix: PINNED }));
export const tipLoad = (force?: number[], moment?: number[]) => [{ type: 'point', at: [10, 0, 0], force, moment }];

/** The round bar, 10 m along x and clamped at the origin, with a probe `p` at its tip. */
export const cantilever = (loads: unknown[], analyses: unknown, parts = {}, rule = {}) =>
  model(
    {
      curves: [line('b', [0, 0, 0], [10, 0, 0])],
      supports: [{ at: [0, 0, 0], fix: CLAMPED }],
      loadCases: { F: loads },
      probes: { p: { member: 'b', s: 1 } },
      analyses,
      ...parts,
    },
    rule,
  );

/** A circular arc in the xz plane about `centre`, between two angles from x, in exact pieces. */
export function arc(name: string, centre: number[], radius: number, from: number, to: number, pieces = 2) {
  const half = (to - from) / pieces / 2;
  const weights = Array.from({ length: 2 * pieces + 1 }, (_, i) => (i % 2 ? Math.cos(half) : 1));
  const points = weights.map((weight, i) => [
    centre[0] + (radius / weight) * Math.cos(from + i * half),
    centre[1],
    centre[2] + (radius / weight) * Math.sin(from + i * half),
  ]);
  const knots = [0, ...Array.from({ length: 2 * pieces + 2 }, (_, i) => Math.floor(i / 2)), pieces];
  return { name, degree: 2, points, weights, knots };
}

/** The problem of a model's load case F. */
export function problemFor(input: unknown) {
  const parsed = parseModel(input);
  const frame = buildFrame(parsed);
  return problemOf({ frame, model: parsed }, [frame.cases[0].factors]);
}

/** The root of a function that changes sign once between two bounds. */
export function rootOf(f: (x: number) => number, low: number, high: number) {
  const sign = Math.sign(f(low));
  for (let i = 0; i < 100; i++) {
    const middle = (low + high) / 2;
    if (Math.sign(f(middle)) === sign) low = middle;
    else high = middle;
  }
  return low;
}

/** The complete elliptic integrals of modulus k, by the trapezoidal rule, which is spectral for them. */
export function elliptic(k: number) {
  const roots = Array.from({ length: 200 }, (_, i) => Math.sqrt(1 - (k * Math.sin((Math.PI * (i + 0.5)) / 400)) ** 2));
  const mean = (values: number[]) => (values.reduce((sum, value) => sum + value) * Math.PI) / 400;
  return { K: mean(roots.map((root) => 1 / root)), E: mean(roots) };
}

/** Euler's elastica between pins: its thrust over EI, and its rise. */
export function elastica(length: number, chord: number) {
  const k = rootOf((k) => (2 * elliptic(k).E) / elliptic(k).K - 1 - chord / length, 1e-6, 0.99);
  const { K } = elliptic(k);
  return { thrust: ((2 * K) / length) ** 2, rise: (k * length) / K };
}

/** Repeatable numbers between −1 and 1. */
export function seeded(seed: number) {
  return () => (seed = (seed * 48271) % 2147483647) / 1073741823.5 - 1;
}
