import { describe, expect, it } from 'vitest';
import type { Cancelled } from '../../../src/analyses/shared/run/run';
import {
  BAR,
  CLAMPED,
  failureOf,
  line,
  model,
  PINNED,
  relativeError,
  resultOf,
  solve,
  STEEL,
} from '../../support/models';

const EI = STEEL.E * BAR.I;
const mass = STEEL.density * BAR.A;
const near = (got, expected, tolerance) => expect(relativeError(got, expected)).toBeLessThan(tolerance);
const span = {
  curves: [line('beam', [0, 0, 0], [4, 0, 0])],
  plane: 'xz',
  supports: [
    { name: 'west', at: [0, 0, 0], fix: PINNED },
    { name: 'east', at: [4, 0, 0], fix: PINNED },
  ],
  probes: { mid: [2, 0, 0] },
};

describe('a mass on a massless beam', () => {
  const k = (48 * EI) / 64;
  const omega = Math.sqrt(k / 100);
  const period = (2 * Math.PI) / omega;
  const inputOf = (request) =>
    model({
      ...span,
      materials: { m: { ...STEEL, density: 0 } },
      masses: [{ type: 'point', at: [2, 0, 0], mass: 100 }],
      loadCases: {
        F: [{ type: 'point', at: [2, 0, 0], force: [0, 0, -100] }],
        sink: ['west', 'east'].map((support) => ({ type: 'settlement', support, move: { uz: -100 / k } })),
      },
      analyses: [{ type: 'transient', duration: period, step: period / 400, ...request }],
    });
  const transient = (request) => resultOf('transient', inputOf(request));

  it('doubles its static deflection under a sudden load', () => {
    const { peaks, states, energyDrift } = transient({ case: 'F', times: [period / 2, 0.1234 * period] });
    near(peaks.mid.u[2], -200 / k, 1e-6);
    near(Math.abs(peaks.mid.acceleration[2]), 1, 1e-4);
    near(states[0].totalReaction, [0, 0, 200], 1e-4);
    near(states[0].probes.mid.My, -200, 1e-4);
    near(states[1].probes.mid.u[2], (-100 / k) * (1 - Math.cos(0.2468 * Math.PI)), 2e-4);
    near(states[1].energy.kinetic, (5000 / k) * Math.sin(0.2468 * Math.PI) ** 2, 2e-4);
    expect(energyDrift).toBeLessThan(1e-9);
  });

  it.each(['F', 'sink'])('is left at rest by a ramp of %s over one period', (name) => {
    const { states, energyDrift } = transient({
      case: name,
      history: [
        [0, 0],
        [period, 1],
      ],
      duration: 1.3 * period,
      times: [1.3 * period],
    });
    near(states[0].probes.mid.u[2], -100 / k, 1e-4);
    expect(energyDrift).toBeLessThan(1e-8);
  });

  it.each([
    0.05,
    { ratio: 0.05, frequencies: [1, 1 / period] },
    { mass: 0.1 * omega },
    { stiffness: 0.1 / omega },
    { modal: 0.05 },
  ])('decays from a static state at the ratio asked for by %o', (damping) => {
    const damped = period / Math.sqrt(1 - 0.05 ** 2);
    const { states, energyDrift } = transient({ from: 'F', damping, duration: damped, times: [0, damped] });
    near(states[0].totalReaction, [0, 0, 100], 1e-9);
    near(
      states.map(({ probes }) => probes.mid.u[2]),
      [-100 / k, (-100 / k) * Math.exp(-0.05 * omega * damped)],
      1e-4,
    );
    expect(energyDrift).toBeLessThan(1e-9);
  });

  it('warns of a step too long for the motion or for the load', () => {
    const messages = (request) =>
      solve(inputOf({ case: 'F', ...request }))
        .result.warnings.filter(({ code }) => code === 'time-step')
        .map(({ message }) => message);
    expect(messages({})).toEqual([]);
    expect(messages({ step: period / 4 })).toEqual([expect.stringMatching(/main vibration, at about 3.5 Hz/)]);
    expect(
      messages({
        history: [
          [0, 0],
          [1e-4, 1],
          [2e-4, 0],
        ],
      }),
    ).toEqual([expect.stringMatching(/load history/)]);
  });

  it('keeps the states found before a cancel', () => {
    let time = 0;
    const options = { onProgress: ({ point }) => (time = point?.value ?? time), cancelled: () => time > period / 2 };
    const { solution } = failureOf(() =>
      solve(inputOf({ case: 'F', times: [period / 4, period] }), options),
    ) as unknown as Cancelled;
    expect(solution!.result.analyses[0]).toMatchObject({ states: [{ time: period / 4 }] });
  });
});

describe('a moving force', () => {
  const omega = (Math.PI / 4) ** 2 * Math.sqrt(EI / mass);
  /** The mid-span deflection under a unit force, as a series of modes (Frýba). */
  const series = (speed: number, time: number) =>
    [1, 3, 5, 7, 9, 11].reduce((sum, n) => {
      const [own, driving] = [n * n * omega, (n * Math.PI * speed) / 4];
      const swing = Math.sin(driving * time) - (driving / own) * Math.sin(own * time);
      return sum - (Math.sin((n * Math.PI) / 2) * swing) / (2 * mass * (own ** 2 - driving ** 2));
    }, 0);
  const halves = {
    ...span,
    curves: [line('a', [1.5, 0, 0], [0, 0, 0]), line('b', [1.5, 0, 0], [4, 0, 0])],
    loadCases: { F: [{ type: 'moving', along: ['a', 'b'], force: [0, 0, -1], speed: 20 }] },
  };

  it('crosses a joint, whichever way each curve was drawn', () => {
    const times = [0.05, 0.1, 0.15];
    const { states } = resultOf(
      'transient',
      model({ ...halves, analyses: [{ type: 'transient', case: 'F', duration: 0.2, step: 2e-4, times }] }),
    );
    near(
      states.map(({ probes }) => probes.mid.u[2]),
      times.map((time) => series(20, time)),
      5e-4,
    );
  });

  it('is amplified as the series says', () => {
    const { probes } = resultOf(
      'speeds',
      model({ ...halves, analyses: [{ type: 'speeds', case: 'F', speeds: [12, 25] }] }),
    );
    const peak = (speed) =>
      Math.max(...Array.from({ length: 1000 }, (_, i) => -series(speed, (4 * i) / (1000 * speed))));
    near(probes.mid.static, 64 / (48 * EI), 1e-3);
    near(probes.mid.peak, [peak(12), peak(25)], 2e-3);
  });

  it('draws the influence lines of a propped cantilever', () => {
    const supports = [
      { at: [0, 0, 0], fix: CLAMPED },
      { at: [4, 0, 0], fix: PINNED },
    ];
    const { distance, reactions, probes } = resultOf(
      'influence',
      model({ ...halves, supports, analyses: [{ type: 'influence', along: ['a', 'b'], positions: 11 }] }),
    );
    const prop = distance.map((a) => (a * a * (12 - a)) / 128);
    near(
      reactions[1].map((force) => force[2]),
      prop,
      1e-9,
    );
    near(
      probes.mid.map(({ My }) => My),
      distance.map((a, i) => Math.max(0, a - 2) - 2 * prop[i]),
      1e-9,
    );
  });
});

it('lets a free body fall', () => {
  const input = model({
    ...span,
    supports: [],
    loadCases: { F: [{ type: 'gravity' }] },
    analyses: [{ type: 'transient', case: 'F', duration: 1, step: 0.1, times: [1] }],
  });
  const [{ probes, energy }] = resultOf('transient', input).states;
  near([probes.mid.u[2], energy.kinetic], [-9.81 / 2, 2 * mass * 9.81 ** 2], 1e-8);
  expect(Math.abs(probes.mid.My)).toBeLessThan(1e-5);
});

it('releases a bar that is free to spin from its exact static state', () => {
  const input = model({
    ...span,
    plane: undefined,
    loadCases: { F: [{ type: 'gravity' }] },
    analyses: [{ type: 'transient', from: 'F', duration: 0.01, step: 0.002, times: [0] }],
  });
  near(resultOf('transient', input).states[0].probes.mid.u, [0, 0, (-5 * mass * 9.81 * 256) / (384 * EI)], 1e-9);
});

it('keeps a member without mass in equilibrium after a sudden load', () => {
  const { history, peaks } = resultOf(
    'transient',
    model({
      ...span,
      materials: { m: { ...STEEL, density: 0 } },
      masses: [{ type: 'point', at: [2, 0, 0], mass: 100 }],
      loadCases: { F: [{ type: 'point', at: [1, 0, 0], force: [0, 0, -100] }] },
      probes: { quarter: [1, 0, 0] },
      analyses: [{ type: 'transient', case: 'F', duration: 0.05, step: 2e-4 }],
    }),
  );
  // The flexibilities at the load, between the load and the mass, and at the mass.
  const [own, cross, middle] = [3 / 4, 11 / 12, 4 / 3].map((value) => value / EI);
  const omega = 1 / Math.sqrt(100 * middle);
  const swing = (100 * cross ** 2) / middle;
  for (const n of [1, 2, 249, 250])
    near(history.probes.quarter[n][2], -100 * own + swing * Math.cos(omega * history.time[n]), 1e-4);
  near(Math.abs(peaks.quarter.acceleration[2]), swing * omega ** 2, 1e-3);
});

it('spends modal damping on the modes of a truss, and none on the spins of its bars', () => {
  const apex = [0, 0, 1];
  const feet = [-1, 1].map((x) => [x, 0, 0]);
  const omega = Math.sqrt((STEEL.E * BAR.A) / Math.SQRT2 / 1000);
  const period = (2 * Math.PI) / omega;
  const { states } = resultOf(
    'transient',
    model({
      curves: feet.map((foot, i) => line(`leg ${i}`, foot, apex)),
      materials: { m: { ...STEEL, density: 1 } },
      joints: [{ at: apex, type: 'ball' }],
      supports: [...feet.map((at) => ({ at, fix: PINNED })), { at: apex, fix: ['uy'] }],
      masses: [{ type: 'point', at: apex, mass: 1000 }],
      loadCases: { F: [{ type: 'point', at: apex, force: [0, 0, -100] }] },
      probes: { apex },
      analyses: [
        {
          type: 'transient',
          from: 'F',
          duration: period,
          step: period / 100,
          times: [0, period],
          damping: { modal: 0.05, modes: 2 },
        },
      ],
    }),
  );
  near(states[1].probes.apex.u[2] / states[0].probes.apex.u[2], Math.exp(-0.1 * Math.PI), 1e-3);
});

it.each([
  ['time-step', 'load history', { case: 'F', history: [0, 1].map((i) => [i * 1e-4, 1 - i]) }],
  ['no-loads', 'Nothing moves', {}],
  ['moving-load-ignored', '"cart"', { from: 'cart' }],
])('gives the warning %s', (code, words, request) => {
  const loadCases = {
    F: [{ type: 'gravity' }],
    cart: [{ type: 'moving', along: ['beam'], force: [0, 0, -1], speed: 1 }],
  };
  const analyses = [{ type: 'transient', duration: 2e-3, step: 1e-3, ...request }];
  expect(solve(model({ ...span, loadCases, analyses })).result.warnings).toContainEqual(
    expect.objectContaining({ code, message: expect.stringContaining(words) }),
  );
});

it('gives the deflection under a force at a probe on one span of many', () => {
  const { probes } = resultOf(
    'influence',
    model({
      ...span,
      curves: [line('beam', [0, 0, 0], [16, 0, 0])],
      supports: [0, 4, 8, 12, 16].map((x) => ({ at: [x, 0, 0], fix: CLAMPED })),
      analyses: [{ type: 'influence', along: ['beam'], positions: 9 }],
    }),
  );
  near(probes.mid[1].u[2], -64 / (192 * EI), 2e-4);
});
