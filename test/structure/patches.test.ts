import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseModel } from '../../src/analyses/registry';
import { endPoint, startPoint } from '../../src/nurbs/curve';
import { bezierLength } from '../../src/nurbs/length';
import { buildFrame, createFrameMemory } from '../../src/structure/build';
import { POINT, sampleCurve } from '../../src/structure/patch-point';
import { fractionAt, stationAt } from '../../src/structure/station';
import { CLAMPED, line, model, PINNED } from '../support/models';
import { arc, expectNear, frameOf, lengthOf, randomCurve, sectionAt, seeds, unitRandom, upright } from './support';

const beam = line('beam', [0, 0, 0], [10, 0, 0]);
const down = [0, 0, -1];

test('a member is cut at supports, loads, masses and ranges, once each, and not at probes', () => {
  const frame = frameOf({
    curves: [beam],
    supports: [{ at: [2, 0, 0], fix: PINNED }],
    masses: [{ type: 'point', at: [9, 0, 0], mass: 5 }],
    loadCases: {
      F: [
        { type: 'point', at: { member: 'beam', s: 0.2 + 1e-9 }, force: down },
        { type: 'point', at: [3, 0, 0], force: down },
        { type: 'line', select: 'all', force: down, range: [0.1 + 0.2, 0.7] },
      ],
    },
    probes: { mid: [5, 0, 0], behindLoad: [3 - 1e-7, 0, 0], end: [10, 0, 0] },
  });
  expectNear(
    frame.patches.map(({ to }) => to),
    [0.2, 0.3, 0.7, 0.9, 1],
    1e-15,
  );
  expect(frame.loadCases[0].points.map(({ node }) => node)).toEqual([
    frame.patches[0].endNode,
    frame.patches[1].endNode,
  ]);
  expectNear(
    frame.probes.flatMap(({ patch, xi }) => [patch, xi]),
    [2, 0.5, 2, 0, 4, 1],
  );
});

test('a projected load cuts a ring where its shadow has a kink', () => {
  const load = { type: 'line', select: 'all', force: down, axes: 'projected' };
  const frame = frameOf({ curves: [arc('ring', 1, 30, 390, upright)], loadCases: { F: [load] } });
  expectNear(
    frame.patches.map(({ to }) => 30 + 360 * to),
    [120, 180, 210, 300, 360, 390],
    1e-8,
  );
});

test('the patches of any curve follow each other, are evenly parametrised and have their true lengths', () => {
  const isWellCut = (seed: number) => {
    const random = unitRandom(seed);
    const points = [0, 1, 2].map(() => ({ type: 'point', at: { member: 'c', s: random() }, force: down }));
    const frame = frameOf({ curves: [randomCurve('c', seed)], loadCases: { F: points } });
    const record = new Float64Array(POINT.size);
    frame.patches.forEach((patch, i) => {
      expect([patch.from, patch.points[3], patch.points.at(-1)]).toEqual([frame.patches[i - 1]?.to ?? 0, 1, 1]);
      expectNear(
        [...startPoint(patch), ...endPoint(patch)],
        [patch.startNode, patch.endNode].flatMap((node) => frame.vertices[frame.vertexOf[node]].point),
      );
      expectNear(
        [patch.length, (patch.to - patch.from) * frame.members[0].length],
        [bezierLength(patch), patch.length],
        1e-10,
      );
      for (const xi of [0, 0.5, 1]) {
        sampleCurve(patch, xi, record, 0);
        expect(Math.abs(Math.log(record[POINT.speed] / patch.length))).toBeLessThan(Math.log(3));
      }
    });
    for (const { at } of points) expect(stationAt(frame, 0, at.s).xi).toBe(0);
    expect(fractionAt(frame, stationAt(frame, 0, 0.123))).toBeCloseTo(0.123, 12);
  };
  fc.assert(fc.property(seeds, isWellCut), { seed: 6, numRuns: 15 });
});

test('a cusp is approached in steps and keeps the length of the curve', () => {
  // x = t², y = t³ for −1 ≤ t ≤ 2.
  const frame = frameOf({
    curves: [
      {
        name: 'cusp',
        degree: 3,
        points: [
          [1, -1, 0],
          [-1, 2, 0],
          [0, -4, 0],
          [4, 8, 0],
        ],
      },
    ],
  });
  expect(lengthOf(frame)).toBeCloseTo((13 ** 1.5 + 40 ** 1.5 - 16) / 27, 4);
  expect(frame.patches.length).toBeLessThan(50);
  expect(frame.warnings).toEqual([]);
  for (const { from } of frame.patches) expectNear(sectionAt(frame, from).z, [0, 0, 1]);
});

test('after any run of edits, a build from memory equals a fresh one', () => {
  const memory = createFrameMemory();
  const edited = (seed: number) => {
    const random = unitRandom(seed);
    const pick = <T>(...choices: T[]) => choices[Math.floor(random() * choices.length)];
    const input = model(
      {
        curves: [
          arc('arch', 5, 0, 180, upright),
          line('deck', [-6, 0, 3], [pick(6, 6, 6, 7), 0, 3]),
          line('copy', [0, 0, 3], [1, 0, 3]),
        ],
        tolerance: pick(1e-3, 1e-3, 1e-3, 1e-2),
        joints: [{ at: [4, 0, 3], type: pick('rigid', 'ball', 'none') }],
        supports: [{ at: { member: 'arch', s: pick(0, 0.1) }, fix: pick(PINNED, CLAMPED) }],
        masses: [{ type: 'line', select: 'all', mass: 3 }],
        loadCases: { F: [{ type: 'line', select: { name: 'copy' }, force: down, range: [0, random()] }] },
      },
      { section: pick('s', 'IPE 300'), twist: pick(undefined, [0, 30]), release: pick(undefined, { end: { ry: 0 } }) },
    );
    expect(buildFrame(parseModel(input), undefined, memory)).toEqual(buildFrame(parseModel(input)));
  };
  fc.assert(fc.property(seeds, edited), { seed: 7, numRuns: 25 });
  const input = model({ curves: [beam] });
  const networks = [0, 1].map(() => buildFrame(parseModel(input), undefined, memory) && memory.last!.network);
  expect(networks[1]).toBe(networks[0]);
});
