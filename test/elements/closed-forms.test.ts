import { describe, expect, it } from 'vitest';
import { BAR, CLAMPED, G, line, model, PINNED, relativeError, resultOf, staticCase, STEEL } from '../support/models';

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

it('a flat shaft twists at the frequency of its polar inertia', () => {
  const [A, Iy, Iz, J] = [1, 2e-2, 5e-3, 1e-6];
  const { frequencies } = resultOf(
    'modal',
    model({
      ...bar,
      sections: { s: { shape: 'general', A, Iy, Iz, J } },
      supports: [{ at: root, fix: CLAMPED }],
      analyses: [{ type: 'modal', modes: 1 }],
    }),
  );
  expect(relativeError(frequencies[0], Math.sqrt((G * J) / (STEEL.density * (Iy + Iz))) / (4 * L))).toBeLessThan(1e-5);
});

/** The last state of a time history of case F. */
function stateAt(time: number, parts: object, request: object, rule = {}) {
  const analyses = [{ type: 'transient', case: 'F', duration: time, step: time / 400, times: [time], ...request }];
  return resultOf('transient', model({ ...bar, ...parts, analyses }, rule)).states[0];
}

it('the moment in a deep bar that swings on a pin takes in the rotary inertia of its sections', () => {
  const [diameter, P] = [1, 100];
  const [A, I] = [(Math.PI * diameter ** 2) / 4, (Math.PI * diameter ** 4) / 64];
  const parts = {
    sections: { s: { shape: 'circle', diameter } },
    supports: [{ at: root, fix: [...PINNED, 'rx', 'rz'] }],
    loadCases: { F: [{ type: 'point', at: tip, force: [0, 0, P] }] },
    probes: { middle: { member: 'bar', s: 0.5 } },
  };
  // Damping stills the vibration, and leaves the rigid swing.
  const { probes } = stateAt(0.04, parts, { damping: { stiffness: 1e-4 } }, { theory: 'timoshenko' });
  const outerShare = ((5 * A * L ** 3) / 48 + (I * L) / 2) / ((A * L ** 3) / 3 + I * L);
  expect(relativeError(Math.abs(probes.middle.My), P * L * Math.abs(0.5 - outerShare))).toBeLessThan(1e-4);
});

it('a shaft spins up against damping in proportion to its mass', () => {
  const [T, rate, time] = [0.02, 3, 1];
  const parts = {
    supports: [root, tip].map((at) => ({ at, fix: PINNED })),
    loadCases: { F: [{ type: 'point', at: tip, moment: [T, 0, 0] }] },
  };
  const { probes } = stateAt(time, parts, { nonlinear: true, damping: { mass: rate } });
  const finalSpeed = T / (rate * STEEL.density * 2 * BAR.I * L);
  expect(relativeError(probes.tip.r[0], finalSpeed * (time - (1 - Math.exp(-rate * time)) / rate))).toBeLessThan(1e-4);
});

it('a support that turns takes a cantilever round with it', () => {
  const { states } = resultOf(
    'nonlinear',
    model({
      ...bar,
      supports: [{ name: 'root', at: root, fix: CLAMPED }],
      loadCases: { F: [{ type: 'settlement', support: 'root', move: { rz: 90 } }] },
      analyses: [{ type: 'nonlinear', case: 'F' }],
    }),
  );
  expect(relativeError(states.at(-1)!.probes.tip.u, [-L, L, 0])).toBeLessThan(1e-8);
});

describe('a rubber cord that is stretched between its supports', () => {
  const [modulus, density, alpha, length] = [5e6, 1000, 2e-4, 0.8 * L];
  const rule = { cable: { length } };
  const materials = { m: { E: modulus, nu: 0.45, density, alpha } };
  const stiffness = (modulus * BAR.A) / length;

  it('grows with heat by its unstressed length', () => {
    const change = 80;
    const parts = {
      ...bar,
      materials,
      supports: [root, tip].map((at) => ({ at, fix: PINNED })),
      loadCases: { F: [{ type: 'temperature', select: 'all', change }] },
      analyses: [{ type: 'nonlinear', case: 'F' }],
    };
    const { N } = resultOf('nonlinear', model(parts, rule)).states.at(-1)!.probes.tip;
    expect(relativeError(N, stiffness * (L - length * (1 + alpha * change)))).toBeLessThan(1e-8);
  });

  it('has the mass of its unstressed length', () => {
    // A sudden even load: until the wave from a support arrives, the middle falls freely.
    const [q, mass] = [1, density * BAR.A * length];
    const time = 0.25 * Math.sqrt((mass * L) / (stiffness * (L - length)));
    const parts = {
      materials,
      supports: [root, tip].map((at) => ({ at, fix: PINNED })),
      loadCases: { F: [{ type: 'line', select: 'all', force: [0, 0, q] }] },
      probes: { middle: { member: 'bar', s: 0.5 } },
      discretization: { spans: 8 },
    };
    const { probes } = stateAt(time, parts, { nonlinear: true }, rule);
    expect(relativeError(probes.middle.u[2], (q * L * time ** 2) / (2 * mass))).toBeLessThan(1e-3);
  });

  it('damps a mass that moves along it, in proportion to its stiffness', () => {
    const [mass, P, beta, time] = [50, 10, 0.01, 0.2];
    const middle = { member: 'bar', s: 0.5 };
    const parts = {
      materials: { m: { ...materials.m, density: 1e-3 } },
      supports: [root, tip].map((at) => ({ at, fix: PINNED })),
      masses: [{ type: 'point', at: middle, mass }],
      loadCases: { F: [{ type: 'point', at: middle, force: [P, 0, 0] }] },
      probes: { middle },
    };
    const { probes } = stateAt(time, parts, { nonlinear: true, damping: { stiffness: beta } }, rule);
    const omega = Math.sqrt((4 * stiffness) / mass);
    const decay = (beta * omega ** 2) / 2;
    const damped = Math.sqrt(omega ** 2 - decay ** 2);
    const left = Math.exp(-decay * time) * (Math.cos(damped * time) + (decay / damped) * Math.sin(damped * time));
    expect(relativeError(probes.middle.u[0], (P / (4 * stiffness)) * (1 - left))).toBeLessThan(1e-4);
  });
});
