import { describe, expect, test } from 'vitest';
import { curvePoint } from '../../../src/nurbs/evaluate';
import { add, cross, dot, GLOBAL_AXES, norm, type Vec3 } from '../../../src/nurbs/vector';
import { fromRotationVector, rotate } from '../../../src/fem/pose';
import { cantilever, EA, EI, nonlinear, tipLoad } from '../../support/finite';
import {
  CLAMPED,
  line,
  model,
  PINNED,
  quarterCircle,
  relativeError,
  resultOf,
  solve,
  staticCase,
} from '../../support/models';
import { shoot } from '../../support/shooting';

const statesOf = (input: unknown) => resultOf('nonlinear', input).states;
const FLAT = { s: { shape: 'general', A: 0.01, Ay: 0.004, Az: 0.006, Iy: 4e-4, Iz: 1e-4, J: 2e-4 } };
const SOFT = { m: { E: 2e8, G: 5e7 } };

describe('against the rod equations by shooting', () => {
  const stiffnessOf = (theory: string) => [
    2e6,
    ...(theory === 'bernoulli' ? [Infinity, Infinity] : [2e5, 3e5]),
    1e4,
    8e4,
    2e4,
  ];
  const [force, moment, lineLoad]: Vec3[] = [
    [-300, 400, 900],
    [800, -500, 1500],
    [20, -40, 100],
  ];
  const loadsAt = (at: number[]) => [
    { type: 'point', at, force, moment },
    { type: 'line', select: 'all', force: lineLoad },
  ];

  test.each(['bernoulli', 'timoshenko'])('a twisted %s cantilever', (theory) => {
    const axes = [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ] as [Vec3, Vec3, Vec3];
    const exact = shoot({
      length: 10,
      axes,
      curvature: [Math.PI / 20, 0, 0],
      stiffness: stiffnessOf(theory),
      force,
      moment,
      lineLoad,
    });
    const parts = { sections: FLAT, materials: SOFT };
    const [state] = statesOf(cantilever(loadsAt([10, 0, 0]), nonlinear(), parts, { theory, twist: [0, 90] }));
    expect(norm(state.probes.p.u)).toBeGreaterThan(5);
    expect(relativeError(add(state.probes.p.u, [10, 0, 0]), exact.tip)).toBeLessThan(2e-5);
    expect(
      relativeError(
        state.reactions[0].moment,
        exact.rootMoment.map((value) => -value),
      ),
    ).toBeLessThan(2e-5);
  });

  test('a rational arc, with its section forces in the turned axes', () => {
    const axes = [
      [0, 1, 0],
      [-1, 0, 0],
      [0, 0, 1],
    ] as [Vec3, Vec3, Vec3];
    const exact = shoot({
      length: 3 * Math.PI,
      axes,
      curvature: [0, 0, 1 / 6],
      stiffness: stiffnessOf('timoshenko'),
      force,
      moment,
      lineLoad,
    });
    const parts = {
      curves: [quarterCircle('b', 6)],
      supports: [{ at: [6, 0, 0], fix: CLAMPED }],
      sections: FLAT,
      materials: SOFT,
    };
    const { p } = statesOf(cantilever(loadsAt([0, 6, 0]), nonlinear(), parts, { theory: 'timoshenko' }))[0].probes;
    expect(relativeError(add(p.u, [-6, 6, 0]), exact.tip)).toBeLessThan(2e-5);
    const turned = (
      [
        [-1, 0, 0],
        [0, -1, 0],
        [0, 0, 1],
      ] as Vec3[]
    ).map((axis) => rotate(fromRotationVector(p.r), axis));
    expect(
      relativeError(
        [p.N, p.Vy, p.Vz],
        turned.map((axis) => dot(axis, force)),
      ),
    ).toBeLessThan(1e-9);
    expect(
      relativeError(
        [p.T, p.My, p.Mz],
        turned.map((axis) => dot(axis, moment)),
      ),
    ).toBeLessThan(1e-9);
  });
});

/** A side force of 10 EI/L², and how far it moves the tip of an inextensible cantilever. */
const SIDE_FORCE: Vec3 = [0, EI / 10, 0];
const NONE: Vec3 = [0, 0, 0];
const SIDE_TIP = add(
  shoot({
    length: 10,
    axes: GLOBAL_AXES,
    curvature: NONE,
    stiffness: [Infinity, Infinity, Infinity, EI, EI, EI],
    force: SIDE_FORCE,
    moment: NONE,
    lineLoad: NONE,
  }).tip,
  [-10, 0, 0],
);

test.each([0.05, 0.001])('a rod %f m thick does not lock', (diameter) => {
  const force = SIDE_FORCE.map((value) => value * (diameter / 0.05) ** 4);
  const [state] = statesOf(cantilever(tipLoad(force), nonlinear(), { sections: { s: { shape: 'circle', diameter } } }));
  expect(relativeError(state.probes.p.u, SIDE_TIP)).toBeLessThan(3e-5);
  expect(state.stable).toBe(true);
});

test('an end moment rolls a rod into two circles, and the exported curve is that circle', () => {
  const { result, shapes } = solve(cantilever(tipLoad(undefined, [0, 0, 0.4 * Math.PI * EI]), nonlinear([0.25, 1])));
  const [half, twice] = (result.analyses[0] as ReturnType<typeof resultOf<'nonlinear'>>).states;
  expect(relativeError(half.probes.p.u, [-10, 20 / Math.PI, 0])).toBeLessThan(1e-5);
  expect(relativeError(twice.probes.p.u, [-10, 0, 0])).toBeLessThan(1e-5);
  const curve = shapes.at(-1)!.field.deformed(0, 1);
  const radius = 2.5 / Math.PI;
  for (let t = 0; t <= 1; t += 0.013) {
    const [x, y] = curvePoint(curve, t);
    expect(relativeError(Math.hypot(x, y - radius), radius)).toBeLessThan(1e-4);
  }
});

/** A kinked, curved frame with a hinge, a release and a spring, placed by a rigid motion. */
function frame(
  place: (point: number[]) => number[],
  direct: (vector: number[]) => number[],
  analyses: unknown,
  size = 1,
) {
  const arc = quarterCircle('arc', 4);
  const scaled = (vector: number[]) => direct(vector.map((value) => size * value));
  return model(
    {
      curves: [
        { ...arc, points: arc.points.map(place) },
        line(
          'beam',
          ...[
            [0, 4, 0],
            [-2, 4, 1],
            [-3, 6, 1],
          ].map(place),
        ),
      ],
      sections: { s: { shape: 'rectangle', width: 0.03, depth: 0.05 } },
      members: [{ select: { name: 'beam' }, theory: 'timoshenko', release: { end: { ry: 5e3, rz: 0 } } }],
      joints: [{ at: place([0, 4, 0]), type: 'hinge', axis: direct([1, 1, 1]) }],
      supports: [
        { at: place([4, 0, 0]), fix: CLAMPED },
        {
          at: place([-3, 6, 1]),
          fix: ['uz', 'rx', 'ry', 'rz'],
          springs: { ux: 500, uy: 800 },
          axes: { x: direct([1, 0, 0]), y: direct([0, 1, 0]) },
        },
      ],
      loadCases: {
        F: [
          { type: 'point', at: place([0, 4, 0]), force: scaled([300, 500, -3000]), moment: scaled([400, 0, 300]) },
          { type: 'line', select: 'all', force: scaled([0, 30, -100]) },
        ],
      },
      probes: { p: { member: 'beam', s: 0.3 }, before: { member: 'arc', s: 1 }, after: { member: 'beam', s: 0 } },
      analyses,
    },
    { orient: { z: direct([0, 0, 1]) } },
  );
}
const same = (vector: number[]) => vector;
const forcesOf = ({ N, Vy, Vz, T, My, Mz }: Record<string, unknown>) => [N, Vy, Vz, T, My, Mz] as number[];

describe('a frame with a hinge, a release and springs', () => {
  const [state] = statesOf(frame(same, same, nonlinear()));

  test('gives the linear answer under a small load', () => {
    const [small] = statesOf(frame(same, same, nonlinear(), 1e-8));
    const linear = staticCase({ ...frame(same, same, undefined, 1e-8), discretization: { tolerance: 1e-6 } });
    expect(relativeError(small.probes.p.u, linear.probes.p.u)).toBeLessThan(1e-5);
    expect(relativeError(forcesOf(small.probes.p), forcesOf(linear.probes.p))).toBeLessThan(1e-5);
    expect(relativeError(small.reactions[0].moment, linear.reactions[0].moment)).toBeLessThan(1e-5);
  });

  test('gives the same answer turned and far away', () => {
    const direct = (vector: number[]) => rotate(fromRotationVector([1, -2, 0.7]), vector as Vec3);
    const [moved] = statesOf(frame((point) => add(direct(point), [4e5, -5e6, 300]), direct, nonlinear()));
    expect(norm(state.probes.p.u)).toBeGreaterThan(1);
    expect(relativeError(moved.probes.p.u, direct(state.probes.p.u))).toBeLessThan(1e-7);
    expect(relativeError(forcesOf(moved.probes.p), forcesOf(state.probes.p))).toBeLessThan(1e-7);
  });

  test('does not remember its path', () => {
    const input = { ...frame(same, same, nonlinear([1, 1.7, -0.4, 1, 0])), discretization: { degree: 4, spans: 3 } };
    const [first, , , again, unloaded] = statesOf(input);
    expect(relativeError(again.probes.p.u, first.probes.p.u)).toBeLessThan(1e-9);
    expect(norm(unloaded.probes.p.u)).toBeLessThan(1e-10);
  });

  test("turns the hinge's axis with its members", () => {
    const [before, after] = [state.probes.before, state.probes.after].map(({ r }) =>
      rotate(fromRotationVector(r), [1, 1, 1]),
    );
    expect(norm(cross(before, [1, 1, 1])) / 3).toBeGreaterThan(0.1);
    expect(relativeError(after, before)).toBeLessThan(1e-9);
    const { moment } = state.couplings.find(({ member }) => member === 'beam')!;
    expect(Math.abs(dot(moment, before)) / norm(moment)).toBeLessThan(1e-8);
  });
});

test.each([1e7, 1e18])('a penalty of %d opens a joint by its force over β', (penalty) => {
  const curves = [line('a', [0, 0, 0], [5, 0, 0]), line('b', [5, 0, 0], [10, 0, 0])];
  const [state] = statesOf(
    cantilever(tipLoad(SIDE_FORCE), nonlinear(), { curves, coupling: { method: 'penalty', penalty } }),
  );
  const { force, moment, gap, angle } = state.couplings[1];
  expect(relativeError(force, [0, -EI / 10, 0])).toBeLessThan(1e-9);
  expect(gap).toBeCloseTo(norm(force) / penalty, 12);
  expect(angle).toBeCloseTo(norm(moment) / penalty, 10);
  expect(relativeError(state.probes.p.u, SIDE_TIP)).toBeLessThan(penalty > 1e12 ? 3e-5 : 3e-3);
});

test('displacements are right between the ends of a span whose forces are exact', () => {
  const [q, x] = [1e-3, 3.7];
  const loads = [{ type: 'line', select: 'all', force: [0, 0, q], forceEnd: [0, 0, 0] }];
  const [{ probes }] = statesOf(cantilever(loads, nonlinear(), { probes: { p: [x, 0, 0] } }));
  expect(
    relativeError(probes.p.u[2], (q * x ** 2 * (1e4 - 1e3 * x + 50 * x ** 2 - x ** 3)) / (1200 * EI)),
  ).toBeLessThan(2e-4);
});

test('a skew bar cooled between clamps stays still, and pulls EAαΔT', () => {
  const ends = [
    [0, 0, 0],
    [1, 0.2, 0.2],
  ];
  const parts = {
    curves: [line('b', ...ends)],
    supports: ends.map((at) => ({ at, fix: CLAMPED })),
    discretization: { degree: 5, spans: 30 },
  };
  const [{ probes }] = statesOf(cantilever([{ type: 'temperature', select: 'all', change: -300 }], nonlinear(), parts));
  expect(relativeError(probes.p.N, EA * 12e-6 * 300)).toBeLessThan(1e-9);
});

test('a rotational spring stays linear past half a turn', () => {
  const supports = [{ at: [0, 0, 0], fix: [...PINNED, 'rx', 'ry'], springs: { rz: 1 } }];
  const states = statesOf(
    cantilever(tipLoad(undefined, [0, 0, 1]), nonlinear([Math.PI, 5]), { supports, probes: { p: [0, 0, 0] } }),
  );
  expect(Math.abs(states[0].probes.p.r[2])).toBeCloseTo(Math.PI, 8);
  expect(states[1].probes.p.r[2]).toBeCloseTo(5 - 2 * Math.PI, 8);
});

test.each([
  [
    'an angle, whose principal axes are skew',
    { sections: { s: { shape: 'angle', width: 0.05, depth: 0.08, thickness: 0.006 } } },
    {},
  ],
  ['a twisted section in a plane frame', { plane: 'xy' }, { twist: [20, 70], theory: 'timoshenko' }],
])('under a small load, %s gives the linear answer', (_, parts, rule) => {
  const loads = [...tipLoad([1e-4, 2e-5, 0]), { type: 'line', select: 'all', force: [0, 1e-5, 2e-5], axes: 'local' }];
  const common = {
    sections: { s: { shape: 'rectangle', width: 0.03, depth: 0.06 } },
    probes: { p: [4, 0, 0] },
    discretization: { tolerance: 1e-5 },
    ...parts,
  };
  const [small] = statesOf(cantilever(loads, nonlinear(), common, rule));
  const linear = staticCase(cantilever(loads, undefined, common, rule));
  expect(relativeError(small.probes.p.u, linear.probes.p.u)).toBeLessThan(1e-5);
  expect(relativeError(forcesOf(small.probes.p), forcesOf(linear.probes.p))).toBeLessThan(1e-5);
  expect(relativeError(small.totalReaction, linear.totalReaction)).toBeLessThan(1e-5);
});

test('a patch a millionth of the length changes nothing', () => {
  const curves = [
    line('a', [0, 0, 0], [5, 0, 0]),
    line('c', [5, 0, 0], [5.00001, 0, 0]),
    line('b', [5.00001, 0, 0], [10, 0, 0]),
  ];
  expect(
    relativeError(statesOf(cantilever(tipLoad(SIDE_FORCE), nonlinear(), { curves }))[0].probes.p.u, SIDE_TIP),
  ).toBeLessThan(3e-5);
});

test('a taut wire is stable, and its clamps carry the moment of the boundary layer', () => {
  const parts = {
    sections: { s: { shape: 'circle', diameter: 0.002 } },
    supports: [0, 10].map((x) => ({ at: [x, 0, 0], fix: CLAMPED })),
  };
  const [state] = statesOf(cantilever([{ type: 'line', select: 'all', force: [0, 0, -10] }], nonlinear(), parts));
  expect(state.stable).toBe(true);
  // M = V·√(EI/N), for a layer that is thin and turns little.
  const { N, My } = state.probes.p;
  expect(relativeError(Math.abs(My), 50 * Math.sqrt((EI * (0.002 / 0.05) ** 4) / N))).toBeLessThan(0.01);
});

test('a support turned once round folds a ring to a third of its size', () => {
  const quarters = [
    [1, 0],
    [1, 1],
    [0, 1],
    [-1, 1],
    [-1, 0],
    [-1, -1],
    [0, -1],
    [1, -1],
    [1, 0],
  ];
  const ring = {
    name: 'b',
    degree: 2,
    points: quarters.map(([x, y]) => [20 * x, 20 * y, 0]),
    weights: quarters.map((_, i) => (i % 2 ? Math.SQRT1_2 : 1)),
    knots: [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4],
  };
  const parts = {
    curves: [ring],
    sections: { s: { shape: 'rectangle', width: 1 / 3, depth: 1 } },
    supports: [
      { at: [20, 0, 0], fix: CLAMPED },
      { name: 'turned', at: [-20, 0, 0], fix: CLAMPED.slice(1) },
    ],
    probes: { p: [-20, 0, 0] },
  };
  const [state] = statesOf(
    cantilever([{ type: 'settlement', support: 'turned', move: { rx: 360 } }], nonlinear(), parts),
  );
  expect(relativeError(state.probes.p.u, [80 / 3, 0, 0])).toBeLessThan(1e-5);
});
