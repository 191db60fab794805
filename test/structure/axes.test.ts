import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cross, dot, reject, scale, unit, type Vec3 } from '../../src/nurbs/vector';
import { failureOf, line } from '../support/models';
import {
  arc,
  expectNear,
  frameOf,
  inPlan,
  moved,
  PLANK,
  randomCurve,
  reversed,
  sectionAt,
  seeds,
  upright,
  type Curve,
} from './support';

const plank = (curve: Curve, rule = {}) => frameOf({ curves: [curve], sections: PLANK }, rule);
const FRACTIONS = [0.03, 0.2, 0.37, 0.55, 0.81, 0.97];

describe('with no orient', () => {
  test('a straight member has z up, and a vertical one y along Y', () => {
    expectNear(sectionAt(plank(line('a', [0, 0, 0], [0, 3, 4])), 0.5).z, [0, -0.8, 0.6]);
    for (const top of [
      [0, 0, 3],
      [0, 0, -3],
      [0.003, 0.003, 3],
    ])
      expectNear(sectionAt(plank(line('a', [0, 0, 0], top)), 0).y, [0, 1, 0], 2e-3);
    expectNear(sectionAt(plank(line('a', [0, 0, 0], [0, 0.01, 3])), 0).y, [-1, 0, 0]);
  });

  test('a wiggle within the tolerance does not turn a straight member', () => {
    const wiggle = {
      name: 'a',
      degree: 3,
      points: [
        [0, 0, 0],
        [1, 2e-7, 3e-7],
        [2, -2e-7, -3e-7],
        [3, 0, 0],
      ],
    };
    expectNear(sectionAt(plank(wiggle), 0.5).z, [0, 0, 1], 1e-6);
  });

  test('depth follows an arch or a ring round, even one that leans by 45°', () => {
    const leaning = (u: number, v: number): Vec3 => [u, v * Math.SQRT1_2, v * Math.SQRT1_2];
    for (const curve of [
      arc('a', 2, -30, 210, upright),
      arc('a', 2, 300, -60, upright),
      arc('a', 2, 0, 180, leaning),
    ]) {
      const frame = plank(curve);
      for (const s of FRACTIONS) expectNear(sectionAt(frame, s).z, unit(sectionAt(frame, s).point));
    }
  });

  test('a curve in a flatter plane has z as near to up as it can be', () => {
    const frame = plank(arc('a', 2, 0, 270, (u, v) => [u, 0.8 * v, 0.6 * v]));
    for (const s of FRACTIONS) expectNear(sectionAt(frame, s).z, unit(reject([0, 0, 1], sectionAt(frame, s).x)));
  });

  test('a space curve that turns vertical carries the axes of its level point without twist', () => {
    const frame = plank({
      name: 'a',
      degree: 3,
      points: [
        [0, 0, 0],
        [0, 0, 3],
        [2, 0, 4],
        [2, 3, 4],
      ],
    });
    expectNear(sectionAt(frame, 1).z, [0, 0, 1]);
    // Parallel transport by the double reflection method (Wang and others 2008), from the level end.
    let { z, x, point } = sectionAt(frame, 1);
    const mirror = (v: Vec3, normal: Vec3) =>
      v.map((value, c) => value - (2 * dot(v, normal) * normal[c]) / dot(normal, normal)) as Vec3;
    for (let step = 199; step >= 0; step--) {
      const next = sectionAt(frame, step / 200);
      const chord = next.point.map((value, c) => value - point[c]) as Vec3;
      z = mirror(mirror(z, chord), mirror(x, chord).map((value, c) => next.x[c] - value) as Vec3);
      ({ x, point } = next);
      expectNear(next.z, z, 1e-8);
    }
  });

  test('the legs of a portal bend in its plane, and the level legs of a space polyline stay upright', () => {
    const portal = plank(line('a', [0, 0, 0], [0, 0, 3], [0, 4, 3], [0, 4, 0]));
    expectNear(
      [0.1, 0.5, 0.9].flatMap((s) => sectionAt(portal, s).z),
      [0, -1, 0, 0, 0, 1, 0, 1, 0],
    );
    const stairs = plank(line('a', [0, 0, 0], [1, 0, 0], [1, 0, 1], [1, 1, 1], [2, 1, 1]));
    for (const s of [0.1, 0.6, 0.9]) expectNear(sectionAt(stairs, s).z, [0, 0, 1]);
    expectNear(sectionAt(stairs, 0.4).z, [0, -1, 0]);
  });

  test('reversing any curve, or turning it in plan, leaves its sections where they were', () => {
    const keepsSections = (seed: number, kind: number) => {
      const { points, ...rest } = randomCurve('a', seed);
      const shapes: Curve[] = [
        { ...rest, points },
        { ...rest, points: points.map(([x, , z]) => [x, 0.3 * z, z]) },
        { ...rest, points: [[points[0][0], points[0][1], -3], ...points], weights: undefined },
        line('a', [points[0][0], points[0][1], -3], ...points),
      ];
      const curve = shapes[kind];
      const [frame, back, turned] = [curve, reversed(curve), moved(curve, inPlan(seed))].map((shape) => plank(shape));
      for (const s of FRACTIONS) {
        const { z } = sectionAt(frame, s);
        expectNear(sectionAt(back, 1 - s).z, z, 1e-6);
        expectNear(sectionAt(turned, s).z, inPlan(seed)(z), 1e-6);
      }
    };
    fc.assert(fc.property(seeds, fc.nat(3), keepsSections), { seed: 5, numRuns: 40 });
  });
});

describe('orient and twist', () => {
  const beam = line('beam', [0, 0, 0], [4, 0, 0]);

  test('a list is interpolated by length before it is normalised', () => {
    const vectors: Vec3[] = [
      [0, 0, 2],
      [1, 1, 1],
      [0, -1, 3],
      [0, 0, 1],
    ];
    const frame = plank(arc('a', 3, 0, 200), { orient: { z: vectors } });
    for (const s of FRACTIONS) {
      const step = Math.floor(3 * s);
      const vector = vectors[step].map((value, c) => value + (3 * s - step) * (vectors[step + 1][c] - value)) as Vec3;
      expectNear(sectionAt(frame, s).z, unit(reject(vector, sectionAt(frame, s).x)));
    }
  });

  test('a twist is right-handed and linear in length, across cuts', () => {
    const frame = frameOf(
      { curves: [beam, line('post', [1, 0, 0], [1, 0, 1])], sections: PLANK },
      { twist: [10, 370] },
    );
    for (const s of FRACTIONS) {
      const angle = ((10 + 360 * s) * Math.PI) / 180;
      expectNear(sectionAt(frame, s).y, [0, Math.cos(angle), Math.sin(angle)]);
      expect(sectionAt(frame, s).twistRate).toBeCloseTo(Math.PI / 2, 9);
    }
  });

  test('a vector along the member is refused with its rule, unless the section is round', () => {
    const rule = { orient: { z: [1, 0, 0] } };
    expect(failureOf(() => plank(beam, rule)).message).toMatch(
      /^members\[0\]\.orient: the vector runs along "beam".*across it/,
    );
    const { x, y, z } = sectionAt(frameOf({ curves: [beam] }, rule), 0.5);
    expectNear(cross(x, y), z);
    expect(dot(z, z)).toBeCloseTo(1, 12);
  });

  test('a vector that the tangent only passes is followed on both sides', () => {
    const rule = { orient: { z: [0, 0, 1] } };
    const ring = plank(arc('a', 2, 17, 377, upright), rule);
    expect(ring.patches).toHaveLength(6);
    const spiral = plank(
      {
        name: 'a',
        degree: 3,
        points: [
          [0, 0, 0],
          [0, 0, 3],
          [2, 0, 4],
          [2, 3, 4],
        ],
      },
      rule,
    );
    for (const frame of [ring, spiral]) {
      for (const s of [0.01, ...FRACTIONS])
        expectNear(sectionAt(frame, s).z, unit(reject([0, 0, 1], sectionAt(frame, s).x)), 1e-6);
    }
    expectNear(sectionAt(spiral, 0).z, scale([1, 0, 0], -1), 1e-2);
  });
});
