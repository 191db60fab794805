import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { staticFindings } from '../../src/results/findings';
import { resultSchema } from '../../src/results/schema';
import { equivalentStress, normalStress, shearStress } from '../../src/sections/stress';
import { BAR, CLAMPED, model, quarterCircle, relativeError, solve, STEEL } from '../support/models';
import { A, beam, checksOf, downAt, pin, roller, span, STRENGTH, uniform, W } from './beams';

describe('stresses and utilisation', () => {
  it('locates the peak under a triangular load, at L/√3', () => {
    const load = { type: 'line', select: 'all', force: [0, 0, 0], forceEnd: [0, 0, -3e4] };
    const [{ stress, shear, utilisation }] = checksOf(beam({ loadCases: { F: [load] } })).members;
    const moment = (3e4 * 36) / (9 * Math.sqrt(3));
    expect(relativeError(stress!.value, moment / W)).toBeLessThan(1e-8);
    expect(stress!.s).toBeCloseTo(1 / Math.sqrt(3), 4);
    expect(relativeError(utilisation!.value, moment / W / STRENGTH)).toBeLessThan(1e-8);
    expect(shear).toEqual({ value: expect.closeTo((1.5 * 6e4) / A, 0), s: 1, case: 'F' });
  });

  it('adds torsion to shear, and combines both with bending, on a quarter circle', () => {
    const [{ stress, shear, utilisation }] = checksOf(
      model({
        materials: { m: { ...STEEL, strength: STRENGTH } },
        curves: [quarterCircle()],
        supports: [{ at: [1, 0, 0], fix: CLAMPED }],
        loadCases: { F: [{ type: 'point', at: [0, 1, 0], force: [0, 0, -1e3] }] },
      }),
    ).members;
    const sigma = (1e3 * 0.025) / BAR.I;
    expect(relativeError(stress!.value, sigma)).toBeLessThan(1e-6);
    expect(relativeError(shear!.value, sigma / 2 + (4 * 1e3) / (3 * BAR.A))).toBeLessThan(1e-6);
    expect(relativeError(utilisation!.value, (sigma * Math.sqrt(1.75)) / STRENGTH)).toBeLessThan(1e-3);
  });

  it('names the governing combination, and leaves bare load cases out once there are combinations', () => {
    const checks = checksOf(
      beam({
        loadCases: { dead: [uniform(1e4)], wind: [uniform(-9e4)], crane: [downAt(1.5, 5e4)] },
        combinations: { down: { dead: 1.35, crane: 1.5 }, up: { dead: 1, wind: 0.2 } },
        probes: { middle: [3, 0, 0] },
      }),
    );
    // The shear just past the crane is 13.5 × 1.5 − 75 / 4 = 1.5 kN, and the moment peaks where that has run out.
    const x = 1.5 + 1.5 / 13.5;
    const moment = (13.5e3 * x * (6 - x)) / 2 + (75e3 * (6 - x)) / 4;
    expect(checks.strengthCases).toEqual(['down', 'up']);
    expect(checks.utilisation).toMatchObject({ member: 'beam', case: 'down', s: expect.closeTo(x / 6, 4) });
    expect(relativeError(checks.members[0].stress!.value, moment / W)).toBeLessThan(1e-8);
    expect(checks.envelope.middle.My).toEqual({
      min: expect.closeTo(-(13.5e3 * 4.5 + 75e3 * 0.75), 3),
      minCase: 'down',
      max: expect.closeTo(8e3 * 4.5, 3),
      maxCase: 'up',
    });
  });

  it('keeps to the cases that the limits name', () => {
    const loadCases = { light: [uniform(1e3)], heavy: [uniform(1e4)] };
    const checks = checksOf(beam({ loadCases, limits: { strengthCases: ['light'], deflectionCases: ['heavy'] } }));
    expect([checks.utilisation!.case, checks.deflection!.case]).toEqual(['light', 'heavy']);
  });

  it('agrees with a dense search on random space curves', () => {
    const coordinate = fc.integer({ min: -20, max: 20 }).map((value) => value / 10);
    const offsets = fc.array(fc.tuple(coordinate, coordinate), { minLength: 5, maxLength: 5 });
    const sections = fc.constantFrom('IPE 200', 'CHS 114.3x5', 'RHS 200x100x8');
    const property = fc.property(offsets, sections, fc.integer({ min: 0, max: 200 }), (offset, section, twist) => {
      const points = offset.map(([y, z], i) => [1.5 * i, y, z]);
      const solution = solve(
        model(
          {
            curves: [{ name: 'c', degree: 3, points, weights: [1, 2, 1, 0.7, 1] }],
            supports: [points[0], points[4]].map((at) => ({ at, fix: ['ux', 'uy', 'uz', 'rx'] })),
            loadCases: {
              a: [{ type: 'gravity' }],
              b: [{ type: 'line', select: 'all', force: [0, 500, 0], forceEnd: [100, 0, 300] }],
            },
            combinations: { one: { a: 2, b: 1 }, two: { a: 1, b: -1 } },
          },
          { section, material: 'S355', twist: [0, twist] },
        ),
      );
      const { checks, fields } = staticFindings(solution)!;
      const measures = [normalStress, shearStress, equivalentStress];
      const [largest, forces] = [[0, 0, 0], new Float64Array(6)];
      for (const field of fields.slice(2)) {
        for (const patch of solution.frame.patches.keys()) {
          for (let k = 0; k <= 150; k++) {
            field.forces(patch, k / 150, forces);
            measures.forEach(
              (of, m) => (largest[m] = Math.max(largest[m], of(solution.frame.members[0].section, forces)!)),
            );
          }
        }
      }
      const [{ stress, shear, utilisation }] = checks.members;
      [stress!.value, shear!.value, 355e6 * utilisation!.value].forEach((found, m) => {
        expect(relativeError(found, largest[m])).toBeLessThan(2e-4);
      });
    });
    fc.assert(property, { seed: 3, numRuns: 5 });
  });

  it('warns of a limit that is passed, with its place, and not of one that is met', () => {
    const warningsAt = (utilisation: number) => solve(beam({ limits: { utilisation } })).result.warnings;
    expect(warningsAt(0.34)).toEqual([]);
    const [warning] = warningsAt(0.33);
    expect(warning).toMatchObject({ code: 'overstressed', members: ['beam'], at: [3, 0, 0] });
    expect(warning.message).toContain('0.3375, in "beam" at s = 0.5 under "F"');
  });

  it('places a warning in world coordinates, far from the origin too', () => {
    const far = {
      curves: [span('beam', 5e6, 5e6 + 6)],
      supports: [pin(5e6), roller(5e6 + 6)],
      limits: { utilisation: 0.1 },
    };
    expect(solve(beam(far)).result.warnings).toMatchObject([{ code: 'overstressed', at: [5e6 + 3, 0, 0] }]);
  });

  it('says when a member cannot be held to the limit', () => {
    const sections = { s: { shape: 'general', A, Iy: 1e-4, Iz: 1e-4, J: 1e-4 } };
    const solution = solve(beam({ sections, limits: { utilisation: 1 } }));
    expect(staticFindings(solution)!.checks.members[0]).toEqual({ member: 'beam', deflection: expect.anything() });
    expect(solution.result.warnings.map(({ code }) => code)).toEqual(['unchecked']);
    expect(resultSchema.safeParse(JSON.parse(JSON.stringify(solution.result))).error).toBeUndefined();
  });
});

describe('separate strengths', () => {
  const of = (material: string, parts: Record<string, unknown>) =>
    checksOf(beam({ members: [{ select: 'all', material }], ...parts })).utilisation!;
  const pull = (N: number) => ({ type: 'point', at: [6, 0, 0], force: [N, 0, 0] });
  const stub = { curves: [span('beam', 0, 0.2)], supports: [pin(0), roller(0.2)] };
  const ratio = (value: number, governs: string) => ({ value: expect.closeTo(value, 6), governs });

  it.each([
    ['C24', 24e6, 14.5e6, 21e6, 4e6],
    ['GL30c', 30e6, 19.5e6, 24.5e6, 3.5e6],
    ['GFRP E23', 240e6, 240e6, 192e6, 25e6],
  ])('holds %s to each of its strengths', (material, fm, ft, fc, fv) => {
    const under = (...F: unknown[]) => of(material, { loadCases: { F } });
    expect(under(pull(1e5))).toMatchObject(ratio(1e5 / A / ft, 'tension'));
    expect(under(pull(-1e5))).toMatchObject(ratio(1e5 / A / fc, 'compression'));
    expect(under(uniform(1e3))).toMatchObject(ratio(4500 / W / fm, 'bending'));
    expect(under(uniform(1e3), pull(2e5))).toMatchObject(ratio(2e5 / A / ft + 4500 / W / fm, 'tension'));
    expect(of(material, stub)).toMatchObject(ratio((1.5 * 1e3) / A / fv, 'shear'));
  });

  it("takes what a user's material leaves out from its strength, and names nothing for a metal", () => {
    const materials = { own: { ...STEEL, strength: 30e6, tensileStrength: '10 MPa' }, m: { ...STEEL, strength: 30e6 } };
    expect(of('own', { materials, loadCases: { F: [pull(1e5)] } })).toMatchObject(ratio(0.5, 'tension'));
    expect(of('own', { materials, loadCases: { F: [pull(-1e5)] } })).toMatchObject(ratio(1 / 6, 'compression'));
    expect(of('own', { materials, ...stub })).toMatchObject(ratio((1.5 * 1e3 * Math.sqrt(3)) / A / 30e6, 'shear'));
    expect(of('m', { materials })).not.toHaveProperty('governs');
  });

  it('refuses a separate strength without one in bending', () => {
    expect(() => of('m', { materials: { m: { ...STEEL, shearStrength: 4e6 } } })).toThrow(/no strength in bending/);
  });

  it.each([0, 90])('splits a curved member only where the moment straightens it, at a twist of %d°', (twist) => {
    const bent = (moment: number) =>
      checksOf(
        model(
          {
            sections: { s: { shape: 'rectangle', width: 0.2, depth: 0.2 } },
            curves: [quarterCircle()],
            supports: [{ at: [1, 0, 0], fix: CLAMPED }],
            loadCases: { F: [{ type: 'point', at: [0, 1, 0], moment: [0, 0, moment] }] },
          },
          { material: 'GL24h', twist: [twist, twist] },
        ),
      ).utilisation;
    // The arc turns about +Z, with a radius of 1 m.
    expect(bent(-1e4)).toMatchObject(ratio((1.5 * 1e4) / 0.04 / 0.5e6, 'transverse tension'));
    expect(bent(1e4)).toMatchObject(ratio(1e4 / (0.2 ** 3 / 6) / 24e6, 'bending'));
  });
});
