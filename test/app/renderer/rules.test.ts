import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { wholeDrawing } from '../../../app/contract/whole-drawing';
import { withoutReferences, withRenamed } from '../../../app/renderer/document/references';
import { addToStructure, assign, removeFromStructure, selectorFor } from '../../../app/renderer/document/rules';
import { curvesMatching, type Rule } from '../../../app/renderer/state/derived';
import type { ModelInput } from '../../../src/model/schema/model';

const LAYERS = ['A', 'A', 'A::B', 'A::B', 'C', 'C'];
const curves: ModelInput['curves'] = LAYERS.map((layer, i) => ({
  name: `c${i}`,
  layer,
  points: [
    [i, 0, 0],
    [i, 0, 1],
  ],
}));
const drawing = wholeDrawing(undefined, curves);
const IDS = curves.map(({ name }) => name);

/** The format's own meaning: a later rule replaces each key that it gives. */
function meaningOf(rules: Rule[] = []) {
  const given: Record<string, object> = {};
  for (const { select, ...keys } of rules) {
    for (const { id } of curvesMatching(drawing, select)) given[id] = { ...given[id], ...keys };
  }
  return given;
}

describe('selectorFor', () => {
  it('names layers only where they hold just the chosen curves', () => {
    expect(selectorFor(drawing, ['c4', 'c5'])).toEqual({ layer: 'C' });
    expect(selectorFor(drawing, ['c0', 'c1'])).toEqual({ id: ['c0', 'c1'] });
    expect(selectorFor(drawing, ['c2'])).toEqual({ id: 'c2' });
  });
});

describe('editing the rules', () => {
  const some = fc.subarray(IDS, { minLength: 1 });
  const step = fc.record({
    ids: some,
    key: fc.constantFrom('section', 'material', 'remove', 'add'),
    value: fc.constantFrom('x', 'y', undefined),
  });

  it('changes the chosen curves and no others, after any run of edits', () => {
    const property = fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
      let input: ModelInput = { batten: 1, members: [{ select: 'all', section: 'x' }] };
      const expected: Record<string, Record<string, unknown>> = Object.fromEntries(
        IDS.map((id) => [id, { section: 'x' }]),
      );
      for (const { ids, key, value } of steps) {
        const chosen = ids.filter((id) => id in expected !== (key === 'add'));
        if (chosen.length === 0) continue;
        if (key === 'remove') input = removeFromStructure(input, drawing, chosen);
        else if (key === 'add') input = addToStructure(input, drawing, chosen);
        else input = assign(input, drawing, selectorFor(drawing, chosen), key, value);
        for (const id of chosen) {
          if (key === 'remove') delete expected[id];
          else expected[id] = key === 'add' ? {} : { ...expected[id], [key]: value };
        }
        expect(meaningOf(input.members)).toEqual(expected);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 300 });
  });

  it('does not grow them when the same curves are assigned again and again', () => {
    let input: ModelInput = { batten: 1, members: [{ select: { layer: 'C' } }] };
    for (const value of ['x', 'y', 'z']) {
      for (const key of ['section', 'material'] as const) input = assign(input, drawing, { layer: 'C' }, key, value);
    }
    expect(input.members).toEqual([{ select: { layer: 'C' }, section: 'z', material: 'z' }]);
  });
});

describe('names', () => {
  const input: ModelInput = {
    batten: 1,
    loadCases: { dead: [], wind: [] },
    combinations: { ULS: { dead: 1.35, wind: 1.5 } },
    analyses: [{ type: 'buckling', case: 'wind' }],
  };

  it('follow a renamed load case, even to "__proto__"', () => {
    expect(JSON.stringify(withRenamed(input, 'loadCases', 'wind', '__proto__'))).toBe(
      JSON.stringify(input).replaceAll('wind', '__proto__'),
    );
  });

  it('leave the combinations with a deleted load case', () => {
    expect(withoutReferences(input, ['loadCases', 'wind']).combinations).toEqual({ ULS: { dead: 1.35 } });
  });
});
