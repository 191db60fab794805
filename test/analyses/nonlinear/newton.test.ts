import { describe, expect, test } from 'vitest';
import { Equations } from '../../../src/analyses/shared/nonlinear/equations';
import { firstMesh, restState } from '../../../src/elements/exact-rod/mesh';
import { motionBetween } from '../../../src/fem/pose';
import { applyChange, copyState } from '../../../src/fem/state';
import { converge } from '../../../src/solvers/equilibrium';
import { problemFor } from '../../support/finite';
import { CLAMPED, line, model, quarterCircle, relativeError } from '../../support/models';

/** Every kind of row and load at once: a hinge, a sliding release, springs, a cable, a moment, heat and a settlement. */
const everything = (theory: string, method: string) =>
  model(
    {
      curves: [quarterCircle('arc', 4), line('beam', [0, 4, 0], [-3, 5, 1]), line('stay', [0, 4, 0], [1, 5, 6])],
      sections: { s: { shape: 'rectangle', width: 0.03, depth: 0.05 }, wire: { shape: 'circle', diameter: 0.0005 } },
      members: [
        { select: { name: 'beam' }, release: { end: { ux: 2e3, ry: 5e3 } } },
        { select: { name: 'stay' }, section: 'wire', cable: true },
      ],
      coupling: { method, penalty: 1e7 },
      joints: [{ at: [0, 4, 0], type: 'hinge', axis: [1, 1, 1], groups: [['arc', 'stay']] }],
      supports: [
        { name: 'root', at: [4, 0, 0], fix: CLAMPED },
        { at: [1, 5, 6], fix: CLAMPED },
        {
          at: [-3, 5, 1],
          fix: ['ux', 'uy', 'uz', 'rx'],
          springs: { ry: 4e4, rz: 2e4 },
          axes: { x: [1, 1, 0], y: [0, 1, 1] },
        },
      ],
      loadCases: {
        F: [
          { type: 'point', at: [0, 4, 0], force: [500, -800, -6000], moment: [3000, 1000, -2000] },
          { type: 'line', select: { name: 'arc' }, force: [0, 300, -500] },
          { type: 'temperature', select: { name: 'beam' }, change: 80 },
          { type: 'settlement', support: 'root', move: { uz: -0.2, rx: 10 } },
        ],
      },
      discretization: { degree: 4, spans: 2 },
    },
    { theory },
  );

describe.each([
  ['bernoulli', 'lagrange'],
  ['timoshenko', 'penalty'],
])('%s rods with %s couplings', (theory, method) => {
  const equations = new Equations(firstMesh(problemFor(everything(theory, method))));
  const state = restState(equations.mesh);
  applyChange(
    state,
    { motion: new Float64Array(6 * equations.mesh.nodeCount), forces: state.forces.map(() => 1), rise: 0 },
    1,
  );
  const loadTo = (from: typeof state, factor: number) => converge(equations, { ...copyState(from), levels: [factor] })!;
  const loaded = [0.05, 0.1, 0.2, 0.4, 0.6, 0.8, 1].reduce((from, factor) => loadTo(from, factor).state, state);

  test('the tangent predicts the finite difference of two solutions', () => {
    const [behind, here, ahead] = [1 - 1e-4, 1, 1 + 1e-4].map((factor) => loadTo(loaded, factor));
    const difference = motionBetween(behind.state.pose, ahead.state.pose).map((value) => value / 2e-4);
    const onMembers = (motion: Float64Array) =>
      [...motion].filter((_, i) => equations.mesh.shares[Math.floor(i / 6)] > 0);
    expect(relativeError(onMembers(here.rate.motion), onMembers(difference))).toBeLessThan(1e-6);
  });

  test("Newton's method converges quadratically", () => {
    const { corrections } = loadTo(loaded, 1.5);
    expect(corrections[0]).toBeGreaterThan(0.05);
    expect(corrections.length).toBeGreaterThanOrEqual(3);
    corrections.slice(1).forEach((size, i) => expect(size).toBeLessThan(10 * corrections[i] ** 2 + 1e-14));
  });
});
