import { describeKey, quote } from '../messages/problems';
import type { Warning } from '../messages/warning';
import { plainText } from './amount';

/** An amount as it was typed, with what a message calls its place. */
export interface Typed {
  text: string;
  place: string;
  key?: string;
}

/** These hold names and prose, whose digits are no amounts. */
const WORDS = new Set([
  ...['$schema', 'description', 'source', 'anchors', 'guesses', 'name', 'layer', 'id', 'member', 'along', 'groups'],
  ...['material', 'support', 'case', 'cases', 'strengthCases', 'deflectionCases'],
]);
/** The keys of these are the user's own names. */
const RECORDS = new Set(['sections', 'materials', 'loadCases', 'combinations', 'probes']);
/** No amount lies deeper in a model. */
const DEEPEST = 8;

const NUMERAL = /\d[\d.,]*\d(?:e[-+]?\d+)?/gi;
const MAY_BE_GROUPED = /^[1-9]\d{0,2}\.\d{3}$/;

const numeralsOf = ({ text }: Typed): string[] => plainText(text).match(NUMERAL) ?? [];
const hasDecimalComma = (numeral: string): boolean => /^[\d.]*,[^.,]*$/.test(numeral);

function typedIn(model: unknown): Typed[] {
  const found: Typed[] = [];
  const path: PropertyKey[] = [];
  const visit = (step: PropertyKey, value: unknown): void => {
    if (typeof value === 'number') return;
    path.push(step);
    if (typeof value === 'string') found.push({ text: value, place: describeKey(path), key: describeKey(path) });
    else enter(value);
    path.pop();
  };
  const enter = (value: unknown): void => {
    if (typeof value !== 'object' || value === null || path.length > DEEPEST) return;
    if (Array.isArray(value)) return value.forEach((item, index) => visit(index, item));
    const hasOwnNames = path.length === 1 && RECORDS.has(path[0] as string);
    for (const key in value) if (hasOwnNames || !WORDS.has(key)) visit(key, value[key as keyof object]);
  };
  enter(model);
  return found;
}

/**
 * A point is always read as the decimal mark. But whoever writes "4,5" may mean thousands by "8.356", so a model that
 * has both is warned of. `userText` has the amounts that the model holds only as numbers.
 */
export function thousandsWarnings(model: unknown, userText: Typed[] = []): Warning[] {
  const typed = [...userText, ...typedIn(model)];
  const witness = typed.find((amount) => numeralsOf(amount).some(hasDecimalComma));
  if (!witness) return [];
  // A section's name may show a decimal comma, as "CHS 219,1x8" does, but it is never read as an amount.
  const amounts = typed.filter(({ key }) => !key?.endsWith('.section'));
  return amounts.flatMap((amount) => {
    const numeral = numeralsOf(amount).find((digits) => MAY_BE_GROUPED.test(digits));
    if (!numeral) return [];
    const doubt = `the point in ${quote(amount.text)} is read as a decimal mark, but ${quote(witness.text)} has a decimal comma`;
    const mend = `For thousands, write ${numeral.replace('.', '')}; otherwise write ${numeral.replace('.', ',')}0.`;
    const message = `${amount.place}: ${doubt}. ${mend}`;
    return { code: 'thousands-point', message, ...(amount.key && { key: amount.key }) };
  });
}
