import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { DrawnShape, SectionShape } from '../../src/model/schema/sections';
import { catalogueSection } from '../../src/sections/catalogue';
import { measureSection } from '../../src/sections/geometry';
import { shapeOutline } from '../../src/sections/outline';
import { areaMoments } from '../../src/sections/polygon';
import { equivalentStress, normalStress, shearStress } from '../../src/sections/stress';

const measure = (shape: SectionShape) => measureSection('s', shape);
const forces = ({ N = 0, Vy = 0, Vz = 0, T = 0, My = 0, Mz = 0 }) => [N, Vy, Vz, T, My, Mz];

const flanged = { width: 3, depth: 5, web: 0.3, flange: 0.5, radius: 0.4 };
const SHAPES: DrawnShape[] = [
  { shape: 'rectangle', width: 2, depth: 3 },
  { shape: 'circle', diameter: 2 },
  { shape: 'tube', diameter: 2, thickness: 0.2 },
  { shape: 'box', width: 2, depth: 3, thickness: 0.2, radius: 0.5 },
  { shape: 'I', ...flanged },
  { shape: 'T', ...flanged },
  { shape: 'channel', ...flanged },
  { shape: 'angle', width: 3, depth: 5, thickness: 0.4, radius: 0.3 },
  { shape: 'angle', width: 5, depth: 3, thickness: 0.4 },
  { shape: 'angle', width: 3, depth: 3, thickness: 0.4 },
];

describe.each(SHAPES)('in a $shape', (shape) => {
  const section = measure(shape);
  const value = fc.integer({ min: -100, max: 100 });

  it('the normal stress is the peak of the plane of stress that has those resultants', () => {
    const loops = shapeOutline(shape);
    const { A, Iy, Iz, Iyz, centroid } = areaMoments(loops);
    fc.assert(
      fc.property(value, value, value, (a, b, c) => {
        const peak = Math.max(...loops[0].map(([y, z]) => Math.abs(a + b * (y - centroid[0]) + c * (z - centroid[1]))));
        const resultants = forces({ N: a * A, My: b * Iyz + c * Iy, Mz: -(b * Iz + c * Iyz) });
        expect(Math.abs(normalStress(section, resultants)! - peak)).toBeLessThanOrEqual(1e-4 * peak);
      }),
      { seed: 7, numRuns: 30 },
    );
  });

  it('the equivalent stress lies between its larger part and both parts together', () => {
    fc.assert(
      fc.property(fc.array(value, { minLength: 6, maxLength: 6 }), (all) => {
        const [sigma, tau] = [normalStress(section, all)!, Math.sqrt(3) * shearStress(section, all)!];
        expect(equivalentStress(section, all)).toBeGreaterThanOrEqual(Math.max(sigma, tau) * (1 - 1e-12));
        expect(equivalentStress(section, all)).toBeLessThanOrEqual(Math.hypot(sigma, tau) * (1 + 1e-12));
      }),
      { seed: 8, numRuns: 50 },
    );
  });
});

describe('shear stress', () => {
  const t = 1e-6;

  it.each<[SectionShape, number]>([
    [{ shape: 'rectangle', width: 2, depth: 3 }, 3 / 2],
    [{ shape: 'circle', diameter: 2 }, 4 / 3],
    [{ shape: 'tube', diameter: 2, thickness: t }, 2],
    [{ shape: 'box', width: 1, depth: 1, thickness: t }, 9 / 4],
    [{ shape: 'T', width: 1, depth: 1, web: t, flange: t }, 27 / 10],
  ])('peaks at V·Q / (I·b) in %j', (shape, overMean) => {
    const section = measure(shape);
    expect(shearStress(section, forces({ Vz: -section.A }))).toBeCloseTo(overMean, 4);
  });

  it('in the web of an IPE 300 follows from its tabulated Wpl = 628.4 cm³', () => {
    const wanted = 628.4e-6 / 2 / (8356e-8 * 0.0071);
    expect(shearStress(catalogueSection('IPE 300')!, forces({ Vz: 1 }))! / wanted).toBeCloseTo(1, 2);
  });

  it.each([
    [1, 0.208],
    [2, 0.246],
    [10, 0.312],
  ])('from torsion of a rectangle of ratio %d is Saint-Venant’s', (ratio, factor) => {
    const section = measure({ shape: 'rectangle', width: 1, depth: ratio });
    expect(1 / ratio / shearStress(section, forces({ T: -1 }))!).toBeCloseTo(factor, 3);
  });

  it('from torsion of an RHS 200x100x8 follows from its tabulated Wt = 251 cm³', () => {
    expect(shearStress(catalogueSection('RHS 200x100x8')!, forces({ T: 251e-6 }))).toBeCloseTo(1, 2);
  });
});

describe('equivalent stress', () => {
  it('of a shaft is √(M² + ¾T²) / W, about any axis', () => {
    const shaft = measure({ shape: 'circle', diameter: 2 });
    expect(equivalentStress(shaft, forces({ My: 3, Mz: -4, T: 6 }))).toBeCloseTo(Math.sqrt(52) / (Math.PI / 4), 12);
  });

  it('of a beam does not add shear at the neutral axis to bending at the faces', () => {
    const beam = measure({ shape: 'rectangle', width: 1, depth: 1 });
    expect(equivalentStress(beam, forces({ My: 1, Vz: 1 }))).toBeCloseTo(6, 12);
  });
});

it('a general section has no stresses', () => {
  const section = measure({ shape: 'general', A: 1, Iy: 1, Iz: 1, J: 1 });
  for (const stress of [normalStress, shearStress, equivalentStress])
    expect(stress(section, forces({ N: 1 }))).toBeUndefined();
});
