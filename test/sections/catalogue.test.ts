import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { catalogueSection, familySections, SECTION_FAMILIES } from '../../src/sections/catalogue';
import { resolveSection } from '../../src/sections/resolve';
import { refusalOf, unlessRefused } from '../model/refusal';
import { HOLLOW, ROLLED, WIDE_FLANGE } from './published';

const resolve = (name: string, sections = {}) => resolveSection({ sections }, name, 'members[0].section');

describe('the catalogue', () => {
  // The tables of hollow sections print three digits. AISC also rounds its dimensions to three, and Iz goes as b³.
  it.each([
    ['IPE, HEA and HEB', ROLLED, 0.01, 0.002],
    ['RHS', HOLLOW, 0.01, 0.002],
    ['W', WIDE_FLANGE, 0.0254, 0.015],
  ])('has the published A, Iy, Iz and J of %s', (_, table, unit, tolerance) => {
    for (const [name, published] of Object.entries(table)) {
      const { A, Iy, Iz, J } = resolve(name);
      const errors = [A * unit ** 2, Iy, Iz, J].map((value, i) => Math.abs(value / unit ** 4 / published[i] - 1));
      expect(Math.max(...errors), name).toBeLessThan(tolerance);
    }
  });

  it.each(SECTION_FAMILIES)('lists %s lightest first, under names that find each size again', (family) => {
    const sections = familySections(family.toLowerCase());
    const areas = sections.map(({ A }) => A);
    expect(areas.length).toBeGreaterThanOrEqual(18);
    expect(areas).toEqual([...areas].sort((a, b) => a - b));
    for (const section of sections) expect(catalogueSection(section.name)).toBe(section);
  });

  it('suggests a family', () => {
    expect(refusalOf(() => familySections('IEP', 'sizing[0].family')).message).toMatch(/^sizing.*Did you mean "IPE"/);
  });
});

describe('resolveSection', () => {
  it.each([
    ['IPE 300', ['ipe300', 'IPE-300', ' IPE_300 ', 'IPE\u00a0300', 'IPE–300']],
    ['HEB 200', ['HE 200 B', 'HE200B', 'he-b 200', 'HEB200']],
    ['CHS 219.1x8', ['CHS 219.1x8.0', 'chs219,1×8', '219.1 x 8 CHS', 'CHS Ø219.1/8 mm', 'CHS 219.1*8']],
    ['SHS 100x100x5', ['SHS 100x5', 'shs100X100X5']],
    ['W12x26', ['W12×26', 'w 12 x 26', 'W12X26']],
  ])('finds %s as it is typed', (name, spellings) => {
    expect(spellings.map((typed) => resolve(typed).name)).toEqual(spellings.map(() => name));
  });

  it('prefers the model’s own section', () => {
    expect(resolve('ipe 300', { 'IPE 300': { shape: 'circle', diameter: 2 } }).A).toBeCloseTo(Math.PI, 12);
  });

  it.each([
    ['IPE 310', 'IPE 300'],
    ['IEP300', 'IPE 300'],
    ['IPE 300 A', 'IPE 300'],
    ['HE 200 AA', 'HEA 200'],
    ['CHS 219x8', 'CHS 219.1x8'],
    ['RHS 100x200x8', 'RHS 200x100x8'],
    ['ribs', 'rib'],
  ])('refuses %s and suggests %s', (typed, nearest) => {
    const { message } = refusalOf(() => resolve(typed, { rib: { shape: 'circle', diameter: 1 } }));
    expect(message).toContain(`Did you mean "${nearest}"`);
  });

  it('refuses any other text, or finds a size whose numbers were typed', () => {
    const piece = fc.constantFrom(
      ...'IPE HE B W CHS SHS x × - . , 0 12 26 100 300 5 8 219.1 __proto__'.split(' '),
      ' ',
    );
    fc.assert(
      fc.property(fc.oneof(fc.string({ unit: piece, maxLength: 5 }), fc.string({ unit: 'binary' })), (typed) => {
        const numbers = unlessRefused(() => resolve(typed))?.name.match(/\d+/g) ?? [];
        return numbers.every((number) => typed.includes(number));
      }),
      { seed: 6, numRuns: 1000 },
    );
  });
});
