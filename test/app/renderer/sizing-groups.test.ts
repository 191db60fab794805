import { expect, it } from 'vitest';
import { wholeDrawing } from '../../../app/contract/whole-drawing';
import { proposeGroups } from '../../../app/renderer/document/sizing-groups';
import type { Assignment } from '../../../app/renderer/state/derived';
import type { ModelInput } from '../../../src/model/schema/model';

const MODEL: ModelInput = {
  batten: 1,
  sections: {
    lath: { shape: 'rectangle', width: '100 mm', depth: '200 mm' },
    'Wall tie': { shape: 'circle', diameter: '20 mm' },
    deck: { shape: 'general', A: 1e-2, Iy: 1e-4, Iz: 1e-4, J: 1e-4 },
  },
};

function propose(...given: Assignment[]) {
  const curves = given.map((_, i) => ({
    name: `c${i}`,
    layer: 'Roof',
    points: [0, 1].map((z): [number, number, number] => [i, 0, z]),
  }));
  return proposeGroups(MODEL, wholeDrawing(undefined, curves), new Map(given.map((each, i) => [`c${i}`, each])));
}

it.each([
  ['he 200 b', 'S355', 'HEB'],
  ['W12x26', 'A992', 'W'],
  ['lath', 'GL24h', 'rectangle'],
  ['Wall tie', 'S355', 'circle'],
  ['CHS 114.3x5', '6061-T6', 'tube'],
])('sizes %s in %s as %s', (section, material, family) => {
  expect(propose({ section, material }).groups).toEqual([{ select: { layer: 'Roof' }, family }]);
});

it('keeps materials apart, and says what it cannot size', () => {
  const { groups, notes } = propose(
    { section: 'lath', material: 'GL24h' },
    { section: 'lath', material: 'C24' },
    { section: 'deck', material: 'S355' },
    { section: 'Wall tie', material: 'S355', cable: true },
  );
  expect(groups.map(({ select }) => select)).toEqual([{ id: 'c0' }, { id: 'c1' }]);
  expect(notes).toEqual([expect.stringContaining('1 cable'), expect.stringContaining('"deck" cannot be sized')]);
});
