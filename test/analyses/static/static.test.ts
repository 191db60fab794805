import { describe, expect, it } from 'vitest';
import {
  BAR,
  CLAMPED,
  failureOf,
  findings,
  line,
  model,
  PINNED,
  quarterCircle,
  relativeError,
  solve,
  staticCase,
  STEEL,
} from '../../support/models';

const EI = STEEL.E * BAR.I;
const EA = STEEL.E * BAR.A;
const near = (got, expected, tolerance = 1e-9) => expect(relativeError(got, expected)).toBeLessThan(tolerance);
const codes = (input) => findings(solve(input).result).map(({ code }) => code);
const beam = line('beam', [0, 0, 0], [4, 0, 0]);
const clamp = (at, more = {}) => ({ at, fix: CLAMPED, ...more });
const uniform = { F: [{ type: 'line', select: 'all', force: [0, 0, -100] }] };
const push = (at, force = [0, 0, -100]) => ({ F: [{ type: 'point', at, force }] });

describe('couplings', () => {
  const halves = (coupling) =>
    staticCase(
      model({
        curves: [line('a', [0, 0, 0], [2, 0, 0]), line('b', [2, 0, 0], [4, 0, 0])],
        joints: [{ at: [2, 0, 0], ...coupling }],
        supports: [clamp([0, 0, 0])],
        loadCases: push([4, 0, 0]),
        probes: { tip: [4, 0, 0] },
      }),
    );

  it('report the force and moment that pass, with no gap under Lagrange', () => {
    const [a, b] = halves({}).couplings;
    near([...b.force, ...b.moment], [0, 0, 100, 0, -200, 0]);
    near([...a.force, ...a.moment], [0, 0, -100, 0, 200, 0]);
    expect([b.member, b.method, b.gap, b.angle]).toEqual(['b', 'lagrange', 0, 0]);
  });

  it.each([1e3, 1e8, 1e13])('leave a gap of force/β under a penalty of %d', (penalty) => {
    const { couplings, probes } = halves({ method: 'penalty', penalty });
    near([couplings[1].gap, couplings[1].angle], [100 / penalty, 200 / penalty], 1e-6);
    near(couplings[1].force, [0, 0, 100]);
    near(probes.tip.u[2], -6400 / (3 * EI) - 100 / penalty - 400 / penalty);
  });

  it('keep a member continuous through a ball joint, and pass only force', () => {
    const { probes, couplings } = staticCase(
      model({
        curves: [line('x', [-2, 0, 0], [2, 0, 0]), line('y', [0, -1, 0], [0, 1, 0])],
        joints: [{ at: [0, 0, 0], type: 'ball' }],
        supports: [
          [-2, 0, 0],
          [2, 0, 0],
          [0, -1, 0],
          [0, 1, 0],
        ].map((at) => ({ at, fix: PINNED })),
        loadCases: push([0, 0, 0]),
        probes: { middle: [0, 0, 0] },
      }),
    );
    near(probes.middle.u[2], -100 / (48 * EI * (1 / 64 + 1 / 8)));
    near([...couplings[1].force, ...couplings[1].moment], [0, 0, -800 / 9, 0, 0, 0]);
  });

  it('let members pass each other at a joint of type none', () => {
    const { probes, couplings } = staticCase(
      model({
        curves: [beam, line('other', [2, -1, 0], [2, 1, 0])],
        joints: [{ at: [2, 0, 0], type: 'none' }],
        supports: [clamp([0, 0, 0]), clamp([2, -1, 0])],
        loadCases: push([4, 0, 0]),
        probes: { tip: [4, 0, 0], other: [2, 1, 0] },
      }),
    );
    near(probes.tip.u[2], -6400 / (3 * EI));
    expect([probes.other.u, couplings]).toEqual([[0, 0, 0], []]);
  });
});

describe('supports and releases', () => {
  it('gives a semi-rigid end its share of the clamped moment', () => {
    const k = 5e4;
    const input = model(
      {
        curves: [beam],
        supports: [clamp([0, 0, 0]), clamp([4, 0, 0])],
        loadCases: uniform,
        probes: { end: { member: 'beam', s: 0 } },
      },
      { release: { start: { ry: k }, end: { ry: k } } },
    );
    const moment = 1600 / 12 / (1 + (2 * EI) / (4 * k));
    const { reactions, probes } = staticCase(input);
    near([reactions[0].moment[1], probes.end.My, probes.end.r[1]], [-moment, moment, moment / k]);
  });

  it('shares a reaction between a fix and a spring at one place', () => {
    const supports = [
      clamp([0, 0, 0]),
      { at: [4, 0, 0], fix: ['uy'] },
      { at: [4, 0, 0], springs: { uz: (3 * EI) / 64 } },
    ];
    const { reactions } = staticCase(model({ curves: [beam], supports, loadCases: push([4, 0, 0], [0, 30, -100]) }));
    near(
      reactions.flatMap(({ force }) => force),
      [0, 0, 50, 0, -30, 0, 0, 0, 50],
    );
  });

  it('holds every member at a ball joint with a fix', () => {
    const input = model({
      curves: [beam, line('back', [0, 0, 0], [-2, 0, 0])],
      joints: [{ at: [0, 0, 0], type: 'ball' }],
      supports: [clamp([0, 0, 0])],
      loadCases: uniform,
    });
    const { reactions, couplings } = staticCase(input);
    near([...reactions[0].force, ...reactions[0].moment], [0, 0, 600, 0, -600, 0]);
    expect(Math.hypot(...couplings[1].moment)).toBeLessThan(1e-9);
  });

  it.each([{}, { method: 'penalty', penalty: 1e18 }])('settles a clamp, with %o', (coupling) => {
    const input = model({
      curves: [beam],
      coupling,
      supports: [clamp([0, 0, 0]), clamp([4, 0, 0], { name: 'east' })],
      loadCases: { F: [{ type: 'settlement', support: 'east', move: { uz: -0.01 } }] },
    });
    near(staticCase(input).reactions[1].force, [0, 0, (-12 * EI * 0.01) / 64]);
  });

  it('settles the ground under a spring', () => {
    const input = model({
      curves: [beam],
      supports: [clamp([0, 0, 0]), { name: 'soft', at: [4, 0, 0], springs: { uz: (3 * EI) / 64 } }],
      loadCases: { F: [{ type: 'settlement', support: 'soft', move: { uz: -0.01 } }] },
    });
    near(staticCase(input).maxDisplacement.value, 0.005);
  });

  it('refuses a settlement that another support contradicts', () => {
    const input = model({
      curves: [beam],
      supports: [clamp([0, 0, 0], { name: 'a' }), { at: [0, 0, 0], fix: ['uz'], axes: { x: [1, 0, 1], y: [0, 1, 0] } }],
      loadCases: { F: [{ type: 'settlement', support: 'a', move: { uz: -0.01 } }] },
    });
    expect(failureOf(() => solve(input)).message).toMatch(/loadCases\.F.*another support/);
  });
});

describe('loads', () => {
  it('loses none at a support, an end or a knot', () => {
    const spline = {
      name: 'c',
      degree: 2,
      points: [
        [0, 0, 0],
        [1, 0, 1],
        [3, 0, 1],
        [4, 0, 0],
      ],
    };
    const F = [
      [0, 0, 0],
      [2, 0, 1],
      [4, 0, 0],
    ].map((at) => ({ type: 'point', at, force: [0, 0, -10] }));
    const { reactions, totalLoad } = staticCase(
      model({ curves: [spline], supports: [clamp([0, 0, 0])], loadCases: { F } }),
    );
    near([...reactions[0].force, ...reactions[0].moment], [0, 0, 30, 0, -60, 0]);
    near(totalLoad, [0, 0, -30]);
  });

  it('gives a ring sector under pressure a diagram with no steps', () => {
    const probes = Object.fromEntries([0, 0.13, 0.5, 0.81].map((s) => [s, { member: 'arc', s }]));
    const loadCases = { F: [{ type: 'line', select: 'all', force: [0, 10, 0], axes: 'local' }] };
    const input = model(
      { curves: [quarterCircle()], supports: [clamp([1, 0, 0])], loadCases, probes },
      { orient: { z: [0, 0, 1] } },
    );
    for (const [s, { N, Vy, Mz }] of Object.entries(staticCase(input).probes)) {
      const left = ((1 - Number(s)) * Math.PI) / 2;
      near([N, Vy, Mz], [-10 * (1 - Math.cos(left)), 10 * Math.sin(left), 10 * (1 - Math.cos(left))], 1e-6);
    }
  });

  it('strains nothing when a free curve is heated, and says the bound is 0', () => {
    const loadCases = { F: [{ type: 'temperature', select: 'all', change: 50 }] };
    const input = model({
      curves: [quarterCircle()],
      supports: [clamp([1, 0, 0])],
      loadCases,
      probes: { tip: [0, 1, 0] },
    });
    const { probes, errorBound } = staticCase(input);
    near(probes.tip.u, [-6e-4, 6e-4, 0]);
    expect([errorBound, codes(input)]).toEqual([0, []]);
  });

  it('compresses a held bar that is heated', () => {
    const loadCases = { F: [{ type: 'temperature', select: 'all', change: 50 }] };
    const input = model({
      curves: [beam],
      supports: [clamp([0, 0, 0]), clamp([4, 0, 0])],
      loadCases,
      probes: { p: [1, 0, 0] },
    });
    near(staticCase(input).probes.p.N, -EA * 6e-4);
  });

  it('meets the tolerance in a combination whose load cases nearly cancel', () => {
    const load = (force) => [{ type: 'point', at: [0, 1, 0], force }];
    const input = model({
      curves: [quarterCircle()],
      supports: [clamp([1, 0, 0])],
      loadCases: { a: load([0, -1, 0]), b: load([1e-3, -1, 0]), empty: [] },
      combinations: { difference: { a: 1, b: -1 }, none: { a: 0 } },
    });
    expect(staticCase(input, 'difference').errorBound).toBeLessThan(1e-3);
    expect([staticCase(input, 'none').errorBound, staticCase(input, 'empty').errorBound]).toEqual([0, 0]);
  });
});

describe('round-off', () => {
  it.each([1e-2, 1e-4, 3e-6])('is not felt when a load stands %d m from another', (gap) => {
    const F = [2, 2 + gap].map((x) => ({ type: 'point', at: [x, 0, 0], force: [0, 0, -50] }));
    const input = model({ curves: [beam], supports: [clamp([0, 0, 0])], loadCases: { F }, probes: { tip: [4, 0, 0] } });
    const { probes, reactions } = staticCase(input);
    near(
      probes.tip.u[2],
      [2, 2 + gap].reduce((sum, a) => sum - (50 * a * a * (12 - a)) / (6 * EI), 0),
    );
    near(reactions[0].force, [0, 0, 100]);
    expect(codes(input)).toEqual([]);
  });

  it('is not felt in a cantilever of a thousand lines', () => {
    const curves = Array.from({ length: 1000 }, (_, i) => line(`l${i}`, [i / 250, 0, 0], [(i + 1) / 250, 0, 0]));
    const { maxDisplacement, reactions } = staticCase(
      model({ curves, supports: [clamp([0, 0, 0])], loadCases: push([4, 0, 0]) }),
    );
    near(maxDisplacement.value, 6400 / (3 * EI));
    near(reactions[0].force, [0, 0, 100], 1e-7);
  });

  it('stops refinement with a warning, and still gives the result', () => {
    const input = model({
      curves: [quarterCircle()],
      supports: [clamp([1, 0, 0])],
      loadCases: push([0, 1, 0], [0, -1, 0]),
      discretization: { tolerance: 1e-15 },
    });
    expect(codes(input)).toEqual(['error-bound']);
    near(staticCase(input).reactions[0].moment, [0, 0, -1]);
  });
});

it('locates the largest displacement between joints', () => {
  const supports = [clamp([0, 0, 0]), { at: [4, 0, 0], fix: PINNED }];
  const { value, s } = staticCase(model({ curves: [beam], supports, loadCases: uniform })).maxDisplacement;
  near(value, ((39 + 55 * Math.sqrt(33)) * 100 * 4 ** 4) / (65536 * EI));
  near(s, (15 - Math.sqrt(33)) / 16, 1e-5);
});

describe('warnings', () => {
  const cantilever = (loadCases, rule = {}) => model({ curves: [beam], supports: [clamp([0, 0, 0])], loadCases }, rule);

  it('say when linear theory no longer holds', () => {
    expect(codes(cantilever(push([4, 0, 0], [0, 0, -2000])))).toEqual(['large-displacement']);
  });

  it('say when a cable is in compression', () => {
    expect(codes(cantilever(push([4, 0, 0], [-10, 0, 0]), { cable: true }))).toEqual(['cable-compression']);
    expect(codes(cantilever(push([4, 0, 0], [10, 0, 0]), { cable: true }))).toEqual([]);
  });

  it('say what a static analysis leaves out', () => {
    const moving = { F: [{ type: 'moving', along: ['beam'], force: [0, 0, -1], speed: 1 }] };
    expect(codes(cantilever(moving))).toEqual(['moving-load-ignored']);
    expect(codes(cantilever({ F: [] }, { rest: 'straight' }))).toEqual(['prestress-ignored']);
    expect(codes(cantilever({}))).toEqual(['no-loads']);
  });
});
