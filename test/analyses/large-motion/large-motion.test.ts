import { describe, expect, test } from 'vitest';
import { Equations } from '../../../src/analyses/shared/nonlinear/equations';
import { drawnPosition, firstMesh, restState } from '../../../src/elements/exact-rod/mesh';
import { NODE } from '../../../src/elements/exact-rod/span';
import { displacementOf, rotate, turnOf } from '../../../src/fem/pose';
import { add, addScaled, cross, dot, norm, scale, vectorAt, type Vec3 } from '../../../src/nurbs/vector';
import { takeStep, type Instant, type TakenStep } from '../../../src/solvers/energy-momentum';
import { cantilever, EI, elliptic, pins, problemFor, tipLoad } from '../../support/finite';
import {
  CLAMPED,
  failureOf,
  findings,
  line,
  model,
  quarterCircle,
  relativeError,
  resultOf,
  solve,
} from '../../support/models';

const transient = (settings: object) => [{ type: 'transient', nonlinear: true, case: 'F', ...settings }];
const GRAVITY = { F: [{ type: 'gravity' }] };

/** Three flexible members that fly free, joined by a hinge, a ball joint and a sliding spring. */
const linkage = (theory: string, method: string, parts = {}) =>
  model(
    {
      curves: [quarterCircle('a'), line('b', [0, 1, 0], [-1, 1.3, 0.2]), line('c', [-1, 1.3, 0.2], [-1, 2, 1])],
      materials: { m: { E: 2e8, G: 8e7, density: 1000 } },
      sections: { s: { shape: 'rectangle', width: 0.02, depth: 0.03 } },
      members: [{ select: { name: 'a' }, release: { end: { uy: 500, rx: 2 } } }],
      coupling: { method, penalty: 1e5 },
      joints: [
        { at: [0, 1, 0], type: 'hinge', axis: [0, 1, 1] },
        { at: [-1, 1.3, 0.2], type: 'ball' },
      ],
      loadCases: {
        F: [
          { type: 'point', at: [1, 0, 0], force: [10, 5, 20], moment: [0.3, 0, 0.5] },
          { type: 'point', at: [-1, 2, 1], force: [-20, 10, 0] },
        ],
      },
      probes: { p: { member: 'c', s: 1 } },
      discretization: { degree: 4, spans: 1 },
      ...parts,
    },
    { theory },
  );

function momentaOf({ mesh, elements }: Equations, { state, velocity }: Instant) {
  let linear: Vec3 = [0, 0, 0];
  let angular: Vec3 = [0, 0, 0];
  mesh.spans.forEach((span, s) =>
    mesh.nodesOf[s].forEach((node, i) => {
      const momentum = scale(vectorAt(velocity, 6 * node), elements[s].actions.masses[i]);
      linear = add(linear, momentum);
      angular = add(angular, cross(add(drawnPosition(span, i), displacementOf(state.pose, node)), momentum));
      for (let k = 0; k < 3; k++) {
        const axis = vectorAt(span.nodes, NODE.size * i + NODE.directors + 3 * k);
        const spin = span.shares[i] * span.rotaryInertia[3 * i + k] * dot(axis, vectorAt(velocity, 6 * node + 3));
        angular = addScaled(angular, rotate(turnOf(state.pose, node), axis), spin);
      }
    }),
  );
  return { linear, angular };
}

test.each([
  ['bernoulli', 'lagrange'],
  ['timoshenko', 'penalty'],
])('in free flight, %s rods with %s joints keep their energy and both momenta', (theory, method) => {
  const problem = problemFor(linkage(theory, method));
  const equations = new Equations(firstMesh({ ...problem, loadings: [problem.loadings[0], problem.loadings[0]] }));
  const history: [number, number][] = [
    [0, 0],
    [0.1, 1],
    [0.2, 0],
  ];
  const drive = { history, movingAt: () => [], mayJump: false, damping: { mass: 0, stiffness: 0 }, tolerance: 1e-12 };
  const velocity = new Float64Array(6 * equations.mesh.nodeCount);
  const instants: Instant[] = [{ time: 0, state: restState(equations.mesh), velocity, kinetic: 0, strain: 0, work: 0 }];
  for (let n = 1, last: TakenStep | undefined; n <= 200; n++) {
    last = takeStep(equations, drive, instants[n - 1], n * 0.004, last);
    instants.push(last!.to);
  }
  const [released, later] = [instants[50], instants[200]];
  const [before, after] = [released, later].map((instant) => momentaOf(equations, instant));
  expect(norm(displacementOf(later.state.pose, 0))).toBeGreaterThan(1);
  expect(relativeError(before.linear, [-1, 1.5, 2])).toBeLessThan(1e-10);
  expect(relativeError(after.linear, before.linear)).toBeLessThan(1e-10);
  expect(relativeError(after.angular, before.angular)).toBeLessThan(1e-10);
  expect(relativeError(later.kinetic + later.strain, released.kinetic + released.strain)).toBeLessThan(1e-9);
});

test('damping only ever takes energy out, and what it takes is accounted for', () => {
  const analyses = transient({
    duration: 0.6,
    step: 0.004,
    history: [
      [0, 0],
      [0.1, 1],
      [0.2, 0],
    ],
    damping: { mass: 0.3, stiffness: 2e-3 },
  });
  const { history, energyDrift } = resultOf('transient', linkage('timoshenko', 'penalty', { analyses }));
  const energies = history.kinetic.map((kinetic, i) => kinetic + history.strain[i]).slice(50);
  energies.slice(1).forEach((energy, i) => expect(energy).toBeLessThan(energies[i]));
  expect(energies.at(-1)).toBeLessThan(0.8 * energies[0]);
  expect(energyDrift).toBeLessThan(1e-7);
});

describe('a pendulum let go from level', () => {
  const quarterPeriod = (length: number) => elliptic(Math.SQRT1_2).K * Math.sqrt(length / 9.81);
  const swing = (time: number, parts: object, rule = {}) =>
    resultOf(
      'transient',
      model(
        {
          curves: [line('b', [0, 0, 0], [1, 0, 0])],
          supports: pins([0, 0, 0]),
          probes: { p: [1, 0, 0] },
          analyses: transient({ duration: 2 * time, step: 0.004, times: [time, 2 * time] }),
          ...parts,
        },
        rule,
      ),
    );

  test('as a stiff bar, it keeps the time of the elliptic integral and pulls 2.5 times its weight', () => {
    const sections = { s: { shape: 'circle', diameter: 0.2 } };
    const damped = transient({
      duration: 1,
      step: 0.004,
      times: [1, 2].map((n) => n * quarterPeriod(2 / 3)),
      damping: { stiffness: 0.004 },
    });
    const { states, energyDrift } = swing(0, { sections, loadCases: GRAVITY, analyses: damped });
    const weight = Math.PI * 0.01 * 7850 * 9.81;
    expect(relativeError(states[0].probes.p.u, [-1, 0, -1])).toBeLessThan(2e-4);
    expect(relativeError(states[1].probes.p.u, [-2, 0, 0])).toBeLessThan(2e-4);
    expect(relativeError(states[0].energy.kinetic, weight / 2)).toBeLessThan(2e-4);
    expect(relativeError(states[0].totalReaction, [0, 0, 2.5 * weight])).toBeLessThan(2e-3);
    expect(energyDrift).toBeLessThan(1e-6);
  });

  test('as a mass on a light cable, it keeps that time too', () => {
    const parts = {
      materials: { m: { E: 210e9, nu: 0.3, density: 1 } },
      sections: { s: { shape: 'circle', diameter: 0.002 } },
      masses: [{ type: 'point', at: [1, 0, 0], mass: 1 }],
      loadCases: { F: [{ type: 'point', at: [1, 0, 0], force: [0, 0, -9.81] }] },
    };
    const { states, energyDrift } = swing(quarterPeriod(1), parts, { cable: true });
    expect(relativeError(states[0].probes.p.u, [-1, 0, -1])).toBeLessThan(5e-4);
    expect(energyDrift).toBeLessThan(1e-6);
  });
});

test('a rubber rod swings as in the refined solution of the published example', () => {
  // Gebhardt's (2020) rod. The values are a separate program's, with 160 two-node elements and a step of 0.00125 s.
  const { states, energyDrift } = resultOf(
    'transient',
    model({
      curves: [line('b', [0, 0, 0], [1, 0, 0])],
      materials: { m: { E: 5e6, G: 5e6 / 3, density: 1100 } },
      sections: { s: { shape: 'circle', diameter: 0.01 } },
      supports: pins([0, 0, 0]),
      plane: 'xz',
      loadCases: GRAVITY,
      probes: { p: [1, 0, 0] },
      analyses: transient({ duration: 1, step: 0.005, times: [0.5, 1] }),
    }),
  );
  expect(relativeError(states[0].probes.p.u, [-1.2331, 0, -0.9194])).toBeLessThan(2e-3);
  expect(relativeError(states[1].probes.p.u, [-1.94, 0, -0.0994])).toBeLessThan(2e-3);
  expect(energyDrift).toBeLessThan(1e-6);
});

test('a rod curled into a semicircle and released starts there, with the energy M²L/2EI', () => {
  const moment = (Math.PI * EI) / 10;
  const analyses = transient({ case: undefined, from: 'F', duration: 0.2, step: 0.005, times: [0, 0.2] });
  const { states } = resultOf('transient', cantilever(tipLoad(undefined, [0, 0, moment]), analyses, { plane: 'xy' }));
  expect(relativeError(states[0].probes.p.u, [-10, 20 / Math.PI, 0])).toBeLessThan(1e-5);
  for (const { energy } of states)
    expect(relativeError(energy.kinetic + energy.strain, (5 * moment ** 2) / EI)).toBeLessThan(1e-5);
  expect(states[1].energy.kinetic).toBeGreaterThan(0.1 * states[0].energy.strain);
});

test.each([
  ['a moving force', [{ type: 'moving', along: ['b'], force: [0, 0, -1], speed: 20 }], {}],
  [
    'a settlement',
    [{ type: 'settlement', support: 'root', move: { uz: 1e-4, ry: 1e-3 } }],
    {
      history: [
        [0, 0],
        [0.1, 1],
      ],
      damping: 0.02,
    },
  ],
  [
    'heat',
    [{ type: 'temperature', select: 'all', change: 0.1 }],
    {
      history: [
        [0, 0],
        [0.1, 1],
      ],
    },
  ],
])('a small motion under %s is that of the linear analysis', (_, loads, settings) => {
  const supports = [
    { name: 'root', at: [0, 0, 0], fix: CLAMPED },
    { at: [10, 0, 0], fix: ['uy', 'uz'] },
  ];
  const [linear, large] = [false, true].map((nonlinear) => {
    const analyses = transient({ nonlinear, duration: 0.3, step: 0.002, times: [0.2345], ...settings });
    return resultOf('transient', cantilever(loads, analyses, { supports, plane: 'xz', probes: { p: [4, 0, 0] } }));
  });
  expect(relativeError(large.states[0].probes.p.u, linear.states[0].probes.p.u)).toBeLessThan(3e-3);
  expect(relativeError(large.peaks.p.u, linear.peaks.p.u)).toBeLessThan(3e-3);
  expect(large.energyDrift).toBeLessThan(1e-6);
});

test.each(['bernoulli', 'timoshenko'])(
  'a stocky %s bend vibrates as in the linear analysis, rotary inertia included',
  (theory) => {
    const [linear, large] = [false, true].map((nonlinear) => {
      const parts = {
        curves: [quarterCircle('b')],
        sections: { s: { shape: 'rectangle', width: 0.5, depth: 0.3 } },
        supports: [{ at: [1, 0, 0], fix: CLAMPED }],
        discretization: { degree: 8, spans: 1 },
      };
      const analyses = transient({ nonlinear, case: undefined, from: 'F', duration: 0.02, step: 2e-4, times: [0.02] });
      const loads = [{ type: 'line', select: 'all', force: [100, 0, 100] }];
      return resultOf('transient', cantilever(loads, analyses, parts, { theory })).states[0].probes.p;
    });
    expect(relativeError([...large.u, ...large.r], [...linear.u, ...linear.r])).toBeLessThan(1e-3);
  },
);

test('a spring wound to nearly a full turn stops the run', () => {
  const parts = { plane: 'xy', supports: [{ at: [0, 0, 0], fix: ['ux', 'uy'], springs: { rz: 100 } }] };
  const input = cantilever(tipLoad(undefined, [0, 0, 500]), transient({ duration: 30, step: 0.25 }), parts);
  expect(failureOf(() => solve(input))).toMatchObject({
    code: 'no-convergence',
    message: expect.stringMatching(/spring at \[0, 0, 0\]/),
  });
});

test.each([
  ['modal damping', { case: undefined, damping: { modal: 0.05 } }, ['modal-damping']],
  ['a support that jumps', {}, ['time-step']],
  ['a support that jumps back', { case: undefined, from: 'F' }, ['time-step']],
  ['a support that stays where it was', { from: 'F' }, []],
])('%s gives the warnings that it should', (_, settings, codes) => {
  const supports = [{ name: 's', at: [0, 0, 0], fix: CLAMPED }];
  const loads = [{ type: 'settlement', support: 's', move: { uz: 0.001 } }];
  const { warnings } = solve(
    cantilever(loads, transient({ duration: 0.05, step: 0.01, ...settings }), { supports }),
  ).result;
  expect(
    findings({ warnings })
      .map(({ code }) => code)
      .filter((code) => code !== 'no-loads'),
  ).toEqual(codes);
});

test('a material with no density is refused by name', () => {
  const input = cantilever(tipLoad([0, 1, 0]), transient({ duration: 1, step: 0.1 }), {
    materials: { m: { E: 2e11, nu: 0.3 } },
  });
  expect(failureOf(() => solve(input)).message).toMatch(/materials\.m\.density/);
});
