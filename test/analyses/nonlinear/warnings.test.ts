import { describe, expect, test } from 'vitest';
import { cantilever, EA, EI, nonlinear, tipLoad } from '../../support/finite';
import { CLAMPED, PINNED, relativeError, resultOf, solve } from '../../support/models';

const warningsOf = (input: unknown, code: string) => solve(input).result.warnings.filter((each) => each.code === code);

test('a boundary layer finer than any span is warned of, and leaves the sag of a string', () => {
  const parts = {
    sections: { s: { shape: 'general', A: EA / 210e9, Iy: 1e-16, Iz: 1e-16, J: 1e-16 } },
    plane: 'xz',
    supports: [0, 10].map((x) => ({ at: [x, 0, 0], fix: CLAMPED })),
    probes: { p: [5, 0, 0] },
  };
  const force = 2 * EA * (Math.hypot(1, 0.02) - 1) * Math.sin(Math.atan(0.02));
  const { result } = solve(cantilever([{ type: 'point', at: [5, 0, 0], force: [0, 0, force] }], nonlinear(), parts));
  expect(result.warnings).toContainEqual(expect.objectContaining({ code: 'unresolved' }));
  expect(result.analyses[0]).toMatchObject({ states: [{ maxDisplacement: { value: expect.closeTo(0.1, 3) } }] });
});

test.each([
  [0, 0],
  [40, 1],
])('two supports that hold one rotation, when one is turned %d° about another axis', (rx, count) => {
  const supports = [
    { name: 's', at: [0, 0, 0], fix: [...PINNED, 'rx', 'ry'], springs: { rz: 1e4 } },
    { at: [0, 0, 0], fix: ['rx'], axes: { x: [0, 1, 0], y: [1, 0, 1] } },
  ];
  const loads = [{ type: 'settlement', support: 's', move: { rx } }, ...tipLoad([0, 1000, 0])];
  expect(warningsOf(cantilever(loads, nonlinear(), { supports }), 'over-constrained')).toHaveLength(count);
});

describe('a moment in space', () => {
  test('that twists a cantilever is doubted from the semi-tangential torque πEI/L', () => {
    const [{ message }] = warningsOf(cantilever(tipLoad(undefined, [EI / 10, 0, 0]), nonlinear([4])), 'bifurcation');
    expect(message).toMatch(/may buckle from about load factor 3\.14\. .*semi-tangential/);
  });

  test('that rolls it up claims no bifurcation, and still closes the circle', () => {
    const input = cantilever(tipLoad(undefined, [0, 0, (2 * Math.PI * EI) / 10]), nonlinear());
    expect(warningsOf(input, 'bifurcation')[0].message).not.toMatch(/was passed|would buckle/);
    expect(relativeError(resultOf('nonlinear', input).states[0].probes.p.u, [-10, 0, 0])).toBeLessThan(1e-6);
  });
});
