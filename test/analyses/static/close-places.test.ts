import { describe, expect, it } from 'vitest';
import {
  BAR,
  CLAMPED,
  failureOf,
  findings,
  line,
  model,
  PINNED,
  relativeError,
  resultOf,
  solve,
  staticCase,
  STEEL,
  type ResultOf,
} from '../../support/models';

const [L, Q] = [10, 1000];
const EI = STEEL.E * BAR.I;

/** A simple span along a level direction, under an even load. */
function span(
  angle: number,
  more: (at: (x: number) => number[]) => object[],
  F: object[] = [{ type: 'line', select: 'all', force: [0, 0, -Q] }],
  parts = {},
) {
  const at = (x: number) => [x * Math.cos(angle), x * Math.sin(angle), 0];
  const axes = { x: at(1), y: [-Math.sin(angle), Math.cos(angle), 0] };
  const ends = [
    { at: at(0), fix: [...PINNED, 'rx'], axes },
    { at: at(L), fix: ['uy', 'uz'], axes },
  ];
  return model({ curves: [line('beam', at(0), at(L))], supports: [...ends, ...more(at)], loadCases: { F }, ...parts });
}

/** The reactions of props at a and a + d, by the force method. Its rows are differenced by hand, to keep their digits. */
function propForces(a: number, d: number, [k1, k2]: number[]) {
  const [b, c] = [a + d, L - a - d];
  const unit = 6 * EI * L;
  const sag = (Q * a * (L ** 3 - 2 * L * a * a + a ** 3)) / (24 * EI);
  const sagGain = (Q * d * (L ** 3 - 2 * L * (a * a + a * b + b * b) + (a + b) * (a * a + b * b))) / (24 * EI);
  // With f the flexibility, these are f(a, a), f(a, b) − f(a, a), and f(a, a) − 2 f(a, b) + f(b, b).
  const own = (2 * a * a * (L - a) ** 2) / unit;
  const cross = (a * d * (2 * (L - a) * (L - 2 * a) - 3 * (L - a) * d + d * d)) / unit;
  const pair = (2 * d * d * (a * a - a * c + c * c)) / unit;
  // The unknowns are the sum of the two forces, and the second.
  const [m11, m12, m22] = [own + 1 / k1, cross - 1 / k1, pair + 1 / k1 + 1 / k2];
  const determinant = m11 * m22 - m12 * m12;
  const second = (m11 * sagGain - m12 * sag) / determinant;
  return [(m22 * sag - m12 * sagGain) / determinant - second, second];
}

describe('two supports close together', () => {
  const hold = (k: number) => (k === Infinity ? { fix: ['uz'] } : { springs: { uz: k } });

  it.each(
    [1e-2, 1e-3, 1e-4, 1e-5].flatMap((gap) =>
      [
        [1e4, 1e5],
        [Infinity, 1e11],
        [1e3, Infinity],
        [Infinity, Infinity],
      ].map((stiffnesses) => ({ gap, stiffnesses })),
    ),
  )('share a load as the force method says: %j', ({ gap, stiffnesses }) => {
    for (const angle of [0, 0.6]) {
      const { result } = solve(span(angle, (at) => stiffnesses.map((k, i) => ({ at: at(4 + i * gap), ...hold(k) }))));
      const { reactions } = (result.analyses[0] as ResultOf<'static'>).cases.F;
      const found = reactions.slice(2).map(({ force }) => force[2]);
      expect(relativeError(found, propForces(4, gap, stiffnesses))).toBeLessThan(1e-5);
      expect(findings(result).filter(({ code }) => code === 'equilibrium')).toEqual([]);
    }
  });

  it('each take their own direction, and their own settlement', () => {
    const F = [
      { type: 'settlement', support: 'prop', move: { uz: -0.01 } },
      { type: 'line', select: 'all', force: [0, Q, 0] },
    ];
    const props = (at) => [
      { at: at(L / 2), fix: ['uy'] },
      { name: 'prop', at: at(L / 2 + 1e-4), fix: ['uz'] },
    ];
    const [, , side, prop] = staticCase(span(0, props, F)).reactions;
    expect(relativeError(side.force, [0, -0.625 * Q * L, 0])).toBeLessThan(1e-7);
    expect(relativeError(prop.force, [0, 0, (-0.01 * 48 * EI) / L ** 3])).toBeLessThan(1e-7);
  });
});

describe('a line load on a short range', () => {
  it.each([
    [0.3, 1e-12],
    [0.3, 1e-7],
    [0, 1e-9],
    [1 - 1e-8, 1e-8],
    [0.4 + 5e-8, 1e-5],
    [0.4 - 1e-8, 2e-8],
  ])('keeps its total and its place, from %d over %d', (from, width) => {
    const to = Math.min(1, from + width);
    const F = [
      {
        type: 'line',
        select: 'all',
        range: [from, to],
        force: [0, 0, 0],
        forceEnd: [0, 0, (-2 * Q) / (L * (to - from))],
      },
      { type: 'point', at: [0.4 * L, 0, 0], force: [0, 0, 0] },
    ];
    const { reactions, totalReaction } = staticCase(span(0, () => [], F));
    expect(relativeError(totalReaction[2], Q)).toBeLessThan(1e-8);
    expect(Math.abs(reactions[1].force[2] / Q - from)).toBeLessThan(1e-5);
  });
});

describe('a pinned truss of 3,000 panels', () => {
  const PANELS = 3000;
  const truss = (missing = -1, parts = {}) =>
    model(
      {
        plane: 'xz',
        curves: Array.from({ length: PANELS }, (_, i) => [
          line(`low ${i}`, [i, 0, 0], [i + 1, 0, 0]),
          line(`up ${i}`, [i, 0, 0], [i + 0.5, 0, 1]),
          ...(i === missing ? [] : [line(`down ${i}`, [i + 0.5, 0, 1], [i + 1, 0, 0])]),
          ...(i > 0 ? [line(`top ${i}`, [i - 0.5, 0, 1], [i + 0.5, 0, 1])] : []),
        ]).flat(),
        supports: [
          { at: [0, 0, 0], fix: ['ux', 'uz'] },
          { at: [PANELS, 0, 0], fix: ['uz'] },
        ],
        loadCases: { F: [{ type: 'point', at: [750, 0, 0], force: [0, 0, -1] }] },
        limits: { stability: false },
        ...parts,
      },
      { release: { start: { ry: 0 }, end: { ry: 0 } } },
    );

  it('is no mechanism', () => {
    expect(
      relativeError(
        staticCase(truss()).reactions.map(({ force }) => force[2]),
        [0.75, 0.25],
      ),
    ).toBeLessThan(1e-6);
  });

  it('is one with a bar left out', () => {
    expect(failureOf(() => solve(truss(1234))).code).toBe('mechanism');
  });
});

describe('advice to set a plane', () => {
  const advice = (load: object) => {
    const supports = [{ at: [0, 0, 0], fix: PINNED }];
    const curves = [line('a', [0, 0, 0], [1, 0, 1], [2, 0, 0])];
    return failureOf(() =>
      solve(model({ curves, supports: [...supports, { at: [2, 0, 0], fix: PINNED }], loadCases: { F: [load] } })),
    ).message;
  };

  it('is given only where the plane would keep every load', () => {
    expect(advice({ type: 'gravity' })).toContain('set "plane" to "xz"');
    for (const load of [
      { type: 'point', at: [1, 0, 1], force: [0, 1, -1] },
      { type: 'point', at: [1, 0, 1], moment: [1, 0, 0] },
      { type: 'line', select: 'all', axes: 'local', force: [0, 1, 0] },
      { type: 'gravity', acceleration: [0, 1, 0] },
    ]) {
      expect(advice(load)).not.toContain('plane');
    }
  });
});

describe.each([false, true])('a heated bar in a time history (nonlinear: %s)', (nonlinear) => {
  const forces = (fix: string[]) => {
    const analyses = [
      {
        type: 'transient',
        case: 'F',
        history: [
          [0, 0],
          [1, 1],
          [1.5, 0.2],
        ],
        duration: 2,
        step: 0.02,
        times: [0.5, 1, 1.5],
        nonlinear,
      },
    ];
    const input = model({
      plane: 'xz',
      curves: [line('bar', [0, 0, 0], [1, 0, 0])],
      supports: [
        { at: [0, 0, 0], fix: CLAMPED },
        { at: [1, 0, 0], fix },
      ],
      loadCases: { F: [{ type: 'temperature', select: 'all', change: 10 }] },
      probes: { p: [0.2, 0, 0] },
      analyses,
    });
    return resultOf('transient', input).states.map(({ probes }) => probes.p.N / (STEEL.E * BAR.A * STEEL.alpha * 10));
  };

  it('follows its temperature round the corners of the history if it is held, and feels nothing if it is free', () => {
    expect(relativeError(forces(CLAMPED), [-0.5, -1, -0.2])).toBeLessThan(1e-6);
    expect(Math.max(...forces(['uz']).map(Math.abs))).toBeLessThan(1e-4);
  });
});
