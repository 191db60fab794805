import { describe, expect, it } from 'vitest';
import { loadArrows } from '../../src/results/figures/arrows';
import { sampleFrame } from '../../src/results/figures/samples';
import {
  BAR,
  CLAMPED,
  line,
  model,
  quarterCircle,
  relativeError,
  resultOf,
  solve,
  staticCase,
  STEEL,
} from '../support/models';

const near = (got, expected, tolerance = 1e-9) => expect(relativeError(got, expected)).toBeLessThan(tolerance);
const [EI, OWN] = [STEEL.E * BAR.I, STEEL.density * BAR.A];
const TIP = [2, 0, 0];
const added = [
  { type: 'point', at: TIP, mass: 5 },
  { type: 'line', select: 'all', mass: 3 },
];
const cantilever = (gravity = {}, parts = {}, cases = {}) =>
  model({
    curves: [line('beam', [0, 0, 0], TIP)],
    supports: [{ at: [0, 0, 0], fix: CLAMPED }],
    loadCases: { F: [{ type: 'gravity', ...gravity }], ...cases },
    masses: added,
    probes: { tip: TIP },
    ...parts,
  });
const codes = (input) => solve(input).result.warnings.map(({ code }) => code);
// wL⁴/8EI + PL³/3EI
const SAG = (9.81 * (((OWN + 3) * 16) / 8 + (5 * 8) / 3)) / EI;
const WEIGHT = 9.81 * (2 * OWN + 6 + 5);

describe('gravity', () => {
  it('acts on point and line masses where it says so, in totals and arrows too', () => {
    const input = cantilever({ masses: true });
    const { probes, totalLoad, totalReaction } = staticCase(input);
    near(probes.tip.u, [0, 0, -SAG], 1e-6);
    near([totalLoad[2], totalReaction[2]], [-WEIGHT, WEIGHT]);
    const { frame } = solve(input);
    const arrows = loadArrows(frame, sampleFrame(frame), [1]);
    near(
      ['force', 'line'].map((kind) => arrows.find((arrow) => arrow.kind === kind)!.value),
      [5 * 9.81, 3 * 9.81],
    );
  });

  it('does so in large displacements and time histories, and adds no mass', () => {
    const under = (analysis) => cantilever({ masses: true }, { analyses: [analysis] });
    const [state] = resultOf('nonlinear', under({ type: 'nonlinear', case: 'F' })).states;
    near(state.totalReaction[2], WEIGHT, 1e-7);
    near(state.probes.tip.u[2], -SAG, 1e-4);
    const release = { type: 'transient', from: 'F', duration: 0.01, step: 0.001, times: [0] };
    near(resultOf('transient', under(release)).states[0].probes.tip.u[2], -SAG, 1e-4);
    near(resultOf('modal', under({ type: 'modal', modes: 1 })).totalMass, WEIGHT / 9.81);
  });

  it('weighs a line mass along a curve', () => {
    const arc = quarterCircle();
    const parts = { curves: [arc], supports: [{ at: arc.points[0], fix: CLAMPED }], masses: [added[1]], probes: {} };
    near(staticCase(cantilever({ masses: true }, parts)).totalReaction[2], (9.81 * (OWN + 3) * Math.PI) / 2, 1e-7);
  });

  it('leaves them out otherwise, and warns unless it is told to', () => {
    for (const gravity of [{}, { masses: false }])
      near(staticCase(cantilever(gravity)).totalReaction[2], 9.81 * 2 * OWN);
    const warns = (...given) => codes(cantilever(...given)).includes('weightless-mass');
    expect([warns(), warns({ masses: false }), warns({ masses: true }), warns({}, { masses: [] })]).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });

  describe('on masses that are taken from loads', () => {
    // 10 kg at the tip, and 20 kg along the beam.
    const live = [
      { type: 'point', at: TIP, force: [0, 0, -98.1] },
      { type: 'line', select: 'all', force: [0, 0, 0], forceEnd: [0, 0, -196.2] },
    ];
    const masses = [{ type: 'case', case: 'live' }];

    it.each([
      [
        [0, 0, -9.81],
        [0, 0, 0],
      ],
      [
        [0, 0, -10],
        [0, 0, 0],
      ],
      [
        [0, 2, 0],
        [0, 2, 0],
      ],
      [
        [0, 2, -9.81],
        [0, 2, 0],
      ],
      [
        [0, 0, -3],
        [0, 0, -3],
      ],
      [
        [0, 0, -12.81],
        [0, 0, -3],
      ],
    ])('gives %j as %j, since their weight is a load already', (acceleration, taken) => {
      const { totalLoad } = staticCase(cantilever({ masses: true, acceleration }, { masses }, { live }));
      near(
        totalLoad,
        acceleration.map((a, c) => 2 * OWN * a + 30 * taken[c]),
      );
    });

    it('gives no warning, and turns no weight back into mass', () => {
      expect(codes(cantilever({}, { masses }, { live }))).not.toContain('weightless-mass');
      const parts = { masses: [...added, { type: 'case', case: 'F' }], analyses: [{ type: 'modal', modes: 1 }] };
      near(resultOf('modal', cantilever({ masses: true }, parts)).totalMass, WEIGHT / 9.81);
    });
  });
});
