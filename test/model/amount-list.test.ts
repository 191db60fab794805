import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readAmount } from '../../app/renderer/controls/amounts';
import { unitOf } from '../../app/renderer/state/units';
import { readShape, readSupport, readTwist, readVector } from '../../native-bridge/user-text/values';
import { parseNumber } from '../../src/model/amount';
import { splitAmounts, splitAnyAmounts } from '../../src/model/amount-list';
import { parseQuantity } from '../../src/model/quantity';
import { thousandsWarnings } from '../../src/model/thousands';
import { refusalOf, unlessRefused } from './refusal';

describe('a list of a known length', () => {
  it.each([
    ['0; 0; -2,5 kN', [0, 0, -2500]],
    ['0, 0, -2,5 kN', [0, 0, -2500]],
    ['0 0 -2,5 kN', [0, 0, -2500]],
    ['0,0,-10 kN', [0, 0, -10000]],
    ['0,0, -10', [0, 0, -10]],
    ['(1,5, 2,5, 3,5)', [1.5, 2.5, 3.5]],
    ['0 0 −1 500 N', [0, 0, -1500]],
    ['0 100 200', [0, 100, 200]],
    ['0 0 - 5 kN', [0, 0, -5000]],
    ["0, 0, -1'500", [0, 0, -1500]],
    ['1/2, 0, -1 1/2 kN', [500, 0, -1500]],
    ['2 × 10³, 0, 1 kN', [2e6, 0, 1000]],
    ['5 kN, 0, 0', [5000, 0, 0]],
  ])('reads %j', (text, force) => expect(readVector(text, 'force', '')).toEqual(force));

  it.each([
    ['0,0,-2,5 kN', /ambiguous.*"0; 0; -2,5 kN"/],
    ['0,0,-1,500 N', /ambiguous/],
    ['0; 0; -1,500 N', /ambiguous.*1500 or 1\.5/],
    ['5 kN, 0, -10', /"-10" is ambiguous.*kN/],
    ['0 -2,5 kN', /three components/],
    ['0; 0, -5', /three components/],
    ['0, 0, 0, 5', /three components/],
    ['0, , 5', /not a number/],
    ['0, 0, 5 stone', /unknown unit/],
  ])('refuses %j', (text, message) => expect(refusalOf(() => readVector(text, 'force', '')).message).toMatch(message));

  it('tells one angle from two only where the text does', () => {
    const sure = ['22.5°', '22,5°;', '22, 5°', '22°,5°', '22,5°, 45°', '22,5; 45', '90 180', '0,05', '1.5,2.5'];
    expect(sure.map(readTwist).map(String)).toEqual([
      '22.5,22.5',
      '22.5,22.5',
      '22,5',
      '22,5',
      '22.5,45',
      '22.5,45',
      '90,180',
      '0.05,0.05',
      '1.5,2.5',
    ]);
    for (const text of ['22,5°', '0,90', '22 1/2°']) expect(() => readTwist(text), text).toThrow(/ambiguous/);
  });

  it('gives up on a long one at once', () => expect(splitAmounts('1,'.repeat(5000) + '1', [3])).toBeUndefined());
});

it('splits a list of any length, or refuses it', () => {
  const lists = ['1, 2, 3', '1,2,3', '0,5; 1,5', '1,5;', '1e6,1e9', '1000,2000', '0,05, 0.1', '0.5,1.5', ''];
  expect(lists.map((text) => splitAnyAmounts(text).map(parseNumber).join(' '))).toEqual([
    '1 2 3',
    '1 2 3',
    '0.5 1.5',
    '1.5',
    '1000000 1000000000',
    '1000 2000',
    '0.05 0.1',
    '0.5 1.5',
    '',
  ]);
  for (const text of ['1,5', '0,5, 1,5', '1,5e6']) expect(() => splitAnyAmounts(text), text).toThrow(/ambiguous/);
});

it('refuses a size without a unit beside one that has its own', () => {
  expect(() => readShape('rectangle 200 mm x 600')).toThrow(/"600" is ambiguous/);
  expect(() => readShape('box 100 mm x 200 x 5 mm')).toThrow(/"200" is ambiguous/);
});

describe('every spelling of a number', () => {
  const grouped = (digits: string, mark: string) => digits.replace(/\B(?=(\d{3})+$)/g, mark);
  const parts = (value: number) => value.toFixed(2).split('.');
  /** Each prints a positive number of quarters. */
  const SPELLINGS: ((value: number) => string)[] = [
    String,
    (value) => String(value).replace('.', ','),
    (value) => value.toExponential(),
    (value) => `${value * 100}E-2`,
    (value) => `${value * 100} × 10⁻²`,
    (value) => `${grouped(parts(value)[0], ',')}.${parts(value)[1]}`,
    (value) => `${grouped(parts(value)[0], '.')},${parts(value)[1]}`,
    (value) => `${grouped(parts(value)[0], '\u202f')},${parts(value)[1]}`,
    (value) => `${grouped(parts(value)[0], '’')}.${parts(value)[1]}`,
    (value) => `${Math.floor(value)} ${(4 * value) % 4}/4`,
    (value) => `${Math.floor(value)}${['', '¼', '½', '¾'][(4 * value) % 4]}`,
    (value) => String(value).replace(/\d/g, (digit) => '０１２３４５６７８９'[Number(digit)]),
  ];
  const quarters = fc.oneof(fc.integer({ min: 1, max: 400 }), fc.integer({ min: 1, max: 4e7 }));
  const size = fc
    .tuple(quarters, fc.constantFrom(...SPELLINGS))
    .map(([count, spell]) => ({ value: count / 4, text: spell(count / 4) }));
  const signed = fc
    .tuple(size, fc.constantFrom('', '+', '-', '−'))
    .map(([{ value, text }, sign]) => ({ value: /[-−]/.test(sign) ? -value : value, text: sign + text }));
  const holds = <Value>(arbitrary: fc.Arbitrary<Value>, check: (value: Value) => void) =>
    fc.assert(fc.property(arbitrary, check), { seed: 13, numRuns: 600 });

  it('is read alike in a model, a field and user text', () => {
    holds(signed, ({ value, text }) => {
      expect(parseQuantity(`${text} kN`, 'force')).toBe(1000 * value);
      expect(readAmount(text, undefined, unitOf(undefined, 'si'))).toBe(value);
      expect(parseQuantity(readAmount(text, 'force', unitOf('force', 'metric')), 'force')).toBe(1000 * value);
    });
    holds(fc.tuple(size, size), ([a, b]) => {
      const rectangle = { shape: 'rectangle', width: a.value / 100, depth: b.value / 100 };
      if (!(a.text + b.text).includes('×')) expect(readShape(`rectangle ${a.text} x ${b.text} cm`)).toEqual(rectangle);
      expect(readSupport(`ux=${a.text} kN/m, uz = ${b.text}`)).toEqual({
        springs: { ux: 1000 * a.value, uz: b.value },
      });
    });
  });

  it('comes back from a vector, which without spaced commas or semicolons may be refused but is never misread', () => {
    holds(fc.tuple(fc.tuple(signed, signed, signed), fc.constantFrom('; ', ';', ', ', ',', ' ')), ([three, mark]) => {
      const read = () => readVector(`${three.map(({ text }) => text).join(mark)} kN`, 'force', '');
      const force = three.map(({ value }) => 1000 * value);
      expect([',', ' '].includes(mark) ? (unlessRefused(read) ?? force) : read()).toEqual(force);
    });
  });
});

describe('a point that may group thousands', () => {
  const model = (A: string, name = 'rib') => ({
    description: 'Spans 4,5 m',
    sections: { [name]: { shape: 'general', A, Iy: '8.356 cm4', Iz: '0.604 cm4', J: '2.125e3 cm4' } },
    members: [{ select: { layer: '1.200' }, section: '1.200' }],
    loadCases: { F: [{ force: [0, 1.125, '-1.500 N'] }] },
  });

  it.each(['rib', 'name'])('is warned of beside a decimal comma', (name) => {
    expect(thousandsWarnings(model('53,8 cm2', name))).toMatchObject([
      { key: `sections.${name}.Iy`, message: expect.stringMatching(/"8\.356 cm4".*"53,8 cm2".*8356.*8,3560/) },
      { key: 'loadCases.F[0].force[2]' },
    ]);
  });

  it.each(['53.8 cm2', '5,380.0 mm2', '5,380,000 µm2'])('is not beside %s', (area) => {
    expect(thousandsWarnings(model(area))).toEqual([]);
  });
});
