import { describe, expect, it } from 'vitest';
import { BAR, CLAMPED, G, line, model, relativeError, resultOf, staticCase, STEEL } from '../support/models';

const { E } = STEEL;
const L = 2;
const [root, tip] = [0, 1].map((s) => ({ member: 'bar', s }));
const bar = { curves: [line('bar', [0, 0, 0], [L, 0, 0])], probes: { tip } };

/** The first root of a function above `from`. */
function firstRoot(f: (x: number) => number, from: number) {
  let [low, high] = [from, from];
  while (f(low) * f(high) > 0) [low, high] = [high, 1.01 * high];
  for (let i = 0; i < 60; i++) {
    const middle = (low + high) / 2;
    [low, high] = f(low) * f(middle) > 0 ? [middle, high] : [low, middle];
  }
  return low;
}

describe.each(['bernoulli', 'timoshenko'])('a %s cantilever of unequal angle section', (theory) => {
  const [width, depth, t, P, length] = [0.05, 0.08, 0.006, 1e-4, 20];
  // The legs as rectangles: y, z, size along y, size along z.
  const legs = [
    [width / 2, t / 2, width, t],
    [t / 2, (depth + t) / 2, t, depth - t],
  ];
  const integral = (f: (y: number, z: number, b: number, h: number) => number) =>
    legs.reduce((sum, [y, z, b, h]) => sum + b * h * f(y, z, b, h), 0);
  const [y0, z0] = [integral((y) => y), integral((_, z) => z)].map((moment) => moment / integral(() => 1));
  const Iy = integral((_, z, __, h) => (z - z0) ** 2 + h ** 2 / 12);
  const Iz = integral((y, _, b) => (y - y0) ** 2 + b ** 2 / 12);
  const Iyz = integral((y, z) => (y - y0) * (z - z0));
  // Unsymmetrical bending: [Iz, Iyz; Iyz, Iy] (v, w) = (0, P) L³/3E.
  const expected = [-Iyz, Iz].map((term) => (term * P * length ** 3) / (3 * E * (Iy * Iz - Iyz ** 2)));
  const loaded = (analysis: object) =>
    model(
      {
        ...bar,
        curves: [line('bar', [0, 0, 0], [length, 0, 0])],
        sections: { s: { shape: 'angle', width, depth, thickness: t } },
        supports: [{ at: root, fix: CLAMPED }],
        loadCases: { F: [{ type: 'point', at: tip, force: [0, 0, P] }] },
        analyses: [analysis],
      },
      { theory },
    );

  it('swings towards its shorter leg under a lift, in small displacement', () => {
    const { u } = staticCase(loaded({ type: 'static' })).probes.tip;
    expect(relativeError(u.slice(1), expected)).toBeLessThan(5e-5);
  });

  it('and does the same in large displacement', () => {
    const { states } = resultOf('nonlinear', loaded({ type: 'nonlinear', case: 'F' }));
    expect(relativeError(states.at(-1)!.probes.tip.u.slice(1), expected)).toBeLessThan(5e-5);
  });
});

it.each([false, true])(
  'a sliding bar gathers speed by its own mass and its added mass (nonlinear: %s)',
  (nonlinear) => {
    const [q, added, duration] = [30, 40, 0.5];
    const { states } = resultOf(
      'transient',
      model({
        ...bar,
        supports: [root, tip].map((at) => ({ at, fix: ['uy', 'uz', 'rx'] })),
        masses: [{ type: 'line', select: 'all', mass: added }],
        loadCases: { F: [{ type: 'line', select: 'all', force: [q, 0, 0] }] },
        analyses: [{ type: 'transient', case: 'F', duration, step: duration / 20, times: [duration], nonlinear }],
      }),
    );
    const acceleration = q / (STEEL.density * BAR.A + added);
    expect(relativeError(states[0].probes.tip.u[0], (acceleration * duration ** 2) / 2)).toBeLessThan(1e-8);
  },
);

// Where the tip is free to move sideways, the sign of a shear strain drops out of the energy. So these hold it.
describe.each([
  ['y', 'z'],
  ['z', 'y'],
])('a Timoshenko cantilever that is weak and held at its tip along %s', (weak, strong) => {
  const [I, As, J] = [1e-6, 2e-5, 1e-6];
  const buckling = (force: number[]) =>
    resultOf(
      'buckling',
      model(
        {
          ...bar,
          sections: {
            s: {
              shape: 'general',
              A: 10,
              J,
              [`I${strong}`]: I,
              [`A${weak}`]: As,
              [`I${weak}`]: 1e-3,
              [`A${strong}`]: 1,
            },
          },
          supports: [
            { at: root, fix: CLAMPED },
            { at: tip, fix: [`u${weak}`] },
          ],
          loadCases: { F: [{ type: 'point', at: tip, force }] },
          analyses: [{ type: 'buckling', case: 'F', modes: 1 }],
        },
        { theory: 'timoshenko' },
      ),
    ).factors[0];

  it('buckles as a column at tan kL = kL (1 − P/GAs), where k² EI (1 − P/GAs) = P', () => {
    const load = (kL: number) => 1 / (L ** 2 / (kL ** 2 * E * I) + 1 / (G * As));
    const kL = firstRoot((x) => Math.sin(x) - x * (1 - load(x) / (G * As)) * Math.cos(x), 3);
    expect(relativeError(1e3 * buckling([-1e3, 0, 0]), load(kL))).toBeLessThan(1e-5);
  });

  it('tips over at the load of Prandtl’s equation with shear', () => {
    // The force across the twisted section, f = Pφ + R at s from the tip, has f'' + P²(s²/EI + 1/GAs) f/GJ = 0,
    // and f' = 0 at both ends. Its power series gives f' at the root.
    const slopeAtRoot = (P: number) => {
      const [a, b] = [L ** 4 / (E * I), L ** 2 / (G * As)].map((c) => (c * P ** 2) / (G * J));
      const series = [1];
      for (let k = 1; k < 60; k++) series[k] = -(b * series[k - 1] + a * (series[k - 2] ?? 0)) / (2 * k * (2 * k - 1));
      return series.reduce((sum, c, k) => sum + 2 * k * c, 0);
    };
    const factor = Math.abs(buckling(strong === 'z' ? [0, 0, -1e3] : [0, -1e3, 0]));
    expect(relativeError(1e3 * factor, firstRoot(slopeAtRoot, 1e3))).toBeLessThan(1e-5);
  });
});
