import { BattenError, describeNames, invalid, quote } from '../messages/problems';
import type { Warning } from '../messages/warning';
import type { DrawnObject } from '../model/drawing';
import { foldName, nearestNames } from '../model/names';
import type { Selector } from '../model/schema/values';

const KEYS = ['layer', 'name', 'id'] as const;
type Key = (typeof KEYS)[number];

/** Finds objects by selector. Indices are ascending, and nothing here throws. */
export interface Matcher {
  objects: readonly DrawnObject[];
  match(selector: Selector): number[];
  /** The objects with this value: exactly, or else apart from letter case and Unicode form. */
  find(key: Key, value: string): number[];
  values(key: Key): Iterable<string>;
}

/** A layer holds its sublayers, and the id of a block instance or a polycurve stands for its parts. */
const SEPARATORS: Record<Key, string | undefined> = { layer: '::', name: undefined, id: '/' };

const listOf = (value: string | string[] | undefined): string[] =>
  typeof value === 'string' ? [value] : (value ?? []);

export function createMatcher(objects: readonly DrawnObject[]): Matcher {
  const tables: Partial<Record<Key, Map<string, number[]>>> = {};
  const foldedTables: typeof tables = {};
  const tableOf = (key: Key): Map<string, number[]> => (tables[key] ??= tabulate(objects, key, (value) => value));
  const find = (key: Key, value: string): number[] =>
    tableOf(key).get(value) ?? (foldedTables[key] ??= tabulate(objects, key, foldName)).get(foldName(value)) ?? [];

  function match(selector: Selector): number[] {
    if (selector === 'all') return [...objects.keys()].filter((index) => !objects[index].hidden);
    let matches: number[] | undefined;
    for (const key of KEYS) {
      if (selector[key] === undefined) continue;
      const lists = listOf(selector[key]).map((value) => find(key, value));
      const found = lists.length === 1 ? lists[0] : [...new Set(lists.flat())].sort((a, b) => a - b);
      const allowed = matches && new Set(matches);
      matches = found.filter((index) => allowed?.has(index) ?? true);
    }
    return matches ?? [];
  }
  return { objects, match, find, values: (key) => tableOf(key).keys() };
}

function tabulate(objects: readonly DrawnObject[], key: Key, spell: (value: string) => string): Map<string, number[]> {
  const table = new Map<string, number[]>();
  const separator = SEPARATORS[key];
  const enter = (value: string, index: number): void => {
    if (!table.get(value)?.push(index)) table.set(value, [index]);
  };
  objects.forEach((object, index) => {
    const value = spell(object[key]);
    enter(value, index);
    if (!separator) return;
    for (let at = value.indexOf(separator, 1); at > 0; at = value.indexOf(separator, at + 1))
      enter(value.slice(0, at), index);
  });
  return table;
}

/** What a selector matches. It is refused if that is nothing, and a value in a list that matches nothing is a warning. */
export function select(
  matcher: Matcher,
  selector: Selector,
  key: string,
  noun: 'curve' | 'point',
  warnings: Warning[],
): number[] {
  const matches = matcher.match(selector);
  const faults =
    selector === 'all' ? [] : KEYS.flatMap((by) => describeUnknown(matcher, by, listOf(selector[by]), noun));
  if (matches.length === 0) throw invalid(key, faults.join(' Also, ') || describeNoMatch(matcher, selector, noun));
  for (const fault of faults) warnings.push({ code: 'unmatched', message: `${key}: ${fault}`, key });
  return matches;
}

function describeUnknown(matcher: Matcher, key: Key, values: string[], noun: string): string[] {
  const unknown = values.filter((value) => matcher.find(key, value).length === 0);
  if (unknown.length === 0) return [];
  const relation = { layer: 'is on the layer', name: 'is named', id: 'has the id' }[key];
  const named = unknown.length > 1 ? `any of ${describeNames(unknown)}` : quote(unknown[0]);
  return [`no ${noun} ${relation} ${named}.${describeNearest(matcher, key, unknown[0], noun)}`];
}

export function describeNearest(matcher: Matcher, key: Key, value: string, noun: string): string {
  if (matcher.objects.length === 0) return ` There are no ${noun}s at all.`;
  const known = [...matcher.values(key)].filter(Boolean);
  const sublayers = known.filter((path) => key === 'layer' && foldName(path).endsWith(`::${foldName(value)}`));
  const nearest = [...new Set([...sublayers, ...nearestNames(value, known)])].slice(0, 3);
  if (nearest.length === 0) return ` No ${noun} has any ${key}.`;
  return ` The nearest ${nearest.length > 1 ? `${key}s are` : `${key} is`} ${describeNames(nearest)}.`;
}

function describeNoMatch(matcher: Matcher, selector: Selector, noun: string): string {
  if (matcher.objects.length === 0) return `there are no ${noun}s to select.`;
  if (selector === 'all') {
    return `every ${noun} is hidden, and "all" leaves those out. Name their layers: ${describeNames([...matcher.values('layer')])}.`;
  }
  const given = KEYS.filter((key) => listOf(selector[key]).length > 0);
  return given.length > 1
    ? `no ${noun} matches its ${given.join(' and its ')} at once.`
    : 'names no layer, name or id.';
}

/** A refusal, with the names and keys that were found misspelt before it. They are its likely cause. */
export function withMisspellings(error: unknown, warnings: Warning[]): unknown {
  const slips = warnings.filter(({ code }) => code === 'unmatched' || code === 'misspelt-key').slice(0, 3);
  if (!(error instanceof BattenError) || slips.length === 0) return error;
  const causes = slips.map(({ message }) => message).join(' ');
  return new BattenError(error.code, `${error.message} This may be why: ${causes}`, error.details);
}
