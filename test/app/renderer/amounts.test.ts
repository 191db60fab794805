import { describe, expect, it } from 'vitest';
import { readAmount, showAmount } from '../../../app/renderer/controls/amounts';
import { MEASURES, unitOf, type Measure } from '../../../app/renderer/state/units';
import { formatNumber } from '../../../src/messages/numbers';

describe('what is typed in a field', () => {
  it('is saved with the unit that was shown, or with its own', () => {
    const millimetres = unitOf('size', 'metric');
    expect(readAmount('200', 'size', millimetres)).toBe('200 mm');
    expect(readAmount('8 in', 'size', millimetres)).toBe('8 in');
    expect(showAmount('8 in', 'size', millimetres)).toBe('203.2');
    expect(() => readAmount('3 kN', 'size', millimetres)).toThrow('is a force');
    expect(() => readAmount('two', undefined, unitOf(undefined, 'si'))).toThrow('not a number');
  });

  it('comes back as it was typed, for every measure in every system of units', () => {
    for (const measure of Object.keys(MEASURES) as Measure[]) {
      for (const system of ['metric', 'si', 'us'] as const) {
        const unit = unitOf(measure, system);
        expect(showAmount(readAmount('-12.5', measure, unit), measure, unit), `${measure} in ${system}`).toBe('-12.5');
      }
    }
  });
});

it('writes numbers with four digits, and never rounds before the point', () => {
  expect([0, 54.8971, 123456.7, 1e-7, -2.5e9, 1e10, NaN].map((value) => formatNumber(value))).toEqual([
    '0',
    '54.9',
    '123457',
    '1e-7',
    '-2.5e9',
    '1e10',
    '–',
  ]);
});
