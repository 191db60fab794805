import { expect, it } from 'vitest';
import { line } from '../support/models';
import { expectNear, frameOf, PLANK, sectionAt } from './support';

const column = (x: number, y: number) => [line('column', [0, 0, 0], [x, y, 4])];
const warned = (parts: Record<string, unknown>, rule = {}) =>
  frameOf({ sections: PLANK, ...parts }, rule).warnings.filter(({ code }) => code === 'out-of-plumb');
const SQUARE = { s: { shape: 'rectangle', width: 0.2, depth: 0.2 } };
const CHANNEL = { s: { shape: 'channel', width: 0.08, depth: 0.2, web: 0.008, flange: 0.01 } };
const TUBE = { s: { shape: 'tube', diameter: 0.2, thickness: 0.01 } };

it('keeps the rule for a column that leans 8 mm in 4 m, and gives the vector of a plumb one', () => {
  const curves = column(0, 0.008);
  expectNear(sectionAt(frameOf({ curves, sections: PLANK }), 0.5).y, [-1, 0, 0]);
  expect(warned({ curves })).toMatchObject([
    { members: ['column'], message: expect.stringMatching(/leans by 8 mm in 4 m.* 90°.*"orient": {"y": \[0, 1, 0\]}/) },
  ]);
  expect(warned({ curves }, { orient: { y: [0, 1, 0] } })).toEqual([]);
});

const local = { F: [{ type: 'line', select: 'all', force: [0, 0, 1], axes: 'local' }] };
const bowed = { name: 'column', degree: 2, points: [0, 0.02, 0].map((y, i) => [0, y, 2 * i]) };
const portal = (y: number) => [line('portal', [0, y, 0], [0, 0, 4], [6, 0, 4], [6, 0, 0])];

it.each([
  ['a square that turns by 45°', { curves: column(0.02, 0.02), sections: SQUARE }, {}],
  ['a channel that turns by 180°', { curves: column(-0.02, 0), sections: CHANNEL }, {}],
  ['a tube whose hinge turns', { curves: column(0, 0.02), sections: TUBE }, { release: { end: { ry: 0 } } }],
  ['a tube whose load turns', { curves: column(0, 0.02), sections: TUBE, loadCases: local }, {}],
  ['a slightly bowed column', { curves: [bowed] }, {}],
  ['the leg of a portal', { curves: portal(0.02) }, {}],
])('warns of %s', (_, parts, rule) => expect(warned(parts, rule)).toHaveLength(1));

it.each([
  ['a plumb column', { curves: column(0, 0) }],
  ['a lean within 0.1°', { curves: column(0, 0.005) }],
  ['a raking column', { curves: column(0, 0.5) }],
  ['a lean that leaves the section as it was', { curves: column(0.02, 0) }],
  ['a plank that turns by 180°', { curves: column(-0.02, 0) }],
  ['a square that turns by 90°', { curves: column(0, 0.02), sections: SQUARE }],
  ['a tube', { curves: column(0.01, 0.02), sections: TUBE }],
  ['a plumb portal', { curves: portal(0) }],
])('says nothing of %s', (_, parts) => expect(warned(parts)).toEqual([]));
