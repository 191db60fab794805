import { expect, it } from 'vitest';
import { CLAMPED, failureOf, line, model, staticCase } from '../support/models';
import { arc, codesOf, frameOf } from './support';

/** A portal with an overhang, whose right foot is at the height `foot`. */
const portal = (foot = 0) => [
  { ...line('left', [0, 0, 0], [0, 0, 4]), layer: 'Columns' },
  { ...line('right', [6, 0, 4], [6, 0, foot]), layer: 'Columns' },
  { ...line('beam', [0, 0, 4], [8, 0, 4]), layer: 'Beams' },
];
const holding = (at: object, curves: object[] = portal()) => frameOf({ curves, supports: [{ at, fix: CLAMPED }] });

it.each([
  [{ ends: 'all', only: 'lowest' }, ['0,0,0', '6,0,0']],
  [{ ends: 'all', only: 'free' }, ['0,0,0', '6,0,0', '8,0,4']],
  [{ ends: 'all' }, ['0,0,0', '0,0,4', '6,0,0', '6,0,4', '8,0,4']],
  [{ ends: { layer: 'Beams' }, only: 'free' }, ['8,0,4']],
  [{ ends: { layer: 'Beams' }, only: 'lowest' }, ['0,0,4', '8,0,4']],
])('%j is %j', (at, points) => {
  const frame = holding(at);
  expect(frame.supports.map(({ point }) => point.join()).sort()).toEqual(points);
  expect(codesOf(frame)).toEqual([]);
});

it('loads each end once', () => {
  const supports = [{ at: { ends: 'all', only: 'lowest' }, fix: CLAMPED }];
  const loadCases = { F: [{ type: 'point', at: { ends: 'all' }, force: [0, 0, -100] }] };
  expect(staticCase(model({ curves: portal(), supports, loadCases })).totalReaction[2]).toBeCloseTo(500, 6);
});

it('names a foot that is above the lowest', () => {
  expect(holding({ ends: 'all', only: 'lowest' }, portal(0.05)).warnings).toMatchObject([
    { code: 'above-lowest', members: ['right'], message: expect.stringContaining('50 mm above') },
  ]);
});

it.each([
  [{ ends: 'all' }, [arc('ring', 1, 0, 360)], /no ends/],
  [{ ends: 'all', only: 'free' }, [arc('a', 1, 0, 180), arc('b', 1, 180, 360)], /meets another/],
  [{ ends: { layer: 'Colums' } }, portal(), /at\.ends.*"Columns"/],
  [{ ends: 'all', only: 'lowets' }, portal(), /at\.only.*"lowest"/],
])('refuses %j', (at, curves, message) => expect(failureOf(() => holding(at, curves)).message).toMatch(message));
