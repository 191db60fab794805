import { describe, expect, it } from 'vitest';
import { itemOfKey } from '../../../app/contract/model-paths';
import { buildPartially } from '../../../app/solver/partial-build';
import type { ModelInput } from '../../../src/model/schema/model';

const ELBOW: ModelInput = {
  batten: 1,
  curves: [
    {
      name: 'post',
      points: [
        [0, 0, 0],
        [0, 0, 3],
      ],
    },
    {
      name: 'arm',
      points: [
        [0, 0, 3],
        [2, 0, 3],
      ],
    },
  ],
  members: [{ select: 'all' }],
};

describe('a model that cannot be solved', () => {
  it('is laid out with no section, material or support', () => {
    expect(buildPartially(ELBOW).layout?.joints).toMatchObject([{ point: [0, 0, 3], type: 'rigid' }]);
  });

  it('keeps its sound supports, under their own numbers', () => {
    const supports: ModelInput['supports'] = [
      { at: [9, 9, 9], fix: ['uz'] },
      { at: [0, 0, 0], fix: ['uz'] },
    ];
    const { layout } = buildPartially({ ...ELBOW, supports, members: [{ select: 'all', section: 'IPE 301' }] });
    expect(layout?.supportPlaces).toEqual([{ support: 1, label: 'S1', point: [0, 0, 0] }]);
  });

  it('keeps its geometry however many faults it has', () => {
    const supports: ModelInput['supports'] = Array.from({ length: 50 }, (_, i) => ({ at: [9, 9, i], fix: ['uz'] }));
    expect(buildPartially({ ...ELBOW, supports }).layout?.frame.members).toHaveLength(2);
  });
});

it("finds the item that a problem's key is about, whatever its name holds", () => {
  const input: ModelInput = { batten: 1, loadCases: { a: [], 'a.b': [{ type: 'gravity' }] } };
  expect(itemOfKey(input, 'loadCases.a.b[0].acceleration')).toEqual(['loadCases', 'a.b', 0]);
  expect(itemOfKey(input, 'supports[3]')).toBeUndefined();
});
