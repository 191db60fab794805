import { describe, expect, test } from 'vitest';
import { pointCount } from '../../../src/nurbs/curve';
import { curvePoint } from '../../../src/nurbs/evaluate';
import { curveLength } from '../../../src/nurbs/length';
import { add, norm } from '../../../src/nurbs/vector';
import { deformedCurve } from '../../../src/results/figures/deformed';
import { arc, EA, EI, elastica, nonlinear, pins, rootOf } from '../../support/finite';
import { BAR, CLAMPED, failureOf, line, model, PINNED, relativeError, resultOf, solve } from '../../support/models';

const statesOf = (parts: object, rule: object) =>
  resultOf(
    'nonlinear',
    model({ loadCases: { F: [] }, probes: { p: { member: 'b', s: 0.5 } }, analyses: nonlinear(), ...parts }, rule),
  ).states;

describe('laths', () => {
  const STRAIGHT = { rest: 'straight' };
  const semicircle = arc('b', [10, 0, 0], 10, Math.PI, 0);
  const ends = pins([0, 0, 0], [20, 0, 0]);

  test.each([
    ['an arc', semicircle, 10 * Math.PI, 10],
    ['a polyline', line('b', [0, 0, 0], [10, 0, 7.5], [20, 0, 0]), 25, 7.5],
  ])('one drawn as %s springs into the elastica, with its moment locked in', (_, curve, length, drawnRise) => {
    const { thrust, rise } = elastica(length, 20);
    const [{ probes, reactions }] = statesOf({ curves: [curve], supports: ends, plane: 'xz' }, STRAIGHT);
    expect(relativeError(drawnRise + probes.p.u[2], rise)).toBeLessThan(2e-5);
    expect(relativeError(reactions[0].force[0], EI * thrust)).toBeLessThan(2e-5);
    expect(relativeError(Math.abs(probes.p.My), EI * thrust * rise)).toBeLessThan(2e-5);
  });

  test('one drawn in a shape that is unstable falls to a stable one', () => {
    const wave = {
      name: 'b',
      degree: 3,
      points: [
        [0, 0, 0],
        [4, 0, 12],
        [13, 0, -10],
        [20, 0, 0],
      ],
    };
    const { result } = solve(
      model({ curves: [wave], supports: ends, plane: 'xz', loadCases: { F: [] }, analyses: nonlinear() }, STRAIGHT),
    );
    const force = [expect.closeTo(EI * elastica(result.summary.length, 20).thrust, 1), 0, expect.closeTo(0)];
    expect(result.analyses[0]).toMatchObject({ states: [{ stable: true, reactions: [{ force }, {}] }] });
  });

  test('one held at one end straightens, and carries nothing', () => {
    const supports = [{ at: [1, 0, 0], fix: CLAMPED }];
    const [state] = statesOf(
      { curves: [arc('b', [0, 0, 0], 1, 0, 5, 4)], supports, probes: { p: { member: 'b', s: 1 } } },
      STRAIGHT,
    );
    expect(relativeError(state.probes.p.u, [1 - Math.cos(5), 0, 5 - Math.sin(5)])).toBeLessThan(1e-6);
    expect(norm(state.reactions[0].moment)).toBeLessThan(1e-9 * EI);
  });

  test('two round ones tied at their crown by a ball joint each take the elastica, and then a load', () => {
    const across = { ...semicircle, name: 'c', points: semicircle.points.map(([x, , z]) => [10, x - 10, z]) };
    const [free, loaded] = statesOf(
      {
        curves: [semicircle, across],
        joints: [{ at: [10, 0, 10], type: 'ball' }],
        supports: [...ends, ...pins([10, -10, 0], [10, 10, 0])],
        loadCases: { F: [{ type: 'point', at: [10, 0, 10], force: [0, 0, -100] }] },
        analyses: nonlinear([0, 1]),
      },
      STRAIGHT,
    );
    expect(relativeError(10 + free.probes.p.u[2], elastica(10 * Math.PI, 20).rise)).toBeLessThan(2e-5);
    expect(relativeError(loaded.totalReaction, [0, 0, 100])).toBeLessThan(1e-8);
    expect(loaded.probes.p.u[2]).toBeLessThan(free.probes.p.u[2]);
  });

  test('one that can fall over sideways is refused', () => {
    expect(failureOf(() => statesOf({ curves: [semicircle], supports: ends }, STRAIGHT))).toMatchObject({
      code: 'mechanism',
    });
  });

  test('one drawn in its true shape stays there, on any mesh', () => {
    const supports = ends.map(({ at }) => ({ at, fix: CLAMPED }));
    const discretization = { degree: 5, spans: 30 };
    const [{ probes }] = statesOf({ curves: [semicircle], supports, plane: 'xz', discretization }, STRAIGHT);
    expect(relativeError(Math.abs(probes.p.My), EI / 10)).toBeLessThan(1e-8);
  });

  test('a round one that can roll over takes its shape, but is refused a load', () => {
    // Two curves that run towards each other, on a skew chord.
    const skew = ([x, , z]: number[]) => [0.6 * (x + 10 * Math.sin(1)), 0.8 * (x + 10 * Math.sin(1)), z];
    const curves = [1, -1].map((side) => {
      const half = arc(side > 0 ? 'b' : 'c', [0, 0, 0], 10, Math.PI / 2 + side, Math.PI / 2, 1);
      return { ...half, points: half.points.map(skew) };
    });
    const axes = { x: [0.6, 0.8, 0], y: [0, 0, 1] };
    const supports = curves.map(({ points }) => ({ at: points[0], fix: [...PINNED, 'rx'], axes }));
    const [{ reactions, stable }] = statesOf({ curves, supports }, STRAIGHT);
    expect(relativeError(norm(reactions[0].force), EI * elastica(20, 20 * Math.sin(1)).thrust)).toBeLessThan(2e-5);
    expect(stable).toBe(true);
    expect(
      failureOf(() => statesOf({ curves, supports, loadCases: { F: [{ type: 'gravity' }] } }, STRAIGHT)),
    ).toMatchObject({
      code: 'mechanism',
      message: expect.stringMatching(/round lath "b" can fall over/),
    });
  });

  test('a found shape is exported as a smooth spline with few control points', () => {
    const parts = { curves: [semicircle], supports: ends, plane: 'xz', loadCases: { F: [] }, analyses: nonlinear() };
    const { frame, shapes } = solve(model(parts, STRAIGHT));
    const curve = deformedCurve(frame, shapes.at(-1)!.field, 0, 1);
    expect(pointCount(curve)).toBeLessThan(16);
    expect(new Set(curve.knots).size).toBe(pointCount(curve) - curve.degree + 1);
    const at = (t: number) => add(frame.origin, curvePoint(curve, t));
    expect(relativeError(at(0.5), [10, 0, elastica(10 * Math.PI, 20).rise])).toBeLessThan(3e-5);
    expect(relativeError([...at(0), ...at(1)], [0, 0, 0, 20, 0, 0])).toBeLessThan(1e-12);
    expect(relativeError(curveLength(curve), 10 * Math.PI)).toBeLessThan(1e-5);
  });

  test.each([20, 12, 28])('a bow tied by a cable %d m long', (length) => {
    const [{ probes }] = statesOf(
      {
        curves: [semicircle, line('string', [0, 0, 0], [20, 0, 0])],
        members: [
          { select: { name: 'b' }, ...STRAIGHT },
          { select: { name: 'string' }, cable: { length } },
        ],
        supports: [
          { at: [0, 0, 0], fix: [...PINNED, 'rx'] },
          { at: [20, 0, 0], fix: ['uy', 'uz'] },
        ],
        probes: { p: { member: 'string', s: 1 } },
      },
      {},
    );
    expect(relativeError(probes.p.N, EI * elastica(10 * Math.PI, length).thrust)).toBeLessThan(2e-5);
    expect(probes.p.u[0]).toBeCloseTo(length * (1 + probes.p.N / EA) - 20, 8);
  });
});

describe('cables', () => {
  const WEIGHT = BAR.A * 7850 * 9.81;
  const hanging = { supports: pins([0, 0, 0], [100, 0, 0]), loadCases: { F: [{ type: 'gravity' }] } };

  /** The elastic catenary between level supports 100 m apart. */
  function catenary(length: number) {
    const H = rootOf(
      (H) => (H * length) / EA + ((2 * H) / WEIGHT) * Math.asinh((WEIGHT * length) / (2 * H)) - 100,
      1,
      1e8,
    );
    return {
      H,
      sag: (WEIGHT * length ** 2) / (8 * EA) + (H / WEIGHT) * (Math.hypot(1, (WEIGHT * length) / (2 * H)) - 1),
    };
  }

  test.each([99.9, 100, 105, 250])('one %d m long, drawn straight, hangs as the elastic catenary', (length) => {
    const [{ probes, totalReaction }] = statesOf(
      { curves: [line('b', [0, 0, 0], [100, 0, 0])], ...hanging },
      { cable: { length } },
    );
    expect(relativeError(probes.p.u, [0, 0, -catenary(length).sag])).toBeLessThan(2e-5);
    expect(relativeError(probes.p.N, catenary(length).H)).toBeLessThan(2e-5);
    expect(relativeError(totalReaction, [0, 0, WEIGHT * length])).toBeLessThan(1e-9);
  });

  test('one drawn upside down falls through', () => {
    const [{ probes }] = statesOf({ curves: [arc('b', [50, 0, 0], 50, Math.PI, 0)], ...hanging }, { cable: true });
    expect(relativeError(probes.p.u[2], -50 - catenary(50 * Math.PI).sag)).toBeLessThan(2e-5);
  });

  test('a slack one follows a load that is reversed', () => {
    const loadCases = { F: [{ type: 'point', at: [50, 0, 0], force: [0, 0, -1000] }] };
    const parts = { ...hanging, curves: [line('b', [0, 0, 0], [100, 0, 0])], loadCases, analyses: nonlinear([1, -1]) };
    const sag = rootOf((w) => 2 * EA * (w / 55 - w / Math.hypot(50, w)) - 1000, 1, 50);
    const [down, up] = statesOf(parts, { cable: { length: 110 } });
    expect(relativeError([down.probes.p.u[2], up.probes.p.u[2]], [-sag, sag])).toBeLessThan(1e-8);
  });

  test('of two that are prestressed against each other, one goes slack and is taken up again', () => {
    const states = statesOf(
      {
        curves: [line('b', [0, 0, 0], [5, 0, 0]), line('c', [5, 0, 0], [10, 0, 0])],
        supports: pins([0, 0, 0], [10, 0, 0]),
        loadCases: { F: [{ type: 'point', at: [5, 0, 0], force: [1000, 0, 0] }] },
        probes: { p: { member: 'b', s: 0.5 }, q: { member: 'c', s: 0.5 } },
        analyses: nonlinear([0, 1, 5, -5]),
      },
      { cable: { prestress: 1000 } },
    );
    const tensions = states.flatMap(({ probes }) => [probes.p.N, probes.q.N]);
    expect(relativeError(tensions, [1000, 1000, 1500, 500, 5000, 0, 0, 5000])).toBeLessThan(1e-8);
  });

  test('a flat net with no prestress carries a load', () => {
    const [{ probes }] = statesOf(
      {
        curves: [line('b', [-5, 0, 0], [5, 0, 0]), line('c', [0, -5, 0], [0, 5, 0])],
        supports: pins([-5, 0, 0], [5, 0, 0], [0, -5, 0], [0, 5, 0]),
        loadCases: { F: [{ type: 'point', at: [0, 0, 0], force: [0, 0, -1000] }] },
      },
      { cable: true },
    );
    expect(
      relativeError(
        -probes.p.u[2],
        rootOf((w) => 4 * EA * (w / 5 - w / Math.hypot(5, w)) - 1000, 0, 1),
      ),
    ).toBeLessThan(1e-8);
  });

  test('a strut that two cables overload is unstable, though a third is slack', () => {
    const euler = (Math.PI ** 2 * EI) / 400;
    const [state] = statesOf(
      {
        curves: [
          line('b', [0, 0, 0], [0, 0, 10]),
          line('slack', [5, 0, 0], [0, 0, 10]),
          ...[-1, 1].map((side) => line('taut', [side, 0, -900], [0, 0, 10])),
        ],
        members: [
          { select: { name: 'slack' }, cable: { length: 12 } },
          { select: { name: 'taut' }, cable: { prestress: euler } },
        ],
        plane: 'xz',
        supports: [{ at: [0, 0, 0], fix: CLAMPED }, ...pins([5, 0, 0], [-1, 0, -900], [1, 0, -900])],
        analyses: nonlinear([0]),
      },
      {},
    );
    expect(state.stable).toBe(false);
  });

  test('a mast pushed towards its only stay fails with the place and the cause', () => {
    const parts = {
      curves: [line('b', [0, 0, 0], [0, 0, 10]), line('stay', [8, 0, 0], [0, 0, 10])],
      members: [{ select: { name: 'stay' }, cable: true }],
      plane: 'xz',
      supports: pins([0, 0, 0], [8, 0, 0]),
      loadCases: { F: [{ type: 'point', at: [0, 0, 10], force: [5000, 0, 0] }] },
    };
    expect(failureOf(() => statesOf(parts, {}))).toMatchObject({
      code: 'no-convergence',
      message: expect.stringMatching(/beyond load factor 0\. The largest residual is on ".*" at \[.*\].*slack/),
    });
  });
});
