import { describe, expect, test } from 'vitest';
import { norm } from '../../../src/nurbs/vector';
import { cantilever, EA, EI, elliptic, nonlinear, pins, rootOf, tipLoad } from '../../support/finite';
import { CLAMPED, findings, line, relativeError, resultOf, solve } from '../../support/models';

const statesOf = (input: unknown) => resultOf('nonlinear', input).states;

describe('a strut', () => {
  const EULER = (Math.PI ** 2 * EI) / 400;

  test('that is perfect stays straight, and is reported unstable past its bifurcation', () => {
    const { result } = solve(cantilever(tipLoad([-EULER, 0, 0]), nonlinear([0.99, 1.01])));
    expect(result.analyses[0]).toMatchObject({ states: [{ stable: true }, { stable: false }] });
    expect(findings(result)).toMatchObject([
      { code: 'bifurcation', message: expect.stringContaining('near load factor 1.') },
      { code: 'buckling' },
    ]);
  });

  test('that is heated between clamps loses stability at the Euler load', () => {
    const change = (16 * EULER) / EA / 12e-6;
    const supports = [0, 10].map((x) => ({ at: [x, 0, 0], fix: CLAMPED }));
    const states = statesOf(
      cantilever([{ type: 'temperature', select: 'all', change }], nonlinear([0.998, 1.002]), { supports }),
    );
    expect(states.map(({ stable }) => stable)).toEqual([true, false]);
  });

  test('with the least side force follows the elastica, and does not jump to the straight branch', () => {
    const k = rootOf((k) => elliptic(k).K - (Math.PI / 2) * Math.sqrt(2), 0.1, 0.99);
    const { K, E } = elliptic(k);
    const [state] = statesOf(cantilever(tipLoad([-2 * EULER, 1e-5 * EULER, 0]), nonlinear()));
    expect(relativeError(state.probes.p.u, [20 * (E / K - 1), (20 * k) / K, 0])).toBeLessThan(5e-5);
    expect(state.stable).toBe(true);
  });

  test('with an imperfection magnifies it by 1/(1 − P/Pe)', () => {
    const analyses = nonlinear([0, 0.75], { imperfection: { mode: 1, amplitude: 0.002 } });
    const [unloaded, loaded] = statesOf(cantilever(tipLoad([-EULER, 0, 0]), analyses, { plane: 'xy' }));
    expect(Math.abs(unloaded.probes.p.u[1])).toBeCloseTo(0.002, 8);
    expect(norm(unloaded.reactions[0].moment)).toBeLessThan(1e-9);
    expect(relativeError(Math.abs(loaded.probes.p.u[1]), 0.008)).toBeLessThan(1e-4);
  });
});

describe('mechanisms', () => {
  test('two bars in line carry a load once they stretch, with a warning', () => {
    const { result } = solve(
      cantilever([{ type: 'point', at: [5, 0, 0], force: [0, 0, -1000] }], nonlinear(), {
        curves: [line('b', [0, 0, 0], [5, 0, 0]), line('c', [5, 0, 0], [10, 0, 0])],
        joints: [{ at: [5, 0, 0], type: 'ball' }],
        supports: pins([0, 0, 0], [10, 0, 0]),
      }),
    );
    const sag = rootOf((w) => 2 * EA * (w / 5 - w / Math.hypot(5, w)) - 1000, 0, 1);
    expect(result.analyses[0]).toMatchObject({
      states: [{ probes: { p: { u: [expect.closeTo(0), expect.closeTo(0), expect.closeTo(-sag, 8)] } } }],
    });
    expect(findings(result)).toMatchObject([{ code: 'held-by-tension' }]);
  });

  test.each([
    ['swings round its pin', tipLoad([0, 10, 0]), pins([0, 0, 0]), /"b" can turn/],
    ['is pushed towards its pin', tipLoad([-10, 0, 0]), pins([0, 0, 0]), /"b" can turn/],
    ['has no support', tipLoad([0, 10, 0]), [], /"b" is held by no support/],
    ['can slide', [{ type: 'gravity' }], [0, 10].map((x) => ({ at: [x, 0, 0], fix: ['uy', 'uz'] })), /"b" can slide/],
    ['is twisted between pins', tipLoad(undefined, [5, 0, 0]), pins([0, 0, 0], [10, 0, 0]), /"b" can spin/],
  ])('a bar that %s is refused by name', (_, loads, supports, message) => {
    expect(() => solve(cantilever(loads, nonlinear(), { supports }))).toThrow(
      expect.objectContaining({ code: 'mechanism', message: expect.stringMatching(message) }),
    );
  });
});
