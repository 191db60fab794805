/** The engine's messages speak of a model's keys, and of metres. These speak of the component and the document. */
import { toDecimals } from '../../src/messages/numbers';
import { describePoint, type ProblemDetails } from '../../src/messages/problems';
import type { Result } from '../../src/results/schema';
import { otherWarnings, verdictInWords } from '../../src/results/verdict-words';
import type { WiredModel } from './model';

export interface Wording {
  origins: WiredModel['origins'];
  metresPerUnit: number;
}

type Problem = ProblemDetails & { message: string };

const LIST_ITEM = /\b(curves|members|supports|loadCases\.load)\[(\d+)\]((?:\.\w+)*)/g;
const POINT = /\[(-?[\d.e+-]+), (-?[\d.e+-]+), (-?[\d.e+-]+)\]/g;
const OFF_MEMBER_ADVICE = / Move it there, give it as .*?"tolerance"\./;

/** A balloon with more would run off the canvas. */
const MOST_OTHER_WARNINGS = 10;

export function reword({ message, at }: Problem, { origins, metresPerUnit }: Wording): string {
  const inDocument = (...metres: (string | number)[]): string =>
    `{${metres.map((value) => toDecimals(Number(value) / metresPerUnit, 3)).join(', ')}}`;
  const named = message.replace(LIST_ITEM, (_, list: string, index: string, rest: string) => {
    const wired = origins[list];
    return wired[Number(index)] ?? `Model, ${list}[${Number(index) - wired.length}]${rest}`;
  });
  if (/^(Supports|LoadPoints), /.test(named) && OFF_MEMBER_ADVICE.test(named)) {
    const moved = named.replace(OFF_MEMBER_ADVICE, ' Move it there, as Curve Closest Point does.');
    return moved.replace(POINT, (_, x, y, z) => inDocument(x, y, z));
  }
  // Other triples may be directions.
  return at && !named.startsWith('Model') ? named.replaceAll(describePoint(at), inDocument(...at)) : named;
}

/** What turns the component orange: why the frame does not pass, worst first, and then any other warnings. */
export function componentWarnings(result: Result, wording: Wording): string[] {
  const { status, title, meaning, reasons } = verdictInWords(result);
  const others = otherWarnings(result);
  const more = others.length - MOST_OTHER_WARNINGS;
  return [
    ...(status === 'none' ? [`Nothing was checked. ${meaning}`] : []),
    ...reasons.map((reason, i) => `${i === 0 ? `${title}. ` : ''}${reword(reason, wording)}`),
    ...others.slice(0, MOST_OTHER_WARNINGS).map((warning) => reword(warning, wording)),
    ...(more > 0 ? [`And ${more} more. The app lists them all.`] : []),
  ];
}
