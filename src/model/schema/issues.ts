import { z } from 'zod';
import { describeChoices, describeKey, invalid, quote, type BattenError } from '../../messages/problems';
import { didYouMean } from '../names';
import { PROTO_STAND_IN } from './values';

type Issue = z.core.$ZodIssue;
type RawIssue = z.core.$ZodRawIssue;

const KINDS: Record<string, string> = {
  string: 'text in quotation marks',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list [...]',
  tuple: 'a list [...]',
  object: 'an object {...}',
  record: 'an object {...}',
};

function describeValue(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'a list' : 'an object';
}

function wordWrongKind(input: unknown, wanted: string): string {
  return input === undefined ? `is missing. Give ${wanted}.` : `must be ${wanted}, not ${describeValue(input)}.`;
}

function wordWrongChoice(input: unknown, choices: readonly unknown[]): string {
  if (typeof input === 'string') return `cannot be ${quote(input)}.${didYouMean(input, choices.map(String))}`;
  return wordWrongKind(input, describeChoices(choices.map(describeValue)));
}

function wordSize(issue: Extract<RawIssue, { code: 'too_small' | 'too_big' }>): string {
  const isSmall = issue.code === 'too_small';
  const bound = isSmall ? issue.minimum : issue.maximum;
  if (!Array.isArray(issue.input)) {
    const relation = issue.inclusive ? ['at most', 'at least'] : ['less than', 'greater than'];
    return `must be ${relation[Number(isSmall)]} ${bound}, not ${describeValue(issue.input)}.`;
  }
  const relation = issue.inst instanceof z.ZodTuple ? '' : isSmall ? 'at least ' : 'at most ';
  return `must list ${relation}${bound} ${bound === 1 ? 'value' : 'values'}, not ${issue.input.length}.`;
}

/** zod's error map: what is wrong with one value, worded to follow its key. */
export function wordIssue(issue: RawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return wordWrongKind(issue.input, KINDS[issue.expected] ?? issue.expected);
    case 'invalid_value':
      return wordWrongChoice(issue.input, issue.values);
    case 'too_small':
    case 'too_big':
      return wordSize(issue);
    case 'unrecognized_keys':
      return `is not a known key.${didYouMean(issue.keys[0], Object.keys((issue.inst as z.ZodObject).shape))}`;
    case 'invalid_union':
      return issue.discriminator
        ? wordWrongChoice((issue.input as Record<string, unknown>)[issue.discriminator], issue.options as unknown[])
        : wordWrongKind(issue.input, describeChoices([...new Set(issue.errors.flat().flatMap(formsWanted))]));
    default:
      return undefined;
  }
}

function formsWanted(issue: Issue): string[] {
  if (issue.path.length > 0) return [];
  if (issue.code === 'invalid_type') return [KINDS[issue.expected] ?? issue.expected];
  if (issue.code === 'invalid_value') return issue.values.map(describeValue);
  return issue.code === 'invalid_union' ? issue.errors.flat().flatMap(formsWanted) : [];
}

/** Whether the value is not even the kind of thing that the form takes: text for a list, say. */
function isOtherKind(issue: Issue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === 'invalid_union') return issue.errors.every((issues) => issues.some(isOtherKind));
  return issue.code === 'invalid_type' || issue.code === 'invalid_value';
}

/** How far a value is from a form. Keys that do not belong count most, and a near miss of a key counts least. */
function misfit(issues: Issue[]): number {
  const weigh = (issue: Issue): number => {
    if (issue.code !== 'unrecognized_keys') return 1 / (1 + issue.path.length);
    return 10 * issue.keys.length - (issue.message.includes('Did you mean') ? 9 : 0);
  };
  return issues.reduce((sum, issue) => sum + weigh(issue), 0);
}

function isKeyOfAnotherForm(issue: Issue, forms: Issue[][]): boolean {
  if (issue.code !== 'unrecognized_keys' || issue.path.length > 0) return false;
  const refusesIt = (other: Issue): boolean => other.code === 'unrecognized_keys' && other.keys.includes(issue.keys[0]);
  return forms.some((form) => !form.some(refusesIt));
}

/** Replaces each failed union with the issues of the form that was meant, where one of them is the right kind. */
function blame(issues: Issue[]): Issue[] {
  return issues.flatMap((issue) => {
    if (issue.code !== 'invalid_union') return issue;
    const forms = issue.errors.filter((form) => !form.some(isOtherKind)).map(blame);
    const [meant] = forms.sort((a, b) => misfit(a) - misfit(b));
    const reword = (inner: Issue): Issue => ({
      ...inner,
      path: [...issue.path, ...inner.path],
      message: isKeyOfAnotherForm(inner, forms)
        ? 'does not go with the keys beside it. Keep one or the other.'
        : inner.message,
    });
    return meant?.map(reword) ?? issue;
  });
}

/** The refusal for a failed parse. An unknown key comes first, since it is often why another is missing. */
export function explainIssues(issues: Issue[]): BattenError {
  const blamed = blame(issues);
  const issue = blamed.find(({ code }) => code === 'unrecognized_keys') ?? blamed[0];
  const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
  return invalid(describeKey(path.map((step) => (step === PROTO_STAND_IN ? '__proto__' : step))), issue.message);
}
