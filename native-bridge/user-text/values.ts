import { BattenError, quote } from '../../src/messages/problems';
import { parseNumber, plainText, readAmount as splitAmount } from '../../src/model/amount';
import { splitAmounts } from '../../src/model/amount-list';
import { didYouMean, findName } from '../../src/model/names';
import { parseQuantity, type Dimension } from '../../src/model/quantity';
import type { ModelInput } from '../../src/model/schema/model';
import { FREEDOMS, type Freedom } from '../../src/model/schema/values';
import { DIMENSIONS } from '../../src/model/units';
import type { Vec3 } from '../../src/nurbs/vector';

export type Rule = NonNullable<ModelInput['members']>[number];
export type Support = NonNullable<ModelInput['supports']>[number];
export type Joint = NonNullable<ModelInput['joints']>[number];
export type SectionInput = NonNullable<ModelInput['sections']>[string];
export type Orient = { y: Vec3 } | { z: Vec3 };
type Stiffnesses = Partial<Record<Freedom, number>>;

/** The caller adds which key on which object. */
export const refuse = (message: string): BattenError => new BattenError('invalid-model', message);

export function readChoice<const Choice extends string>(text: string, choices: readonly Choice[]): NoInfer<Choice> {
  const choice = findName(text, choices);
  if (choice === undefined) throw refuse(`${quote(text)} is not known.${didYouMean(text, choices)}`);
  return choice as Choice;
}

/** In the languages that Rhino comes in, and some more. Digits are left out: they are amounts and names too. */
const YES = 'yes true on enable enabled ja wahr ein oui vrai si sí sì sim tak ano да 是 はい 예'.split(' ');
const NO = 'no false off none disable disabled nein falsch aus non faux não nee nej nie ne нет 否 いいえ 아니요'.split(
  ' ',
);

export const isYes = (text: string): boolean => findName(plainText(text), YES) !== undefined;
export const isNo = (text: string): boolean => findName(plainText(text), NO) !== undefined;

/** Yes or no, where nothing else could be meant. */
export function readSwitch(text: string): boolean | undefined {
  if (isYes(text) || /^[1y]$/i.test(text)) return true;
  return isNo(text) || /^[0n]$/i.test(text) ? false : undefined;
}

const startsWithNumber = (text: string): boolean => Number.isFinite(splitAmount(text).value);

/** Quantities in SI. A unit after the last one alone is the unit of them all: "2, 0, -10 kN". */
function readQuantities(parts: string[], dimension: Dimension): number[] {
  // The last goes first, so that a fault in its unit is reported in the words that were typed.
  parseQuantity(parts[parts.length - 1], dimension);
  const amounts = parts.map(splitAmount);
  const shared = amounts.slice(0, -1).every(({ unit }) => unit === '') ? amounts[amounts.length - 1].unit : '';
  const values = parts.map((part) => parseQuantity(part, dimension, shared));
  const bare = amounts.findIndex(({ value, unit }) => value !== 0 && unit === '');
  const other = amounts.find(({ unit }) => parseQuantity(1, dimension, unit) !== 1);
  if (shared || bare < 0 || !other) return values;
  const doubt = `it may be in ${other.unit} like its neighbour, or in ${DIMENSIONS[dimension].units[0]}`;
  throw refuse(`${quote(parts[bare])} is ambiguous: ${doubt}. Give each number its unit, or only the last.`);
}

export function readVector(text: string, dimension: Dimension, example: string): Vec3 {
  const parts = splitAmounts(text, [3]);
  if (!parts) throw refuse(`${quote(text)} is not three components, such as "${example}".`);
  return readQuantities(parts, dimension) as Vec3;
}

function readDirection(text: string): Vec3 {
  const [, sign, axis] = /^([-+]?)([xyz])$/.exec(plainText(text).toLowerCase()) ?? [];
  if (axis) return [...'xyz'].map((name) => (name === axis ? parseNumber(`${sign}1`) : 0)) as Vec3;
  const parts = splitAmounts(text, [3])?.map(parseNumber);
  if (parts?.some((part) => part !== 0)) return parts as Vec3;
  throw refuse(`${quote(text)} is not a direction, such as "0, 0, 1".`);
}

function splitFirstWord(text: string): [word: string, rest: string] {
  const [word] = /^[a-z]*/i.exec(text) as RegExpExecArray;
  return [word.toLowerCase(), text.slice(word.length).replace(/^[\s:=]+/, '')];
}

/** "z 0, 0, 1" or "y 1, 0, 0". A direction alone is for z. */
export function readOrient(text: string): Orient {
  const [word, rest] = splitFirstWord(text);
  if (!word) return { z: readDirection(text) };
  const [axis, direction] = [readChoice(word, ['y', 'z']), readDirection(rest)];
  return axis === 'y' ? { y: direction } : { z: direction };
}

export function readTwist(text: string): [number, number] {
  const parts = splitAmounts(text, [1, 2]);
  if (!parts) throw refuse(`${quote(text)} is not one angle, or one for each end, such as "0, 90".`);
  const [start, end = start] = readQuantities(parts, 'angle');
  return [start, end];
}

/** "ux uy uz=5 kN/mm": freedoms by themselves, and those that are given a stiffness. */
function readFreedoms(text: string, presets: Record<string, string>): { plain: Freedom[]; sprung: Stiffnesses } {
  const preset = isNo(text) ? 'none' : findName(text, Object.keys(presets));
  const [plain, sprung]: [Freedom[], Stiffnesses] = [[], {}];
  const terms = (preset ? presets[preset] : plainText(text))
    .split(/;|,(?!\d)|\s(?=[ur][a-z]\b)/i)
    .map((term) => term.trim());
  for (const term of terms.filter(Boolean)) {
    const [word, stiffness] = splitFirstWord(term);
    const freedom = findName(word, FREEDOMS) as Freedom | undefined;
    if (!freedom || (stiffness && !startsWithNumber(stiffness))) {
      throw refuse(`${quote(term)} is not known. Use ${Object.keys(presets).join(', ')} or some of ux uy uz rx ry rz.`);
    }
    if (!stiffness) plain.push(freedom);
    else sprung[freedom] = readAmount(stiffness, freedom[0] === 'u' ? 'forcePerLength' : 'rotationalStiffness');
  }
  return { plain: [...new Set(plain)], sprung };
}

export function readAmount(text: string, dimension: Dimension): number {
  const amount = parseQuantity(text, dimension);
  if (amount < 0) throw refuse(`${quote(text)} must not be negative.`);
  return amount;
}

const SUPPORTS = { fixed: FREEDOMS.join(' '), pinned: 'ux uy uz', roller: 'uz', none: '' };
const RELEASES = { pinned: 'ry rz', none: '' };

export function readSupport(text: string): Pick<Support, 'fix' | 'springs'> | undefined {
  const { plain, sprung } = readFreedoms(text, SUPPORTS);
  const support = {
    ...(plain.length > 0 && { fix: plain }),
    ...(Object.keys(sprung).length > 0 && { springs: sprung }),
  };
  return support.fix || support.springs ? support : undefined;
}

export function readRelease(text: string): Stiffnesses {
  const { plain, sprung } = readFreedoms(text, RELEASES);
  return { ...Object.fromEntries(plain.map((freedom) => [freedom, 0])), ...sprung };
}

/** "ball", or "hinge 0, 1, 0" with its axis. */
export function readJoint(text: string): Pick<Joint, 'type' | 'axis'> {
  const [word, rest] = splitFirstWord(text);
  const type = readChoice(word || text, ['rigid', 'ball', 'hinge', 'none']);
  if (type === 'hinge' && !rest) throw refuse('a hinge needs its axis, as in "hinge 0, 1, 0".');
  if (type !== 'hinge' && rest) throw refuse(`only a hinge takes more than its name, not ${quote(text)}.`);
  return type === 'hinge' ? { type, axis: readDirection(rest) } : { type };
}

const LOAD_AXES = ['global', 'local', 'projected'] as const;

/** A load's components, and the words after them that say which axes they are in: "0, 0, -5 kN/m projected". */
export function readLoadAxes(text: string): { components: string; words: (typeof LOAD_AXES)[number][] } {
  const [ending = ''] = /(?:[\s,;]+(?:global|local|projected)){1,2}$/i.exec(text) ?? [];
  const words = LOAD_AXES.filter((word) => ending.toLowerCase().includes(word));
  return { components: text.slice(0, text.length - ending.length).replace(/,\s*$/, ''), words };
}

/** Whether the curve is a cable, or else its prestress. */
export function readCable(text: string): Rule['cable'] {
  if (text === '0') throw refuse('"0" is ambiguous. Write "no", or "0 kN" for a cable with no prestress.');
  return readSwitch(text) ?? { prestress: readAmount(text, 'force') };
}

const SHAPES = new Map([
  ['rectangle', ['width', 'depth']],
  ['circle', ['diameter']],
  ['tube', ['diameter', 'thickness']],
  ['box', ['width', 'depth', 'thickness']],
]);

/** A section that is spelt out, as in "rectangle 200 x 600 mm". Nothing for other text, which is a name. */
export function readShape(text: string): SectionInput | undefined {
  const [shape, sizesTyped] = splitFirstWord(text);
  const rest = plainText(sizesTyped).replace(/^[Ø⌀] ?/i, '');
  const keys = SHAPES.get(shape);
  if (!keys || !startsWithNumber(rest)) return undefined;
  const parts = rest.split(/[x*х]/i).map((part) => part.trim());
  if (parts.length !== keys.length) throw refuse(`a ${shape} is written "${shape} ${keys.join(' x ')} mm".`);
  const sizes = readQuantities(parts, 'length');
  if (!sizes.every((size) => size > 0)) throw refuse(`each size in ${quote(text)} must be greater than 0.`);
  return { shape, ...Object.fromEntries(keys.map((key, i) => [key, sizes[i]])) } as SectionInput;
}
