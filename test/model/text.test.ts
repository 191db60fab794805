import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../src/messages/limits';
import type { ModelInput } from '../../src/model/schema/model';
import { readModelText, writeModelText } from '../../src/model/text';
import { refusalOf, unlessRefused } from './refusal';

const MODEL: ModelInput = { batten: 1, probes: { 'Träger – Mitte': [0, '1 m', 0], 'a": //b': { layer: ':A::B' } } };
const TEXT = JSON.stringify(MODEL, null, 2);

function utf32(text: string, littleEndian: boolean) {
  const view = new DataView(new ArrayBuffer(4 * [...text].length));
  [...text].forEach((character, i) => view.setUint32(4 * i, character.codePointAt(0)!, littleEndian));
  return new Uint8Array(view.buffer);
}

describe('readModelText', () => {
  describe.each(['', '\uFEFF'])('with the byte-order mark %j', (mark) => {
    it.each([
      ['UTF-8', Buffer.from(mark + TEXT)],
      ['UTF-16LE', Buffer.from(mark + TEXT, 'utf16le')],
      ['UTF-16BE', Buffer.from(mark + TEXT, 'utf16le').swap16()],
      ['UTF-32LE', utf32(mark + TEXT, true)],
      ['UTF-32BE', utf32(mark + TEXT, false)],
    ])('reads %s', (_, bytes) => expect(readModelText(bytes)).toEqual(MODEL));
  });

  it.each([
    ['Windows-1252', Buffer.from(TEXT.replace('–', '\x96'), 'latin1')],
    [
      'UTF-8 with one Windows-1252 dash',
      Buffer.from(Buffer.from(TEXT.replace('–', '~')).toString('latin1').replace('~', '\x96'), 'latin1'),
    ],
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['CR and comments', TEXT.replaceAll('\n', ' // it’s 5" wide\r')],
    ['comments', `/* "batten": 2 */${TEXT.replaceAll('\n', ' // a, "b": 1\n')}// end`],
    ['trailing commas', TEXT.replace(/\n\s*[\]}]/g, ', /* more to come */ $&')],
    ['no-break spaces', TEXT.replaceAll('  ', '\u00a0\u00a0')],
  ])('reads %s', (_, data) => expect(readModelText(data)).toEqual(MODEL));

  it.each([
    [String.raw`cad\bridge.3dm`, 'cad\\bridge.3dm'],
    [String.raw`..\users\new\tower.3dm`, '..\\users\\new\\tower.3dm'],
    [String.raw`\\server\share\a.3dm`, '\\\\server\\share\\a.3dm'],
    [String.raw`cad\\br\u00fccke.3dm`, 'cad\\brücke.3dm'],
  ])('reads the Windows path %s', (typed, path) => {
    expect(readModelText(`{"batten": 1, "source": "${typed}"}`).source).toBe(path);
  });

  it.each([
    ['"plane": "xz"\n  "tolerance": 1', /line 3, column 3: a comma/],
    ['“plane”: "xz"', /line 2, column 3: curly/],
    ['"plane": "xz”', /line 2, column 12: curly/],
    ["'plane': 'xz'", /line 2, column 3: curly or single/],
    ['"tolerance": 2 mm', /line 2, column 18: a number with a unit/],
    ['"tolerance": 0,5', /line 2, column 18: a number takes a decimal point/],
    ['"tolerance": .5', /line 2, column 16: write a number as 0\.5/],
    ['"tolerance": NaN', /line 2, column 16: "NaN" is not understood/],
    ['"curves": [', /line 3, column 1/],
    ['"curves": [,]', /line 2, column 14: a value is missing/],
    ['"probes": {"a": "all",\n"a": "all"}', /^probes\.a: is given twice, on lines 2 and 3/],
    ['"curves": [{}, {"name": "a", "n\\u0061me": "b"}]', /^curves\[1\]\.name: is given twice/],
    [`"curves": ${'['.repeat(1e5)}${']'.repeat(1e5)}`, /nest more than 64 deep/],
  ])('says what is wrong, and where: %#', (entry, message) => {
    expect(refusalOf(() => readModelText(`{"batten": 1,\n  ${entry}\n}`)).message).toMatch(message);
  });

  it.each([
    ['', /empty/],
    ['[]', /is an object/],
    ['{}', /^batten: is missing/],
    ['{"batten": 2, "shells": []}', /format version 2, which is newer/],
    ['{"batten": 1, "summary": {}, "timings": {}}', /is a result/],
    ['{\\rtf1\\ansi', /not plain text/],
    ['version https://git-lfs.github.com/spec/v1', /Git LFS/],
  ])('says what %j is', (text, message) => {
    expect(refusalOf(() => readModelText(Buffer.from(text))).message).toMatch(message);
  });

  it('refuses a file past the limit unread', () => {
    expect(refusalOf(() => readModelText(new Uint8Array(LIMITS.modelBytes + 1))).code).toBe('too-large');
  });

  it('never crashes on a damaged file', () => {
    const bytes = Buffer.from(TEXT);
    const damage = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(damage, (changes) => {
        const damaged = Uint8Array.from(bytes);
        for (const [at, byte] of changes) damaged[at] = byte;
        expect(unlessRefused(() => readModelText(damaged).batten) ?? 1).toBe(1);
      }),
      { seed: 3, numRuns: 1000 },
    );
  });
});

describe('writeModelText', () => {
  it('keeps short values on one line', () => {
    expect(writeModelText({ batten: 1, source: undefined, supports: [{ at: [0, 0, 0], fix: ['ux'] }] })).toBe(
      '{\n  "batten": 1,\n  "supports": [{ "at": [0, 0, 0], "fix": ["ux"] }]\n}\n',
    );
  });

  it('keeps comments with the values that they describe', () => {
    const old = `// Footbridge
      { "batten": 1, "members": [
        // dropped with its rule
        { "select": "all", "section": "a" },
        /* deck */
        { "select": "all", "section": "b" }, // checked
      ], "tolerance": 1, // as surveyed
      // to do: wind
    }`;
    const input = readModelText(old);
    expect(writeModelText({ ...input, members: input.members!.slice(1), tolerance: 2 }, old).split('\n')).toEqual([
      '// Footbridge',
      '{',
      '  "batten": 1,',
      '  "members": [',
      '    /* deck */',
      '    { "select": "all", "section": "b" } // checked',
      '  ],',
      '  "tolerance": 2 // as surveyed',
      '  // to do: wind',
      '}',
      '',
    ]);
  });

  it('writes the new model whole, whatever file it replaces', () => {
    const model = fc.jsonValue({ maxDepth: 3 }).map((anchors) => JSON.parse(JSON.stringify({ batten: 1, anchors })));
    fc.assert(
      fc.property(model, model, (before, after) => {
        const old = JSON.stringify(before, null, 1).replaceAll('\n', ' /* a */ // b\n// c\n');
        expect(readModelText(writeModelText(after, old))).toEqual(after);
        expect(writeModelText(before, old).split('/* a */').length).toBe(old.split('/* a */').length);
        expect(writeModelText(after, old.slice(0, -1))).toBe(writeModelText(after));
      }),
      { seed: 9, numRuns: 200 },
    );
  });

  it('writes what reads back the same, with a comment or without', () => {
    fc.assert(
      fc.property(fc.jsonValue({ maxDepth: 4 }), fc.string(), (anchors, source) => {
        const input = JSON.parse(JSON.stringify({ batten: 1, source, anchors }));
        expect(readModelText(writeModelText(input))).toEqual(input);
        expect(readModelText(`// saved\n${writeModelText(input)}`)).toEqual(input);
      }),
      { seed: 4, numRuns: 300 },
    );
  });
});
