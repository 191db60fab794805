// Neither the direction in which a curve was drawn nor where its seam lies may change an answer.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Vec3 } from '../../src/nurbs/vector';
import { CLAMPED, BAR, line, model, relativeError, staticCase, STEEL } from '../support/models';
import { between, seeded } from '../support/random';
import { arc, codesOf, expectNear, frameOf, jointsOf, reversed, type Curve } from './support';

const turned = <Drawn extends Curve>(curve: Drawn, isTurned: boolean) => (isTurned ? reversed(curve) : curve);
const ring = (name: string, radius: number, seam: number, x = 0) =>
  arc(name, radius, seam, seam + 360, (u, v): Vec3 => [x + u, v, 0]);
/** Degrees from the touch: mostly within the stretch that keeps within the tolerance. */
const seam = fc.oneof(between(-8, 8), between(-4, 4), between(-180, 180)).filter((angle) => Math.abs(angle) > 0.4);

describe('a touch is joined once, where the curves touch, wherever the seam is', () => {
  const expectTouch = (curves: Curve[], count = 2) => {
    const frame = frameOf({ curves, tolerance: 0.01 });
    expect(jointsOf(frame).map(({ sides }) => sides.length)).toEqual([count]);
    expectNear(jointsOf(frame)[0].point, [5, 0, 0], 1e-5);
    expect(codesOf(frame)).toEqual([]);
  };
  const arm = line('arm', [5, -3, 0], [5, 3, 0]);

  it('of a ring and a line', () => {
    fc.assert(
      fc.property(seam, fc.boolean(), fc.boolean(), fc.boolean(), (angle, first, second, swap) => {
        const curves = [turned(arm, first), turned(ring('ring', 5, angle), second)];
        expectTouch(swap ? curves.reverse() : curves);
      }),
      seeded(150),
    );
  });

  it('of two rings, outside or inside each other', () => {
    fc.assert(
      fc.property(seam, seam, fc.boolean(), fc.boolean(), fc.boolean(), (a, b, first, second, inside) => {
        const other = inside ? ring('other', 2, b, 3) : ring('other', 3, 180 + b, 8);
        expectTouch([turned(ring('ring', 5, a), first), turned(other, second)]);
      }),
      seeded(150),
    );
  });

  it('and where a spoke ends there too', () => {
    fc.assert(
      fc.property(seam, fc.boolean(), (angle, isTurned) =>
        expectTouch([turned(ring('ring', 5, angle), isTurned), arm, line('spoke', [1, 0, 0], [5, 0, 0])], 3),
      ),
      seeded(60),
    );
  });
});

it('joins every loop of a curve that crosses itself again and again', () => {
  const loop = (x: number) => [
    [x + 0.2, 0, 0],
    [x + 0.2, 0.1, 0],
    [x + 0.1, 0.1, 0],
    [x + 0.1, -0.1, 0],
    [x + 0.5, -0.1, 0],
    [x + 0.5, 0, 0],
  ];
  const loops = line('loops', [0, 0, 0], ...loop(0), ...loop(10), ...loop(20));
  for (const curve of [loops, reversed(loops)]) {
    const points = frameOf({ curves: [curve] }).joints.map(({ point }) => point[0]);
    expectNear(
      points.sort((a, b) => a - b),
      [0.1, 10.1, 20.1],
    );
  }
});

describe('a curve that runs back over itself', () => {
  const HINGE = { ry: 0 };
  const sag = (stations: number[], release: { start?: object; end?: object }) =>
    staticCase(
      model(
        {
          curves: [line('beam', ...stations.map((x) => [x, 0, 0]))],
          supports: [0, 4].map((x) => ({ at: [x, 0, 0], fix: CLAMPED })),
          loadCases: { F: [{ type: 'line', select: 'all', force: [0, 0, -1000] }] },
          probes: { middle: [2, 0, 0] },
        },
        { release },
      ),
    ).probes.middle.u[2];
  const unit = (-1000 * 4 ** 4) / (384 * STEEL.E * BAR.I);

  // At mid-span: qL⁴/384EI if clamped, twice that if propped, and five times if hinged at both ends.
  it.each([
    [[1, 4, 0], 2],
    [[1, 4, 0, 3], 1],
    [[0, 4, 0], 2],
    [[0, 3, 1, 4], 5],
    [[0, 4, 0, 3], 1],
  ])('through %j is released only at ends that no other part of it passes', (stations, factor) => {
    for (const way of [stations, [...stations].reverse()])
      expect(relativeError(sag(way, { start: HINGE, end: HINGE }), factor * unit)).toBeLessThan(1e-6);
  });

  it('gives the same answer from either end', () => {
    const walks = fc
      .array(fc.integer({ min: 0, max: 4 }), { minLength: 3, maxLength: 6 })
      .filter((walk) => walk.includes(0) && walk.includes(4) && walk.every((x, i) => x !== walk[i - 1]));
    const hinge = fc.constantFrom(HINGE, undefined);
    fc.assert(
      fc.property(walks, hinge, hinge, (walk, start, end) => {
        const back = sag([...walk].reverse(), { start: end, end: start });
        expect(relativeError(back, sag(walk, { start, end }))).toBeLessThan(1e-6);
      }),
      seeded(200),
    );
  });

  it('gains no hinge where a ring overruns its start', () => {
    for (const isTurned of [false, true]) {
      const curves = [turned(arc('ring', 2, 0, 400), isTurned)];
      const { vertices } = frameOf({ curves }, { release: { start: HINGE, end: HINGE } });
      expect(vertices.flatMap(({ constraints }) => constraints)).toEqual([]);
    }
  });
});
