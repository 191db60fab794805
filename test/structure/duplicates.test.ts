import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { resolveRoute } from '../../src/structure/route';
import { makeCurve } from '../../src/nurbs/curve';
import { trimCurve } from '../../src/nurbs/knots';
import { curveLength } from '../../src/nurbs/length';
import { norm } from '../../src/nurbs/vector';
import { BAR, CLAMPED, line, model, PINNED, relativeError, staticCase, STEEL } from '../support/models';
import {
  arc,
  codesOf,
  expectNear,
  frameOf,
  jointsOf,
  lengthOf,
  moved,
  randomCurve,
  reversed,
  sectionAt,
  seeds,
  upright,
} from './support';

const along = (name: string, ...xs: number[]) => line(name, ...xs.map((x) => [x, 0, 0]));

describe('duplicates', () => {
  test('the first of some copies is kept, and the warning says whose section is used', () => {
    const frame = frameOf({
      curves: [along('first', 0, 4), along('second', 4, 0)],
      members: [{ select: { name: 'second' }, section: 'IPE 300' }],
    });
    expect(frame.members.map(({ name, section }) => [name, section.name])).toEqual([['first', 's']]);
    expect(frame.warnings).toMatchObject([{ code: 'duplicate', members: ['second', 'first'] }]);
    expect(frame.warnings[0].message).toMatch(
      /"second" lies on "first".*section of "first", "s", is used there, not "IPE 300"/,
    );
  });

  test.each([
    ['overlapping lines', [along('a', 0, 3), along('b', 5, 2)], 5],
    ['three in a row', [along('a', 0, 3), along('b', 1, 4), along('c', 2, 5), along('d', 2.5, 2.6)], 5],
    ['a line over part of a polyline', [along('a', 1, 2), line('b', [0, 3, 0], [0, 0, 0], [4, 0, 0])], 7],
    ['a polyline over part of a line', [along('a', 0, 9), line('b', [1, 1, 0], [1, 0, 0], [2, 0, 0], [2, 1, 0])], 11],
    ['a polyline that doubles back', [along('a', 0, 4, 1)], 4],
    ['circles with different seams', [arc('a', 1, 0, 360), arc('b', 1, 400, 40)], 2 * Math.PI],
    ['overlapping arcs', [arc('a', 1, 0, 100), arc('b', 1, 180, 70)], Math.PI],
    ['an arc across a seam', [arc('a', 1, -20, 50), arc('b', 1, 0, 360)], 2 * Math.PI],
    [
      'a copy within the tolerance',
      [arc('a', 3, 0, 180), moved(arc('b', 3, 0, 180), ([x, y]) => [x + 3e-4, y, 5e-4])],
      3 * Math.PI,
    ],
  ])('%s count once', (_, curves, length) => {
    const frame = frameOf({ curves, tolerance: 1e-3 });
    expect(lengthOf(frame)).toBeCloseTo(length, 9);
    expect(new Set(codesOf(frame))).toEqual(new Set(['duplicate']));
    expect(jointsOf(frame)).toHaveLength(frame.members.length - 1);
  });

  test('outlines of neighbouring panels share their edges', () => {
    const square = (x: number, y: number) =>
      line(`${x}${y}`, [x, y, 0], [x + 1, y, 0], [x + 1, y + 1, 0], [x, y + 1, 0], [x, y, 0]);
    const frame = frameOf({ curves: [0, 2, 1].flatMap((x) => [0, 2, 1].map((y) => square(x, y))) });
    expect([frame.patches.length, frame.vertices.length]).toEqual([24, 16]);
    expect(lengthOf(frame)).toBeCloseTo(24, 12);
  });

  test('a random curve and a reversed part of it are that curve', () => {
    const overlaps = (seed: number) => {
      const whole = randomCurve('whole', seed);
      const { degree, points, knots } = trimCurve(makeCurve(whole), 0.21, 0.83);
      const rows = Array.from({ length: points.length / 4 }, (_, i) => [...points.subarray(4 * i, 4 * i + 4)]);
      const part = {
        name: 'part',
        degree,
        knots: [...knots],
        points: rows.map((row) => row.slice(0, 3)),
        weights: rows.map((row) => row[3]),
      };
      const frame = frameOf({ curves: [reversed(part), whole] });
      expect(frame.members.map(({ name }) => name)).toEqual(['whole']);
      expect(lengthOf(frame) / curveLength(makeCurve(whole))).toBeCloseTo(1, 9);
    };
    fc.assert(fc.property(seeds, overlaps), { seed: 4, numRuns: 20 });
  });

  test('a deck that is split beside the crown of an arch is no duplicate of it', () => {
    const deck = [line('west', [-9, 0, 50], [0.1, 0, 50]), line('east', [0.1, 0, 50], [9, 0, 50])];
    const frame = frameOf({ curves: [arc('arch', 50, 0, 180, upright), ...deck], tolerance: 1e-3 });
    expect(frame.warnings).toEqual([]);
    expect(frame.joints.map(({ sides }) => sides.length)).toEqual([3]);
  });
});

describe('what names a dropped copy', () => {
  const cantilever = (curves: unknown[], load: object) =>
    staticCase(
      model({
        curves,
        supports: [{ at: [0, 0, 0], fix: CLAMPED }],
        loadCases: { F: [load] },
        probes: { tip: [4, 0, 0] },
      }),
    );
  const copies = [along('kept', 0, 4), along('copy', 4, 0)];
  const overlapping = [along('a', 0, 3), along('b', 4, 2)];
  const reactionOf = (curves: unknown[], load: object) => {
    const [{ force, moment }] = cantilever(curves, { type: 'line', force: [0, 0, -1], ...load }).reactions;
    return [force[2], -moment[1]];
  };

  test('reaches the kept member, in its own sense', () => {
    expectNear(reactionOf(copies, { select: { name: 'copy' }, range: [0, 0.25] }), [1, 3.5]);
    expectNear(reactionOf(copies, { select: { name: 'copy' }, forceEnd: [0, 0, 0] }), [2, 16 / 3]);
    expectNear(reactionOf(overlapping, { select: { name: 'b' }, forceEnd: [0, 0, 0] }), [1, 10 / 3]);
    const point = { type: 'point', at: { member: 'copy', s: 0.25 }, force: [0, 0, -1] };
    expectNear(cantilever(copies, point).reactions[0].moment, [0, -3, 0]);
    const local = { type: 'line', select: { name: 'copy' }, force: [1, 2, 3], axes: 'local' };
    expectNear(cantilever(copies, local).totalReaction, [4, 8, -12]);
  });

  test('counts once where both are selected', () => {
    expectNear(reactionOf(copies, { select: 'all' }), [4, 8]);
    expectNear(reactionOf(copies, { select: 'all', range: [0, 0.5] }), [2, 2]);
    expectNear(reactionOf(overlapping, { select: 'all' }), [4, 8]);
    expect(cantilever(overlapping, { type: 'gravity' }).totalReaction[2]).toBeCloseTo(
      4 * BAR.A * STEEL.density * 9.81,
      6,
    );
  });

  test('heats only the length that was drawn', () => {
    const { probes } = cantilever(overlapping, { type: 'temperature', select: { name: 'b' }, change: 10 });
    expect(relativeError(probes.tip.u, [2 * 10 * STEEL.alpha, 0, 0])).toBeLessThan(1e-9);
  });
});

describe('refit', () => {
  const chords = (count: number, degrees: number, place = upright) => {
    const at = (i: number) =>
      place(5 * Math.cos((i * degrees * Math.PI) / 180 / count), 5 * Math.sin((i * degrees * Math.PI) / 180 / count));
    return Array.from({ length: count }, (_, i) =>
      i % 3 === 1 ? line(`l${i}`, at(i + 1), at(i)) : line(`l${i}`, at(i), at(i + 1)),
    );
  };
  const refit = [{ select: 'all' }];

  test('happens on request only, keeps what meets the chain, and reports the sag of the chords', () => {
    const curves = [...chords(24, 180), line('hanger', [0, 0, 5], [0, 0, 0])];
    expect(frameOf({ curves }).members).toHaveLength(25);
    const frame = frameOf({ curves, refit });
    expect(frame.members.map(({ name }) => name)).toEqual(['l0', 'hanger']);
    expect(frame.joints).toHaveLength(1);
    expect(relativeError(frame.members[0].length, 5 * Math.PI)).toBeLessThan(1e-5);
    expect(relativeError(norm(sectionAt(frame, 0.31).point), 5)).toBeLessThan(1e-5);
    // 5 m × (1 − cos 3.75°)
    expect(frame.warnings).toMatchObject([{ code: 'refit', message: expect.stringMatching(/24 lines.*10\.[78] mm/) }]);
  });

  test('gives a route the order in which its lines are named', () => {
    const frame = frameOf({ curves: chords(6, 90), refit });
    const names = ['l0', 'l1', 'l2', 'l3', 'l4', 'l5'];
    expect(resolveRoute(frame, names, 'along')).toEqual([{ member: 0, reversed: false }]);
    expect(resolveRoute(frame, names.reverse(), 'along')).toEqual([{ member: 0, reversed: true }]);
  });

  test('is not needed to notice a curve that is there as its chords too', () => {
    const { warnings } = frameOf({ curves: [arc('arch', 5, 0, 180, upright), ...chords(24, 180)] });
    expect(warnings).toMatchObject([
      { code: 'side-by-side', message: expect.stringMatching(/10.7 mm of "arch".*23 more/) },
    ]);
  });

  test('is declined past its tolerance, and leaves corners alone', () => {
    const declined = frameOf({ curves: chords(24, 180), refit: [{ select: 'all', tolerance: '5 mm' }] });
    expect([declined.members.length, declined.warnings[0].message]).toEqual([24, expect.stringMatching(/as drawn/)]);
    expect(frameOf({ curves: chords(4, 360), refit }).members).toHaveLength(4);
    const onRoof = (x: number) => [x, 0, 2 - Math.abs(x) / 5];
    const rafters = [-4, -3, -2, -1, 0, 1, 2, 3].map((x) => line(`r${x}`, onRoof(x), onRoof(x + 1)));
    expect(frameOf({ curves: rafters, refit }).patches.map(({ degree }) => degree)).toEqual(new Array(8).fill(1));
  });

  test('makes a ring that deflects as the closed form says, under a load on one of its lines', () => {
    const { probes } = staticCase(
      model({
        curves: chords(48, 360),
        refit,
        supports: [{ at: [-5, 0, 0], fix: [...PINNED, 'rx', 'ry', 'rz'] }],
        loadCases: { F: [{ type: 'point', at: { member: 'l47', s: 1 }, force: [1, 0, 0] }] },
        probes: { p: [5, 0, 0] },
      }),
    );
    expect(relativeError(probes.p.u[0], ((Math.PI / 4 - 2 / Math.PI) * 125) / (STEEL.E * BAR.I))).toBeLessThan(1e-4);
  });
});
