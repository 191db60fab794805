import { describe, expect, it } from 'vitest';
import { seeded } from '../../support/finite';
import { byForceMethod } from '../../support/force-method';
import {
  BAR,
  CLAMPED,
  failureOf,
  findings,
  line,
  model,
  PINNED,
  relativeError,
  solve,
  staticCase,
  STEEL,
} from '../../support/models';

const near = (got, expected, tolerance = 1e-9) => expect(relativeError(got, expected)).toBeLessThan(tolerance);
const codes = (input) => findings(solve(input).result).map(({ code }) => code);
const push = (at, force = [0, 0, -100]) => ({ F: [{ type: 'point', at, force }] });

describe('a deep member with very short pieces', () => {
  const section = { shape: 'general', A: 0.2, Iy: 6e-3, Iz: 2e-3, J: 4e-3 };
  const stiffness = [STEEL.E * 0.2, Infinity, Infinity, (STEEL.E / 2.6) * 4e-3, STEEL.E * 6e-3, STEEL.E * 2e-3];
  const points = [0, 1, 2, 3, 4, 5].map((i) => [0.3 * i, 0.1 * Math.sin(i * i), 0.02 * i * i]);
  const stacked = { degree: 3, points: [points[0], ...points.slice(0, 3), points[5], points[5]] };
  const twinKnots = (gap) => ({ degree: 3, points, knots: [0, 0, 0, 0, 0.5, 0.5 + gap, 1, 1, 1, 1] });

  it.each([
    ['stacked control points', stacked],
    ['knots 1e-10 apart', twinKnots(1e-10)],
    ['knots 1e-7 apart', twinKnots(1e-7)],
    ['knots 1e-5 apart', twinKnots(1e-5)],
  ])('keeps its reactions exact with %s', (_, curve) => {
    const load = [1e3, -2e3, 3e3, 100, 200, -300];
    const input = model(
      {
        curves: [{ name: 'a', ...curve }],
        sections: { s: section },
        supports: [{ at: points[0], fix: CLAMPED }],
        loadCases: { F: [{ type: 'point', at: points[5], force: load.slice(0, 3), moment: load.slice(3) }] },
        probes: { tip: points[5] },
      },
      { orient: { z: [0, 0, 1] } },
    );
    const { reactions, probes } = staticCase(input);
    near(reactions[0].force, [-1e3, 2e3, -3e3], 1e-7);
    near(probes.tip.u, byForceMethod({ curve, stiffness, load }).u, 1e-5);
    expect(codes(input)).toEqual([]);
  });

  it('has its section square to the true tangent at a stacked end', () => {
    const force = points[1].map((value) => 1e3 * value);
    const { N, Vy, Vz } = staticCase(
      model({
        curves: [{ name: 'a', ...stacked }],
        supports: [{ at: points[0], fix: CLAMPED }],
        loadCases: push(points[5], force),
        probes: { root: points[0] },
      }),
    ).probes.root;
    near([N, Vy, Vz], [Math.hypot(...force), 0, 0], 1e-6);
  });
});

describe('a truss of released bars whose ends miss each other within the tolerance', () => {
  const nodes = Array.from({ length: 24 }, (_, i) => {
    const [level, turn] = [Math.floor(i / 3), (2 * Math.PI * i) / 3];
    return [(2 - level / 10) * Math.cos(turn), (2 - level / 10) * Math.sin(turn), 2 * level];
  });
  const tower = nodes.flatMap((_, i) => {
    const next = i - (i % 3) + ((i + 1) % 3);
    return i < 3 ? [] : [next, i - 3, next - 3].map((other) => [nodes[i], nodes[other]]);
  });
  const chord = Array.from({ length: 7 }, (_, i) => [1.5 * i, 0, 2 * (i % 2)]);
  const warren = chord.flatMap((node, i) => chord.slice(i + 1, i + 3).map((other) => [node, other]));
  const pin = { ry: 0, rz: 0 };

  it.each([
    ['a tower', tower, nodes.slice(0, 3).map((at) => ({ at, fix: PINNED }))],
    ['a flat girder', warren, chord.map((at, i) => ({ at, fix: i % 6 ? ['uy'] : PINNED }))],
  ])('answers as the exact drawing with ball joints does, for %s', (_, bars, supports) => {
    const random = seeded(2026);
    const sag = (miss, parts, rule = {}) => {
      const curves = bars.map((ends, i) => line(`bar ${i}`, ...ends.map((end) => end.map((x) => x + miss * random()))));
      const input = model(
        { curves, supports, tolerance: 1e-3, loadCases: { F: [{ type: 'gravity' }] }, ...parts },
        rule,
      );
      return staticCase(input).maxDisplacement.value;
    };
    const exact = sag(0, {
      joints: [
        {
          at: {
            box: [
              [-99, -99, -99],
              [99, 99, 99],
            ],
          },
          type: 'ball',
        },
      ],
    });
    for (const miss of [1e-5, 2.5e-4]) near(sag(miss, {}, { release: { start: pin, end: pin } }), exact, 2e-3);
  });
});

describe('two members at one place', () => {
  const curves = [line('a', [0, 0, 0], [0, 2, 0]), line('b', [0, 0, 0], [2, 0, 0])];
  const sag = (100 * 2 ** 3) / (3 * STEEL.E * BAR.I);

  it.each([
    [{ method: 'lagrange' }, sag],
    // b has a penalty of its own to the ground, beside those of the joint and of a in series.
    [{}, sag + (100 + 100 * 2 ** 2) / 1.5e6],
  ])('are both held by a fix with %o under a soft joint', (own, expected) => {
    const supports = [{ at: [0, 0, 0], fix: CLAMPED, ...own }];
    const input = model({ curves, supports, coupling: { penalty: 1e6 }, loadCases: push([2, 0, 0]) });
    near(staticCase(input).maxDisplacement.value, expected);
  });

  it('settle together under a stiff penalty', () => {
    const supports = [
      { name: 'foot', at: [0, 0, 0], fix: CLAMPED, axes: { x: [3, 4, 0], y: [0, 1, 0] } },
      { at: [2, 0, 0], fix: PINNED },
    ];
    const loadCases = { F: [{ type: 'settlement', support: 'foot', move: { uz: 0.01 } }] };
    const input = model({ curves, supports, coupling: { penalty: 1e18 }, loadCases });
    near(staticCase(input).reactions[0].force, [0, 0, (0.01 * 100) / sag]);
    expect(codes(input)).toEqual([]);
  });

  it('are coupled as a group where a third passes', () => {
    const input = model({
      curves: [line('passing', [0, 0, -1], [0, 0, 1]), ...curves],
      joints: [{ at: [0, 0, 0], type: 'none', groups: [['a', 'b']] }],
      supports: [
        [0, 0, -1],
        [0, 2, 0],
      ].map((at) => ({ at, fix: CLAMPED })),
      loadCases: push([2, 0, 0]),
    });
    const { couplings } = staticCase(input);
    expect(couplings.map(({ member }) => member)).toEqual(['a', 'b']);
    near([...couplings[1].force, ...couplings[1].moment], [0, 0, 100, 0, -200, 0]);
  });
});

describe('a plane frame', () => {
  const beam = (parts, rule = {}) =>
    model(
      {
        curves: [line('beam', [0, 0, 0], [4, 0, 0])],
        sections: { s: { shape: 'rectangle', width: 0.1, depth: 0.3 } },
        supports: [0, 4].map((x) => ({ at: [x, 0, 0], fix: CLAMPED })),
        loadCases: push([2, 0, 0], [100, 0, 0]),
        ...parts,
      },
      rule,
    );

  it('is not suggested for a motion that it would not stop', () => {
    const { message } = failureOf(() => solve(beam({ supports: [{ at: [0, 0, 0], fix: CLAMPED.slice(1) }] })));
    expect(message).toMatch(/slide along X/);
    expect(message).not.toMatch(/plane/);
  });

  it('warns of a release that frees nothing in its plane', () => {
    expect(codes(beam({ plane: 'xy' }, { release: { end: { ry: 0 } } }))).toEqual(['idle-release']);
    expect(codes(beam({ plane: 'xy' }, { release: { end: { ry: 0, rz: 0 } } }))).toEqual([]);
    expect(codes(beam({ plane: 'xz' }, { release: { end: { ry: 0 } } }))).toEqual([]);
  });

  it('warns of a section that would bend out of its plane', () => {
    expect(codes(beam({ plane: 'xz' }, { twist: [30, 30] }))).toEqual(['skew-section']);
    expect(codes(beam({ plane: 'xz' }, { twist: [90, 90] }))).toEqual([]);
    const angle = { shape: 'angle', width: 0.1, depth: 0.1, thickness: 0.01 };
    expect(codes(beam({ plane: 'xz', sections: { s: angle } }))).toEqual(['skew-section']);
  });
});

it.each([
  [{ loadCases: push([2, 0, 0], [0, 0, 1e300]) }, 'loadCases.F'],
  [{ loadCases: push([2, 0, 0]), combinations: { C: { F: 1e300 } } }, 'combinations.C'],
])('refuses loads whose answer overflows', (parts, key) => {
  const input = model({
    curves: [line('a', [0, 0, 0], [2, 0, 0])],
    supports: [{ at: [0, 0, 0], fix: CLAMPED }],
    ...parts,
  });
  expect(failureOf(() => solve(input))).toMatchObject({ code: 'invalid-model', details: { key } });
});
