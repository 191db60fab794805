import { describe, expect, it } from 'vitest';
import type { SectionShape } from '../../src/model/schema/sections';
import { measureSection } from '../../src/sections/geometry';
import { sectionOutline } from '../../src/sections/outline';
import { areaMoments } from '../../src/sections/polygon';

const measure = (shape: SectionShape) => measureSection('s', shape);
const error = (got: number, wanted: number) => Math.abs(got / wanted - 1);

describe('area and second moments', () => {
  it('of a rectangle, with its width along y', () => {
    const { A, Iy, Iz, Ay, Az } = measure({ shape: 'rectangle', width: 2, depth: 3 });
    [6, 4.5, 2, 5, 5].forEach((wanted, i) => expect([A, Iy, Iz, Ay, Az][i]).toBeCloseTo(wanted, 13));
  });

  it('of a tube', () => {
    const { A, Iy, J } = measure({ shape: 'tube', diameter: 4, thickness: 1 });
    [3, 15 / 4, 15 / 2].forEach((wanted, i) => expect([A, Iy, J][i] / Math.PI).toBeCloseTo(wanted, 13));
  });

  it('of a T and a channel, by parallel axes', () => {
    const sizes = { width: 6, depth: 8, web: 2, flange: 2 };
    expect(measure({ shape: 'T', ...sizes }).Iy).toBeCloseTo(4 + 36 + 2 * 12 * 2 ** 2, 11);
    expect(measure({ shape: 'channel', ...sizes }).Iz).toBeCloseTo(16 / 3 + 64 / 3 + 2 * 16 * 1.5 ** 2, 11);
  });

  it('of an angle, about the principal axes nearest its legs', () => {
    // Two rectangles give Iy = 30.75, Iz = 10.75 and Iyz = −10; then Mohr’s circle.
    const { Iy, Iz, principalAngle } = measure({ shape: 'angle', width: 4, depth: 6, thickness: 1 });
    expect(Iy).toBeCloseTo(20.75 + Math.hypot(10, 10), 11);
    expect(Iz).toBeCloseTo(20.75 - Math.hypot(10, 10), 11);
    expect(principalAngle).toBeCloseTo(Math.PI / 8, 12);
  });

  it('of a general section, which has the size of the rectangle with its radii of gyration', () => {
    expect(measure({ shape: 'general', A: 6, Iy: 4.5, Iz: 2, J: 1, Az: 3 })).toMatchObject({
      width: 2,
      depth: 3,
      Ay: 5,
      Az: 3,
    });
  });
});

describe('the torsion constant', () => {
  it.each([
    [1, 0.1406],
    [2, 0.2287],
    [5, 0.2913],
    [10, 0.3123],
  ])('of a rectangle of ratio %d is Saint-Venant’s', (ratio, factor) => {
    expect(measure({ shape: 'rectangle', width: ratio, depth: 1 }).J / ratio).toBeCloseTo(factor, 4);
  });

  it.each(['I', 'T', 'channel'] as const)('of a %s that is all but solid is the rectangle’s', (shape) => {
    expect(error(measure({ shape, width: 1, depth: 2, web: 0.9999, flange: 0.5 }).J, 2 * 0.2287)).toBeLessThan(1e-3);
  });

  it('is not upset by a fillet that reaches the flange’s tip', () => {
    const sizes = { shape: 'T', width: 0.1, depth: 0.2, web: 0.01, flange: 0.01 } as const;
    expect(error(measure({ ...sizes, radius: 0.045 }).J, measure({ ...sizes, radius: 0.04499 }).J)).toBeLessThan(1e-3);
  });

  it('of thin legs is Σ b t³ / 3', () => {
    expect(error(measure({ shape: 'angle', width: 1, depth: 2, thickness: 1e-3 }).J, 1e-9)).toBeLessThan(1e-3);
  });

  it('of a rolled channel, T and angle agrees with the fit of El Darwish and Johnston (1965)', () => {
    const [width, depth, web, flange, radius] = [9, 25, 0.7, 1, 0.8];
    const plates = (flanges: number) => flanges * (width / 3 - 0.21) + ((depth - flanges) * web ** 3) / 3;
    const tee =
      (-0.042 + 0.2204 * web + 0.1355 * radius - 0.0865 * radius * web - 0.0725 * web ** 2) *
      (((1 + radius) ** 2 + (radius + web / 4) * web) / (2 * radius + 1)) ** 4;
    const corner = (t: number) =>
      (-0.0908 + 0.2621 * t + 0.1231 * radius - 0.0752 * t * radius - 0.0945 * t * t) *
      (2 * (3 * radius + t + 1 - Math.sqrt(2 * (2 * radius + t) * (2 * radius + 1)))) ** 4;
    const sizes = { width, depth, web, flange, radius };
    expect(error(measure({ shape: 'T', ...sizes }).J, plates(1) + tee - 0.105 * web ** 4)).toBeLessThan(0.01);
    expect(error(measure({ shape: 'channel', ...sizes }).J, plates(2) + 2 * corner(web))).toBeLessThan(0.01);
    const angle = measure({ shape: 'angle', width, depth, thickness: 1, radius });
    expect(error(angle.J, (width + depth - 1) / 3 + corner(1) - 0.315)).toBeLessThan(0.01);
  });
});

describe('shear areas', () => {
  const t = 1e-6;

  // Cowper (1966), with Poisson's ratio 0.
  it.each<[SectionShape, number]>([
    [{ shape: 'circle', diameter: 1 }, 6 / 7],
    [{ shape: 'tube', diameter: 1, thickness: t }, 1 / 2],
    [{ shape: 'box', width: 1, depth: 1, thickness: t }, 20 / 48],
    [{ shape: 'I', width: 0.5, depth: 1, web: t, flange: 2 * t }, (10 * 49) / (12 + 144 + 600 + 720 + 7.5 * 6)],
    [{ shape: 'T', width: 1, depth: 1, web: t, flange: t }, (10 * 25) / (12 + 96 + 276 + 192 + 30 * 2)],
    [{ shape: 'angle', width: 1, depth: 1, thickness: t }, 5 / 12],
  ])('of %j', (shape, factor) => {
    const { A, Az } = measure(shape);
    expect(error(Az / A, factor)).toBeLessThan(2e-3);
  });
});

describe('sectionOutline', () => {
  it.each<SectionShape>([
    { shape: 'tube', diameter: 4, thickness: 1 },
    { shape: 'box', width: 4, depth: 6, thickness: 1, radius: 1.5 },
    { shape: 'T', width: 6, depth: 8, web: 1, flange: 2, radius: 1 },
    { shape: 'channel', width: 6, depth: 8, web: 1, flange: 2, radius: 1 },
    { shape: 'angle', width: 4, depth: 6, thickness: 1 },
    { shape: 'general', A: 6, Iy: 4.5, Iz: 2, J: 1 },
  ])('encloses a $shape about its centroid', (shape) => {
    const section = measure(shape);
    const { A, centroid } = areaMoments(sectionOutline(section));
    expect(error(A, section.A)).toBeLessThan(0.03);
    expect(Math.hypot(...centroid)).toBeLessThan(1e-12);
  });
});
