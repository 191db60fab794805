import { printParseErrorCode, visit, type JSONVisitor, type ParseErrorCode } from 'jsonc-parser';
import { BattenError, describeKey, invalid, quote } from '../../messages/problems';

/** Many times what a model needs, and far less than would overflow the stack. */
const DEEPEST = 64;

const FAULTS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: 'a key in double quotation marks is missing',
  ValueExpected: 'a value is missing',
  ColonExpected: 'a colon is missing after the key',
  CommaExpected: 'a comma or a closing bracket is missing before this',
  CloseBraceExpected: 'a closing } is missing; the file may be cut short',
  CloseBracketExpected: 'a closing ] is missing; the file may be cut short',
  EndOfFileExpected: 'there is more text after the model’s closing }',
  UnexpectedEndOfComment: 'the comment has no closing */',
  UnexpectedEndOfString: 'the text has no closing quotation mark',
  UnexpectedEndOfNumber: 'the number needs a digit after its point or exponent',
  InvalidCharacter: 'the text holds a tab or another control character; remove it',
  InvalidEscapeCharacter: 'a backslash in text must be doubled',
  InvalidUnicode: 'a backslash in text must be doubled',
};

/** What people type that is nearly JSON, by the text at the fault and the text before it. */
function describeSlip(token: string, before: string): string | undefined {
  if (/^['‘’“”„«»]/.test(token) || /^"[^"]*[“”]/.test(token)) {
    return 'curly or single quotation marks cannot enclose text; use straight double ones (")';
  }
  if (/\d ?$/.test(before) && /^[\p{L}°]/u.test(token)) return 'a number with a unit goes in quotation marks: "200 mm"';
  if (/: *-?\d+,$/.test(before) && /^\d/.test(token)) return 'a number takes a decimal point, and no comma';
  if (/^[-+.−–]/.test(token) || (/0$/.test(before) && /^\d/.test(token))) {
    return /^-\d/.test(token) ? undefined : 'write a number as 0.5, -2 or 1e6';
  }
  return token.startsWith('#') ? 'a comment starts with //' : undefined;
}

function syntaxError(fault: string, line: number, column: number): BattenError {
  return new BattenError('invalid-model', `Syntax error at line ${line + 1}, column ${column + 1}: ${fault}.`);
}

function describeFault(code: ParseErrorCode, token: string, before: string): string {
  const fault = FAULTS[printParseErrorCode(code)];
  return (
    describeSlip(token, before) ?? fault ?? `${quote(token)} is not understood; text goes in double quotation marks`
  );
}

/** Refuses a syntax error or a key given twice, and returns the [start, end) of each comment and trailing comma. */
function findExtras(text: string): [number, number][] {
  const extras: [number, number][] = [];
  const open: Map<string, number>[] = [];
  let comma = -1;
  const forgetComma = (): void => void (comma = -1);
  const begin = (_offset: number, _length: number, line: number, column: number): void => {
    if (open.push(new Map()) > DEEPEST) throw syntaxError(`brackets nest more than ${DEEPEST} deep`, line, column);
    forgetComma();
  };
  const end = (): void => {
    if (comma >= 0) extras.push([comma, comma + 1]);
    open.pop();
    forgetComma();
  };
  const onObjectProperty: JSONVisitor['onObjectProperty'] = (name, _offset, _length, line, _column, path) => {
    const lines = open.at(-1)!;
    const first = lines.get(name.normalize());
    if (first !== undefined) {
      const where = first === line ? `on line ${line + 1}` : `on lines ${first + 1} and ${line + 1}`;
      throw invalid(describeKey([...path(), name]), `is given twice, ${where}. Remove or rename the duplicate.`);
    }
    lines.set(name.normalize(), line);
  };
  const visitor: JSONVisitor = {
    onObjectBegin: begin,
    onArrayBegin: begin,
    onObjectEnd: end,
    onArrayEnd: end,
    onObjectProperty,
    onLiteralValue: forgetComma,
    onSeparator: (character, offset) => void (comma = character === ',' ? offset : -1),
    onComment: (offset, length) => void extras.push([offset, offset + length]),
    onError: (code, offset, length, line, column) => {
      const [before, token] = [text.slice(Math.max(offset - 30, 0), offset), text.slice(offset, offset + length)];
      throw syntaxError(describeFault(code, token, before), line, column);
    },
  };
  visit(text, visitor, { allowTrailingComma: true });
  return extras.sort(([a], [b]) => a - b);
}

function countKeys(value: unknown, depth = 0): number {
  if (typeof value !== 'object' || value === null) return 0;
  if (depth >= DEEPEST) return NaN;
  const items = Array.isArray(value) ? value : Object.values(value);
  let count = items === value ? 0 : items.length;
  for (const item of items) if (typeof item === 'object') count += countKeys(item, depth + 1);
  return count;
}

/** The value of strict JSON with no key given twice, or else undefined. Several times faster than `findExtras`. */
function parseClean(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    // Every key ends so. If the text has no more such endings than the value has keys, none was overwritten.
    let endings = 0;
    for (const pattern = /"\s*:/g; pattern.test(text);) endings++;
    return endings === countKeys(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Text pasted from a web page is indented with no-break spaces. Inside quotation marks they are left alone. */
function withPlainSpaces(text: string): string {
  return text.replace(/("[^"\\\n]*(?:\\.[^"\\\n]*)*"?)|[\p{Zs}\p{Cf}\f\v]/gu, (_, quoted?: string) => quoted ?? ' ');
}

/** Parses JSON with comments and trailing commas. A refusal gives the line and column. */
export function parseJson(source: string): unknown {
  const clean = parseClean(source);
  if (clean !== undefined) return clean;
  const text = withPlainSpaces(source);
  const extras = findExtras(text);
  const kept = [...extras, [text.length]].map(([start], i) => text.slice(extras[i - 1]?.[1] ?? 0, start));
  return JSON.parse(kept.join(' '));
}
