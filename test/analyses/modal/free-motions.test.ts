import { expect, it } from 'vitest';
import { BAR, line, model, relativeError, resultOf, STEEL } from '../../support/models';

const ends = [
  [0, 0, 0],
  [1, 0, 0],
];
const mass = STEEL.density * BAR.A;
const frequencies = (parts, modes: number) =>
  resultOf('modal', model({ curves: [line('bar', ...ends)], ...parts, analyses: [{ type: 'modal', modes }] }))
    .frequencies;
const hertz = (value: number) => Math.sqrt(value) / (2 * Math.PI);
/** Of a round steel bar, 1 m long, whose mode has this wave number. */
const bending = (root: number, diameter: number) => hertz((root ** 4 * STEEL.E * diameter ** 2) / 16 / STEEL.density);
const near = (got, expected) => expect(relativeError(got, expected)).toBeLessThan(1e-4);

it.each([
  ['beside a free motion', { uz: 1e-3 }, 0],
  ['that hold everything', { ux: 1e-6, uz: 1e-6 }, 1e-6],
])('finds the modes of very soft springs %s, and those of the member', (_, springs, along) => {
  const found = frequencies({ plane: 'xz', supports: ends.map((at) => ({ at, springs })) }, 4);
  near(
    found.slice(0, 3),
    [2 * along, 2 * springs.uz, 6 * springs.uz].map((k) => hertz(k / mass)),
  );
  near(found[3], bending(4.730041, BAR.diameter));
});

it('tells the swing of a whisker from the free motions of the block that it is on', () => {
  const found = frequencies(
    {
      curves: [line('bar', ...ends), line('whisker', ends[1], [1, 1, 0])],
      sections: { s: { shape: 'circle', diameter: 0.5 }, thin: { shape: 'circle', diameter: 1e-4 } },
      members: [{ select: { name: 'whisker' }, section: 'thin' }],
    },
    7,
  );
  expect(found.slice(0, 6)).toEqual([0, 0, 0, 0, 0, 0]);
  near(found[6], bending(1.875104, 1e-4));
});

it('gives a plane chain one free motion for each link, and two more', () => {
  const links = Array.from({ length: 8 }, (_, i) => line(`${i}`, [i, Math.sin(i), 0], [i + 1, Math.sin(i + 1), 0]));
  const joints = links.slice(1).map(({ points }) => ({ at: points[0], type: 'ball' }));
  const found = frequencies({ curves: links, joints, plane: 'xy' }, 11);
  expect(found.filter((value) => value === 0)).toHaveLength(10);
});
