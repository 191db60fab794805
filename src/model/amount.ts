import { BattenError, quote } from '../messages/problems';

/** Typed text, split into its number and whatever follows that. */
export interface Amount {
  value: number;
  unit: string;
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** Brings what word processors and other keyboards make of a quantity down to plain characters. */
export function plainText(text: string): string {
  return text
    .replace(/[⁻⁰¹²³⁴-⁹]+/g, (run) => `^${[...run].map((c) => (c === '⁻' ? '-' : SUPERSCRIPTS.indexOf(c))).join('')}`)
    .replace(/[¼-¾⅐-⅞]/g, ' $&')
    .replace(/[º˚]/g, '°')
    .replace(/[″“”]|''/g, '"')
    .replace(/[′‘’]/g, "'")
    .normalize('NFKC')
    .replace(/[−‐‑‒–—]/g, '-')
    .replace(/[⁄∕]/g, '/')
    .replace(/[·⋅∙•×]/g, '*')
    .replace(/μ/g, 'µ')
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .trim();
}

const FEET_AND_INCHES = /^(\d+) ?(?:'|ft|feet|foot) ?-? ?(\d[\d.,/ -]*?) ?(?:"|in|inch|inches)?$/i;
const FRACTION = /^(?:(\d+)[ -])?(\d+)\/(\d+)/;
const DECIMAL = /^(\d{1,3}(?: \d{3})+(?![\d/])[\d.,]*|[.,]?\d[\d.,]*)(?:e([+-]?\d+)| ?[x*] ?10\^([+-]?\d+))?/i;

/** Whether plain text starts with a number such as "1,500", whose comma may group thousands or be the decimal mark. */
export const isAmbiguous = (text: string): boolean => /^(?:[+-] ?)?[1-9]\d{0,2},\d{3}(?![\d.,])/.test(text);

/** Digits with either decimal mark, grouped or not. */
function withDecimalPoint(digits: string): string {
  if (isAmbiguous(digits)) {
    const [grouped, decimal] = [digits.replace(',', ''), Number(digits.replace(',', '.'))];
    const fault = `"${digits}" is ambiguous: its comma may separate thousands or be a decimal comma. Write ${grouped} or ${decimal}.`;
    throw new BattenError('invalid-model', fault);
  }
  if (/^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(digits)) return digits.replaceAll(',', '');
  if (/^[1-9]\d{0,2}(\.\d{3})+(\.\d{3}|,\d+)$/.test(digits)) return digits.replaceAll('.', '').replace(',', '.');
  return digits.replaceAll(' ', '').replace(',', '.');
}

/** Thousands as the Swiss group them. Feet and inches never have three digits after the mark. */
const APOSTROPHES = /^[1-9]\d{0,2}(?:'\d{3})+(?![\d/])(?! ?(?:"|in))/i;

function readUnsigned(typed: string): Amount {
  const text = typed.replace(APOSTROPHES, (digits) => digits.replaceAll("'", ''));
  const mixed = FEET_AND_INCHES.exec(text);
  if (mixed) {
    const inches = readUnsigned(mixed[2]);
    return { value: inches.unit === '' ? 12 * Number(mixed[1]) + inches.value : NaN, unit: 'in' };
  }
  const rest = (match: RegExpExecArray): string => text.slice(match[0].length).trim();
  const fraction = FRACTION.exec(text);
  if (fraction) {
    const [, whole = 0, numerator, denominator] = fraction;
    return { value: Number(whole) + Number(numerator) / Number(denominator), unit: rest(fraction) };
  }
  const decimal = DECIMAL.exec(text);
  if (!decimal) return { value: NaN, unit: text };
  return { value: Number(`${withDecimalPoint(decimal[1])}e${decimal[2] ?? decimal[3] ?? 0}`), unit: rest(decimal) };
}

/** Reads "-2.5e3 kN", "1 1/2 in" or 5'-6". The value is NaN where the text starts with no number. */
export function readAmount(text: string): Amount {
  const plain = plainText(text);
  const { value, unit } = readUnsigned(plain.replace(/^[+-] ?/, ''));
  return { value: plain.startsWith('-') ? -value : value, unit };
}

/** A number that has no unit, such as a factor. Throws a `BattenError` for any other text. */
export function parseNumber(text: string): number {
  const { value, unit } = readAmount(text);
  if (unit === '' && Number.isFinite(value)) return value;
  throw new BattenError('invalid-model', `${quote(text)} is not a number.`);
}
