import { expect, test } from 'vitest';
import type { Findings } from '../../../app/contract/findings';
import { repeatDropper, repeatRestorer } from '../../../app/contract/repeats';
import { buildPartially } from '../../../app/solver/partial-build';
import type { ModelInput } from '../../../src/model/schema/model';

const NOTHING: Findings = { problems: [], analyses: [], shapes: [], data: [] };

function beam({ length = 4, diameter = 0.1, held = [0] }): Findings {
  const input: ModelInput = {
    batten: 1,
    curves: [
      {
        name: 'beam',
        degree: 1,
        points: [
          [0, 0, 0],
          [length, 0, 0],
        ],
      },
    ],
    sections: { bar: { shape: 'circle', diameter } },
    members: [{ select: { name: 'beam' }, section: 'bar' }],
    supports: held.map((s) => ({ at: { member: 'beam', s }, fix: ['uz'] })),
  };
  return { ...NOTHING, layout: buildPartially(input).layout };
}

test('only the parts of a layout that have changed are sent', () => {
  const drop = repeatDropper();
  drop(beam({}));
  expect(drop(beam({})).layout).toEqual({});
  expect(Object.keys(drop(beam({ diameter: 0.2 })).layout!)).toEqual(['frame']);
  expect(Object.keys(drop(beam({ diameter: 0.2, held: [0, 1] })).layout!)).toEqual(['supportPlaces']);
});

test('the window ends with the findings that the engine had, even from a new engine', () => {
  const restore = repeatRestorer();
  const runs = [beam({}), beam({ held: [0, 1] }), NOTHING, beam({ held: [] }), beam({ length: 5 }), beam({})];
  for (const drop of [repeatDropper(), repeatDropper()]) {
    for (const findings of runs) expect(restore(structuredClone(drop(findings)))).toEqual(findings);
  }
});
