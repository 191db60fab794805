import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { curvePoint } from '../../../src/nurbs/evaluate';
import { byForceMethod } from '../../support/force-method';
import {
  CLAMPED,
  G,
  line,
  model,
  PINNED,
  quarterCircle,
  relativeError,
  solve,
  staticCase,
  STEEL,
} from '../../support/models';
import { between, seeded, spaceCurve, vectorWithin } from '../../support/random';

const THEORIES = ['bernoulli', 'timoshenko'] as const;
const { E } = STEEL;

const cantilever = (curve, section, theory, load, more = {}) =>
  model(
    {
      curves: [{ ...curve, name: 'rod' }],
      sections: { s: section },
      supports: [{ at: { member: 'rod', s: 0 }, fix: CLAMPED }],
      loadCases: {
        F: [{ type: 'point', at: { member: 'rod', s: 1 }, force: load.slice(0, 3), moment: load.slice(3) }],
      },
      probes: { tip: { member: 'rod', s: 1 } },
      ...more,
    },
    { theory, orient: { z: [0, 0, 1] } },
  );

function general(width: number, depth: number, theory: string) {
  const A = width * depth;
  const [Iy, Iz, Ay, Az] = [(A * depth ** 2) / 12, (A * width ** 2) / 12, 0.8 * A, 0.6 * A];
  const J = Math.min(Iy, Iz) * 2.5;
  const shear = theory === 'timoshenko' ? G : Infinity;
  return {
    section: { shape: 'general', A, Iy, Iz, J, Ay, Az },
    stiffness: [E * A, shear * Ay, shear * Az, G * J, E * Iy, E * Iz],
  };
}

/** The tip of a quarter circle of unit radius under a unit force along −Y. */
const arcDeflection = ([EA, GAy, , , , EIz]: number[]) => (-Math.PI / 4) * (1 / EIz + 1 / EA + 1 / GAy);

describe.each(THEORIES)('the %s rod', (theory) => {
  it.each([2, 10, 100, 1000, 10_000])('does not lock at radius/depth %d', (slenderness) => {
    const { section, stiffness } = general(1 / slenderness, 0.2, theory);
    const { probes, errorBound } = staticCase(cantilever(quarterCircle(), section, theory, [0, -1, 0, 0, 0, 0]));
    expect(relativeError(probes.tip.u[1], arcDeflection(stiffness))).toBeLessThan(2e-6);
    expect(errorBound).toBeLessThan(1e-3);
  });

  it.each([3, 4, 5])('converges in energy at the rate p − 1 for degree %d', (degree) => {
    const { section } = general(0.2, 0.2, theory);
    const bound = (spans: number) =>
      staticCase(
        cantilever(quarterCircle(), section, theory, [1, -1, 1, 0, 0, 0], { discretization: { degree, spans } }),
      ).errorBound;
    expect(Math.abs(Math.log2(bound(16) / bound(32)) - (degree - 1))).toBeLessThan(0.25);
  });

  it('agrees with the force method on random space curves', () => {
    fc.assert(
      fc.property(
        spaceCurve,
        vectorWithin(1e3),
        vectorWithin(1e3),
        between(0.01, 0.5),
        (curve, force, moment, depth) => {
          const { section, stiffness } = general(0.1, depth, theory);
          const load = [...force, ...moment];
          const { tip } = staticCase(cantilever(curve, section, theory, load)).probes;
          const exact = byForceMethod({ curve, stiffness, load });
          expect(relativeError(tip.u, exact.u)).toBeLessThan(5e-6);
          expect(relativeError(tip.r, exact.r)).toBeLessThan(5e-6);
        },
      ),
      seeded(10),
    );
  });

  it('states a bound between one and three times the true error on coarse bases', () => {
    const basis = fc.record({ degree: fc.integer({ min: 3, max: 4 }), spans: fc.integer({ min: 1, max: 2 }) });
    fc.assert(
      fc.property(spaceCurve, vectorWithin(1e3), basis, fc.boolean(), (curve, moment, discretization, isPropped) => {
        const { section, stiffness } = general(0.03, 0.08, theory);
        const load = [0, 0, 0, ...moment];
        const input = cantilever(curve, section, theory, load, { discretization });
        if (isPropped) input.supports!.push({ at: { member: 'rod', s: 1 }, fix: PINNED });
        const { probes, errorBound } = staticCase(input);
        const work = probes.tip.r.reduce((sum, r, c) => sum + r * moment[c], 0);
        const exact = byForceMethod({ curve, stiffness, load, held: isPropped ? [0, 1, 2] : [] });
        const error = Math.sqrt(1 - work / exact.work);
        fc.pre(error > 1e-3);
        expect(errorBound).toBeGreaterThan(0.999 * error);
        expect(errorBound).toBeLessThan(3 * error);
      }),
      seeded(12),
    );
  });

  it('gives no force under rigid motion, even on the coarsest basis', () => {
    fc.assert(
      fc.property(spaceCurve, (curve) => {
        const move = { ux: 0.01, uy: -0.02, uz: 0.03, rx: 1, ry: -2, rz: 0.5 };
        const input = cantilever(curve, general(0.03, 0.1, theory).section, theory, [], {
          supports: [{ name: 'foot', at: [0, 0, 0], fix: CLAMPED }],
          loadCases: { F: [{ type: 'settlement', support: 'foot', move }] },
          discretization: { degree: 3, spans: 1 },
        });
        const { reactions, probes, errorBound } = staticCase(input);
        expect(Math.hypot(...reactions[0].force, ...reactions[0].moment)).toBeLessThan(1e-5);
        expect(
          relativeError(
            probes.tip.r,
            [1, -2, 0.5].map((angle) => (angle * Math.PI) / 180),
          ),
        ).toBeLessThan(1e-10);
        expect(errorBound).toBe(0);
      }),
      seeded(5),
    );
  });

  it('is exact for a straight rod under a linearly varying load', () => {
    const { section, stiffness } = general(0.1, 0.4, theory);
    const loadCases = { F: [{ type: 'line', select: 'all', force: [0, 0, -6000], forceEnd: [0, 0, 0] }] };
    const { probes, errorBound } = staticCase(
      cantilever(line('', [0, 0, 0], [2, 0, 0]), section, theory, [], { loadCases }),
    );
    expect(
      relativeError(probes.tip.u[2], (-6000 * 16) / (30 * stiffness[4]) - (6000 * 4) / (6 * stiffness[2])),
    ).toBeLessThan(1e-12);
    expect(errorBound).toBeLessThan(1e-10);
  });

  it.each([{}, { degree: 4, spans: 3 }])(
    'exports the displacement field itself as a spline, on %o',
    (discretization) => {
      const input = cantilever(
        quarterCircle(),
        general(0.05, 0.1, theory).section,
        theory,
        [900, -700, 800, 0, 90, 0],
        { discretization },
      );
      const { frame, shapes } = solve(input);
      const [drawn, deformed] = [0, 3].map((scale) => shapes[0].field.deformed(0, scale));
      const motion = new Float64Array(6);
      for (const xi of [0, 0.3, 0.77, 1]) {
        shapes[0].field.motion(0, xi, motion);
        const point = curvePoint(drawn, xi);
        expect(Math.hypot(...point.map((x, c) => x + frame.origin[c]))).toBeCloseTo(1, 12);
        expect(
          relativeError(
            curvePoint(deformed, xi),
            point.map((x, c) => x + 3 * motion[c]),
          ),
        ).toBeLessThan(1e-12);
      }
    },
  );
});

it('lets the two rods share a joint', () => {
  const { section, stiffness } = general(0.1, 0.5, 'timoshenko');
  const input = model({
    curves: [line('thick', [0, 0, 0], [1, 0, 0]), line('thin', [1, 0, 0], [2, 0, 0])],
    sections: { s: section },
    members: [{ select: { name: 'thick' }, theory: 'timoshenko' }],
    supports: [{ at: [0, 0, 0], fix: CLAMPED }],
    loadCases: { F: [{ type: 'point', at: [2, 0, 0], force: [0, 0, 1000] }] },
    probes: { tip: [2, 0, 0] },
  });
  expect(
    relativeError(staticCase(input).probes.tip.u[2], 8000 / (3 * stiffness[4]) + 1000 / stiffness[2]),
  ).toBeLessThan(1e-12);
});

it('bends an angle about its principal axes', () => {
  // A 100 × 100 × 10 angle without radii: Iy = Iz = 1.80004e-6 and |Iyz| = 1.06579e-6 m⁴, from its two rectangles.
  const [I, Iyz] = [1.8000439e-6, 1.0657895e-6];
  const angle = { shape: 'angle', width: 0.1, depth: 0.1, thickness: 0.01 };
  const { u } = staticCase(cantilever(line('', [0, 0, 0], [2, 0, 0]), angle, 'bernoulli', [0, 0, 1, 0, 0, 0])).probes
    .tip;
  const flexibility = 8 / (3 * E * (I * I - Iyz * Iyz));
  expect(relativeError([Math.abs(u[1]), u[2]], [Iyz * flexibility, I * flexibility])).toBeLessThan(1e-6);
});
