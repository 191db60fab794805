import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { nearestGap } from '../../src/structure/gaps';
import { makeCurve } from '../../src/nurbs/curve';
import { curvePoint } from '../../src/nurbs/evaluate';
import { add, distance, subtract, type Vec3 } from '../../src/nurbs/vector';
import { failureOf, line } from '../support/models';
import {
  arc,
  codesOf,
  drawingOf,
  expectNear,
  frameOf,
  inPlan,
  jointsOf,
  lengthOf,
  moved,
  PLANK,
  randomCurve,
  seeds,
  unitRandom,
  upright,
} from './support';

const beam = line('beam', [0, 0, 0], [4, 0, 0]);

describe('joints', () => {
  test('are found end to end, at an end on a span and at a crossing', () => {
    const frame = frameOf({
      curves: [
        beam,
        line('next', [4, 0, 0], [4, 3, 0]),
        line('tee', [1, 2, 0], [1, 0, 0]),
        line('cross', [3, -1, 0], [3, 3, 0]),
      ],
    });
    const sides = frame.joints.map((joint) => joint.sides.flatMap(({ member, s }) => [member, s]));
    expect(sides).toEqual([
      [0, 0.25, 2, 1],
      [0, 0.75, 3, 0.25],
      [0, 1, 1, 0],
    ]);
    expect(frame.joints[1].sides[0]).toMatchObject({ patchBefore: 1, patchAfter: 2 });
  });

  test('lie on the true curves: two circles cross where the closed form says', () => {
    const frame = frameOf({ curves: [arc('a', 5, 0, 360), arc('b', 5, 10, 370, (u, v) => [u + 6, v, 0])] });
    expectNear(
      jointsOf(frame).flatMap(({ point }) => point),
      [3, 4, 0, 3, -4, 0],
      1e-12,
    );
  });

  test('are found where two random curves have been made to cross', () => {
    const crosses = (seed: number) => {
      const [a, b] = [randomCurve('a', seed), randomCurve('b', seed + 7)];
      const random = unitRandom(seed + 3);
      const point = curvePoint(makeCurve(a), random());
      const shift = subtract(point, curvePoint(makeCurve(b), random()));
      const joints = jointsOf(frameOf({ curves: [a, moved(b, (p) => add(p, shift))] }));
      expect(joints).toHaveLength(1);
      expectNear(joints[0].point, point, 1e-9);
    };
    fc.assert(fc.property(seeds, crosses), { seed: 2, numRuns: 40 });
  });

  test.each([
    [1e-6, 0],
    [1e-3, 0],
    [1e-3, 8e-4],
    [1e-3, -8e-4],
    [1e-2, -1e-9],
  ])('a deck that touches an arch is joined once, at the crown (tolerance %f, gap %f)', (tolerance, gap) => {
    const deck = line('deck', [-31, 0, 50 + gap], [17, 0, 50 + gap]);
    // The last two have a knot at the crown, and one just beside it.
    for (const [from, to] of [
      [20, 140],
      [45, 135],
      [180, 0],
      [179.9, -0.1],
    ]) {
      const curves = [arc('arch', 50, from, to, upright), deck];
      const frame = frameOf({ curves, tolerance });
      expect(frame.warnings).toEqual([]);
      expect(frame.joints).toHaveLength(1);
      expectNear(frame.joints[0].point, [0, 0, 50], 1e-8);
    }
  });

  test('a circle that touches another from inside is joined once, in any direction', () => {
    for (const angle of [0.3, 1, 2.5, 4]) {
      const inner = moved(arc('inner', 4.5, 33, 393), (point) => inPlan(angle)(add(point, [0.5, 0, 0])));
      const joints = jointsOf(frameOf({ curves: [arc('outer', 5, 0, 360), inner], tolerance: 1e-3 }));
      expect(joints).toHaveLength(1);
      expectNear(joints[0].point, inPlan(angle)([5, 0, 0]), 1e-8);
    }
  });

  test('a branch that leaves along the tangent is joined at its end only', () => {
    const frame = frameOf({ curves: [beam, arc('branch', 9, -90, -60, (u, v) => [u + 1, v + 9, 0])], tolerance: 1e-3 });
    expect(frame.joints.map(({ sides }) => sides.map(({ s }) => Number(s.toFixed(9))))).toEqual([[0.25, 0]]);
    expect(frame.warnings).toEqual([]);
  });

  test('a seam is rigid and is one side, whatever the joint there is', () => {
    const curves = [arc('ring', 1, 0, 360), line('tie', [1, 0, 0], [2, 0, 0])];
    expect(frameOf({ curves: curves.slice(0, 1) }).joints).toMatchObject([{ seam: true, type: 'rigid' }]);
    const { joints, patches } = frameOf({ curves, joints: [{ at: [1, 0, 0], type: 'ball' }] });
    expect(joints[0].sides).toMatchObject([{ member: 0, s: 0, patchBefore: 3, patchAfter: 0 }, { member: 1 }]);
    expect(patches[3].endNode).toBe(patches[0].startNode);
    expect(patches[4].startNode).not.toBe(patches[0].startNode);
  });

  test('a curve is joined where it crosses or ends on itself, and not beside a sharp corner or a cusp', () => {
    const pointsOf = (curve: unknown) =>
      frameOf({ curves: [curve], tolerance: 1e-3 }).joints.flatMap(({ point }) => point);
    // x = t² − 1, y = t³ − t for −2 ≤ t ≤ 2 passes through the origin twice.
    const loop = {
      name: 'loop',
      degree: 3,
      points: [
        [3, -6, 0],
        [-7 / 3, 26 / 3, 0],
        [-7 / 3, -26 / 3, 0],
        [3, 6, 0],
      ],
    };
    expectNear(pointsOf(loop), [0, 0, 0]);
    expectNear(pointsOf(line('p', [0, 0, 0], [4, 0, 0], [4, 1, 0], [3, 1, 0], [3, 0, 0])), [3, 0, 0]);
    expect(pointsOf(line('v', [0, 0, 0], [4, 0, 0], [0, 0.1, 0]))).toEqual([]);
    expect(
      pointsOf({
        name: 'cusp',
        degree: 3,
        points: [
          [1, -1, 0],
          [-1 / 3, 1, 0],
          [-1 / 3, -1, 0],
          [1, 1, 0],
        ],
      }),
    ).toEqual([]);
  });

  test('curves through nearly one point make one joint', () => {
    const star = (seed: number) => {
      const random = unitRandom(seed);
      const count = 3 + Math.floor(8 * random());
      const curves = Array.from({ length: count }, (_, i) => {
        const offset = 0.8e-3 * (random() - 0.5);
        return moved(line(`c${i}`, [-1, offset, 0], [1, offset, 0]), inPlan((Math.PI * i) / count));
      });
      const frame = frameOf({ curves, tolerance: 1e-3 });
      expect(frame.joints.map(({ sides }) => sides.length)).toEqual([count]);
      expect(frame.patches).toHaveLength(2 * count);
    };
    fc.assert(fc.property(seeds, star), { seed: 3, numRuns: 30 });
  });

  test('an end within the tolerance of a corner is joined at the corner', () => {
    const curves = [line('bent', [0, 0, 0], [4, 0, 0], [4, 4, 0]), line('post', [3.9995, 0, 0], [3.9995, 0, 2])];
    const frame = frameOf({ curves, tolerance: 1e-3 });
    expect(frame.patches).toHaveLength(3);
    expect(frame.joints[0].point).toEqual([4, 0, 0]);
  });

  test.each([1, 2, 7])('%i members shorter than the tolerance are not collapsed', (count) => {
    const stations = [-1, ...Array.from({ length: count + 1 }, (_, i) => 0.004 * i), 1];
    const curves = stations.slice(1).map((x, i) => line(`m${i}`, [stations[i], 0, 0], [x, 0, 0]));
    const frame = frameOf({ curves, tolerance: 0.01 });
    expect(frame.warnings).toEqual([]);
    expect(frame.joints.map(({ sides }) => sides.length)).toEqual(new Array(count + 1).fill(2));
    expect(lengthOf(frame)).toBeCloseTo(2, 12);
  });

  test('survey coordinates connect as others do', () => {
    const far = (point: Vec3) => add(inPlan(0.4)(point), [2683000.1234, 1247000.5678, 408]);
    const curves = [arc('arch', 5, 0, 180, upright), line('deck', [-6, 0, 3], [-1, 0, 3], [6, 0, 3])];
    const frame = frameOf({ curves: curves.map((curve) => moved(curve, far)) });
    expect(frame.members[1].patchCount).toBe(3);
    expectNear(
      frame.joints.flatMap(({ point }) => add(point, frame.origin)),
      [...far([4, 0, 3]), ...far([-4, 0, 3])],
      1e-8,
    );
    expect(distance(frame.joints[0].point, [0, 0, 0])).toBeLessThan(100);
  });
});

describe('gaps', () => {
  test('a near miss is named, with a tolerance that closes it', () => {
    const curves = [beam, line('post', [1, 0, 0.0042], [1, 0, 3])];
    const { warnings, joints } = frameOf({ curves, tolerance: 1e-3 });
    expect(joints).toEqual([]);
    expect(warnings).toMatchObject([{ code: 'near-miss', members: ['post', 'beam'], at: [1, 0, 0.0042] }]);
    expect(warnings[0].message).toMatch(/"post" misses "beam" by 4.2 mm/);
    expect(frameOf({ curves, ...warnings[0].mend }).joints).toHaveLength(1);
  });

  test('so is a gap that is small beside the depth, and a crossing that just misses', () => {
    expect(codesOf(frameOf({ curves: [beam, line('post', [1, 0, 0.015], [1, 0, 3])], sections: PLANK }))).toEqual([
      'near-miss',
    ]);
    const lath = arc('lath', 2, 20, 150, (u, v) => [1, u, v - 1.995]);
    expect(frameOf({ curves: [beam, lath], tolerance: 1e-3 }).nearMisses[0].gap).toBeCloseTo(0.005, 9);
  });

  test('the next short line of a chain, or a stub past a crossing, is no gap', () => {
    const chain = Array.from({ length: 20 }, (_, i) => line(`l${i}`, [0.003 * i, 1, 0], [0.003 * (i + 1), 1, 0]));
    expect(
      frameOf({ curves: [...chain, beam, line('stub', [2, -0.004, 0], [2, 1, 0])], tolerance: 1e-3 }).warnings,
    ).toEqual([]);
  });

  test('the nearest gap to some members is found from either side', () => {
    const frame = frameOf({
      curves: [beam, line('stray', [2, 0.02, 0], [2, 3, 0]), line('far', [0, 50, 0], [1, 50, 0])],
    });
    for (const member of [0, 1])
      expect(nearestGap(frame, [member])).toEqual({ member: 1, other: 0, point: [2, 0.02, 0], gap: 0.02 });
    expect(nearestGap(frame, [2])).toBeUndefined();
  });
});

describe('unusable curves', () => {
  test('those of no length or with NaN are left out by name', () => {
    const drawing = drawingOf([beam, line('dot', [1, 0, 0], [1, 0, 0]), line('nan', [NaN, 0, 0], [1, 1, 0])]);
    const frame = frameOf({}, {}, drawing);
    expect(frame.members).toHaveLength(1);
    expect(frame.warnings).toMatchObject([
      { code: 'zero-length', members: ['c1'] },
      { code: 'invalid-curve', members: ['c2'] },
    ]);
  });

  test('thousands through one point are refused as too large, and thousands of copies are one member', () => {
    const spokes = Array.from({ length: 3000 }, (_, i) =>
      line(`s${i}`, [0, 0, 0], [Math.cos(i), Math.sin(i), i / 3000]),
    );
    expect(failureOf(() => frameOf({ curves: spokes }))).toMatchObject({
      code: 'too-large',
      message: expect.stringMatching(/at one joint/),
    });
    expect(frameOf({ curves: spokes.map(({ name }) => ({ ...beam, name })) }).members).toHaveLength(1);
  });
});
