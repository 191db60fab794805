import { describe, expect, it } from 'vitest';
import { seeded } from '../../support/finite';
import {
  BAR,
  CLAMPED,
  G,
  line,
  model,
  PINNED,
  relativeError,
  resultOf,
  solve,
  STEEL,
  type ResultOf,
} from '../../support/models';
import { randomStructure } from '../../support/structures';

const L = 4;
const EULER = (Math.PI ** 2 * STEEL.E * BAR.I) / L ** 2;
const strut = (start: string[], end: string[], F: unknown[], parts = {}) =>
  model({
    curves: [line('strut', [0, 0, 0], [L, 0, 0])],
    supports: [{ at: [0, 0, 0], fix: start }, ...(end.length > 0 ? [{ at: [L, 0, 0], fix: end }] : [])],
    loadCases: { F },
    ...parts,
  });
const push = (force: number) => [{ type: 'point', at: [L, 0, 0], force: [-force, 0, 0] }];
const stabilityOf = (input) => resultOf('static', input).checks!.stability;

describe('the buckling factor of a static run', () => {
  it.each([
    ['pinned', [...PINNED, 'rx'], ['uy', 'uz'], 1],
    ['a flagpole', CLAMPED, [], 1 / 4],
    ['fixed and pinned', CLAMPED, ['uy', 'uz'], 2.04575],
    ['fixed, which moves no joint', CLAMPED, CLAMPED.slice(1), 4],
  ])("is Euler's for a strut that is %s", (_, start, end, multiple) => {
    for (const factor of [0.01, 1, 9]) {
      const { factor: found, ...where } = stabilityOf(strut(start, end, push((multiple * EULER) / factor)))!;
      expect(relativeError(found, factor)).toBeLessThan(2e-3);
      expect(where).toEqual({ case: 'F', member: 'strut' });
    }
  });

  it("is Greenhill's for a mast under its own weight", () => {
    const weight = [{ type: 'line', select: 'all', force: [(-7.837 * STEEL.E * BAR.I) / L ** 3 / 2, 0, 0] }];
    expect(relativeError(stabilityOf(strut(CLAMPED, [], weight))!.factor, 2)).toBeLessThan(2e-3);
  });

  it("is Prandtl's for a plank that tips sideways", () => {
    const [Iy, Iz, J] = [1e-4, 1e-7, 3e-7];
    const sections = { s: { shape: 'general', A: 1e-2, Iy, Iz, J } };
    const critical = (4.0126 * Math.sqrt(STEEL.E * Iz * G * J)) / L ** 2;
    const tip = [{ type: 'point', at: [L, 0, 0], force: [0, 0, -critical / 3] }];
    // The sag before buckling is left out of both.
    expect(relativeError(stabilityOf(strut(CLAMPED, [], tip, { sections }))!.factor, 3)).toBeLessThan(2e-3);
  });

  it('is that of a held bar that is heated', () => {
    const change = EULER / (STEEL.E * BAR.A * STEEL.alpha) / 5;
    const heated = strut([...PINNED, 'rx'], PINNED, [{ type: 'temperature', select: 'all', change }]);
    expect(relativeError(stabilityOf(heated)!.factor, 5)).toBeLessThan(2e-3);
  });

  it('is left out for a tie, and above 10', () => {
    for (const force of [-100 * EULER, EULER / 10.1]) {
      expect(stabilityOf(strut([...PINNED, 'rx'], ['uy', 'uz'], push(force)))).toBeUndefined();
    }
  });

  it('does not depend on a coarse basis', () => {
    const input = strut(CLAMPED, CLAMPED.slice(1), push(EULER), { discretization: { degree: 3, spans: 1 } });
    expect(relativeError(stabilityOf(input)!.factor, 4)).toBeLessThan(2e-3);
  });

  it('comes with its mode, a half sine wave of 1 m', () => {
    const { shapes } = solve(strut([...PINNED, 'rx'], ['uy', 'uz'], push(EULER / 2)));
    expect(shapes.map(({ name, kind }) => [name, kind])).toEqual([
      ['F', 'case'],
      ['F stability', 'mode'],
    ]);
    const motion = new Float64Array(6);
    for (const xi of [0.1, 0.25, 0.5, 0.8]) {
      shapes[1].field.motion(0, xi, motion);
      expect(Math.hypot(motion[1], motion[2])).toBeCloseTo(Math.sin(Math.PI * xi), 2);
    }
  });

  it('names the one weak strut among many that are nearly as weak', () => {
    const lengths = Array.from({ length: 150 }, (_, i) => (i === 97 ? L : L * (0.95 + 0.0002 * i)));
    const input = model({
      curves: lengths.map((length, i) => line(`strut ${i}`, [0, i, 0], [length, i, 0])),
      supports: lengths.flatMap((length, i) => [
        { at: [0, i, 0], fix: [...PINNED, 'rx'] },
        { at: [length, i, 0], fix: ['uy', 'uz'] },
      ]),
      loadCases: { F: lengths.map((length, i) => ({ type: 'point', at: [length, i, 0], force: [-EULER / 3, 0, 0] })) },
    });
    const { factor, member } = stabilityOf(input)!;
    expect([relativeError(factor, 3) < 0.013, member]).toEqual([true, 'strut 97']);
  });

  it.each([1, 2, 3, 4])('is the lowest of many combinations, seed %d', (seed) => {
    const random = seeded(977 * seed);
    const base = randomStructure(seed % 2 ? 'portal' : 'truss', seed)(1);
    const across = (force: number[]) => [{ type: 'line', select: 'all', force }];
    const loadCases = { ...base.loadCases, X: across([300, 0, 0]), Y: across([0, 100, 0]), up: across([0, 0, 400]) };
    const combinations = Object.fromEntries(
      Array.from({ length: 12 }, (_, i) => [
        `C${i}`,
        { F: 8 + 2 * random(), X: 9 * random(), Y: random(), up: 9 * random() },
      ]),
    );
    const analyses = [
      { type: 'static' },
      ...Object.keys(combinations).map((name) => ({ type: 'buckling', case: name })),
    ];
    const [statics, ...others] = solve({ ...base, loadCases, combinations, analyses }).result.analyses as [
      ResultOf<'static'>,
      ...ResultOf<'buckling'>[],
    ];
    const lowest = Math.min(...others.map(({ factors }) => factors[0]));
    expect(lowest).toBeLessThan(10);
    expect(relativeError(statics.checks!.stability!.factor, lowest)).toBeLessThan(0.02);
  });
});
