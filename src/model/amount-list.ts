// A comma parts the numbers of a list, and in much of the world it is the decimal mark too.
import { BattenError, quote } from '../messages/problems';
import { isAmbiguous, plainText, readAmount } from './amount';
import { describeUnit } from './units';

/** Each doubtful place doubles the readings. Three numbers have fewer than this. */
const MOST_DOUBTS = 10;

/** A comma with a digit hard against each side. */
const TIGHT_COMMA = /(?<=\d),(?=\d)/;
const LOOSE_COMMA = /(?<!\d),|,(?!\d)/;
const SPACE_BEFORE_NUMBER = / (?=[-+.\d])/;

const unwrap = (text: string): string =>
  plainText(text)
    .replace(/^[[({](.*)[\])}]$/, '$1')
    .trim();

const tidy = (parts: string[]): string[] => parts.map((part) => part.trim());

/** Semicolons settle it: every comma is then inside a number. A last one makes a list of one, as in "22,5;". */
const bySemicolons = (text: string): string[] => tidy(text.replace(/;$/, '').split(';'));

function isAmount(text: string): boolean {
  // The 05 of "0,05" is no number by itself, and "1,500" is one, though it is refused later.
  if (/^[-+]?0\d|[-+]$/.test(text)) return false;
  if (isAmbiguous(text)) return true;
  const { value, unit } = readAmount(text);
  return Number.isFinite(value) && (unit === '' || describeUnit(unit) !== undefined);
}

function twoMeanings(text: string, readings: string[][]): BattenError {
  const [first, second] = readings.map((parts) => quote(parts.length > 1 ? parts.join('; ') : `${parts[0]};`));
  const mend = 'Write the one that you mean, or use a decimal point.';
  return new BattenError('invalid-model', `${quote(text)} is ambiguous: it may be ${first} or ${second}. ${mend}`);
}

/** Every way to cut a text at some of its doubtful places, the one with the most cuts first. */
function cuttings(text: string, doubt: RegExp, mark: string): string[][] {
  const [first, ...rest] = text.split(doubt);
  return rest.reduce<string[][]>(
    (ways, next) =>
      ways.flatMap((parts) => [
        [...parts, next],
        [...parts.slice(0, -1), parts.at(-1) + mark + next],
      ]),
    [[first]],
  );
}

function readingsOf(text: string): string[][] {
  const byCommas = text
    .split(LOOSE_COMMA)
    .map((piece) => cuttings(piece, TIGHT_COMMA, ','))
    .reduce((ways, ends) => ways.flatMap((parts) => ends.map((end) => [...parts, ...end])));
  const bySpaces = LOOSE_COMMA.test(text) ? [] : cuttings(text, SPACE_BEFORE_NUMBER, ' ');
  return [...byCommas, ...bySpaces.filter((parts) => parts.length > 1)].map(tidy);
}

/**
 * Splits a list that must have one of these lengths, such as a vector. Its amounts are parted by semicolons, commas or
 * spaces. Undefined where it has no such length. Text that has two meanings is refused.
 */
export function splitAmounts(typed: string, lengths: number[]): string[] | undefined {
  const text = unwrap(typed);
  if (text.includes(';')) return [bySemicolons(text)].find(({ length }) => lengths.includes(length));
  if (text.split(/,| (?=[-+.\d])/).length > MOST_DOUBTS + lengths.at(-1)!) return undefined;
  const fitting = readingsOf(text).filter(({ length }) => lengths.includes(length));
  const sound = fitting.filter((parts) => parts.every(isAmount));
  // A space is taken to group thousands only where it cannot part two numbers: "90 180" is two angles.
  const ungrouped = sound.filter((parts) => !parts.some((part) => /\d \d{3}(?![\d/])/.test(part)));
  const meanings = ungrouped.length > 0 ? ungrouped : sound;
  if (meanings.length > 1) throw twoMeanings(typed, meanings);
  // With none, the caller finds the fault in the plainest reading.
  return meanings[0] ?? fitting.find((parts) => parts.every((part) => !/^\S*[\d,] [-+.\d]/.test(part)));
}

/** Splits a list of any length, whose amounts are parted by semicolons or commas. Text with two meanings is refused. */
export function splitAnyAmounts(typed: string): string[] {
  const text = unwrap(typed);
  if (text.includes(';')) return bySemicolons(text).filter(Boolean);
  const pieces = tidy(text.split(LOOSE_COMMA)).filter(Boolean);
  const readings = pieces.map((piece) => {
    const cut = piece.split(TIGHT_COMMA);
    if (cut.length === 1 || !isAmount(piece)) return [cut];
    // Nobody types a large number to four decimals: "1000,2000" is two numbers.
    if (/\d\d,[1-9]\d{3}/.test(piece)) return [cut];
    return cut.every(isAmount) ? [cut, [piece]] : [[piece]];
  });
  const [apart, together] = [0, -1].map((which) => readings.flatMap((ways) => ways.at(which)!));
  if (apart.length > together.length) throw twoMeanings(typed, [apart, together]);
  return apart;
}
