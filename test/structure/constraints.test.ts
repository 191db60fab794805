import { describe, expect, test } from 'vitest';
import { GROUND } from '../../src/structure/frame';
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
} from '../support/models';
import { codesOf, drawingOf, expectNear, frameOf, reversed } from './support';

const EI = STEEL.E * BAR.I;
const beam = line('beam', [0, 0, 0], [4, 0, 0]);
const star = [
  line('a', [0, 0, 0], [1, 0, 0]),
  line('b', [0, 0, 0], [0, 1, 0]),
  line('c', [0, 0, 0], [0, 0, 1]),
  line('d', [0, 0, 0], [-1, 0, 0]),
];
const push = (at: unknown, force = [0, 0, -1]) => ({ F: [{ type: 'point', at, force }] });

describe('a joint', () => {
  /** Each constraint at the star's centre: the first member on each side of it, and its stiffnesses. */
  const constraintsOf = (joint: object, parts = {}) => {
    const { vertices, joints } = frameOf({ curves: star, joints: [{ at: [0, 0, 0], ...joint }], ...parts });
    const nameOf = (node: number) =>
      node === GROUND ? 'ground' : 'abcd'[joints[0].sides.findIndex((side) => side.node === node)];
    return vertices[0].constraints.map(
      ({ node, to, stiffness }) => `${nameOf(node)}-${nameOf(to)} ${stiffness.join(' ').replaceAll('Infinity', 'L')}`,
    );
  };

  test('needs no tie when it is rigid and exact, and ties each member to the first by penalty', () => {
    expect(constraintsOf({})).toEqual([]);
    expect(constraintsOf({ penalty: { translation: 7, rotation: 2 } })).toEqual(
      ['b', 'c', 'd'].map((name) => `${name}-a 7 7 7 2 2 2`),
    );
    expect(constraintsOf({ method: 'lagrange' }, { coupling: { method: 'penalty' } })).toEqual([]);
  });

  test('acts between its groups', () => {
    const groups = [['d', 'b']];
    expect(constraintsOf({ type: 'ball', groups })).toEqual(['b-a L L L 0 0 0', 'c-a L L L 0 0 0']);
    expect(constraintsOf({ type: 'hinge', axis: [0, 2, 0], groups, penalty: 5 })).toEqual([
      'b-a 5 5 5 0 5 5',
      'c-a 5 5 5 0 5 5',
      'd-b 5 5 5 5 5 5',
    ]);
  });

  test('lets a fix hold every member at it', () => {
    const supports = [{ at: [0, 0, 0], fix: ['uz', 'ry'] }];
    expect(
      constraintsOf(
        {
          type: 'ball',
          groups: [
            ['a', 'b'],
            ['c', 'd'],
          ],
        },
        { supports },
      ).slice(1),
    ).toEqual(['a-ground 0 0 L 0 L 0', 'c-ground 0 0 0 0 L 0']);
  });

  test('that is a hinge is held once about the axes that it shares', () => {
    const hinge = { type: 'hinge', axis: [0, 1, 0], groups: [['b', 'c', 'd']] };
    const supports = [{ at: [0, 0, 0], fix: CLAMPED }];
    expect(constraintsOf(hinge, { supports }).slice(1)).toEqual(['a-ground L L L L L L', 'b-ground 0 0 0 0 L 0']);
  });

  test('takes an automatic penalty from its members', () => {
    const [{ stiffness }] = frameOf({ curves: star, coupling: { method: 'penalty' } }).vertices[0].constraints;
    expect(relativeError([stiffness[0] / (STEEL.E * BAR.A), stiffness[3] / EI], [1e8, 1e8])).toBeLessThan(1e-12);
  });

  test('of type none lets crossing members pass, and a place there means the first or the one named', () => {
    const crossing = (at: unknown) => {
      const input = model({
        curves: [beam, line('cross', [2, -2, 0], [2, 2, 0])],
        joints: [{ at: [2, 0, 0], type: 'none' }],
        supports: [
          { at: [0, 0, 0], fix: CLAMPED },
          { at: [2, -2, 0], fix: CLAMPED },
        ],
        loadCases: push(at),
      });
      return staticCase(input).reactions.map(({ force }) => force[2]);
    };
    expectNear(crossing([2, 0, 0]), [1, 0]);
    expectNear(crossing({ member: 'cross', s: 0.5 }), [0, 1]);
  });

  test('is refused within a member, and does nothing at a free end but warn', () => {
    const ballAt = (at: number[]) => frameOf({ curves: [beam], joints: [{ at, type: 'ball' }] });
    expect(failureOf(() => ballAt([1, 0, 0])).message).toMatch(/^joints\[0\]\.at: no other member meets "beam".*split/);
    expect(codesOf(ballAt([0, 0, 0]))).toEqual(['no-joint']);
  });
});

test('a release follows the ends of its curve, and a propped cantilever results', () => {
  const propped = (curve: unknown, end: string) => {
    const supports = [0, 4].map((x) => ({ at: [x, 0, 0], fix: CLAMPED }));
    const loadCases = { F: [{ type: 'line', select: 'all', force: [0, 0, -1] }] };
    const { reactions } = staticCase(
      model({ curves: [curve], supports, loadCases }, { release: { [end]: { ry: 0 } } }),
    );
    return reactions.flatMap(({ force, moment }) => [force[2], moment[1]]);
  };
  expectNear(propped(beam, 'end'), [2.5, -2, 1.5, 0]);
  expectNear(propped(reversed(beam), 'start'), [2.5, -2, 1.5, 0]);
});

describe('supports', () => {
  test('an exact double counts once, even as a spring or a doubled point', () => {
    const spring = { at: { layer: 'Springs' }, springs: { uz: EI } };
    const drawing = drawingOf(
      [beam],
      [0, 1e-4].map((y) => ({ layer: 'Springs', point: [3, y, 0] })),
    );
    const frame = frameOf({ supports: [spring, { ...spring, at: [3.0005, 0, 0] }] }, {}, drawing);
    expect(frame.supports).toHaveLength(1);
    expect(frame.vertices.flatMap(({ constraints }) => constraints)).toHaveLength(1);
    expect(codesOf(frame)).toEqual(['duplicate', 'duplicate']);
  });

  test('different ones that joining brings together are all kept', () => {
    const { reactions } = staticCase(
      model({
        curves: [line('left', [-2, 0, 0], [-4e-4, 0, 0]), beam],
        tolerance: 1e-3,
        supports: [
          { at: [-4e-4, 0, 0], fix: PINNED },
          { at: [0, 0, 0], fix: ['uz', 'rx', 'ry', 'rz'] },
        ],
        loadCases: push([4, 0, 0]),
      }),
    );
    expectNear(
      reactions.flatMap(({ force, moment }) => [force[2], moment[1]]),
      [1, 0, 0, -4],
      1e-3,
    );
  });

  test('a settlement is in the axes of its support, in degrees, and reaches a doubled one', () => {
    const skew = { at: [0, 0, 0], fix: CLAMPED, axes: { x: [0, 0, 2], y: [0, 1, 1] } };
    const loadCases = { F: [{ type: 'settlement', support: 'second', move: { ux: 0.01, ry: 0.1 } }] };
    const input = model({
      curves: [beam],
      supports: [skew, { ...skew, name: 'second' }],
      loadCases,
      probes: { tip: [4, 0, 0] },
    });
    expectNear(staticCase(input).probes.tip.u, [0, 0, 0.01 - (4 * 0.1 * Math.PI) / 180]);
  });

  test('a settlement of a free freedom is refused', () => {
    const loadCases = { F: [{ type: 'settlement', support: 'roller', move: { ux: 0.01 } }] };
    const supports = [{ name: 'roller', at: [0, 0, 0], fix: ['uz'] }];
    expect(failureOf(() => frameOf({ curves: [beam], supports, loadCases })).message).toMatch(
      /^loadCases\.F\[0\]\.move\.ux: .*"roller"/,
    );
  });
});

describe('a plane frame', () => {
  const plane = { plane: 'xz', supports: [{ at: [0, 0, 0], fix: CLAMPED }] };

  test('drops what is out of its plane, with a warning for each load', () => {
    const F = [
      { type: 'point', at: [4, 0, 0], force: [0, 5, -1], moment: [3, 0, 0] },
      { type: 'line', select: 'all', force: [0, 2, -1], axes: 'local' },
    ];
    const { frame, result } = solve(
      model({ ...plane, curves: [line('beam', [0, 0, 0], [4, 5e-7, 0])], loadCases: { F } }),
    );
    expect(frame.vertices[0].constraints[0].stiffness).toEqual([Infinity, 0, Infinity, 0, Infinity, 0]);
    expect(frame.vertices[1].point[1]).toBe(frame.vertices[0].point[1]);
    expect(findings(result).map(({ code, key }) => `${code} ${key}`)).toEqual(
      [0, 1].map((i) => `out-of-plane loadCases.F[${i}]`),
    );
    expect([frame.loadCases[0].points[0].force, frame.loadCases[0].lines[0].start]).toEqual([
      [0, 0, -1],
      [0, 0, -1],
    ]);
  });

  test('carries the part in its plane of a local load on a turned section', () => {
    const loadCases = { F: [{ type: 'line', select: 'all', force: [0, 0, -1], axes: 'local' }] };
    const input = model({ ...plane, curves: [beam], loadCases }, { twist: [60, 60] });
    expect(findings(solve(input).result)).toMatchObject([{ code: 'out-of-plane' }]);
    expectNear(staticCase(input).totalReaction, [0, 0, 2]);
  });

  test('refuses a curve that leaves it', () => {
    expect(failureOf(() => frameOf({ ...plane, curves: [line('skew', [0, 0, 0], [4, 0.02, 0])] })).message).toMatch(
      /^plane: "skew".*20 mm/,
    );
  });
});
